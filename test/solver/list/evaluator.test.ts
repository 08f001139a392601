import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumOf } from '../../../shared/model/numbers.js';
import { Checkpoint } from '../../../shared/solver/list/checkpoint.js';
import type { Evaluator } from '../../../shared/solver/list/evaluator.js';
import { EstimatedProduction } from '../../../shared/solver/list/estimated-production.js';
import { Leap } from '../../../shared/solver/list/moves/leap.js';
import { randomMove } from '../../../shared/solver/list/moves/random-move.js';
import { swap } from '../../../shared/solver/list/moves/swap.js';
import { scheduleOf } from '../../../shared/solver/order-list.js';
import { Problem } from '../../../shared/solver/problem.js';
import { Random } from '../../../shared/solver/random.js';
import { timeSchedule } from '../../../shared/solver/schedule.js';
import { instances, MODEST } from '../../support/random-instance.js';
import { problems } from '../../support/random-problem.js';
import { evaluatorOf, listFrom, problemOf, textOf } from './support.js';

const fullCost = (list: Evaluator) => timeSchedule(list.problem, scheduleOf(list.problem, list)).cost;

function overloadOf({ problem, orderAt, centerAt }: Evaluator) {
  const room = problem.capacity.slice();
  orderAt.forEach((order, position) => (room[centerAt[position]] -= problem.demand[order]));
  return sumOf(room, (units) => Math.max(0, -units));
}

/** Offers moves of every kind, and yields after each. */
function* wander(list: Evaluator, tolerances = [Infinity, list.scale.cost, 0]) {
  const random = new Random(7);
  const leap = new Leap(list, random);
  for (let move = 0; move < 120 && list.orderAt.length > 0; move++) {
    const position = random.below(list.orderAt.length);
    list.tolerance = tolerances[random.below(tolerances.length)];
    yield move % 8 === 0 ? leap.from(position, 1) >= 0 : randomMove(list, random, position);
  }
}

test('after every move, taken or not, the incremental cost equals a full evaluation', () => {
  let taken = 0;
  fc.assert(
    fc.property(problems(MODEST), (problem) => {
      const list = evaluatorOf(problem);
      for (const isTaken of wander(list)) {
        taken += +isTaken;
        expect(list.cost).toBeCloseTo(fullCost(list), 6);
        expect(list.overload).toBe(overloadOf(list));
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(taken).toBeGreaterThan(4000);
});

test('the estimate after a move equals the same estimate made from scratch', () => {
  fc.assert(
    fc.property(problems(MODEST).filter(EstimatedProduction.suits), (problem) => {
      const [list, fresh] = [0, 1].map(() => evaluatorOf(problem, new EstimatedProduction(problem)));
      for (const isTaken of wander(list)) {
        if (isTaken) fresh.load(list);
        expect(list.cost).toBeCloseTo(fresh.cost, 6);
      }
    }),
    { seed: 2, numRuns: 80 },
  );
});

test('in the paper’s model the estimate is never too low, and is exact where all plants get a lot', () => {
  let exact = 0;
  fc.assert(
    fc.property(instances({ ...MODEST, demand: 100, plain: true }), (instance) => {
      const problem = new Problem(instance);
      const list = evaluatorOf(problem, new EstimatedProduction(problem));
      expect(list.cost).toBeGreaterThan(fullCost(list) - 1e-6);
      if (scheduleOf(problem, list).plants.some((lots) => lots.length < problem.orderCount)) return;
      exact++;
      expect(list.cost).toBeCloseTo(fullCost(list), 6);
    }),
    { seed: 3, numRuns: 150 },
  );
  expect(exact).toBeGreaterThan(20);
});

test('the estimate is close for orders of billions of units', () => {
  const transit = { DC: 2 };
  const problem = problemOf({
    plants: [1, 3].map((time) => ({ id: `P${time}`, unitTime: time * 1e-9, transit: { DC: time } })),
    centers: [{ id: 'DC', unitTime: 1e-10 }],
    orders: [3, 1, 4].map((size) => ({ id: `O${size}`, demand: size * 1e10, due: 0, transit })),
  });
  const list = evaluatorOf(problem, new EstimatedProduction(problem));
  expect(list.cost).toBeCloseTo(fullCost(list), 3);
});

test('a move is taken exactly when its cost is within the tolerance', () => {
  const list = listFrom('0a 1a', (index) => ({ demand: [1, 4][index] }));
  list.tolerance = 2.9;
  expect([swap(list, 0, 1, 0, 0), textOf(list), list.cost]).toEqual([false, '0a 1a', 6]);
  list.tolerance = 3;
  expect([swap(list, 0, 1, 0, 0), textOf(list), list.cost]).toEqual([true, '1a 0a', 9]);
});

test('going back to a checkpoint restores the list and its cost', () => {
  fc.assert(
    fc.property(problems(MODEST), (problem) => {
      const list = evaluatorOf(problem);
      const { orderAt, centerAt, figures } = list.save();
      const checkpoint = new Checkpoint(list);
      Array.from(wander(list, [Infinity]));
      checkpoint.goBack();
      expect(list.save()).toMatchObject({ orderAt, centerAt });
      expect(list.cost).toBeCloseTo(figures.cost, 6);
    }),
    { seed: 4, numRuns: 50 },
  );
});
