import type { Instance, Interval, Site } from '../instance/instance.js';
import { parseDepartures, parseHours, type Shift } from './hours.js';
import { gapsBetween, intervalAround, mergeIntervals } from './intervals.js';
import { MILLISECONDS } from './time-unit.js';
import { type Timeline, timelineOf } from './timeline.js';

/** Dates end in the year 9999. Weekly times are laid out somewhat further, and after that they no longer hold. */
const MOST_DAYS = 3_700_000;
/** 1 January 1970 was a Thursday. */
const FIRST_WEEKDAY = 4;

type Times = Pick<Site, 'hours' | 'departures' | 'downtime'>;

/** Lays a site's weekly hours and departures out on the instance's timeline, for any stretch of time. */
export class SiteTimes {
  /** The length of a day in the instance's time unit. */
  readonly day: number;
  /** From this time on, every site is always open and goods leave at once. */
  readonly end: number;
  private readonly timeline?: Timeline;
  /** The day of time 0 on the local clock, counted from 1970. */
  private readonly firstDay: number = 0;
  private readonly weeks = new Map<string, Shift[]>();

  constructor(instance: Pick<Instance, 'start' | 'timeUnit' | 'timeZone'>) {
    this.day = MILLISECONDS.days / MILLISECONDS[instance.timeUnit ?? 'hours'];
    this.end = MOST_DAYS * this.day;
    this.timeline = timelineOf(instance);
    const reading = this.timeline?.dateOf(0).setZone('UTC', { keepLocalTime: true });
    if (reading) this.firstDay = Math.floor(reading.toMillis() / MILLISECONDS.days);
  }

  /** When the site is within its hours and not down. Sorted, disjoint, and cut off at `from` and `to`. */
  open({ hours, downtime = [] }: Times, from: number, to: number): Interval[] {
    const gaps = gapsBetween(downtime, from, to);
    if (hours === undefined) return gaps;
    const open: Interval[] = [];
    for (const gap of gaps) {
      const shifts = this.occurrences(this.week(hours, parseHours), gap);
      shifts.push({ from: this.end, to: Infinity });
      for (const shift of mergeIntervals(shifts)) {
        [shift.from, shift.to] = [Math.max(shift.from, gap.from), Math.min(shift.to, gap.to)];
        if (shift.to > shift.from) open.push(shift);
      }
    }
    return open;
  }

  /** The site's trucks from `from` up to, but not including, `to`. None leaves inside its downtime. Sorted. */
  departures({ departures, downtime = [] }: Times, from: number, to: number): number[] {
    if (departures === undefined) return [];
    const times = this.occurrences(this.week(departures, parseDepartures), { from, to }).map((truck) => truck.from);
    return [...new Set(times)]
      .filter((time) => time >= from && time < to && !intervalAround(downtime, time))
      .sort((a, b) => a - b);
  }

  private week(text: string, parse: (text: string) => Shift[]): Shift[] {
    const shifts = this.weeks.get(text) ?? parse(text);
    this.weeks.set(text, shifts);
    return shifts;
  }

  /** Every occurrence that touches the stretch, and a few beside it. */
  private occurrences(shifts: Shift[], { from, to }: Interval): Interval[] {
    const { timeline, firstDay } = this;
    const found: Interval[] = [];
    if (!timeline) return found;
    const lastDay = firstDay + Math.min(MOST_DAYS, to / this.day + 2);
    // A night shift reaches in from the day before, and the clocks may have changed since time 0.
    for (let day = firstDay + Math.floor(from / this.day) - 2; day <= lastDay; day++) {
      const weekday = ((((day + FIRST_WEEKDAY - 1) % 7) + 7) % 7) + 1;
      const timeAfter = (minutes: number): number =>
        timeline.timeOnClock(day * MILLISECONDS.days + minutes * MILLISECONDS.minutes);
      for (const shift of shifts) {
        if (shift.weekday === weekday) found.push({ from: timeAfter(shift.opens), to: timeAfter(shift.closes) });
      }
    }
    return found;
  }
}
