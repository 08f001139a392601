import type { Closures } from '../model/closures.js';
import type { Site } from '../model/instance.js';
import { Calendar } from './calendar.js';

/** The plants, or the centers, by index: how fast each works, and when. */
export class Stage {
  readonly unitTime: Float64Array;
  /** No new work starts earlier. */
  readonly readyAt: Float64Array;
  /** Undefined for a site that never closes. */
  readonly calendars: (Calendar | undefined)[];

  constructor(sites: Site[], closures: Closures, busyUntil: (site: Site) => number) {
    this.unitTime = Float64Array.from(sites, (site) => site.unitTime);
    this.readyAt = Float64Array.from(sites, (site) => Math.max(site.availableFrom ?? 0, busyUntil(site)));
    this.calendars = sites.map((site) =>
      site.hours !== undefined || site.downtime?.length ? new Calendar((until) => closures(site, until)) : undefined,
    );
  }

  /** When work starts that may start at `time`. */
  start(site: number, time: number): number {
    const calendar = this.calendars[site];
    return calendar === undefined ? time : calendar.nextOpen(time);
  }

  /** When work ends that may start at `time`. */
  finish(site: number, time: number, units: number): number {
    const calendar = this.calendars[site];
    const duration = units * this.unitTime[site];
    return calendar === undefined ? time + duration : calendar.finish(time, duration);
  }

  /** Work that takes no time does not occupy its site, so nothing queues behind it. */
  isInstant(site: number): boolean {
    return this.unitTime[site] === 0;
  }
}
