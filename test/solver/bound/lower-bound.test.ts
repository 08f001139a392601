import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Instance } from '../../../shared/model/instance/instance.js';
import { parseInstance } from '../../../shared/model/instance/parse-instance.js';
import { lowerBound } from '../../../shared/solver/bound/lower-bound.js';
import { NO_COMMITMENTS } from '../../../shared/solver/commitments.js';
import { Problem } from '../../../shared/solver/problem.js';
import { timeSchedule } from '../../../shared/solver/schedule.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { projectPath, readJsonFile } from '../../support/cli.js';
import { enumerateOptimum } from '../../support/enumerate.js';
import { instances, MODEST_FACTORY, TINY, TINY_FACTORY } from '../../support/random-instance.js';
import { midway, pressed } from '../../support/random-problem.js';
import { inWholeNumbers } from './variants.js';

/** The ceiling is above every plan in question, so that it cannot hide a bound that is too high. */
const boundOf = (problem: Problem, objective: number, seconds = 0.003) =>
  lowerBound(problem, { upperBound: 2 * objective + 10, seconds });
const firstObjective = (problem: Problem) => timeSchedule(problem, firstSchedule(problem)).tardiness;

function expectNear(bound: number, optimum: number) {
  expect(bound).toBeGreaterThan(0.9 * optimum);
  expect(bound).toBeLessThanOrEqual(optimum);
}

/** Plants and centers by their unit times, with lanes that take no time. */
function simpleProblem(plants: number[], centers: number[], orders: object[], more = {}) {
  const transit = Object.fromEntries(centers.map((_, index) => [`DC${index}`, 0]));
  return new Problem(
    parseInstance({
      name: 'simple',
      plants: plants.map((unitTime, index) => ({ id: `P${index}`, unitTime, transit })),
      centers: centers.map((unitTime, index) => ({ id: `DC${index}`, unitTime })),
      orders: orders.map((order, index) => ({ id: `O${index}`, due: 0, transit, ...order })),
      ...more,
    }),
  );
}

