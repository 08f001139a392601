import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import type { Commitments } from '../../shared/solver/commitments.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { Problem } from '../../shared/solver/problem.js';
import { timeSchedule } from '../../shared/solver/schedule.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { MODEST_FACTORY, TINY_FACTORY } from '../support/random-instance.js';
import { problems } from '../support/random-problem.js';

/** One plant that is set up for oak, and one order of 4 units for each entry. */
function workshop(orders: object[], commitments?: Partial<Commitments>) {
  const instance = parseInstance({
    plants: [{ id: 'P', unitTime: 1, setUpFor: 'oak', transit: { DC: 0 } }],
    centers: [{ id: 'DC', unitTime: 0 }],
    products: [{ id: 'oak' }, { id: 'pine' }],
    changeovers: [{ time: 2 }],
    orders: orders.map((order, index) => ({ id: `O${index}`, due: 0, transit: { DC: 0 }, ...order })),
  });
  const problem = new Problem(instance, { now: 0, kept: [], pledges: [], changePenalty: 0, ...commitments });
  const lots = Array.from(problem.toMake, (units, line): [number, number] => [line, units]).filter(
    ([, units]) => units,
  );
  return planOf(problem, { plants: [lots], centers: [[...problem.orders.keys()]] }).orders.map((order) => order.lots);
}
const of = (product: string) => ({ lines: [{ product, demand: 4 }] });

test('a changeover comes just before its lot, even before the release, and an order with no lines needs none', () => {
  expect(workshop([{ ...of('pine'), release: 5 }, { demand: 4 }, of('pine')])).toEqual([
    [{ plant: 'P', product: 'pine', units: 4, changeoverStart: 3, start: 5, end: 9 }],
    [{ plant: 'P', units: 4, start: 9, end: 13 }],
    [{ plant: 'P', product: 'pine', units: 4, start: 13, end: 17 }],
  ]);
});

test.each([
  ['goes before a frozen lot if it fits with both changeovers', 8, { changeoverStart: 0, start: 2 }, 6],
  ['goes after it otherwise', 7.5, { changeoverStart: 11.5, start: 13.5 }, undefined],
])('a lot %s', (_, start, times, frozenChangeover) => {
  const kept = [{ id: 'O1', lots: [{ plant: 'P', product: 'oak', units: 4, start, end: start + 4 }] }];
  const [[added], [frozen]] = workshop([of('pine'), of('oak')], { kept });
  expect(added).toMatchObject(times);
  expect([frozen.start, frozen.changeoverStart]).toEqual([start, frozenChangeover]);
});

test('an interrupted lot goes on as one lot if it comes first, and otherwise ends now', () => {
  const lot = { plant: 'P', product: 'oak', units: 1, start: 0, end: 1.5 };
  const interrupt = (id: string) => ({ now: 1.5, interrupted: [{ id, lot, headStart: 0.5, changeoverLeft: 0 }] });
  expect(workshop([of('oak'), of('oak')], interrupt('O0'))[0]).toEqual([{ ...lot, units: 4, end: 4 }]);
  expect(workshop([of('oak'), of('oak')], interrupt('O1'))[1]).toEqual([
    { ...lot, arrives: 1.5 },
    { ...lot, units: 3, start: 5.5, end: 8.5 },
  ]);
});

test('the first plan of any factory is valid, midway too, and costs what its schedule does', () => {
  fc.assert(
    fc.property(problems(MODEST_FACTORY), (problem) => {
      const schedule = firstSchedule(problem);
      const plan = planOf(problem, schedule);
      expect(validatePlan(problem.instance, plan)).toEqual([]);
      expect(plan.objective).toBeCloseTo(timeSchedule(problem, schedule).tardiness, 3);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('no first plan beats the enumeration, and many meet it', () => {
  let met = 0;
  fc.assert(
    fc.property(problems(TINY_FACTORY), (problem) => {
      const excess = timeSchedule(problem, firstSchedule(problem)).cost - enumerateOptimum(problem);
      expect(excess).toBeGreaterThan(-1e-4);
      met += +(excess < 1e-4);
    }),
    { seed: 2, numRuns: 100 },
  );
  expect(met).toBeGreaterThan(20);
});
