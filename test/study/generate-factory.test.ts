import { describe, expect, it } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { FACTORY_KINDS, generateFactory } from '../../shared/study/generate-factory.js';

describe('generateFactory', () => {
  it.each(FACTORY_KINDS)('draws valid factories of the kind %s at any size', (kind) => {
    for (const [seed, orders] of [1, 2, 7, 30, 300].entries()) {
      const factory = generateFactory({
        kind,
        orders,
        seed,
        heavy: seed % 2 === 0,
        plants: seed === 2 ? 1 : undefined,
      });
      expect(factory.orders).toHaveLength(orders);
      expect(parseInstance(factory)).toEqual(factory);
    }
  });

  it('adds fields from kind to kind', () => {
    const fields = ['hours', 'release', 'lines', 'changeovers', 'setUpFor', 'minLot', 'departures'];
    const counts = FACTORY_KINDS.map((kind) => {
      const text = JSON.stringify(generateFactory({ kind, orders: 100 }));
      return fields.filter((field) => text.includes(`"${field}":`));
    });
    expect(counts).toEqual([2, 3, 5, 7].map((count) => fields.slice(0, count)));
  });

  it('depends on its seed alone', () => {
    const ordersOf = (seed: number) => generateFactory({ orders: 10, seed }).orders;
    expect(ordersOf(7)).toEqual(ordersOf(7));
    expect(ordersOf(7)).not.toEqual(ordersOf(8));
  });

  it('brings due dates forward under a higher load', () => {
    const lastDue = (load: number) => Math.max(...generateFactory({ orders: 1000, load }).orders.map(({ due }) => due));
    expect(lastDue(1) / lastDue(2)).toBeCloseTo(2, 1);
  });
});
