import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { FactoryInput, FactoryOrderInput } from '../../shared/model/instance/instance-schema.js';
import { sumOf } from '../../shared/model/numbers.js';
import { explainOrders } from '../../shared/report/lateness/explain-orders.js';
import { legsOf } from '../../shared/report/lateness/legs.js';
import { reasonFor } from '../../shared/report/lateness/reason.js';
import type { Result } from '../../shared/report/result-files.js';
import { Wording } from '../../shared/report/wording.js';
import { Random } from '../../shared/solver/random.js';
import type { Schedule } from '../../shared/solver/schedule.js';
import { enumerateOptimum } from '../support/enumerate.js';
import {
  instances,
  MODEST,
  MODEST_FACTORY,
  randomInstance,
  type Size,
  TINY_FACTORY,
} from '../support/random-instance.js';
import { randomReplans } from '../support/replanning.js';
import { inSequence, joinery, resultOf, resultWith, weekendShop } from './results.js';

function lastReason({ instance, plan }: Result) {
  const path = explainOrders(instance, plan).at(-1)!;
  return path.delay && reasonFor(path, path.delay, new Wording(instance)).text.replaceAll('\u00a0', ' ');
}

/** A plant and a center, each a time unit from the next stop. */
function line(making: number, packing: number, orders: Partial<FactoryOrderInput>[]): FactoryInput {
  return {
    plants: [{ id: 'P', unitTime: making, transit: { C: 1 } }],
    centers: [{ id: 'C', unitTime: packing }],
    orders: orders.map((order, index) => ({ id: `O${index}`, demand: 10, due: 99, transit: { C: 1 }, ...order })),
  };
}

describe("a late order's reason", () => {
  it('is absent for an order that is just on time', () => {
    expect(lastReason(resultOf(line(1, 0, [{ due: 12 }])))).toBeUndefined();
  });

  it('names the plant where it waited', () => {
    expect(lastReason(resultOf(line(1, 0, [{}, { due: 15 }]), inSequence([10, 10])))).toBe('Waited 10 at plant P.');
  });

  it('names the center where it waited, and then the plant', () => {
    const result = resultOf(line(0.2, 1, [{}, { due: 15 }]), inSequence([10, 10]));
    expect(lastReason(result)).toBe('Waited 8 at center C, and waited 2 at plant P.');
  });

  it('does not count the time before its release as waiting', () => {
    const result = resultOf(line(1, 0, [{}, { release: 6, due: 19 }]), inSequence([10, 10]));
    expect(lastReason(result)).toBe('Waited 4 at plant P.');
  });

  it('names the closure that its work ran into', () => {
    expect(lastReason(weekendShop())).toBe('Paused 2 days 7 h while plant North was closed.');
  });

  it('tells downtime from closed hours', () => {
    const input = line(1, 0, [{}, { due: 25 }]);
    input.plants[0].downtime = [{ from: 15, to: 45 }];
    expect(lastReason(resultOf(input, inSequence([10, 10])))).toBe(
      'Paused 30 while plant P was down, and waited 10 at plant P.',
    );
  });

  it('names transit where a nearer center would have done', () => {
    const input: FactoryInput = {
      plants: [{ id: 'P', unitTime: 0.1, transit: { Far: 1, Near: 1 } }],
      centers: ['Far', 'Near'].map((id) => ({ id, unitTime: 0 })),
      orders: [{ id: 'O', demand: 10, due: 5, transit: { Far: 20, Near: 1 } }],
    };
    const result = resultOf(input, { plants: [[[0, 10]]], centers: [[0], []] });
    expect(lastReason(result)).toBe('Spent 20 in transit from Far to the customer.');
  });

  it('says how late it would be even alone, and what makes it later still', () => {
    const result = resultOf(line(1, 0, [{}, { due: 9 }]), inSequence([10, 10]));
    expect(lastReason(result)).toBe('Could not be on time even alone: at best 3 late. Waited 10 at plant P.');
  });

  it('says so where it is overdue from the start', () => {
    expect(lastReason(resultOf(line(1, 0, [{ due: -2 }])))).toContain(
      'due before work can begin, and is at best 14 late',
    );
  });

  it("counts from a replan's now, not from time 0", () => {
    const lots = [{ plant: 'P', units: 10, start: 50, end: 60 }];
    const order = { id: 'O0', center: 'C', lots, packStart: 61, packEnd: 61, delivered: 62, tardiness: 7 };
    expect(lastReason(resultWith(line(1, 0, [{ due: 55 }]), 50, [order]))).toBe(
      'Could not be on time even alone: starting at time 50, at best 7 late. Took 10 to make at plant P.',
    );
  });

  it('does not judge a delivery that has happened by the rates of today', () => {
    const lots = [{ plant: 'P', units: 10, start: 0, end: 10, arrives: 11 }];
    const order = { id: 'O0', center: 'C', lots, packStart: 11, packEnd: 11, delivered: 12, tardiness: 1 };
    expect(lastReason(resultWith(line(50, 0, [{ due: 11 }]), 50, [order]))).toBe(
      'Begun at time 0. Took 10 to make at plant P.',
    );
  });

  it('names the line that held it up, its waits for trucks, and the truck that it missed narrowly', () => {
    expect(lastReason(joinery())).toBe(
      'The order waited 12 h for a truck at center Hub, and line stool waited 5 h for a truck at plant North. ' +
        'Missed a truck at North by 1 h.',
    );
  });

  it("names its own changeover, and what the plant's time went to while it waited", () => {
    const { instance } = joinery();
    const sites = { plants: [{ id: 'P', unitTime: 0.1, transit: { Hub: 0 } }], centers: [{ id: 'Hub', unitTime: 0 }] };
    // The plant makes B's stools, A's chairs and B's chairs, or else A's chairs last.
    const inTurn = (...lines: number[]): Schedule => ({ plants: [lines.map((line) => [line, 10])], centers: [[1, 0]] });
    const input = { ...instance, ...sites, orders: instance.orders.map((order) => ({ ...order, due: 6 })) };
    expect(lastReason(resultOf(input, inTurn(2, 0, 1)))).toBe(
      "Line chair waited 5 h at plant P (3 h went to changeovers; 1 h went to the order's other lots).",
    );
    expect(lastReason(resultOf(input, inTurn(2, 1, 0)))).toMatch(
      /^Line chair waited 3 h for its changeover at plant P/,
    );
  });

  it('adds up the lines that only one plant makes', () => {
    // Either line would catch the 14:00 truck, but not both.
    expect(lastReason(joinery({ release: 5 }))).toMatch(/even alone: starting Mon 1 Mar 11:00, at best 18 h late/);
  });
});

