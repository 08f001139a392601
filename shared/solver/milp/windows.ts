import { sumOf } from '../../model/numbers.js';
import { Alone, mayPack } from '../bound/alone.js';
import type { Problem } from '../problem.js';

/** A center through which an order can go in a plan that is good enough. */
export interface Route {
  center: number;
  /** The earliest and latest start of packing. */
  earliest: number;
  latest: number;
  packing: number;
  outbound: number;
}

/** When an order's packing starts, in any plan that is good enough and wastes no time. Every big-M comes from these. */
export interface Window {
  routes: Route[];
  earliest: number;
  latest: number;
}

/** Widens the windows by more than a plan's rounding, so that the plan which set them still fits. */
const MARGIN = 1e-3;

/** A plan is good enough if its objective is at most `upperBound`, which may be Infinity. */
export function windowsOf(problem: Problem, upperBound: number): Window[] {
  const { centers, centerCount, demand, weight } = problem;
  const alone = new Alone(problem, Infinity);
  const latestEnd = latestEndOf(problem);
  // What one order can lose, when every other is as early as it could be alone.
  const spare = Math.max(0, upperBound - alone.tardiness) + MARGIN;

  return problem.orders.map((_, order) => {
    const lastDelivery = alone.due[order] + spare / weight[order] + MARGIN;
    const routes = [...centers.unitTime.keys()]
      .filter((center) => mayPack(problem, order, center))
      .map((center): Route => {
        const packing = demand[order] * centers.unitTime[center];
        const outbound = problem.outbound[order * centerCount + center];
        const latest = Math.min(latestEnd - packing, lastDelivery - outbound - packing);
        return { center, earliest: alone.packStart(order, center), latest, packing, outbound };
      })
      .filter(({ earliest, latest }) => earliest <= latest);
    return {
      routes,
      earliest: Math.min(...routes.map(({ earliest }) => earliest)),
      latest: Math.max(...routes.map(({ latest }) => latest)),
    };
  });
}

/** All packing has ended by then, even if the slowest plant and then the slowest center do everything. */
function latestEndOf({ plants, centers, demand, release, inbound }: Problem): number {
  const most = (values: Float64Array): number =>
    values.reduce((largest, value) => (value < Infinity && value > largest ? value : largest), 0);
  const units = sumOf(demand, (own) => own);
  const arrived = Math.max(most(plants.readyAt), most(release)) + units * most(plants.unitTime) + most(inbound);
  return Math.max(arrived, most(centers.readyAt)) + units * most(centers.unitTime) + MARGIN;
}
