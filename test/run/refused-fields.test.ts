import { describe, expect, it } from 'vitest';
import type { Instance } from '../../shared/model/instance/instance.js';
import { exact } from '../../shared/run/exact/exact.js';
import { solve } from '../../shared/run/solve.js';

const plant = { id: 'P', unitTime: 1, transit: { DC: 1 } };
const center = { id: 'DC', unitTime: 1 };
const order = { id: 'A', demand: 2, due: 0, transit: { DC: 1 } };
const products = [{ id: 'chair' }, { id: 'stool' }];
const plain: Instance = {
  version: 1,
  name: 'plain',
  start: '2027-01-04T00:00',
  plants: [plant],
  centers: [center],
  orders: [order],
};

/** By the place that the fault must name. */
const FACTORIES: [at: string, fields: Partial<Instance>][] = [
  ['products', { products }],
  ['changeovers', { products, changeovers: [{ time: 1 }] }],
  ['order "A", lines', { products, orders: [{ ...order, lines: [{ product: 'chair', demand: 2 }] }] }],
  ['order "A", centers', { orders: [{ ...order, centers: ['DC'] }] }],
  ['plant "P", setUpFor', { products, plants: [{ ...plant, setUpFor: 'chair' }] }],
  ['plant "P", departures', { plants: [{ ...plant, departures: 'Mon-Fri 14:00' }] }],
  ['center "DC", departures', { centers: [{ ...center, departures: 'Mon-Fri 14:00' }] }],
  ['settings.minLot', { settings: { minLot: 2 } }],
  ['settings.makeAhead', { settings: { makeAhead: 0 } }],
];

describe.each([
  ['exact', (instance: Instance) => exact(instance)],
  ['paper-vns', (instance: Instance) => solve(instance, { algorithms: ['paper-vns'] })],
  ['paper-sa', (instance: Instance) => solve(instance, { algorithms: ['vns', 'paper-sa'] })],
])('%s', (name, run) => {
  it.each(FACTORIES)('refuses %s by name', async (at, fields) => {
    await expect(run({ ...plain, ...fields })).rejects.toMatchObject({
      name: 'InputError',
      faults: expect.arrayContaining([{ at, cause: expect.stringContaining(name) }]),
    });
  });
});
