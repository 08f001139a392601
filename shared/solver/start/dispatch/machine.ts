import type { Problem } from '../../problem.js';
import { scaleOf } from '../../scale.js';

/** Stands in for a weight or a time of 0 under a logarithm. */
const TINY = 1e-12;

/** The problem with all sites taken as one machine. The arrays go by order. */
export interface Machine {
  readyAt: number;
  meanTime: number;
  orders: number[];
  time: Float64Array;
  due: Float64Array;
  release: Float64Array;
  weight: Float64Array;
  /** The logarithm of weight / time. */
  worth: Float64Array;
}

export function machineOf(problem: Problem): Machine {
  const { pace, meanDemand } = scaleOf(problem);
  const { release, weight } = problem;
  const time = problem.demand.map((units) => units * pace);
  return {
    ...{ readyAt: Math.min(...problem.plants.readyAt), meanTime: pace * meanDemand || 1 },
    ...{ orders: [...problem.orders.keys()], time, due: dueAtPlants(problem), release, weight },
    worth: time.map((span, order) => Math.log(Math.max(weight[order], TINY) / Math.max(span, TINY))),
  };
}

export function ascending(keys: Float64Array): number[] {
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
}

export function costOf({ readyAt, time, due, release, weight }: Machine, list: number[]): number {
  let [now, cost] = [readyAt, 0];
  for (const order of list) {
    now = Math.max(now, release[order]) + time[order];
    cost += weight[order] * Math.max(0, now - due[order]);
  }
  return cost;
}

/** When each order must have been made, to be on time by its quickest route. */
export function dueAtPlants(problem: Problem): Float64Array {
  const { inbound, plantCount, centerCount, centers } = problem;
  const nearest = centers.unitTime.map((_, center) =>
    Math.min(...inbound.subarray(center * plantCount, (center + 1) * plantCount)),
  );
  return problem.due.map((_, order) => {
    let lateness = Infinity;
    for (let center = 0; center < centerCount; center++) {
      const way = nearest[center] + problem.packTime(order, center) + problem.outbound[order * centerCount + center];
      lateness = Math.min(lateness, way - problem.due[order]);
    }
    return -lateness;
  });
}
