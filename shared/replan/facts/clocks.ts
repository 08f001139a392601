import { byId, type Instance, type Site } from '../../model/instance/instance.js';
import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import { mergeIntervals } from '../../model/time/intervals.js';
import { SiteTimes } from '../../model/time/site-times.js';
import { outagesOf } from '../../timing/site-calendars.js';
import { Stage } from '../../timing/stage.js';

/** When one site works, and when goods leave it. It counts as closed until it is available. */
export class Clock {
  private readonly work: Stage;
  private readonly trucks: Stage;

  constructor(site: Site, times: SiteTimes) {
    this.work = new Stage([{ ...site, departures: undefined, downtime: outagesOf(site) }], times);
    this.trucks = new Stage([{ ...site, hours: undefined }], times);
  }

  start(time: number): number {
    return this.work.start(0, time);
  }

  finish(time: number, duration: number): number {
    return duration > 0 ? this.work.finish(0, time, duration) : time;
  }

  /** The latest time from which so much work is done by `end`; 0 if there is none. */
  startFor(end: number, duration: number): number {
    let [early, late] = [0, Math.max(0, end - duration)];
    if (this.between(late, end) >= duration - TIME_TOLERANCE) return late;
    while (late - early > TIME_TOLERANCE / 100 + 1e-14 * late) {
      const middle = (early + late) / 2;
      if (this.between(middle, end) >= duration) early = middle;
      else late = middle;
    }
    return early;
  }

  between(from: number, to: number): number {
    return to > from ? this.work.between(0, Math.max(0, from), Math.max(0, to)) : 0;
  }

  leaves(time: number): number {
    return this.trucks.leaves(0, Math.max(0, time));
  }
}

/** A site's time, seen three ways. */
export class SiteClocks {
  /** As the previous plan counted on it. */
  readonly planned: Clock;
  /** As it was up to now: new downtime may lie in the past, while new hours hold only from now on. */
  readonly past: Clock;
  readonly today: Clock;
  /** The earliest time at which the site turns out to have been down; Infinity if there is no such news. */
  readonly lostFrom: number;

  constructor(before: Site, after: Site, times: SiteTimes, now: number) {
    const known = before.downtime ?? [];
    const news = (after.downtime ?? []).flatMap(({ from, to }) => {
      const firstUnknown = known.find((old) => old.from <= from && from < old.to)?.to ?? from;
      return firstUnknown < Math.min(to, now) ? [{ from: firstUnknown, to: Math.min(to, now) }] : [];
    });
    this.lostFrom = news[0]?.from ?? Infinity;
    this.planned = new Clock(before, times);
    this.past =
      news.length > 0 ? new Clock({ ...before, downtime: mergeIntervals([...known, ...news]) }, times) : this.planned;
    this.today = after === before ? this.planned : new Clock(after, times);
  }

  /** Whether downtime that has become known takes time from planned work. */
  hasLostTime(from: number, to: number): boolean {
    if (to < this.lostFrom) return false;
    const [planned, past] = [this.planned, this.past];
    const isStartLost = past.start(Math.max(0, from)) > planned.start(Math.max(0, from)) + TIME_TOLERANCE;
    return isStartLost || planned.between(from, to) - past.between(from, to) > TIME_TOLERANCE;
  }

  /**
   * When goods left, or will leave, that were ready at `ready`. `stated` is the time that the previous plan implies,
   * for goods that were ready by its own `now`. It shows whether they had left by then or were still waiting.
   */
  departure(ready: number, stated?: { leaves: number; now: number }): { time: number; isAsStated: boolean } {
    if (stated && Math.abs(this.planned.leaves(Math.max(ready, stated.now)) - stated.leaves) <= TIME_TOLERANCE)
      ready = Math.max(ready, stated.now);
    else if (stated && this.past.leaves(ready) === this.planned.leaves(ready))
      return { time: -Infinity, isAsStated: true };
    const time = this.past.leaves(ready);
    return { time, isAsStated: stated !== undefined && time === this.planned.leaves(ready) };
  }
}

/** Looks up the clocks of each site that the instance had before the changes, or has after them. */
export function clocksOf(before: Instance, after: Instance, now: number): (site: string) => SiteClocks {
  const times = new SiteTimes(before);
  const [old, current] = [before, after].map(({ plants, centers }) => byId<Site>([...plants, ...centers]));
  const known = new Map<string, SiteClocks>();
  return (id) => {
    const site = old.get(id) ?? current.get(id) ?? { id, unitTime: 0 };
    const clocks = known.get(id) ?? new SiteClocks(site, current.get(id) ?? site, times, now);
    known.set(id, clocks);
    return clocks;
  };
}
