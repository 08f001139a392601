import type { Interval } from '../model/instance/instance.js';
import { TIME_TOLERANCE } from '../model/plan/plan.js';
import type { Calendar } from './calendar.js';
import { CalendarPage } from './calendar-page.js';
import type { Stage } from './stage.js';

/** Working times this close together are the same. */
const ROUNDING = 1e-7;
/** Weekly times are laid out for no longer than this, however far off the last order lies. */
const MOST_YEARS = 10;

/**
 * A site's own clock, which stands still while the site is closed. On it, work takes just its duration.
 * It knows the shifts and trucks of one stretch of time, and takes the site to be always open outside that.
 */
export class WorkClock {
  private readonly known: Interval;
  private readonly shifts: CalendarPage;
  /** The same shifts, one straight after the other. */
  private readonly worked: CalendarPage;
  private readonly trucks?: CalendarPage;

  constructor(stage: Stage, site: number, { from, to }: Interval) {
    const year = Math.min(...[stage.calendars[site], stage.trucks[site]].map((each) => each?.pageLength ?? Infinity));
    const known = (this.known = { from, to: Math.min(to, from + MOST_YEARS * year) });
    const pageOf = (calendar?: Calendar): CalendarPage =>
      new CalendarPage(known.from, Infinity, [
        ...(calendar ? calendar.layOut(known.from, known.to) : []),
        { from: calendar ? known.to : known.from, to: Infinity },
      ]);
    const { workedBefore, shiftCount } = (this.shifts = pageOf(stage.calendars[site]));
    const joined = Array.from({ length: shiftCount }, (_, at) => ({
      from: workedBefore[at],
      to: workedBefore[at + 1],
    }));
    this.worked = new CalendarPage(0, Infinity, joined);
    if (stage.trucks[site]) this.trucks = pageOf(stage.trucks[site]);
  }

  /** What the clock shows at a time. */
  at(time: number): number {
    return time > this.known.from ? this.shifts.workedBy(time) : time - this.known.from;
  }

  /** When work starts that starts at this reading: the last time at which the clock shows it. */
  startOf(reading: number): number {
    return this.timeOf(reading, reading + ROUNDING);
  }

  /** When goods leave whose work ends at this reading. */
  departureAfter(reading: number): number {
    const end = this.timeOf(reading, reading - ROUNDING);
    const { trucks } = this;
    if (trucks === undefined || end < this.known.from + TIME_TOLERANCE) return end;
    return Math.max(end, trucks.opens[trucks.shiftAt(end - TIME_TOLERANCE)]);
  }

  /** The reading at which work must end if its goods are to leave by this time. */
  deadlineFor(departure: number): number {
    const { trucks, known } = this;
    if (trucks === undefined || departure <= known.from || departure >= known.to) return this.at(departure);
    const missed = trucks.shiftAt(departure + ROUNDING);
    return missed > 0 ? this.at(trucks.opens[missed - 1]) : 0;
  }

  /** Between two shifts the clock stands still, so `side` says in which of them the time is wanted. */
  private timeOf(reading: number, side: number): number {
    if (side <= 0) return this.known.from + reading;
    const shift = this.worked.shiftAt(side);
    return this.shifts.opens[shift] + reading - this.shifts.workedBefore[shift];
  }
}
