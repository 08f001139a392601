import type { Interval, Site } from '../model/instance/instance.js';
import { intervalAround } from '../model/time/intervals.js';
import type { SiteTimes } from '../model/time/site-times.js';
import { CalendarPage } from './calendar-page.js';

/** Work that overruns a closing time by no more than rounding does not wait for the next opening. */
const OVERRUN = 1e-6;
/** Whole weeks, so that pages with no downtime hold the same working time. */
const PAGE_DAYS = 364;
/** Work that is still not done after so many pages goes on without a pause. No real plan comes near it. */
const MOST_PAGES_WORKED = 100;
/** The working time of a longer stretch is counted for so many pages, and estimated for the rest. */
const MOST_PAGES_COUNTED = 20;

/**
 * When a site works, or when its trucks leave. Weekly times repeat for ever, so they are laid out in pages of a
 * year, and only the pages that are asked for. A date in the year 9999 therefore costs no more than tomorrow's.
 */
export class Calendar {
  private readonly pages = new Map<number, CalendarPage>();
  /** The page that was used last. */
  private page: CalendarPage;

  /** `layOut` gives the shifts within a stretch. There are none in `downtime`, and one endless shift from `end` on. */
  constructor(
    readonly layOut: (from: number, to: number) => Interval[],
    readonly pageLength: number,
    private readonly downtime: readonly Interval[] = [],
    private readonly end = Infinity,
  ) {
    this.page = this.openPage(0);
  }

  /** When the site works. */
  static ofHours(site: Pick<Site, 'hours' | 'downtime'>, times: SiteTimes): Calendar {
    const layOut = (from: number, to: number): Interval[] => times.open(site, from, to);
    if (site.hours === undefined) return new Calendar(layOut, Infinity);
    return new Calendar(layOut, PAGE_DAYS * times.day, site.downtime, times.end);
  }

  /** When its trucks leave, as shifts of no length. */
  static ofDepartures(site: Pick<Site, 'departures' | 'downtime'>, times: SiteTimes): Calendar {
    const layOut = (from: number, to: number): Interval[] =>
      to === Infinity ? [{ from, to }] : times.departures(site, from, to).map((time) => ({ from: time, to: time }));
    return new Calendar(layOut, PAGE_DAYS * times.day, site.downtime, times.end);
  }

  get isWeekly(): boolean {
    return this.pageLength < Infinity;
  }

  /** The earliest time, from `time` on, at which the site is open. */
  nextOpen(time: number): number {
    const shift = this.shiftAt(time);
    const opens = this.page.opens[shift];
    return opens > time ? opens : time;
  }

  /** When the shift ends that is under way at `time`, or else the next one. The next shift may follow at once. */
  closingAfter(time: number): number {
    const shift = this.shiftAt(time);
    return this.page.closes[shift];
  }

  /** When work of this duration ends, if it may start at `time` and pauses while the site is closed. */
  finish(time: number, duration: number): number {
    const shift = this.shiftAt(time);
    const { opens, closes } = this.page;
    const end = (opens[shift] > time ? opens[shift] : time) + duration;
    return end <= closes[shift] + OVERRUN ? end : this.finishLater(shift, end - closes[shift]);
  }

  /** Working time between two times. */
  between(from: number, to: number): number {
    let worked = 0;
    for (let pages = 1; from < to; pages++) {
      const page = this.turnTo(from);
      const start = Math.max(from, page.from);
      if (to < page.to) return worked + page.workedBy(Math.max(to, start)) - page.workedBy(start);
      const share = page.workedBefore[page.shiftCount] - page.workedBy(start);
      if (pages >= MOST_PAGES_COUNTED && share > 0) return worked + (share * (to - start)) / (page.to - start);
      worked += share;
      from = this.after(page);
    }
    return worked;
  }

  /** Turns to the page with the shift in which `time` lies, or else the next shift, and returns its number there. */
  private shiftAt(time: number): number {
    const { page } = this;
    if (time >= page.from && time < page.to) {
      const shift = page.shiftAt(time);
      if (shift < page.shiftCount) return shift;
    }
    return this.findShift(time);
  }

  private findShift(time: number): number {
    if (!(time < Infinity)) throw new RangeError(`A calendar was asked about time ${time}`);
    let page = this.turnTo(time);
    let shift = time < page.from ? 0 : page.shiftAt(time);
    while (shift === page.shiftCount) {
      page = this.turnTo(this.after(page));
      shift = 0;
    }
    return shift;
  }

  /** The end of work that has `left` to do when a shift of the current page closes. */
  private finishLater(shift: number, left: number): number {
    let { page } = this;
    let worked = page.workedBefore[shift + 1] + left;
    for (let pages = 1, first = shift + 1; pages <= MOST_PAGES_WORKED; pages++, first = 0) {
      const onPage = page.workedBefore[page.shiftCount];
      // Work of many years passes over most pages, and need not search them.
      const last = onPage < worked - OVERRUN ? page.shiftCount : page.shiftReaching(worked - OVERRUN, first);
      if (last < page.shiftCount) return page.opens[last] + (worked - page.workedBefore[last]);
      worked -= onPage;
      page = this.turnTo(this.after(page));
    }
    return page.from + worked;
  }

  /** A time on the next page that may have a shift. */
  private after({ to }: CalendarPage): number {
    return intervalAround(this.downtime, to)?.to ?? to;
  }

  private turnTo(time: number): CalendarPage {
    if (time >= this.page.from && time < this.page.to) return this.page;
    const number = Math.floor(Math.min(Math.max(time, 0), this.end + this.pageLength) / this.pageLength);
    return (this.page = this.pages.get(number) ?? this.openPage(number));
  }

  private openPage(number: number): CalendarPage {
    const from = number && number * this.pageLength;
    const to = from > this.end ? Infinity : from + this.pageLength;
    const page = new CalendarPage(from, to, this.layOut(from, to));
    this.pages.set(number, page);
    return page;
  }
}
