import type { Problem } from '../problem.js';
import type { Stage } from '../../timing/stage.js';
import { type Alone, mayPack } from './alone.js';
import type { LaneParts } from './split-lanes.js';

/** What one order asks of a merged site. */
export interface Workload {
  order: number;
  units: number;
  weight: number;
  release: number;
  /** Whatever time the workload ends after this, the order is that much later than it would be alone. */
  due: number;
  /** It cannot be done faster. */
  duration: number;
}

/** All plants, or all centers, seen as one site whose output is theirs together. */
export class MergedSites {
  /** The sites at which work takes time. An order that could go to another is no workload of the merged site. */
  readonly sites: number[];

  /** A site's output counts as done `delay[site]` later. */
  constructor(
    readonly workloads: Workload[],
    readonly stage: Stage,
    readonly delay: Float64Array,
  ) {
    this.sites = [...stage.unitTime.keys()].filter((site) => !stage.isInstant(site));
  }

  /** The most units that can be done by `time`. */
  outputBy(time: number): number {
    const { readyAt, calendars, unitTime } = this.stage;
    let units = 0;
    for (const site of this.sites) {
      const [from, to, calendar] = [readyAt[site], time - this.delay[site], calendars[site]];
      if (to > from) units += (calendar ? calendar.between(from, to) : to - from) / unitTime[site];
    }
    return units;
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
      if (first >= last) continue;
      if (!calendar) visit(first + delay, to, rate);
      else {
        for (
          let opens = calendar.nextOpen(first);
          opens < last;
          opens = calendar.nextOpen(calendar.closingAfter(opens))
        )
          visit(opens + delay, Math.min(last, calendar.closingAfter(opens)) + delay, rate);
      }
    }
  }
}

/** After the plants, an order still needs the rest of its inbound lane, its packing and its outbound lane. */
export function mergedPlants(problem: Problem, alone: Alone, { atPlant, atCenter }: LaneParts): MergedSites {
  const { plants, centers, plantCount, centerCount, outbound, demand } = problem;
  const rates = plants.unitTime.map((unitTime) => 1 / unitTime);
  const workloads: Workload[] = [];
  for (let order = 0; order < problem.orderCount; order++) {
    let rate = 0;
    for (let plant = 0; plant < plantCount; plant++)
      if (problem.unitTime(order, plant) < Infinity) rate += rates[plant];
    let rest = Infinity;
    for (let center = 0; center < centerCount; center++) {
      if (!mayPack(problem, order, center)) continue;
      const packing = demand[order] * centers.unitTime[center];
      rest = Math.min(rest, atCenter[center] + packing + outbound[order * centerCount + center]);
    }
    const [units, weight, release] = [problem.toMake[order], problem.weight[order], problem.release[order]];
    if (units > 0 && weight > 0 && rate < Infinity)
      workloads.push({ order, units, weight, release, due: alone.due[order] - rest, duration: units / rate });
  }
  return new MergedSites(workloads, plants, atPlant);
}

/** The mirror image: an order reaches the centers no sooner than it would alone, and then needs a lane out. */
export function mergedCenters(problem: Problem, alone: Alone): MergedSites {
  const { centers, centerCount, outbound } = problem;
  const workloads: Workload[] = [];
  for (let order = 0; order < problem.orderCount; order++) {
    let [unitTime, lane] = [Infinity, Infinity];
    for (let center = 0; center < centerCount; center++) {
      if (!mayPack(problem, order, center)) continue;
      unitTime = Math.min(unitTime, centers.unitTime[center]);
      lane = Math.min(lane, outbound[order * centerCount + center]);
    }
    const [units, weight, release] = [problem.demand[order], problem.weight[order], alone.packFrom[order]];
    if (weight > 0 && unitTime > 0)
      workloads.push({ order, units, weight, release, due: alone.due[order] - lane, duration: units * unitTime });
  }
  return new MergedSites(workloads, centers, new Float64Array(centerCount));
}
