import { describe, expect, it } from 'vitest';
import { fitToPlan } from '../../shared/run/set-aside.js';
import { solve } from '../../shared/run/solve.js';
import { faultsOf } from '../support/tables.js';

const order = (id: string, demand: number, due: number, ...centers: string[]) => ({
  ...{ id, demand, due },
  transit: Object.fromEntries(centers.map((center) => [center, 1])),
});
const network = (orders: ReturnType<typeof order>[]) => ({
  version: 1 as const,
  name: 'tight',
  plants: [{ id: 'P', unitTime: 0.1, transit: { N: 1, S: 1 } }],
  centers: [
    { id: 'N', unitTime: 0, capacity: 12 },
    { id: 'S', unitTime: 0, capacity: 10 },
  ],
  orders,
});
const QUICK = { runs: 1, workers: 1, iterations: 100, algorithms: ['vns' as const] };

describe('setting aside', () => {
  it('leaves out the orders that are due last, and moves others to make room', () => {
    const orders = [
      order('far', 9, 99, 'N', 'S'),
      order('a', 8, 1, 'N', 'S'),
      order('b', 10, 2, 'N'),
      order('small', 2, 100, 'S'),
    ];
    const { instance, setAside } = fitToPlan({ instance: network(orders), setAside: [] });
    expect(instance.orders.map(({ id }) => id)).toEqual(['a', 'b', 'small']);
    expect(setAside).toEqual([{ at: 'order "far"', order: 'far', cause: expect.stringContaining('no capacity') }]);
  });

  it('lets `solve` plan the rest, as an option or a setting, and passes on what reading left out', async () => {
    const input = network([
      order('a', 8, 1, 'N'),
      order('cut off', 1, 1),
      order('huge', 50, 1, 'N'),
      order('b', 8, 2, 'N'),
    ]);
    expect(await faultsOf(solve(input, QUICK))).toHaveLength(3);
    const stored = await solve({ ...input, settings: { setAside: true } }, QUICK);
    expect(stored.plan.orders.map(({ id }) => id)).toEqual(['a']);
    expect(stored.report.setAside?.map(({ order }) => order)).toEqual(['cut off', 'huge', 'b']);

    const earlier = { at: 'book, row 2', cause: 'is missing' };
    const { report, instance } = await solve(input, { ...QUICK, setAside: [earlier], makeAhead: '2d' });
    expect([report.setAside?.[0], report.setAside?.length, instance.settings]).toEqual([earlier, 4, { makeAhead: 48 }]);
  });

  it('does not cover a fault of the network', async () => {
    const input = { ...network([order('a', 1, 1, 'N')]), plants: [{ id: 'P', unitTime: -1, transit: {} }] };
    expect(await faultsOf(solve(input, { ...QUICK, setAside: true }))).toEqual([expect.stringContaining('unitTime')]);
  });
});
