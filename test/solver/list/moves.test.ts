import { expect, test } from 'vitest';
import { crossQueues } from '../../../shared/solver/list/moves/cross-queues.js';
import { insert } from '../../../shared/solver/list/moves/insert.js';
import { Jolt } from '../../../shared/solver/list/moves/jolt.js';
import { Leap } from '../../../shared/solver/list/moves/leap.js';
import { recenter } from '../../../shared/solver/list/moves/recenter.js';
import { swap } from '../../../shared/solver/list/moves/swap.js';
import { tradeCenters } from '../../../shared/solver/list/moves/trade-centers.js';
import { Random } from '../../../shared/solver/random.js';
import { listFrom, textOf } from './support.js';

type List = ReturnType<typeof listFrom>;

test.each([
  ['insert moves an order later', (list: List) => insert(list, 1, 3, 2), '0a 2c 3a 1c 4b'],
  ['insert moves an order earlier', (list: List) => insert(list, 3, 0, 1), '3b 0a 1b 2c 4b'],
  ['swap gives each position the center asked for', (list: List) => swap(list, 4, 0, 2, 0), '4a 1b 2c 3a 0c'],
  ['recenter changes one center', (list: List) => recenter(list, 2, 0), '0a 1b 2a 3a 4b'],
  ['tradeCenters leaves the orders in place', (list: List) => tradeCenters(list, 3, 1), '0a 1a 2c 3b 4b'],
  ['crossQueues leaves other centers alone', (list: List) => crossQueues(list, 1, 4, 0, 1), '0a 1a 2c 3b 4a'],
])('%s', (_, move, expected) => {
  const list = listFrom('0a 1b 2c 3a 4b');
  expect(move(list)).toBe(true);
  expect(textOf(list)).toBe(expected);
});

test('a leap offers only moves that gain, where one machine is all there is', () => {
  const list = listFrom('0a 1a 2a 3a 4a 5a 6a 7a', (index) => ({ due: index === 7 ? 1 : 8 }));
  list.tolerance = -6.5;
  expect(new Leap(list, new Random(1)).from(7, 5)).toBe(0);
  expect([list.cost, list.offers]).toEqual([0, 1]);
});

test('a jolt changes nothing outside the window that it names', () => {
  const list = listFrom(Array.from({ length: 150 }, (_, order) => `${order}a`).join(' '));
  const { from, size } = new Jolt(list, new Random(1)).force()!;
  const moved = [...list.orderAt.keys()].filter((position) => list.orderAt[position] !== position);
  expect(moved.at(-1)! - moved[0]).toBeGreaterThanOrEqual(10);
  expect(moved.filter((position) => position < from || position >= from + size)).toEqual([]);
});
