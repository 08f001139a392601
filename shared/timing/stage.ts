import type { Site } from '../model/instance/instance.js';
import { TIME_TOLERANCE } from '../model/plan/plan.js';
import type { SiteTimes } from '../model/time/site-times.js';
import { Calendar } from './calendar.js';

/** The plants, or the centers, by index: when each works, and when goods leave it. */
export class Stage {
  /** For work that has no unit time of its own. */
  readonly unitTime: Float64Array;
  /** No new work starts earlier. */
  readonly readyAt: Float64Array;
  /** Undefined for a site that never closes. */
  readonly calendars: (Calendar | undefined)[];
  /** Undefined for a site whose goods leave at once. */
  readonly trucks: (Calendar | undefined)[];

  constructor(sites: Site[], times: SiteTimes) {
    this.unitTime = Float64Array.from(sites, (site) => site.unitTime);
    this.readyAt = Float64Array.from(sites, (site) => Math.max(0, site.availableFrom ?? 0));
    this.calendars = sharedCalendars(sites, 'hours', (site) =>
      site.hours !== undefined || site.downtime?.length ? Calendar.ofHours(site, times) : undefined,
    );
    this.trucks = sharedCalendars(sites, 'departures', (site) =>
      site.departures === undefined ? undefined : Calendar.ofDepartures(site, times),
    );
  }

  /** When work starts that may start at `time`. */
  start(site: number, time: number): number {
    const calendar = this.calendars[site];
    return calendar === undefined ? time : calendar.nextOpen(time);
  }

  /** When work of this duration ends that may start at `time`. */
  finish(site: number, time: number, duration: number): number {
    const calendar = this.calendars[site];
    return calendar === undefined ? time + duration : calendar.finish(time, duration);
  }

  /** The site's working time between two times. */
  between(site: number, from: number, to: number): number {
    const calendar = this.calendars[site];
    return calendar === undefined ? Math.max(0, to - from) : calendar.between(from, to);
  }

  /** The latest start, from `earliest` on, of work of this duration that must be done by `end`. It takes some time. */
  latestStart(site: number, earliest: number, end: number, duration: number): number {
    // Looking back no further than needed keeps a long wait before the work from costing time.
    let from = end;
    for (let span = duration; from > earliest && this.between(site, from, end) < duration; span *= 2)
      from = Math.max(earliest, end - span);
    const idle = this.between(site, from, end) - duration;
    return this.start(site, idle > TIME_TOLERANCE / 10 ? this.finish(site, from, idle) : from);
  }

  /** When goods leave that are ready at `time`. They catch a truck that they miss by no more than rounding. */
  leaves(site: number, time: number): number {
    const trucks = this.trucks[site];
    return trucks === undefined ? time : trucks.nextOpen(time - TIME_TOLERANCE);
  }

  /** Whether work at the site's own unit time takes no time. Such work does not occupy the site. */
  isInstant(site: number): boolean {
    return this.unitTime[site] === 0;
  }
}

/** Sites with the same times share a calendar, so that each of its years is laid out once. */
function sharedCalendars(
  sites: Site[],
  field: 'hours' | 'departures',
  create: (site: Site) => Calendar | undefined,
): (Calendar | undefined)[] {
  const known = new Map<string, Calendar | undefined>();
  return sites.map((site) => {
    const key = JSON.stringify([site[field], site.downtime]);
    if (!known.has(key)) known.set(key, create(site));
    return known.get(key);
  });
}
