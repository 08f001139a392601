import { describe, expect, it } from 'vitest';
import type { Instance } from '../../shared/model/instance/instance.js';
import { smallPlan } from '../support/small-plan.js';
import { accepted, at, cancel, downtime, idsOf, made, refusal, rush, shipped } from './support.js';

const { instance: original } = smallPlan();
const [p1, p2] = original.plants;
const network = (fields: Partial<Instance>) => [
  { source: 'network.xlsx', network: { ...original, orders: [], ...fields } },
];

describe('a new network', () => {
  it('brings its sites and settings, and keeps the orders and the facts', async () => {
    const batches = network({ plants: [{ ...p1, unitTime: 0.5 }, p2, { ...p2, id: 'P3' }], settings: { freeze: 9 } });
    const { instance, lots, kept } = await accepted(smallPlan(), { now: 5, batches });
    expect([instance.plants.length, instance.orders]).toEqual([3, original.orders]);
    expect([lots('A'), lots('B'), kept('C')?.lots.length]).toEqual([['P1 4: 0-4'], ['P1 4: 4-6.5'], 1]);
  });

  it('replaces its own downtime, but not that which came as a change', async () => {
    const broken = await at(1, downtime('P1', 20, 30));
    const first = await accepted(broken, {
      batches: network({ plants: [{ ...p1, downtime: [{ from: 50, to: 60 }] }, p2] }),
    });
    const second = await accepted(first, { batches: network({}) });
    expect([first, second].map(({ instance }) => instance.plants[0].downtime?.map(({ from }) => from))).toEqual([
      [20, 50],
      [20],
    ]);
  });

  it.each<[Partial<Instance>, string]>([
    [{ start: '2027-03-01' }, 'network.xlsx, start: cannot change in a replan'],
    [{ timeUnit: 'days' }, 'network.xlsx, timeUnit: cannot change in a replan'],
    [{ plants: [p1] }, 'network.xlsx, site "P2": cannot be dropped, because it holds work for order "D"'],
  ])('is refused with %j', async (fields, reason) => {
    expect(await refusal(smallPlan(), { now: 1, batches: network(fields) })).toContain(reason);
  });

  it('may drop a site whose work has not begun, or has been shipped', async () => {
    const batches = network({ plants: [p1] });
    const [before, after] = await Promise.all([0, 10.5].map((now) => accepted(smallPlan(), { now, batches })));
    expect(before.entry('D').lots).toMatchObject([{ plant: 'P1' }]);
    expect([idsOf(after.plan), after.plan.fulfilled]).toEqual(['A B C', ['D']]);
  });

  it('can come as changes', async () => {
    const { entry } = await at(
      1,
      { type: 'add-center', center: { id: 'DC3', unitTime: 0 } },
      { type: 'add-plant', plant: { id: 'P3', unitTime: 1, transit: { DC3: 1 } } },
      { type: 'add-product', product: { id: 'chair' } },
      { type: 'add-customer', customer: { id: 'K', transit: {} } },
      { type: 'update-product', id: 'chair', set: { unitTime: { P3: 2 } } },
      { type: 'update-customer', id: 'K', set: { transit: { DC3: 4 } } },
      { type: 'add-order', order: { id: 'E', due: 0, customer: 'K', lines: [{ product: 'chair', demand: 3 }] } },
    );
    expect(entry('E')).toMatchObject({ center: 'DC3', lots: [{ plant: 'P3', end: 7 }], delivered: 12 });
  });
});

describe('going back to an earlier run', () => {
  it('restores its orders and network, and keeps what has been made and shipped since', async () => {
    const spoilt = await at(2, cancel('D'), rush, downtime('P2', 2, 50), made('A', 'P1', 4), shipped('A', 3));
    const { demands, instance, lots } = await accepted(spoilt, {
      now: 3,
      batches: [{ source: 'rollback', restore: smallPlan() }],
    });
    expect(demands()).toEqual({ A: 3, 'A+1': 1, B: 4, C: 4, D: 6 });
    expect(instance.plants).toEqual(original.plants);
    expect(lots('D')).toContain('P2 2: 0-2');
  });
});
