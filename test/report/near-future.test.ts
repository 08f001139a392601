import { expect, it } from 'vitest';
import { nearFutureEnd } from '../../shared/report/near-future.js';

/** Orders that each take ten hours from these times on. */
function planFrom(starts: number[], now = 0) {
  const orders = starts.map((start) => {
    const lots = [{ plant: 'P', units: 1, start, end: start + 4 }];
    return { id: '', center: 'C', lots, packStart: start + 5, packEnd: start + 6, delivered: start + 10, tardiness: 0 };
  });
  return { now, orders };
}

it.each([
  ['a weekend', [0, 20, 40, 60, 500], 0, 510],
  ['one order half a year later', [0, 20, 40, 60, 4400], 0, 70],
  ['most orders half a year later', [0, 20, 4400, 4420, 4440], 0, 4450],
  ['most orders in the year 9999', [0, 20, 7e7, 7e7, 7e7], 0, 30],
  ['everything in the year 9999, in a replan', [7e7], 100, 124],
  ['everything in the year 9999', [7e7], 0, 7e7 + 10],
  ['a lull that is past', [0, 20, 40, 60, 4400], 4390, 4410],
])('finds the end of the near future, given %s', (_, starts, now, end) => {
  expect(nearFutureEnd(planFrom(starts, now), 'hours')).toBe(end);
});
