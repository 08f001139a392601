import { beginOf, hasBegun, type Lot } from '../../model/plan.js';
import { MOMENT } from './packing-replay.js';

/**
 * Reports give figures and no times, so the replay can leave a made lot ending after its order was packed, or
 * beginning only now. This moves such lots of one plant back, to where they overlap no other.
 */
export function fitHistory(lots: readonly Lot[], packedAt: ReadonlyMap<Lot, number>, now: number): void {
  const latestEnd = (lot: Lot): number => packedAt.get(lot) ?? Infinity;
  const isMisplaced = (lot: Lot): boolean => !hasBegun(beginOf(lot), now) || hasBegun(latestEnd(lot), beginOf(lot));
  const misplaced = lots.filter(isMisplaced);
  const standing = lots.filter((lot) => !isMisplaced(lot));
  for (const lot of standing) {
    if (!hasBegun(latestEnd(lot), lot.end)) continue;
    lot.end = Math.max(beginOf(lot), latestEnd(lot));
    lot.start = Math.min(lot.start, lot.end);
  }

  const wantedTime = (lot: Lot): number => Math.min(latestEnd(lot), now - MOMENT);
  standing.sort((a, b) => a.end - b.end || beginOf(a) - beginOf(b));
  let next = 0;
  for (const lot of misplaced.sort((a, b) => wantedTime(a) - wantedTime(b))) {
    while (next < standing.length && standing[next].end <= wantedTime(lot)) next++;
    const time = Math.min(wantedTime(lot), next < standing.length ? beginOf(standing[next]) : Infinity);
    Object.assign(lot, { changeoverStart: undefined, start: time, end: time });
  }
  for (const lot of lots) {
    if (hasBegun(latestEnd(lot), lot.arrives ?? Infinity)) lot.arrives = Math.max(lot.end, latestEnd(lot));
  }
}
