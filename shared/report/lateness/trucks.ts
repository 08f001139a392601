import type { Instance, Interval, Site } from '../../model/instance/instance.js';
import { rounded } from '../../model/numbers.js';
import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import { SiteTimes } from '../../model/time/site-times.js';
import { Stage } from '../../timing/stage.js';

/** A truck is missed narrowly if that is by at most this share of the wait for the next one, and these hours. */
const NARROW = { share: 0.2, hours: 2 };

/** The trucks of plants and centers, by the site's id. */
export class Trucks {
  private readonly stage: Stage;
  private readonly hour: number;
  private readonly indexOf: Map<string, number>;

  constructor(instance: Instance) {
    const sites: Site[] = [...instance.plants, ...instance.centers];
    const times = new SiteTimes(instance);
    this.stage = new Stage(sites, times);
    this.hour = times.day / 24;
    this.indexOf = new Map(sites.map(({ id }, index) => [id, index]));
  }

  next(site: string, time: number): number {
    return this.stage.leaves(this.indexOf.get(site) ?? 0, time);
  }

  /**
   * When goods left that were ready at `ready`, where today's lane puts that at `inferred`. A plan holds only their
   * arrival, and the lane or the timetable may have changed since. So no wait is claimed unless a truck leaves then.
   */
  taken(site: string, ready: number, inferred: number): number {
    if (inferred <= ready + TIME_TOLERANCE || !this.stage.trucks[this.indexOf.get(site) ?? 0]) return ready;
    const truck = this.next(site, inferred);
    return truck <= inferred + TIME_TOLERANCE ? rounded(truck) : ready;
  }

  /** By how much goods missed the truck before theirs, if that is little beside the wait that it cost them. */
  narrowMiss(site: string, wait: Interval): number | undefined {
    let missed: number | undefined;
    let truck = this.next(site, wait.from - Math.min(NARROW.share * (wait.to - wait.from), NARROW.hours * this.hour));
    while (truck < wait.from - TIME_TOLERANCE) {
      missed = truck;
      truck = this.next(site, truck + 2 * TIME_TOLERANCE);
    }
    return missed === undefined ? undefined : rounded(wait.from - missed);
  }
}
