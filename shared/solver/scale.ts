import { sumOf } from '../model/numbers.js';
import type { Problem } from './problem.js';
import type { Stage } from '../timing/stage.js';

/** The natural sizes of a problem. Every parameter of the searches is a multiple of one of them. */
export interface Scale {
  /** The time that the slower stage, with all its sites, needs for a unit. */
  pace: number;
  meanDemand: number;
  meanWeight: number;
  /** The natural step: the time that the slower stage needs for an order of mean demand. */
  step: number;
  /** The natural cost: what it costs when a late order of mean weight waits for one step. */
  cost: number;
  /** A smaller gain may be rounding. */
  leastGain: number;
}

export function scaleOf(problem: Problem): Scale {
  const units = sumOf(problem.demand, (demand) => demand);
  const pace = Math.max(
    paceOf(problem.plants, makingTimes(problem), units),
    paceOf(problem.centers, packingTimes(problem, units), units),
  );
  const meanDemand = units / problem.orderCount || 1;
  const meanWeight = sumOf(problem.weight, (weight) => weight) / problem.orderCount || 1;
  const step = meanDemand * pace || 1;
  const cost = meanWeight * step;
  return { pace, meanDemand, meanWeight, step, cost, leastGain: 1e-7 * cost };
}

/** Each plant's mean time for a unit of the lines that it may make; Infinity if there are none. */
function makingTimes(problem: Problem): Float64Array {
  const [time, units] = [new Float64Array(problem.plantCount), new Float64Array(problem.plantCount)];
  problem.toMake.forEach((count, line) => {
    for (const plant of problem.makers(line)) {
      time[plant] += count * problem.unitTime(line, plant);
      units[plant] += count;
    }
  });
  return time.map((sum, plant) => (units[plant] > 0 ? sum / units[plant] : Infinity));
}

function packingTimes(problem: Problem, units: number): Float64Array {
  return problem.capacity.map(
    (_, center) => sumOf(problem.demand.keys(), (order) => problem.packTime(order, center)) / units,
  );
}

/** Closed hours count against a site, as far as they fall in the time in which the stage gets through the units. */
function paceOf({ readyAt, calendars }: Stage, unitTime: Float64Array, units: number): number {
  const fullRate = sumOf(unitTime, (time) => 1 / time);
  if (fullRate === Infinity || fullRate === 0 || units === 0) return 0;
  const busyTime = units / fullRate;
  const rate = sumOf(unitTime.entries(), ([site, time]) => {
    const calendar = calendars[site];
    if (!calendar) return 1 / time;
    const start = calendar.nextOpen(readyAt[site]);
    return busyTime / Math.max(busyTime, calendar.finish(start, busyTime) - start) / time;
  });
  return 1 / rate;
}
