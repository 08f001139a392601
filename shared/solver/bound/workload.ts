import { SiteTimes } from '../../model/time/site-times.js';
import type { Stage } from '../../timing/stage.js';
import type { Problem } from '../problem.js';
import { mayPack } from './alone.js';

/** How much work there is. Both figures only set scales: any values would give a valid bound. */
export interface Workload {
  /** About when the orders are packed, but for any that come much later, such as one on hold. */
  horizon: number;
  /** The working time of all plants and centers together. */
  busyTime: number;
}

/** An order comes much later if it ends so many times as far from the start as the one before it. */
const MUCH_LATER = 4;
/** Calendars count working time exactly for somewhat longer than this. */
const MOST_DAYS = 15 * 365;

/** Takes the orders as they are released, and gives each line and each packing to the site that is done first. */
export function estimateWorkload(problem: Problem): Workload {
  const { orderCount, release, due, firstLine, toMake } = problem;
  const plants = new Queues(problem.plants, problem.reservations.plantsUntil);
  const centers = new Queues(problem.centers, problem.reservations.centersUntil);
  const longestLane = problem.inbound.reduce((most, lane) => (lane < Infinity && lane > most ? lane : most), 0);
  const ends = new Float64Array(orderCount);
  for (const order of [...ends.keys()].sort((a, b) => release[a] - release[b] || due[a] - due[b])) {
    let made = 0;
    for (let line = firstLine[order]; line < firstLine[order + 1]; line++) {
      if (toMake[line] === 0) continue;
      const duration = (plant: number): number => toMake[line] * problem.unitTime(line, plant);
      made = Math.max(
        made,
        plants.add(() => release[order], duration),
      );
    }
    ends[order] = centers.add(
      (center) => Math.max(made + longestLane, problem.keptArrival(order, center)),
      (center) => (mayPack(problem, order, center) ? problem.packTime(order, center) : Infinity),
    );
  }
  return { horizon: horizonOf(problem, ends.sort()), busyTime: plants.busyTime + centers.busyTime };
}

function horizonOf({ instance, commitments: { now } }: Problem, ends: Float64Array): number {
  let last = ends.length >> 1;
  while (last + 1 < ends.length && ends[last + 1] - now <= MUCH_LATER * (ends[last] - now)) last++;
  return instance.start === undefined
    ? ends[last]
    : Math.min(ends[last], now + MOST_DAYS * new SiteTimes(instance).day);
}

class Queues {
  busyTime = 0;
  private readonly free: Float64Array;

  constructor(
    private readonly stage: Stage,
    frozenUntil: Float64Array,
  ) {
    this.free = stage.readyAt.map((time, site) => Math.max(time, frozenUntil[site]));
  }

  /** Gives work to the site that is done with it first, and returns when that is. */
  add(earliestAt: (site: number) => number, durationAt: (site: number) => number): number {
    const { stage, free } = this;
    let first = -1;
    let firstEnd = Infinity;
    for (let site = 0; site < free.length; site++) {
      if (durationAt(site) === Infinity) continue;
      const end = stage.finish(site, Math.max(free[site], earliestAt(site)), durationAt(site));
      if (end >= firstEnd) continue;
      first = site;
      firstEnd = end;
    }
    if (first < 0) return 0;
    this.busyTime += durationAt(first);
    return (free[first] = firstEnd);
  }
}
