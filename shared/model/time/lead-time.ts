import { isInDays, parseSpan } from './spans.js';
import { MILLISECONDS } from './time-unit.js';
import { isTimeZone, type TimeFields, type Timeline, timelineOf } from './timeline.js';

/**
 * Gives the time a span after another. Days and weeks are those of the calendar, so that a change of the clocks in
 * between leaves the time of day as it is. Hours and minutes are elapsed time, and so is a fraction of a day.
 */
export function leadTime(span: number | string, clock: TimeFields): (time: number) => number {
  const { timeUnit = 'hours' } = clock;
  const length = typeof span === 'string' ? parseSpan(span, timeUnit) : span;
  const day = MILLISECONDS.days / MILLISECONDS[timeUnit];
  const days = isInDays(span, timeUnit) ? Math.floor(length / day) : 0;
  const timeline = days > 0 ? soundTimeline(clock) : undefined;
  return (time) => (timeline ? timeline.daysAfter(time, days) + (length - days * day) : time + length);
}

/** A bad start or zone is reported with the instance. */
function soundTimeline(clock: TimeFields): Timeline | undefined {
  try {
    return isTimeZone(clock.timeZone ?? 'UTC') ? timelineOf(clock) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
