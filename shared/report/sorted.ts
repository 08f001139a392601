import type { Interval } from '../model/instance.js';

/** The index of the first item that passes, where all later ones pass too; the length if none does. */
export function firstIndexWhere<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Those of some sorted intervals that touch a stretch of time. */
export function within<T extends Interval>(sorted: T[], { from, to }: Interval): T[] {
  return sorted.slice(
    firstIndexWhere(sorted, (interval) => interval.to >= from),
    firstIndexWhere(sorted, (interval) => interval.from > to),
  );
}
