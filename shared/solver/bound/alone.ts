import type { Problem } from '../problem.js';
import { Splitter } from '../splitter.js';

/** What splitting an order costs for each plant, in operations. */
export const SPLIT_COST = 40;

/** How early each order could be done if it had every site to itself. */
export class Alone {
  /** The weighted tardiness that is left even then. The other bounds count only what comes on top of it. */
  readonly tardiness: number = 0;
  /** The due date or, if that cannot be met, the earliest delivery. */
  readonly due: Float64Array;
  /** No packing of the order starts earlier, at any center. */
  readonly packFrom: Float64Array;

  private readonly splitter: Splitter;
  private readonly quickestLane: Float64Array;
  private readonly firstReady: number;
  private readonly mergedUnitTime: number;

  /** Once `operations` are used up, arrivals are estimated from below instead of worked out. */
  constructor(
    private readonly problem: Problem,
    operations: number,
  ) {
    const { plants, centers, plantCount, centerCount, orderCount, demand, outbound } = problem;
    this.splitter = new Splitter(problem);
    this.quickestLane = centers.readyAt.map((_, center) =>
      Math.min(...problem.inbound.subarray(center * plantCount, (center + 1) * plantCount)),
    );
    this.firstReady = Math.min(...plants.readyAt);
    this.mergedUnitTime = 1 / plants.unitTime.reduce((rate, unitTime) => rate + 1 / unitTime, 0);
    this.due = problem.due.slice();
    this.packFrom = new Float64Array(orderCount).fill(Infinity);

    let splitsLeft = operations / (SPLIT_COST * plantCount);
    for (let order = 0; order < orderCount; order++) {
      let delivered = Infinity;
      for (let center = 0; center < centerCount; center++) {
        if (!mayPack(problem, order, center)) continue;
        const lane = outbound[order * centerCount + center];
        const start = this.estimatePackStart(order, center);
        if (start < this.packFrom[order]) this.packFrom[order] = start;
        const estimate = start + demand[order] * centers.unitTime[center] + lane;
        if (estimate >= delivered || delivered <= this.due[order]) continue;
        if (splitsLeft-- < 1) delivered = estimate;
        else delivered = Math.min(delivered, problem.packEnd(order, center, this.packStart(order, center)) + lane);
      }
      if (delivered <= this.due[order]) continue;
      this.tardiness += problem.weight[order] * (delivered - this.due[order]);
      this.due[order] = delivered;
    }
  }

  /** The earliest start of the order's packing at a center to which it has a route. */
  packStart(order: number, center: number): number {
    const { plants, centers } = this.problem;
    const arrival = this.splitter.split(order, center, plants.readyAt.slice());
    return centers.start(center, Math.max(arrival, centers.readyAt[center]));
  }

  private estimatePackStart(order: number, center: number): number {
    const { centers, release, toMake } = this.problem;
    const ready = Math.max(centers.readyAt[center], this.problem.keptArrival(order, center));
    if (toMake[order] === 0) return ready;
    const made = Math.max(release[order], this.firstReady) + toMake[order] * this.mergedUnitTime;
    return Math.max(ready, made + this.quickestLane[center]);
  }
}

/** Whether the order has a route through the center, and fits into it. */
export function mayPack(problem: Problem, order: number, center: number): boolean {
  return problem.hasRoute(order, center) && problem.demand[order] <= problem.capacity[center];
}