describe('the lower bound never exceeds the enumerated optimum', () => {
  const QUEUE = { orders: 4, plants: 1, centers: 2, demand: 5000, hours: false };
  const asItIs = (instance: Instance) => new Problem(instance);
  const competing = (instance: Instance) => new Problem(pressed(instance));
  const whole = (instance: Instance) => new Problem(inWholeNumbers(pressed(instance)));
  const replanned = (instance: Instance, seed: number) => midway(pressed(instance), seed);
  it.each([
    ['with one product', TINY, competing],
    ['with one product, in a replan', TINY, replanned],
    ['with one product, where it is rounded up', TINY, whole],
    ['with one product, where demands are rounded to steps', QUEUE, competing],
    ['with every field', TINY_FACTORY, asItIs],
    ['with every field, where orders compete', TINY_FACTORY, competing],
    ['with every field, where it is rounded up', TINY_FACTORY, whole],
    ['with every field, in a replan', TINY_FACTORY, replanned],
  ])('%s', (_, size, problemOf) => {
    fc.assert(
      fc.property(instances(size), fc.nat(), (instance, seed) => {
        const problem = problemOf(instance, seed);
        const optimum = enumerateOptimum(problem, 'tardiness');
        for (const seconds of [0, 0.0002, 0.01])
          expect(boundOf(problem, optimum, seconds)).toBeLessThanOrEqual(optimum + 1e-6);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe('the lower bound', () => {
  it('stays between the kept tardiness and a plan of a larger replan', () => {
    fc.assert(
      fc.property(instances(MODEST_FACTORY), fc.nat(), (instance, seed) => {
        const problem = midway(
          { ...instance, centers: instance.centers.map((center) => ({ ...center, capacity: undefined })) },
          seed,
        );
        const objective = firstObjective(problem);
        const bound = boundOf(problem, objective, 0.02);
        expect(bound).toBeGreaterThanOrEqual(problem.keptTardiness);
        expect(bound).toBeLessThanOrEqual(objective + 1e-6);
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  it('meets the optimum of a single order, even with no budget', () => {
    fc.assert(
      fc.property(instances({ orders: 1, plants: 3, centers: 3, demand: 9 }), (instance) => {
        const problem = new Problem(pressed(instance));
        const optimum = enumerateOptimum(problem);
        expect(boundOf(problem, optimum, 0)).toBeCloseTo(optimum, 7);
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  it('meets the optimum of orders that never wait for each other', () => {
    const orders = [0, 100, 200].map((release) => ({ demand: 3, release, due: release + 1 }));
    expect(boundOf(simpleProblem([0.5], [0.25], orders), 3.75)).toBeCloseTo(3 * (1.5 + 0.75 - 1), 9);
  });

  it('rounds up to the optimum of a queue at one plant', () => {
    const problem = simpleProblem(
      [1],
      [0],
      [4, 2, 3, 1].map((demand) => ({ demand })),
    );
    expect(boundOf(problem, 20)).toBe(1 + 3 + 6 + 10);
  });

  it('sees a queue at the centers when the plants take no time', () => {
    const problem = simpleProblem([0], [1, 1], Array(10).fill({ demand: 10 }));
    const optimum = 2 * (10 + 20 + 30 + 40 + 50);
    expect(boundOf(problem, optimum, 0.05)).toBeGreaterThan(0.95 * optimum);
    expect(boundOf(problem, optimum, 0.05)).toBeLessThanOrEqual(optimum);
  });

  it.each([
    ['plants', [1e-6], [0]],
    ['centers', [0], [1e-6]],
  ])('comes within 2 percent for 5,000 orders of millions of units that queue at the %s', (_, plants, centers) => {
    const demands = Array.from({ length: 5000 }, (_, index) => 1e6 + 997 * index);
    const problem = simpleProblem(
      plants,
      centers,
      demands.map((demand) => ({ demand })),
    );
    // All are late from the start, so the shortest order first is best.
    const optimum = demands.reduce((sum, demand, index) => sum + demand * 1e-6 * (demands.length - index), 0);
    const share = boundOf(problem, optimum, 0.1) / optimum;
    expect(share).toBeGreaterThan(0.98);
    expect(share).toBeLessThanOrEqual(1);
  });

  it('sees that an idle plant is no help to orders that it may not make', () => {
    const problem = simpleProblem([1, 0.01], [0], Array(10).fill({ demand: 10, plants: ['P0'] }));
    expectNear(boundOf(problem, 550, 0.1), 550);
  });

  it("sees a queue for one product, which holds up the orders' other lines", () => {
    const products = [
      { id: 'slow', unitTime: { P0: 2 } },
      { id: 'quick', unitTime: { P0: 0.1, P1: 0.1 } },
    ];
    const lines = products.map(({ id }) => ({ product: id, demand: 5 }));
    const problem = simpleProblem([1, 1], [0], Array(10).fill({ lines }), { products });
    expectNear(boundOf(problem, 550, 0.1), 550);
  });

  it('sees a queue that forms long after the start, and is not thrown by an order on hold', () => {
    const waiting = Array(10).fill({ lines: [{ product: 'A', demand: 10 }], release: 100, due: 100 });
    const onHold = { demand: 1, release: 1e8, due: 2e8 };
    const problem = simpleProblem([1], [0], [...waiting, onHold], { products: [{ id: 'A' }] });
    expectNear(boundOf(problem, 550, 0.1), 550);
  });

  it('copes where most orders take no time at all', () => {
    const products = [{ id: 'free' }, { id: 'slow', unitTime: { P0: 1 } }];
    const orders = ['free', 'free', 'free', 'slow'].map((product, index) => ({
      lines: [{ product, demand: 2 }],
      due: index - 3,
    }));
    expect(boundOf(simpleProblem([0], [0], orders, { products }), 8, 0.1)).toBe(3 + 2 + 1 + 2);
  });

  it('counts the first changeover, by the quickest way through other families', () => {
    const orders = [{ lines: [{ product: 'A', demand: 1 }] }, { lines: [{ product: 'B', demand: 1 }], due: 99 }];
    const problem = simpleProblem([], [0], orders, {
      plants: [{ id: 'P', unitTime: 0, setUpFor: 'C', transit: { DC0: 0 } }],
      products: [{ id: 'A' }, { id: 'B' }, { id: 'C' }],
      changeovers: [{ time: 1.5 }, { from: 'C', to: 'A', time: 9 }],
    });
    expect(boundOf(problem, 3)).toBeCloseTo(3, 6);
  });

  it('sees the time that frozen work takes', () => {
    const orders = [{ demand: 10, due: 99 }, ...Array(10).fill({ demand: 1 })];
    const lots = [{ plant: 'P0', units: 10, start: 5, end: 15 }];
    const kept = [{ id: 'O0', center: 'DC0', lots }];
    const problem = new Problem(simpleProblem([1], [0], orders).instance, { ...NO_COMMITMENTS, kept });
    const optimum = 1 + 2 + 3 + 4 + 5 + 16 + 17 + 18 + 19 + 20;
    expectNear(boundOf(problem, optimum, 0.1), optimum);
  });

  it.each(['small/bal-m2-g4-n10-1', 'factory/full-n30'])('gives the same value every time on %s', (name) => {
    const problem = new Problem(parseInstance(readJsonFile(projectPath(`bench/instances/${name}.json`))));
    expect(boundOf(problem, 1000, 0.05)).toBe(boundOf(problem, 1000, 0.05));
  });

  it.each([
    ['small/', 0.1, 93],
    ['large/', 0.1, 93],
    ['factory/(shifts|products)-n30\\b', 0.2, 55],
    ['factory/(shifts|products)-n100\\b', 0.5, 65],
  ])('on %s, in %f s, averages over %i percent of the given values', (pattern, seconds, percent) => {
    const bestKnown: Record<string, number> = readJsonFile(projectPath('bench/instances/best-known.json'));
    const shares = Object.entries(bestKnown)
      .filter(([file]) => new RegExp(pattern).test(file))
      .map(([file, best]) => {
        const problem = new Problem(parseInstance(readJsonFile(projectPath('bench/instances'), file)));
        return lowerBound(problem, { upperBound: firstObjective(problem), seconds }) / best;
      });
    expect(Math.max(...shares)).toBeLessThanOrEqual(1);
    expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThan(percent / 100);
  });
});
