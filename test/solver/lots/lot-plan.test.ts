import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validatePlan } from '../../../shared/model/validate/validate-plan.js';
import { LotPlan } from '../../../shared/solver/lots/lot-plan.js';
import { LotMoves } from '../../../shared/solver/lots/moves/lot-moves.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import type { Problem } from '../../../shared/solver/problem.js';
import { Random } from '../../../shared/solver/random.js';
import { scaleOf } from '../../../shared/solver/scale.js';
import { timeSchedule } from '../../../shared/solver/schedule.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { MODEST_FACTORY, TINY_FACTORY } from '../../support/random-instance.js';
import { problems } from '../../support/random-problem.js';

function planFor(problem: Problem) {
  const plan = new LotPlan(problem, scaleOf(problem));
  plan.load(firstSchedule(problem));
  return plan;
}

/** Offers moves of every kind, and yields after each whether it was taken. */
function* wander(plan: LotPlan, count: number) {
  const random = new Random(7);
  const moves = new LotMoves(plan, random);
  for (let move = 0; move < count && plan.problem.orderCount > 0; move++) {
    plan.tolerance = [Infinity, plan.scale.cost, 0][random.below(3)];
    yield moves.offerAny(random.below(plan.problem.orderCount));
  }
}

test.each([
  ['tiny', TINY_FACTORY],
  ['modest', MODEST_FACTORY],
])('on a %s factory each move’s price equals a full evaluation, and the plan stays valid', (_, size) => {
  let taken = 0;
  fc.assert(
    fc.property(problems(size), (problem) => {
      const plan = planFor(problem);
      for (const isTaken of wander(plan, 150)) {
        taken += +isTaken;
        expect(plan.cost).toBeCloseTo(timeSchedule(problem, plan.schedule()).cost, 6);
      }
      expect(validatePlan(problem.instance, planOf(problem, plan.schedule()))).toEqual([]);
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(taken).toBeGreaterThan(2000);
});

test('moves before a fence leave the work behind it in its sequence, and lose none of it', () => {
  let hidden = 0;
  fc.assert(
    fc.property(problems(MODEST_FACTORY), (problem) => {
      const plan = planFor(problem);
      const fence = Math.max(...plan.centers.freeAfter) / 2;
      const behind = plan
        .schedule()
        .centers.map((orders) => orders.filter((order) => plan.centers.freeAfter[order] > fence));
      plan.fence.putAt(fence);
      Array.from(wander(plan, 300));
      const schedule = plan.schedule();
      hidden += behind.flat().length;
      expect(schedule.centers.map((orders, center) => orders.slice(orders.length - behind[center].length))).toEqual(
        behind,
      );
      expect(validatePlan(problem.instance, planOf(problem, schedule))).toEqual([]);
    }),
    { seed: 2, numRuns: 60 },
  );
  expect(hidden).toBeGreaterThan(100);
});
