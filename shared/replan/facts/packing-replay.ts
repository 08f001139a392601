import { hasBegun } from '../../model/plan/plan.js';
import type { SiteClocks } from './clocks.js';
import { MOMENT, type TracedLot } from './stock.js';

/** Units of an order that are packed together, or that were to be. */
export interface Packing {
  id: string;
  /** The part whose units they are, and how many of them each of its call-offs has. */
  part: string;
  shares: Map<number, number>;
  center: string;
  /** The time from the center to the customer, as the previous plan knew it. */
  outbound: number;
  lots: TracedLot[];
  from: number;
  to: number;
  /** Given once it has left the center. */
  delivered?: number;
  /** A report says that it has left. */
  isReported?: boolean;
}

/** A packing of the previous plan whose units have been made, with what the reports say of it. */
export interface PackingTask {
  packing: Packing;
  /** What the previous plan said, if the packing had ended when that was made. */
  stated?: { leaves: number; now: number };
  /** It is reported to have left by then. */
  shippedBy?: number;
  /** It is reported not to have left by then. */
  heldUntil?: number;
}

/**
 * Follows one center up to now, sets the true times in each packing, and returns those that have begun.
 * A packing starts as planned or, where its lots come late, once they are there. It holds up no other while it waits.
 */
export function replayPacking(tasks: PackingTask[], clocks: SiteClocks, now: number): Set<Packing> {
  const begun = new Set<Packing>();
  const queue = tasks.map((task) => ({ task, ready: readyTime(task, clocks) })).sort((a, b) => a.ready - b.ready || 0);
  let free = -Infinity;
  for (const { task, ready } of queue) {
    const { packing, shippedBy } = task;
    const earliest = packing.to > packing.from ? Math.max(ready, free) : ready;
    const isMoved = hasBegun(packing.from, earliest) || clocks.hasLostTime(packing.from, packing.to);
    if (packing.isReported) {
      // Its times stand, except that it cannot have shared the center with other work.
      if (hasBegun(packing.from, earliest)) packing.from = Math.min(earliest, packing.to);
    } else {
      if (isMoved) postpone(packing, earliest, clocks);
      if (shippedBy === undefined && !hasBegun(packing.from, now)) continue;
      packing.delivered = delivery(packing, isMoved ? undefined : task.stated, clocks, shippedBy ?? now);
      if (shippedBy !== undefined) ship(packing, shippedBy, now);
    }
    begun.add(packing);
    if (packing.to > packing.from) free = Math.max(free, packing.to);
  }
  return begun;
}

function readyTime({ packing, heldUntil = -Infinity }: PackingTask, clocks: SiteClocks): number {
  if (packing.isReported) return packing.from;
  const arrival = packing.lots.reduce((last, { arrives = Infinity }) => Math.max(last, arrives), packing.from);
  return hasBegun(clocks.planned.leaves(packing.to), heldUntil) ? Math.max(arrival, heldUntil) : arrival;
}

function postpone(packing: Packing, earliest: number, { planned, past }: SiteClocks): void {
  const work = planned.between(packing.from, packing.to);
  packing.from = earliest < Infinity ? past.start(Math.max(0, earliest)) : Infinity;
  packing.to = earliest < Infinity ? past.finish(packing.from, work) : Infinity;
}

/** When the packed order reaches its customer, if it has left before `time`. */
function delivery(
  packing: Packing,
  stated: PackingTask['stated'],
  clocks: SiteClocks,
  time: number,
): number | undefined {
  if (!hasBegun(packing.to, time)) return undefined;
  const departure = clocks.departure(packing.to, stated);
  if (!hasBegun(departure.time, time)) return undefined;
  return (departure.isAsStated && stated ? stated.leaves : departure.time) + packing.outbound;
}

/** Where the replay does not have the order leave by the time of its report, it leaves then. */
function ship(packing: Packing, time: number, now: number): void {
  packing.isReported = true;
  packing.delivered ??= time + packing.outbound;
  packing.to = Math.min(packing.to, time, now - MOMENT);
  packing.from = Math.min(packing.from, packing.to);
}
