import type { SiteTimes } from '../model/site-times.js';
import type { Interval, Site } from '../model/instance.js';
import { sumOf } from '../model/numbers.js';
import { hasBegun, TIME_TOLERANCE } from '../model/plan.js';
import { Calendar } from '../timing/calendar.js';

/** A plan's times are rounded, so two that are worked out from them may differ by this much and still be the same. */
const RESTATED_TIME_ERROR = 2e-6;

/** Gives the kept work at one site its times under the changed instance. Work is handed over in sequence. */
export class SiteQueue {
  private readonly calendar: Calendar;
  private readonly oldCalendar: Calendar;
  private free: number;

  constructor(
    private readonly site: Site,
    private readonly oldSite: Site,
    times: SiteTimes,
    private readonly now: number,
  ) {
    this.calendar = Calendar.ofHours(site, times);
    this.oldCalendar = Calendar.ofHours(oldSite, times);
    this.free = Math.max(now, site.availableFrom ?? 0);
  }

  /** Work that has begun keeps its start and its rate. What is left of it waits for as long as the site stands still. */
  resume(work: Interval): Interval {
    const { now, oldSite } = this;
    if (!hasBegun(now, work.to)) return work;
    const left = this.oldCalendar.between(Math.max(now, oldSite.availableFrom ?? 0), work.to) + this.lostWork(work);
    this.free = unlessSame(this.calendar.finish(this.free, left), work.to);
    return { from: work.from, to: this.free };
  }

  /** Working time that the previous plan counted on, and that downtime before now turns out to have taken. */
  lostWork({ from, to }: Interval): number {
    return sumOf(this.site.downtime ?? [], (down) =>
      this.oldCalendar.between(Math.max(down.from, from), Math.min(down.to, to, this.now)),
    );
  }

  /** When frozen work starts: as planned, unless the site is closed or still busy then. */
  startOf(planned: number): number {
    const start = this.calendar.nextOpen(Math.max(planned, this.free));
    return start > planned + TIME_TOLERANCE / 2 ? start : planned;
  }

  /** Books frozen work from `from`, which `startOf` gave. */
  book(from: number, units: number, plannedEnd: number): Interval {
    if (this.site.unitTime === 0) return { from, to: from };
    this.free = unlessSame(this.calendar.finish(from, units * this.site.unitTime), plannedEnd);
    return { from, to: this.free };
  }
}

function unlessSame(time: number, planned: number): number {
  return Math.abs(time - planned) <= RESTATED_TIME_ERROR ? planned : time;
}
