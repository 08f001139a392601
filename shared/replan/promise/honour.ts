import { quote } from '../../model/faults.js';
import { byId } from '../../model/instance/instance.js';
import type { Plan, PlannedOrder } from '../../model/plan/plan.js';
import type { KeptWork } from '../../solver/commitments.js';
import { planOf } from '../../solver/plan-of.js';
import { Problem } from '../../solver/problem.js';
import type { Schedule } from '../../solver/schedule.js';
import { Enquiry, type Trial } from './enquiry.js';
import { Fitter } from './fitter.js';

/** A schedule that takes in promised orders one by one. It lacks those that are still to come. */
export interface Booking {
  problem: Problem;
  schedule: Schedule;
  /** Each order's delivery, as it was last planned. */
  planned: ReadonlyMap<string, number>;
}

/**
 * Gives each promised order the place that `promise` found for it, and freezes its work there, so that no search
 * trades the date for a gain elsewhere. What it shifts becomes the plan from which changes are counted.
 */
export function honourPromises(
  problem: Problem,
  schedule: Schedule,
  previous: Plan,
  promised: readonly string[],
): { problem: Problem; start: Schedule; warnings: string[] } {
  // One that a later change has cancelled needs no place.
  const open = promised.filter((id) => problem.orders.some((order) => order.id === id));
  let booking = openBooking(problem, schedule, previous, open);
  for (const id of open) {
    const enquiry = enquiryFor(booking, id);
    const trial = new Fitter(enquiry).fit(booking.problem.orders[enquiry.order].due);
    if (trial) {
      booking = book(booking, enquiry, trial);
      continue;
    }
    const rest = honourPromises(
      problem,
      schedule,
      previous,
      open.filter((other) => other !== id),
    );
    const warning = `The date promised for order ${quote(id)} can no longer be met: it is planned like any other.`;
    return { ...rest, warnings: [warning, ...rest.warnings] };
  }
  return { problem: booking.problem, start: booking.schedule, warnings: [] };
}

/** The schedule without the orders that are to be promised. */
export function openBooking(problem: Problem, schedule: Schedule, previous: Plan, ids: readonly string[]): Booking {
  const isOld = (order: number): boolean => !ids.includes(problem.orders[order].id);
  const old: Schedule = {
    plants: schedule.plants.map((lots) => lots.filter(([line]) => isOld(problem.orderOf[line]))),
    centers: schedule.centers.map((orders) => orders.filter(isOld)),
  };
  const told = byId(previous.orders);
  const entries = entriesOf(problem, old);
  // Work that has slipped since is not the new orders' doing, unless they have taken another's room at a center.
  const hasOusted = entries.some(({ id, center }) => center !== (told.get(id)?.center ?? center));
  const planned = entries.map(({ id, delivered }): [string, number] => {
    const before = told.get(id)?.delivered ?? delivered;
    return [id, hasOusted ? before : Math.max(before, delivered)];
  });
  return { problem, schedule: old, planned: new Map(planned) };
}

/** The plan's entries for the orders that the schedule holds. */
function entriesOf(problem: Problem, schedule: Schedule): PlannedOrder[] {
  const scheduled = new Set(schedule.centers.flat().map((order) => problem.orders[order].id));
  return planOf(problem, schedule).orders.filter(({ id }) => scheduled.has(id));
}

export function enquiryFor({ problem, schedule, planned }: Booking, id: string): Enquiry {
  return new Enquiry(
    problem,
    schedule,
    problem.orders.findIndex((order) => order.id === id),
    planned,
  );
}

/** Freezes the order's work as the trial has it. The enquiry must still aim at the trial's date. */
export function book({ problem, planned }: Booking, { order }: Enquiry, { schedule }: Trial): Booking {
  const { instance, commitments, orders, firstLine } = problem;
  const entries = entriesOf(problem, schedule);
  const entryOf = byId(entries);
  const frozen = entries
    .filter(({ id }) => id === orders[order].id)
    .map(({ id, center, lots, packStart, packEnd }): KeptWork => ({
      id,
      center,
      lots,
      packing: { from: packStart, to: packEnd },
    }));
  const pledges = commitments.pledges.map((pledge) => {
    const { center, delivered, lots } = entryOf.get(pledge.id) ?? pledge;
    return { ...pledge, center, delivered: Math.max(delivered, pledge.delivered), lots };
  });
  const kept = [...commitments.kept.filter(({ id }) => id !== orders[order].id), ...frozen];

  // The order leaves the problem, so the orders and lines after it move up.
  const [first, end] = [firstLine[order], firstLine[order + 1]];
  return {
    problem: new Problem(instance, { ...commitments, kept, pledges }),
    schedule: {
      plants: schedule.plants.map((lots) =>
        lots
          .filter(([line]) => line < first || line >= end)
          .map(([line, units]) => [line < first ? line : line - (end - first), units]),
      ),
      centers: schedule.centers.map((queue) =>
        queue.filter((other) => other !== order).map((other) => (other < order ? other : other - 1)),
      ),
    },
    planned: new Map([...planned].map(([other, time]) => [other, Math.max(time, entryOf.get(other)?.delivered ?? 0)])),
  };
}
