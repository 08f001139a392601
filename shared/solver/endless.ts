import { MILLISECONDS } from '../model/time/time-unit.js';
import type { Problem } from './problem.js';
import type { Scale } from './scale.js';

const MOST_DAYS = 15 * 365;

/**
 * Whether the sites keep weekly hours and have work for decades, as where a document number was read as a quantity.
 * Timing a lot then costs far more than a budget of operations allows for, so steps that have no clock are left out.
 */
export function isEndless({ instance, plants, centers, orderCount }: Problem, { step }: Scale): boolean {
  const days = (step * orderCount * MILLISECONDS[instance.timeUnit ?? 'hours']) / MILLISECONDS.days;
  return days > MOST_DAYS && [...plants.calendars, ...centers.calendars].some((calendar) => calendar?.isWeekly);
}
