import type { Problem } from '../problem.js';
import type { CenterQueues } from './center-queues.js';
import type { PlantLots } from './plant-lots.js';

/**
 * Hides the work after some time from the pricing, so that a move in a long plan takes no longer than in a short one.
 * In place of that work's cost, a site pays for the working time by which it reaches the fence later than it did.
 */
export class Fence {
  /** By site, plants first: when it reached the fence at first, and its overrun since. */
  private readonly reached: Float64Array;
  private readonly overrun: Float64Array;
  private readonly trialOverrun: Float64Array;
  private stands = false;

  constructor(
    private readonly problem: Problem,
    private readonly plants: PlantLots,
    private readonly centers: CenterQueues,
  ) {
    this.reached = new Float64Array(problem.plantCount + problem.centerCount);
    this.overrun = this.reached.slice();
    this.trialOverrun = this.reached.slice();
  }

  /** Infinity takes the fence away. The hidden times go stale, so the plan must be loaded again after an episode. */
  putAt(time: number): void {
    const { plants, centers, reached } = this;
    const { plantCount, centerCount } = this.problem;
    this.stands = time < Infinity;
    this.overrun.fill(0);
    for (let plant = 0; plant < plantCount; plant++) {
      const place = plants.placeAt(plant, time);
      if (plants.sequences.hideFrom(plant, place))
        reached[plant] = this.readyForHidden(plant, plants.freeBefore(plant, place), plants.setUpBefore(plant, place));
    }
    for (let center = 0; center < centerCount; center++) {
      const place = centers.placeAt(center, time);
      if (centers.sequences.hideFrom(center, place))
        reached[plantCount + center] = centers.ready[centers.sequences.at[place]];
    }
  }

  /** By how much a trial that has been timed changes the sites' overrun. */
  addedOverrun(): number {
    if (!this.stands) return 0;
    const { problem, plants, centers, reached, overrun, trialOverrun } = this;
    let added = 0;
    for (let index = 0; index < plants.sequences.touchedCount; index++) {
      const plant = plants.sequences.touched[index];
      trialOverrun[plant] = overrun[plant];
      if (!plants.sequences.reachesHidden(plant)) continue;
      const ready = this.readyForHidden(plant, plants.lastFree[plant], plants.lastSetUp[plant]);
      trialOverrun[plant] = problem.plants.between(plant, reached[plant], ready);
      added += trialOverrun[plant] - overrun[plant];
    }
    for (let index = 0; index < centers.sequences.touchedCount; index++) {
      const center = centers.sequences.touched[index];
      const site = problem.plantCount + center;
      trialOverrun[site] = overrun[site];
      if (!centers.sequences.reachesHidden(center)) continue;
      trialOverrun[site] = problem.centers.between(center, reached[site], centers.lastFree[center]);
      added += trialOverrun[site] - overrun[site];
    }
    return added + centers.addedHiddenDelay;
  }

  /** Call it before the plants and centers commit. */
  commit(): void {
    if (!this.stands) return;
    const { plants, centers, overrun, trialOverrun } = this;
    for (let index = 0; index < plants.sequences.touchedCount; index++) {
      const plant = plants.sequences.touched[index];
      overrun[plant] = trialOverrun[plant];
    }
    for (let index = 0; index < centers.sequences.touchedCount; index++) {
      const site = this.problem.plantCount + centers.sequences.touched[index];
      overrun[site] = trialOverrun[site];
    }
  }

  /** When the plant can start its first hidden lot. */
  private readyForHidden(plant: number, free: number, setUpFor: number): number {
    const { problem, plants } = this;
    const line = plants.lineOf[plants.sequences.at[plants.sequences.end[plant]]];
    return Math.max(
      problem.release[problem.orderOf[line]],
      problem.changedOver(plant, free, setUpFor, problem.family[line]),
    );
  }
}
