import type { Problem } from '../problem.js';
import { type Schedule, timeSchedule } from '../schedule.js';
import type { Timetable } from './timetable.js';

/** A schedule in which each order has been given its times, whether or not the sites can keep them. */
export interface Draft {
  schedule: Schedule;
  /** These go by order. All its lots are to reach its center by the time of its handover. */
  handover: number[];
  target: number[];
}

/** A draft whose targets and handovers are the schedule's own times. */
export function draftOf(problem: Problem, timetable: Timetable, schedule: Schedule): Draft {
  const { center, packStart, packEnd } = timeSchedule(problem, schedule);
  const targetOf = (end: number, order: number): number =>
    timetable.loosest(order, center[order], timetable.centers[center[order]].at(end));
  return { schedule, handover: [...packStart], target: Array.from(packEnd, targetOf) };
}
