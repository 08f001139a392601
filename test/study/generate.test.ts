import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/model/faults.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { Problem } from '../../shared/solver/problem.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';
import { estimatedDelivery, generateInstance } from '../../shared/study/generate.js';
import { projectPath, readJsonFile } from '../support/cli.js';

const extent = (values: number[]) => [Math.min(...values), Math.max(...values)];
const laneTimes = (rows: { transit?: object }[]) => rows.flatMap(({ transit }) => Object.values(transit!));
const large = { plants: 60, centers: 40, orders: 1000 };

describe('generateInstance', () => {
  it('fills the ranges of Table 8 and equation 24', () => {
    const { plants, centers, orders } = generateInstance(large);
    const evenShare = orders.reduce((sum, { demand }) => sum + demand, 0) / centers.length;
    const expectToFill = (values: number[], least: number, most: number) => {
      const [low, high] = extent(values).map((value) => (value - least) / (most - least));
      expect([low > -0.001, low < 0.15, high > 0.85, high < 1.001]).not.toContain(false);
    };
    expect(extent(orders.map(({ demand }) => demand))).toEqual([10, 50]);
    expect(extent(laneTimes(plants))).toEqual([1, 8]);
    expect(extent(laneTimes(orders))).toEqual([1, 8]);
    expectToFill(
      plants.map(({ unitTime }) => unitTime),
      1,
      2,
    );
    expectToFill(
      centers.map(({ unitTime }) => unitTime),
      1,
      1.5,
    );
    expectToFill(
      centers.map(({ capacity }) => capacity! / evenShare),
      1.5,
      2.5,
    );
  });

  it('lengthens only the lanes to customers in an unbalanced instance', () => {
    const { plants, orders, name } = generateInstance({ ...large, unbalanced: true });
    expect(extent(laneTimes(plants))).toEqual([1, 8]);
    expect(extent(laneTimes(orders))).toEqual([8, 16]);
    expect(name).toBe('unbal-m60-g40-n1000-1');
  });

  it('estimates the last delivery by equation 23', () => {
    const example = parseInstance(readJsonFile(projectPath('examples/paper-example.json')));
    expect(estimatedDelivery(example)).toBeCloseTo((0.135 * 164) / 2 + 22 / 6 + ((0.089 / 3) * 164) / 3 + 58 / 15, 9);
  });

  it('spreads due dates by TF and RDD around that estimate', () => {
    const instance = generateInstance({ ...large, tardinessFactor: 0.3, dueRange: 0.2 });
    const [first, last] = extent(instance.orders.map(({ due }) => due)).map((due) => due / estimatedDelivery(instance));
    expect(first).toBeCloseTo(0.6, 2);
    expect(last).toBeCloseTo(0.8, 2);
  });

  it('depends on its seed alone', () => {
    const ordersOf = (seed: number) => generateInstance({ plants: 2, centers: 4, orders: 10, seed }).orders;
    expect(ordersOf(7)).toEqual(ordersOf(7));
    expect(ordersOf(7)).not.toEqual(ordersOf(8));
  });

  it('keeps giving what a seed has always given', () => {
    const { plants, centers, orders } = generateInstance({ plants: 1, centers: 2, orders: 2, seed: 7 });
    expect({ plants, centers, orders }).toEqual({
      plants: [{ id: 'P1', unitTime: 1.02, transit: { DC1: 6, DC2: 3 } }],
      centers: [
        { id: 'DC1', unitTime: 1.04, capacity: 41 },
        { id: 'DC2', unitTime: 1.14, capacity: 55 },
      ],
      orders: [
        { id: 'O1', demand: 16, due: 40, transit: { DC1: 1, DC2: 5 } },
        { id: 'O2', demand: 33, due: 37, transit: { DC1: 4, DC2: 6 } },
      ],
    });
  });

  it('combines shapes', () => {
    const shapes = ['long-transit', 'small-orders', 'weighted', 'few-lanes'] as const;
    const { plants, orders, name } = generateInstance({ ...large, shapes: [...shapes] });
    expect(extent(laneTimes(plants))).toEqual([15, 120]);
    expect(extent(orders.map(({ demand }) => demand))).toEqual([1, 6]);
    expect(extent(orders.map(({ weight }) => weight!))).toEqual([1, 10]);
    expect(extent(orders.map(({ transit }) => Object.keys(transit!).length))).toEqual([7, 26]);
    expect(name).toBe('bal-long-transit-small-orders-weighted-few-lanes-m60-g40-n1000-1');
  });

  it('gives valid instances that have a plan, even where capacities are hardly larger than an order', () => {
    for (let seed = 0; seed < 40; seed++) {
      const instance = generateInstance({ plants: 2, centers: 6, orders: 4, seed, tardinessFactor: 1 });
      expect(parseInstance(instance)).toEqual(instance);
      expect(firstSchedule(new Problem(instance)).centers.flat()).toHaveLength(4);
    }
  });

  it('says why a size can have no plan, and names an option that is out of range', () => {
    expect(() => generateInstance({ plants: 1, centers: 20, orders: 2 })).toThrow(/too few for 20 centers/);
    expect(() => generateInstance({ ...large, orders: 50_001 })).toThrow(InputError);
    expect(() => generateInstance({ ...large, tardinessFactor: 2 })).toThrow(/tardinessFactor: must be at most 1/);
  });
});
