import { expect, test } from 'vitest';
import { Calendar } from '../../shared/timing/calendar.js';

/** Closed from 8 to 10, 18 to 20, and so on for ever. */
const calendar = () =>
  new Calendar((until) =>
    Array.from({ length: Math.ceil(until / 10) + 1 }, (_, day) => ({ from: day * 10 + 8, to: day * 10 + 10 })),
  );

test.each([
  ['work within a shift is not paused', 1, 3, 4],
  ['work that ends at closing time does not wait for the next shift', 5, 3, 8],
  ['work pauses while the site is closed', 5, 4, 11],
  ['work that may start while the site is closed waits', 9, 1, 11],
  ['work of no duration waits too', 8, 0, 10],
  ['long work spans shifts that were not laid out yet', 0, 8001, 10_001],
])('%s', (_, time, duration, end) => {
  expect(calendar().finish(time, duration)).toBe(end);
});

test('look-ups in any order give the working time so far', () => {
  const site = calendar();
  expect([1009, 3, 25, 8.5, 1000].map((time) => site.workedBy(time))).toEqual([808, 3, 21, 8, 800]);
});
