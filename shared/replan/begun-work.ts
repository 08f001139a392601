import { quote } from '../model/faults.js';
import { laneTime, type Order, type Plant, type Transit } from '../model/instance.js';
import { rounded, sumOf } from '../model/numbers.js';
import { hasBegun, type Lot, type PlannedOrder, TIME_TOLERANCE } from '../model/plan.js';

/** A field that cannot be true of work that has already begun. */
export interface Contradiction {
  field: 'demand' | 'release' | 'plants' | 'transit';
  cause: string;
}

/** Packing follows the lots, so once it has begun they all have. */
export function begunLots(entry: PlannedOrder, now: number): Lot[] {
  return entry.lots.filter((lot) => hasBegun(Math.min(lot.start, entry.packStart), now));
}

export function begunUnits(entry: PlannedOrder, now: number): number {
  return sumOf(begunLots(entry, now), (lot) => lot.units);
}

export const isShipped = (entry: PlannedOrder, now: number): boolean => hasBegun(entry.packEnd, now);

export const isDelivered = (entry: PlannedOrder, now: number): boolean =>
  isShipped(entry, now) && entry.delivered <= now;

/** What the order, as changed, says against its own begun work. `lanes` are its lanes from the centers. */
export function orderContradictions(
  order: Order,
  lanes: Transit | undefined,
  entry: PlannedOrder,
  now: number,
): Contradiction[] {
  const lots = begunLots(entry, now);
  if (lots.length === 0) return [];
  const found: Contradiction[] = [];
  const units = begunUnits(entry, now);
  if (hasBegun(entry.packStart, now) && order.demand > units) {
    const cause = `cannot rise from ${units} to ${order.demand}, because packing has begun: add the rest as a new order`;
    found.push({ field: 'demand', cause });
  }
  const early = lots.find((lot) => hasBegun(lot.start, order.release ?? 0));
  if (early) found.push({ field: 'release', cause: `cannot be after the start of the ${describe(early)}` });
  const barred = lots.find((lot) => order.plants?.includes(lot.plant) === false);
  if (barred) found.push({ field: 'plants', cause: `cannot leave out the plant of the ${describe(barred)}` });

  const outbound = laneTime(lanes, entry.center);
  if (outbound === undefined) {
    const cause = `must keep the lane from ${quote(entry.center)}, because work for that center has begun`;
    found.push({ field: 'transit', cause });
  } else if (isDelivered(entry, now) && Math.abs(entry.packEnd + outbound - entry.delivered) > TIME_TOLERANCE) {
    const cause = `cannot change the lane from ${quote(entry.center)}, because the order has been delivered`;
    found.push({ field: 'transit', cause });
  }
  return found;
}

/** What the plants' lanes, as changed, say against the order's begun work. */
export function laneContradictions(
  plants: Map<string, Plant>,
  entry: PlannedOrder,
  now: number,
): { plant: string; cause: string }[] {
  return begunLots(entry, now).flatMap(({ plant, end }) => {
    const inbound = laneTime(plants.get(plant)?.transit, entry.center);
    const [lane, order] = [`the lane to ${quote(entry.center)}`, `order ${quote(entry.id)}`];
    if (inbound === undefined)
      return [{ plant, cause: `${lane} cannot close before ${order}, which has begun on it, is delivered` }];
    if (!hasBegun(entry.packStart, now) || !hasBegun(entry.packStart, end + inbound)) return [];
    const took = rounded(entry.packStart - end);
    return [{ plant, cause: `${lane} cannot take more than ${took} before ${order}, which came by it, is delivered` }];
  });
}

function describe(lot: Lot): string {
  return `lot that began at ${quote(lot.plant)} at time ${lot.start}`;
}
