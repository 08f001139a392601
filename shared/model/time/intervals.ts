import type { Interval } from '../instance/instance.js';
import { firstWhere } from '../numbers.js';

/** Sorted, and with those that touch or overlap joined. */
export function mergeIntervals(intervals: readonly Interval[]): Interval[] {
  const merged: Interval[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return merged;
}

/** The parts of the time from `from` to `to` that lie outside the intervals, which are sorted and disjoint. */
export function gapsBetween(intervals: readonly Interval[], from: number, to: number): Interval[] {
  const gaps: Interval[] = [];
  let next = firstEndingAfter(intervals, from);
  for (; next < intervals.length && intervals[next].from < to; next++) {
    if (intervals[next].from > from) gaps.push({ from, to: intervals[next].from });
    from = intervals[next].to;
  }
  return from < to ? [...gaps, { from, to }] : gaps;
}

/** The one of these sorted and disjoint intervals that has `time` strictly inside it. */
export function intervalAround(intervals: readonly Interval[], time: number): Interval | undefined {
  const found = intervals.at(firstEndingAfter(intervals, time));
  return found && found.from < time ? found : undefined;
}

function firstEndingAfter(intervals: readonly Interval[], time: number): number {
  return firstWhere(intervals.length, (index) => intervals[index].to > time);
}
