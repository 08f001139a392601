import { expect, test } from 'vitest';
import { validatePlan } from '../../../shared/model/validate/validate-plan.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import { Random } from '../../../shared/solver/random.js';
import { dispatch } from '../../../shared/solver/start/dispatch/dispatch.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { problemOf } from '../list/support.js';

function packing(capacities: number[], demands: number[], extra: (index: number) => object = () => ({})) {
  const transit = Object.fromEntries(capacities.map((_, index) => [`DC${index}`, 0]));
  return problemOf({
    plants: [{ id: 'P', unitTime: 1, transit }],
    centers: capacities.map((capacity, index) => ({ id: `DC${index}`, unitTime: 0, capacity })),
    orders: demands.map((demand, index) => ({ id: `O${index}`, demand, due: 0, transit, ...extra(index) })),
  });
}

test.each([
  [3, 3, 50],
  [6, 3, 1000],
  [8, 12, 50],
  [20, 50, 100_000],
])(
  'finds a plan that fills %i centers to the last unit, with %i orders of up to %i units each',
  (count, each, most) => {
    for (let seed = 0; seed < 3; seed++) {
      const random = new Random(seed);
      const loads = Array.from({ length: count }, () => Array.from({ length: each }, () => 10 + random.below(most)));
      const demands = loads.flat();
      random.shuffle(demands);
      const problem = packing(
        loads.map((load) => load.reduce((sum, units) => sum + units)),
        demands,
      );
      expect(validatePlan(problem.instance, planOf(problem, firstSchedule(problem)))).toEqual([]);
    }
  },
);

test('says that no plan exists where whole orders cannot fit', () => {
  expect(() => firstSchedule(packing([10, 10], [6, 6, 6]))).toThrow(
    expect.objectContaining({ proven: true, message: expect.stringContaining('no plan exists') }),
  );
});

test('names the centers that are too small for the orders confined to them', () => {
  const problem = packing([10, 100], [6, 6, 6], (index) => (index < 2 ? { transit: { DC0: 0 } } : {}));
  expect(() => firstSchedule(problem)).toThrow(/capacity of "DC0": 2 units short/);
});

test.each([
  ['late orders go shortest first', () => ({}), [1, 2, 0]],
  ['orders with time to spare go by due date', (index: number) => ({ due: [50, 70, 60][index] }), [0, 2, 1]],
  ['a heavy order goes before lighter, shorter ones', (index: number) => ({ weight: [9, 1, 1][index] }), [0, 1, 2]],
  ['no order waits behind one that is not released', (index: number) => ({ release: [0, 20, 5][index] }), [0, 2, 1]],
])('in the first list, %s', (_, extra, list) => {
  expect(dispatch(packing([100], [9, 2, 4], extra))).toEqual(list);
});

test('with changeovers, the first plan gathers the lines of a family', () => {
  const problem = problemOf({
    plants: [{ id: 'P', unitTime: 1, transit: { DC: 0 } }],
    centers: [{ id: 'DC', unitTime: 0 }],
    products: [{ id: 'oak' }, { id: 'pine' }],
    changeovers: [{ time: 10 }],
    orders: Array.from({ length: 8 }, (_, index) => ({
      ...{ id: `O${index}`, due: 20 + index, transit: { DC: 0 } },
      lines: [{ product: ['oak', 'pine'][index % 2], demand: 1 }],
    })),
  });
  expect(firstSchedule(problem).plants[0].map(([line]) => line)).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
});
