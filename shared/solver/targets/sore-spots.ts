import { firstWhere } from '../../model/numbers.js';
import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';
import type { Agenda } from './agenda.js';

/**
 * The places at which sites need overtime. Late in an episode only a few are left, and rebuilds that are spread evenly
 * over the plan would seldom meet them.
 */
export class SoreSpots {
  /** What `draw` found: the site's index, and a place there. */
  site = 0;
  place = 0;
  private readonly siteOf: number[] = [];
  private readonly placeOf: number[] = [];
  /** The running sum of the spots' chances. */
  private readonly sums: number[] = [];

  /** Less overtime than `least` is rounding. */
  constructor(
    private readonly sites: Agenda[],
    private readonly random: Random,
    private readonly least: number,
  ) {}

  /** Lists the spots of the sites from the index `first` up to, but not including, `end`. */
  find(first: number, end: number): void {
    const { siteOf, placeOf, sums, least } = this;
    siteOf.length = placeOf.length = sums.length = 0;
    let sum = 0;
    for (let site = first; site < end; site++) {
      const agenda = this.sites[site];
      if (agenda.overtime < least) continue;
      for (let place = 1; place <= agenda.length; place++) {
        const overtime = agenda.overrunAt(place);
        if (overtime < least) continue;
        siteOf.push(site);
        placeOf.push(place);
        // The root keeps one dear spot from taking all the draws.
        sums.push((sum += Math.sqrt(overtime * agenda.price)));
      }
    }
  }

  /** Draws a spot, or a place shortly before one, since earlier work is often its cause. False if there is none. */
  draw(): boolean {
    const { random, sums } = this;
    if (sums.length === 0) return false;
    const drawn = random.fraction() * sums[sums.length - 1];
    const spot = firstWhere(sums.length, (index) => sums[index] >= drawn);
    this.site = this.siteOf[spot];
    // The agenda may have shrunk since the spots were listed.
    const top = Math.min(this.sites[this.site].length, this.placeOf[spot]);
    if (top === 0) return false;
    this.place = top + 1 - Math.floor(random.logUniform(1, Math.min(top, TARGETS.sore.back) + 0.999));
    return true;
  }
}
