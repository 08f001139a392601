import { sumOf } from '../model/numbers.js';
import type { Problem } from './problem.js';
import type { Stage } from '../timing/stage.js';

/** The natural sizes of a problem. Every parameter of the searches is a multiple of one of them. */
export interface Scale {
  /** The time that the slower stage, with all its sites, needs for a unit. */
  pace: number;
  meanDemand: number;
  /** What it costs when a late order of mean weight waits for one of mean demand. */
  cost: number;
  /** A smaller gain may be rounding. */
  leastGain: number;
}

export function scaleOf(problem: Problem): Scale {
  const units = sumOf(problem.demand, (demand) => demand);
  const pace = Math.max(paceOf(problem.plants, units), paceOf(problem.centers, units));
  const meanDemand = units / problem.orderCount || 1;
  const meanWeight = sumOf(problem.weight, (weight) => weight) / problem.orderCount || 1;
  const cost = meanWeight * (meanDemand * pace || 1);
  return { pace, meanDemand, cost, leastGain: 1e-7 * cost };
}

/** Closed hours count against a site, as far as they fall in the time in which the stage gets through the units. */
function paceOf({ unitTime, readyAt, calendars }: Stage, units: number): number {
  const fullRate = sumOf(unitTime, (time) => 1 / time);
  if (fullRate === Infinity || units === 0) return 0;
  const busyTime = units / fullRate;
  const rate = sumOf(unitTime.entries(), ([site, time]) => {
    const calendar = calendars[site];
    if (!calendar) return 1 / time;
    const start = calendar.nextOpen(readyAt[site]);
    return busyTime / Math.max(busyTime, calendar.finish(start, busyTime) - start) / time;
  });
  return 1 / rate;
}
