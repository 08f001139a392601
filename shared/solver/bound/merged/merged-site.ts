import { sumOf } from '../../../model/numbers.js';
import type { Problem } from '../../problem.js';
import type { Stage } from '../../../timing/stage.js';
import { type Alone, mayPack } from '../alone.js';
import type { LaneParts } from './split-lanes.js';

/** What one order asks of a merged site. */
export interface Task {
  order: number;
  units: number;
  weight: number;
  release: number;
  /** If the task ends after this, the order is late by as much, on top of its tardiness alone. */
  due: number;
  /** The least time that the task takes. */
  duration: number;
}

/** All plants, or all centers, seen as one site whose output is theirs together. */
export class MergedSite {
  /** The sites at which work takes time. An order that could go to another is no task of the merged site. */
  readonly sites: number[];

  /** A site's output counts as done `delay[site]` later. */
  constructor(
    readonly tasks: Task[],
    readonly stage: Stage,
    readonly delay: Float64Array,
  ) {
    this.sites = [...stage.unitTime.keys()].filter((site) => !stage.isInstant(site));
  }

  /** The most units that can be done by `time`. */
  outputBy(time: number): number {
    const { stage, delay } = this;
    return sumOf(
      this.sites,
      (site) => stage.between(site, stage.readyAt[site], time - delay[site]) / stage.unitTime[site],
    );
  }

  /** About when so many units can be done. */
  timeFor(units: number): number {
    let [early, late] = [0, 1];
    while (this.outputBy(late) < units) [early, late] = [late, 1.25 * late];
    for (let halving = 0; halving < 20; halving++) {
      const middle = (early + late) / 2;
      if (this.outputBy(middle) < units) early = middle;
      else late = middle;
    }
    return late;
  }

  /** Visits every stretch between `from` and `to` in which a site works. */
  forEachShift(from: number, to: number, visit: (opens: number, closes: number, rate: number) => void): void {
    for (const site of this.sites) {
      const [calendar, delay, rate] = [this.stage.calendars[site], this.delay[site], 1 / this.stage.unitTime[site]];
      const [first, last] = [Math.max(from - delay, this.stage.readyAt[site]), to - delay];
      for (let opens = this.stage.start(site, first); opens < last;) {
        const closes = Math.min(last, calendar?.closingAfter(opens) ?? Infinity);
        visit(opens + delay, closes + delay, rate);
        opens = this.stage.start(site, closes);
      }
    }
  }
}

/**
 * After the plants, an order still needs the rest of its inbound lane, its packing and its outbound lane. Only for
 * problems with one product, in which each order is one line. Orders released after `horizon` are left out.
 */
export function mergedPlants(problem: Problem, alone: Alone, lanes: LaneParts, horizon: number): MergedSite {
  const { plants, centerCount, outbound } = problem;
  const tasks: Task[] = [];
  for (let order = 0; order < problem.orderCount; order++) {
    let units = problem.toMake[order];
    let rate = 0;
    for (const plant of problem.makers(order)) {
      rate += 1 / plants.unitTime[plant];
      // A unit that an interrupted lot has begun counts as made.
      units -= Math.ceil(alone.firstLots.headStart(order, plant) / plants.unitTime[plant]) || 0;
    }
    let rest = Infinity;
    for (let center = 0; center < centerCount; center++) {
      if (!mayPack(problem, order, center)) continue;
      const packing = problem.packTime(order, center);
      rest = Math.min(rest, lanes.atCenter[center] + packing + outbound[order * centerCount + center]);
    }
    const [weight, release] = [problem.weight[order], problem.release[order]];
    if (units > 0 && weight > 0 && rate < Infinity && release <= horizon)
      tasks.push({ order, units, weight, release, due: alone.due[order] - rest, duration: units / rate });
  }
  return new MergedSite(tasks, plants, lanes.atPlant);
}

/** The mirror image: an order reaches the centers no sooner than it would alone, and then needs a lane out. */
export function mergedCenters(problem: Problem, alone: Alone, horizon: number): MergedSite {
  const { centers, centerCount, outbound } = problem;
  const tasks: Task[] = [];
  for (let order = 0; order < problem.orderCount; order++) {
    let [duration, lane] = [Infinity, Infinity];
    for (let center = 0; center < centerCount; center++) {
      if (!mayPack(problem, order, center)) continue;
      duration = Math.min(duration, problem.packTime(order, center));
      lane = Math.min(lane, outbound[order * centerCount + center]);
    }
    const [units, weight, release] = [problem.demand[order], problem.weight[order], alone.packFrom[order]];
    if (weight > 0 && duration > 0 && release <= horizon)
      tasks.push({ order, units, weight, release, due: alone.due[order] - lane, duration });
  }
  return new MergedSite(tasks, centers, new Float64Array(centerCount));
}
