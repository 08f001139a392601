import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Splitter } from '../../shared/solver/splitter.js';
import { Problem } from '../../shared/solver/problem.js';
import { instances, MODEST } from '../support/random-instance.js';

/** The slow way: each unit in turn goes to the plant that gets it there first. */
function unitByUnit(problem: Problem, order: number, center: number, free: Float64Array) {
  const arrivals = [...free.keys()]
    .filter((plant) => problem.canSupply(plant, order, center))
    .flatMap((plant) =>
      Array.from(
        { length: problem.toMake[order] },
        (_, made) =>
          problem.plants.finish(
            plant,
            Math.max(free[plant], problem.release[order]),
            (made + 1) * problem.unitTime(order, plant),
          ) + problem.inbound[center * problem.plantCount + plant],
      ),
    );
  return arrivals.sort((a, b) => a - b)[problem.toMake[order] - 1];
}

test('no split gets an order to its center earlier than the levelled one', () => {
  fc.assert(
    fc.property(instances(MODEST), (instance) => {
      const problem = new Problem(instance);
      const splitter = new Splitter(problem);
      const made = problem.orders.map(() => 0);
      splitter.onLot = (line, _, units) => (made[line] += units);
      const free = problem.plants.readyAt.slice();
      for (const order of problem.orders.keys()) {
        const center = [...instance.centers.keys()].findLast((index) => problem.hasRoute(order, index))!;
        const earliest = unitByUnit(problem, order, center, free);
        expect(splitter.split(order, center, free)).toBeCloseTo(earliest, 6);
        expect(made[order]).toBe(problem.demand[order]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
