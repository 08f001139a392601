import { beginOf, hasBegun, type Lot } from '../../model/plan/plan.js';
import { MOMENT } from './stock.js';

/**
 * Reports give figures and no times, so the replay can leave a made lot ending after its order was packed, beginning
 * only now, or falling within another. This moves such lots of one plant back, to where they overlap no other.
 */
export function fitHistory(lots: readonly Lot[], packedAt: ReadonlyMap<Lot, number>, now: number): void {
  const latestEnd = (lot: Lot): number => packedAt.get(lot) ?? Infinity;
  const isMisplaced = (lot: Lot): boolean => !hasBegun(beginOf(lot), now) || hasBegun(latestEnd(lot), beginOf(lot));
  const hasNoLength = (lot: Lot): boolean => lot.product !== undefined && lot.end <= beginOf(lot);
  const loose = lots.filter((lot) => isMisplaced(lot) || hasNoLength(lot));
  const standing = lots.filter((lot) => !isMisplaced(lot) && !hasNoLength(lot));
  for (const lot of standing) {
    if (!hasBegun(latestEnd(lot), lot.end)) continue;
    lot.end = Math.max(beginOf(lot), latestEnd(lot));
    lot.start = Math.min(lot.start, lot.end);
  }

  const wanted = loose.map((lot) => ({
    lot,
    time: isMisplaced(lot) ? Math.min(latestEnd(lot), now - MOMENT) : lot.end,
  }));
  const lasting = standing.filter((lot) => lot.end > beginOf(lot)).sort((a, b) => a.end - b.end);
  let next = 0;
  for (const { lot, time } of wanted.sort((a, b) => a.time - b.time)) {
    while (next < lasting.length && !hasBegun(time, lasting[next].end)) next++;
    const isCovered = next < lasting.length && hasBegun(beginOf(lasting[next]), time);
    const moment = isCovered ? beginOf(lasting[next]) : time;
    Object.assign(lot, { changeoverStart: undefined, start: moment, end: moment });
  }
  for (const lot of lots) {
    if (hasBegun(latestEnd(lot), lot.arrives ?? Infinity)) lot.arrives = Math.max(lot.end, latestEnd(lot));
  }
}