describe('explainOrders', () => {
  /** For each late order of some random instances: how late it is said to be at best, and how late it truly is alone. */
  function lateAlone(size: Size, count: number) {
    return fc.sample(instances(size), { seed: 1, numRuns: count }).flatMap((instance) =>
      explainOrders(instance, resultOf(instance).plan).flatMap(({ id, delay, due }) => {
        if (!delay) return [];
        const orders = instance.orders.filter((order) => order.id === id).map((order) => ({ ...order, weight: 1 }));
        return {
          said: (delay.alone ?? due) - due,
          truly: enumerateOptimum({ instance: { ...instance, orders } }, 'tardiness'),
        };
      }),
    );
  }

  it('finds the same delivery alone as trying every center and split does', () => {
    const late = lateAlone({ orders: 5, plants: 3, centers: 3, demand: 6 }, 100);
    for (const { said, truly } of late) expect(said).toBeCloseTo(truly, 4);
    const hopeless = late.filter(({ said }) => said > 0).length;
    expect(Math.min(hopeless, late.length - hopeless)).toBeGreaterThan(20);
  });

  it('never says that an order in a factory is later alone than it is, and finds most that are late', () => {
    const late = lateAlone(TINY_FACTORY, 100);
    expect(late.filter(({ said, truly }) => said > truly + 1e-4)).toEqual([]);
    const hopeless = late.filter(({ truly }) => truly > 1e-4);
    expect(hopeless.filter(({ said }) => said > 0).length).toBeGreaterThan(0.8 * hopeless.length);
  });

  /** Returns how many orders are late. */
  function expectSoundReasons({ instance, plan }: Pick<Result, 'instance' | 'plan'>) {
    const paths = explainOrders(instance, plan);
    for (const path of paths) {
      expect(path.delay !== undefined).toBe(path.tardiness > 0);
      if (!path.delay) continue;
      for (const { length, closed, down } of legsOf(path, path.delay)) {
        expect(Math.min(down, closed - down, length - closed)).toBeGreaterThan(-1e-4);
      }
      expect(reasonFor(path, path.delay, new Wording(instance)).text).toMatch(/^[A-Z](?!.*(NaN|undefined)).* \d.*\.$/);
    }
    return paths.filter(({ delay }) => delay).length;
  }

  it('gives each late order legs that run forward, and a reason with a figure in it', () => {
    const some = fc.sample(fc.oneof(instances(MODEST), instances(MODEST_FACTORY)), { seed: 1, numRuns: 60 });
    expect(sumOf(some, (instance) => expectSoundReasons(resultOf(instance)))).toBeGreaterThan(100);
  });

  it('does so too after changes and reports have rewritten the rules', async () => {
    let late = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const first = resultOf(randomInstance(seed, { ...MODEST_FACTORY, orders: 8, lines: 16 }));
      for await (const { after } of randomReplans(first, new Random(seed), 4, { iterations: 0 }))
        late += expectSoundReasons(after);
    }
    expect(late).toBeGreaterThan(20);
  });
});
