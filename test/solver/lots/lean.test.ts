import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadInstance } from '../../../shared/files/load.js';
import type { Instance } from '../../../shared/model/instance/instance.js';
import { parseInstance } from '../../../shared/model/instance/parse-instance.js';
import { validatePlan } from '../../../shared/model/validate/validate-plan.js';
import { solve } from '../../../shared/run/solve.js';
import { lean } from '../../../shared/solver/lots/lean.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import { Problem } from '../../../shared/solver/problem.js';
import { timeSchedule } from '../../../shared/solver/schedule.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';
import { generateInstance } from '../../../shared/study/generate.js';
import { projectPath } from '../../support/cli.js';
import { instances, MODEST_FACTORY } from '../../support/random-instance.js';
import { problems } from '../../support/random-problem.js';
import { replanHere, solveHere } from '../../support/replanning.js';

const relaxed = (instance: Instance): Instance => ({
  ...instance,
  settings: { minLot: instance.settings?.minLot },
  orders: instance.orders.map((order) => ({ ...order, due: 1e8 })),
});
const leanFirst = (problem: Problem) => lean(problem, firstSchedule(problem), 0);

test('a lean plan is valid, costs no more and has no more lots', () => {
  fc.assert(
    fc.property(problems({ ...MODEST_FACTORY, orders: 10 }), (problem) => {
      const [before, after] = [firstSchedule(problem), leanFirst(problem)];
      expect(timeSchedule(problem, after).cost).toBeLessThanOrEqual(timeSchedule(problem, before).cost + 1e-6);
      expect(after.plants.flat().length).toBeLessThanOrEqual(before.plants.flat().length);
      expect(validatePlan(problem.instance, planOf(problem, after))).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('where every order has time to spare, every line is one lot', () => {
  const expectOneLotEach = (instance: Instance) => {
    const problem = new Problem(relaxed(instance));
    expect(leanFirst(problem).plants.flat()).toHaveLength(problem.lineCount);
  };
  fc.assert(fc.property(instances({ ...MODEST_FACTORY, orders: 8 }), expectOneLotEach), { seed: 2, numRuns: 15 });
  expectOneLotEach(generateInstance({ plants: 6, centers: 3, orders: 2000 }));
});

test('a few orders that cannot be on time leave the others one lot each, even with no search', () => {
  const instance = relaxed(generateInstance({ plants: 4, centers: 3, orders: 1500 }));
  for (const order of instance.orders.slice(0, 5)) order.due = 0;
  const problem = new Problem(instance);
  expect(
    leanFirst(problem)
      .plants.flat()
      .filter(([line]) => line >= 5),
  ).toHaveLength(1495);
});

test('with time to spare, lines of one family are gathered into one run', () => {
  const products = ['oak', 'pine', 'ash'].map((id) => ({ id }));
  const instance = parseInstance({
    plants: [{ id: 'P', unitTime: 1, setUpFor: 'pine', transit: { DC: 0 } }],
    centers: [{ id: 'DC', unitTime: 0.1 }],
    ...{ products, changeovers: [{ time: 2 }] },
    orders: Array.from({ length: 12 }, (_, index) => ({
      ...{ id: `O${index}`, due: 500 + index, transit: { DC: 0 } },
      lines: [{ product: products[index % 3].id, demand: 3 }],
    })),
  });
  const problem = new Problem(instance);
  const lots = planOf(problem, leanFirst(problem)).orders.flatMap((order) => order.lots);
  expect(lots.filter((lot) => lot.changeoverStart !== undefined)).toHaveLength(2);
});

test('an order that has the lots that were pledged keeps them, however needless its split', () => {
  const instance = relaxed(generateInstance({ plants: 3, centers: 2, orders: 6 }));
  const whole = new Problem(instance);
  const pledges = planOf(whole, firstSchedule(whole)).orders.slice(0, 3);
  const problem = new Problem(instance, { now: 0, kept: [], pledges, changePenalty: 0 });
  const counts = planOf(problem, leanFirst(problem)).orders.map(({ lots }) => lots.length);
  expect(counts).toEqual([3, 3, 3, 1, 1, 1]);
});

test('a replan that keeps the old sequences still makes a new order with time to spare one lot', async () => {
  const first = await solveHere(relaxed(generateInstance({ plants: 3, centers: 2, orders: 6 })));
  for (const center of first.instance.centers) delete center.capacity;
  const order = { ...first.instance.orders[0], id: 'new', demand: 900 };
  const { plan } = await replanHere(first, { now: 0, changes: [{ type: 'add-order', order }] });
  expect(plan.orders.slice(0, -1)).toEqual(first.plan.orders);
  expect(plan.orders.at(-1)!.lots).toHaveLength(1);
});

test('the chair maker’s 24 orders keep their tardiness in at most 30 lots', async () => {
  const { instance } = await loadInstance(projectPath('examples/chair-works.xlsx'));
  const { plan } = await solve(instance, { algorithms: ['vns'], runs: 1, iterations: 200_000, workers: 1 });
  expect(plan.objective).toBeLessThanOrEqual(126.11);
  expect(plan.orders.flatMap(({ lots }) => lots).length).toBeLessThanOrEqual(30);
});
