import type { Interval } from '../model/instance/instance.js';
import { firstWhere } from '../model/numbers.js';

/** Those of some sorted intervals that touch a stretch of time. */
export function within<T extends Interval>(sorted: T[], { from, to }: Interval): T[] {
  return sorted.slice(
    firstWhere(sorted.length, (index) => sorted[index].to >= from),
    firstWhere(sorted.length, (index) => sorted[index].from > to),
  );
}
