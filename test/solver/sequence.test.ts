import { describe, expect, test } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { priced } from '../../shared/solver/form.js';
import { Problem } from '../../shared/solver/problem.js';
import { Random } from '../../shared/solver/random.js';
import { scaleOf } from '../../shared/solver/scale.js';
import { admit, cross } from '../../shared/solver/sequence/elite.js';
import { isOneSequence, jobsOf, scheduleOfSequence, sequenceOf } from '../../shared/solver/sequence/jobs.js';
import { Sequence } from '../../shared/solver/sequence/sequence.js';
import { SequenceSearch } from '../../shared/solver/sequence/sequence-search.js';
import { ANNEAL_SEQUENCE, SHAKE_SEQUENCE } from '../../shared/solver/sequence/strategies.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';

/** One plant, and a changeover of its own between any two orders. */
function oneLine(orderCount: number, seed: number, change: { plant?: object; center?: object; order?: object } = {}) {
  const random = new Random(seed);
  const ids = Array.from({ length: orderCount }, (_, index) => `A${index}`);
  const instance = {
    version: 1,
    name: 'line',
    plants: [{ id: 'P', unitTime: 1, availableFrom: 4, setUpFor: 'A0', transit: { DC: 2 }, ...change.plant }],
    centers: [{ id: 'DC', unitTime: 0, ...change.center }],
    products: ids.map((id) => ({ id })),
    changeovers: ids.flatMap((from) =>
      ids.filter((to) => to !== from).map((to) => ({ from, to, time: random.below(9) })),
    ),
    orders: ids.map((product) => ({
      id: `O${product}`,
      lines: [{ product, demand: 1 + random.below(9) }],
      due: random.below(7 * orderCount),
      weight: random.below(5),
      transit: { DC: random.below(4) },
      ...change.order,
    })),
  };
  return new Problem(parseInstance(instance));
}

const costOf = (problem: Problem, jobAt: number[]) => priced(problem, scheduleOfSequence(problem, jobAt)).cost;

const permutations = (items: number[]): number[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

test.each([
  ['downtime', { plant: { downtime: [{ from: 9, to: 12 }] } }],
  ['packing that takes time', { center: { unitTime: 1 } }],
  ['a center that opens late', { center: { availableFrom: 30 } }],
  ['a release', { order: { release: 20 } }],
])('with %s, more than the sequence decides the cost', (_, change) => {
  expect(isOneSequence(oneLine(4, 1))).toBe(true);
  expect(isOneSequence(oneLine(4, 1, change))).toBe(false);
});

test('a scan makes the first move that truly costs less than the tolerance', () => {
  const [problem, random] = [oneLine(10, 1), new Random(1)];
  const sequence = new Sequence(jobsOf(problem));
  sequence.timePrice = 0;
  sequence.load(sequenceOf(firstSchedule(problem)));
  const range = (from: number, to: number) =>
    Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
  const outcomes = new Set<string>();
  for (let round = 0; round < 600; round++) {
    const before = [...sequence.jobAt];
    const exchanged = (a: number, b: number, c: number, d: number) =>
      [
        [0, a],
        [c, d],
        [b, c],
        [a, b],
        [d, 12],
      ].flatMap(([from, to]) => before.slice(from, to));
    const from = 1 + random.below(10);
    const to = Math.min(11, from + 1 + random.below(3));
    const { moves, scan } = [
      {
        moves: range(to + 1, 12).map((c) => exchanged(from, to, to, c)),
        scan: () => sequence.shiftLater(from, to, 11),
      },
      {
        moves: range(1, from)
          .map((a) => exchanged(a, from, from, to))
          .reverse(),
        scan: () => sequence.shiftEarlier(from, to, 1),
      },
      {
        moves: range(from + 1, Math.min(from + 3, to + 1)).flatMap((b) =>
          range(to + 2, Math.min(to + 4, 12)).map((d) => exchanged(from, b, to + 1, d)),
        ),
        scan: () => to < 10 && sequence.swap(from, to + 1, 2),
      },
    ][round % 3];
    sequence.tolerance = random.below(30) - 5.5;
    const limit = costOf(problem, before) + sequence.tolerance;
    const expected = moves.find((jobAt) => costOf(problem, jobAt) < limit);
    expect(scan()).toBe(expected !== undefined);
    expect([...sequence.jobAt]).toEqual(expected ?? before);
    expect(sequence.cost).toBe(costOf(problem, expected ?? before));
    outcomes.add(`${round % 3} ${expected !== undefined}`);
  }
  expect(outcomes.size).toBe(6);
});

test('the elite keeps the better of two alike sequences, and a cross of two has every job once', () => {
  const rising = [...Array(22).keys()];
  const [alike, falling] = [rising.with(1, 2).with(2, 1), [0, ...rising.slice(1, -1).reverse(), 21]];
  const elite = admit([{ jobAt: rising, cost: 5 }], { jobAt: falling, cost: 9 });
  expect(admit(elite, { jobAt: alike, cost: 6 }).map(({ cost }) => cost)).toEqual([5, 9]);
  expect(admit(elite, { jobAt: alike, cost: 4 }).map(({ cost }) => cost)).toEqual([4, 9]);
  const child = cross(elite, new Random(1));
  expect([rising, falling]).not.toContainEqual(child);
  expect([child[0], ...child.slice(1, -1).sort((a, b) => a - b), child[21]]).toEqual(rising);
});

describe.each([
  ['sa', ANNEAL_SEQUENCE],
  ['vns', SHAKE_SEQUENCE],
])('%s on one sequence', (_, strategy) => {
  const searchOn = (problem: Problem, random = new Random(1)) =>
    new SequenceSearch({ problem, scale: scaleOf(problem), random, strategy }, priced(problem, firstSchedule(problem)));

  test.each([2, 3, 6, 7])('finds the best of all sequences of %i orders', (count) => {
    const problem = oneLine(count, count);
    const all = permutations([...problem.orders.keys()].map((order) => order + 1));
    const search = searchOn(problem);
    while (search.moves < 10_000) search.advance();
    expect(search.best().cost).toBe(Math.min(...all.map((jobs) => costOf(problem, [0, ...jobs, count + 1]))));
    expect(search.bestCost).toBe(search.best().cost);
  });

  test('saved as JSON and resumed, it goes on exactly as it would have', () => {
    const [problem, random] = [oneLine(20, 1), new Random(1)];
    const steady = searchOn(problem);
    let halting = searchOn(problem, random);
    for (let step = 1; step <= 700; step++) {
      for (const search of [steady, halting]) search.advance();
      if (step % 50 > 0) continue;
      const saved = JSON.parse(JSON.stringify(halting.save()));
      halting = searchOn(problem, random);
      halting.restore(saved);
    }
    expect(halting.save()).toEqual(steady.save());
  });
});
