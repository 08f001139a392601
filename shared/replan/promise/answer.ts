import { NoPlanError, quote } from '../../model/faults.js';
import { rounded } from '../../model/numbers.js';
import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import type { Enquiry, Trial } from './enquiry.js';
import { Fitter } from './fitter.js';
import { book, type Booking, enquiryFor } from './honour.js';

/** An order that would be late, or later than it already is. */
export interface DelayedOrder {
  id: string;
  due: number;
  /** Its delivery without the new order, and with it. */
  planned: number;
  delivered: number;
}

/** What can be promised for one order. */
export interface OrderPromise {
  id: string;
  /** The earliest delivery found that makes no other order late, or later than it already is. */
  earliest: number;
  /** The delivery if the order went before all other work. */
  soonest: number;
  /** The date that was asked for, if any, and whether it can be met, if need be at other orders' expense. */
  wished?: number;
  canMeetWish?: boolean;
  /** The date to promise: the wished one if it can be met, and otherwise the earliest. */
  due: number;
  /** The orders that pay for `due`, the worst hit first. */
  delayed: DelayedOrder[];
  /** Where the order would be made and packed. */
  plants: string[];
  center: string;
}

/** Answers for one order, and books it for its date so that the next answer reckons with it. */
export function answer(
  booking: Booking,
  { id, hasWish }: { id: string; hasWish: boolean },
  roundUp: (time: number) => number,
): { promise: OrderPromise; booking: Booking } {
  const enquiry = enquiryFor(booking, id);
  const fitter = new Fitter(enquiry);
  const wished = hasWish ? booking.problem.orders[enquiry.order].due : undefined;
  const found = fitter.earliest(roundUp);
  const calmest = found === undefined ? undefined : fitter.fit(found);
  const soonest = roundUp(fitter.soonest());
  if (found === undefined || !calmest) throw noDate(id, soonest);

  const forWish = wished === undefined ? undefined : fitter.fit(wished);
  const isHarmless = forWish !== undefined && forWish.harm <= calmest.harm + TIME_TOLERANCE;
  // The search may miss a harmless way to a late date. The earliest date then meets the wish too.
  const takesWish = wished !== undefined && forWish !== undefined && (isHarmless || wished < found);
  const [due, trial] = takesWish ? [wished, forWish] : [found, calmest];
  const earliest = isHarmless ? Math.min(found, due) : found;

  enquiry.aimAt(due);
  const promise: OrderPromise = {
    id,
    earliest: rounded(earliest),
    soonest: rounded(Math.min(soonest, earliest, due)),
    ...(wished !== undefined && { wished, canMeetWish: due <= wished }),
    due: rounded(due),
    delayed: delayedBy(trial, enquiry, booking),
    ...sitesOf(trial, enquiry),
  };
  return { promise, booking: book(booking, enquiry, trial) };
}

function delayedBy({ harmed, delivered }: Trial, { limits, problem }: Enquiry, { planned }: Booking): DelayedOrder[] {
  const harmTo = (order: number): number => problem.weight[order] * (delivered[order] - limits[order]);
  return harmed
    .toSorted((a, b) => harmTo(b) - harmTo(a))
    .map((order) => {
      const { id, due } = problem.orders[order];
      return { id, due, planned: planned.get(id) ?? due, delivered: rounded(delivered[order]) };
    });
}

function sitesOf({ schedule, timing }: Trial, { problem, order }: Enquiry): Pick<OrderPromise, 'plants' | 'center'> {
  const { plants, centers } = problem.instance;
  const makes = (plant: number): boolean => schedule.plants[plant].some(([line]) => problem.orderOf[line] === order);
  return {
    plants: plants.filter((_, plant) => makes(plant)).map(({ id }) => id),
    center: centers[timing.center[order]].id,
  };
}

function noDate(id: string, soonest: number): NoPlanError {
  const cause =
    soonest === Infinity
      ? 'no center with a route has the capacity left for it'
      : 'it takes longer to make and deliver than the setting "makeAhead" allows, so it is late for any date';
  return new NoPlanError([{ at: `order ${quote(id)}`, cause }], false);
}
