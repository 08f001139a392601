import type { Instance } from '../model/instance/instance.js';
import { MILLISECONDS } from '../model/time/time-unit.js';
import { type Timeline, timelineOf } from '../model/time/timeline.js';

export type TimeFields = Pick<Instance, 'start' | 'timeUnit' | 'timeZone'>;

/** An order that is on hold until the end of 9999 is delivered in the year after. */
const [FIRST, LAST] = [Date.UTC(1900, 2, 1), Date.UTC(99_999, 11, 31)];

/** What the clock on the wall shows at a time of the plan. Quick enough for a million times. */
export class WallClock {
  private readonly origin: number;
  /** Minutes ahead of UTC at each UTC midnight that was asked for: a time zone look-up is slow. */
  private readonly offsets = new Map<number, number>();

  constructor(readonly timeline: Timeline) {
    this.origin = timeline.dateOf(0).toMillis();
  }

  /** A Date whose UTC fields are the local date and time, to the second. Undefined outside the years 1900 to 99999. */
  read(time: number): Date | undefined {
    const moment = Math.round((this.origin + time * MILLISECONDS[this.timeline.unit]) / 1000) * 1000;
    if (moment < FIRST || moment > LAST) return undefined;
    const day = Math.floor(moment / MILLISECONDS.days);
    const isSteady = this.offsetOn(day) === this.offsetOn(day + 1);
    const offset = isSteady ? this.offsetOn(day) : this.timeline.dateOf(time).offset;
    return new Date(moment + offset * MILLISECONDS.minutes);
  }

  /** Like `read`, but midnight is the last second of the day before: an order due on a date has all of that day. */
  readDeadline(time: number): Date | undefined {
    const date = this.read(time);
    return date && date.getTime() % MILLISECONDS.days === 0 ? new Date(date.getTime() - 1000) : date;
  }

  private offsetOn(day: number): number {
    const time = (day * MILLISECONDS.days - this.origin) / MILLISECONDS[this.timeline.unit];
    const offset = this.offsets.get(day) ?? this.timeline.dateOf(time).offset;
    this.offsets.set(day, offset);
    return offset;
  }
}

/** The instance's clock, where it has a `start`. */
export function wallClockOf(instance: TimeFields): WallClock | undefined {
  const timeline = timelineOf(instance);
  return timeline && new WallClock(timeline);
}

/** Whether every spreadsheet program can hold a date that a clock has read. */
export function isSpreadsheetDate(date: Date): boolean {
  return date.getUTCFullYear() <= 9999;
}
