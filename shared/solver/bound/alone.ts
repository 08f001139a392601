import type { Problem } from '../problem.js';
import { FirstLots } from './first-lots.js';

/** What finding a line's earliest arrival costs for each plant, in operations. */
export const ARRIVAL_COST = 60;

/** How early each order could be done if each of its lines had every site to itself. */
export class Alone {
  /** The weighted tardiness that is left even then. The other bounds count only what comes on top of it. */
  readonly tardiness: number = 0;
  /** The due date or, if that cannot be met, the earliest delivery. */
  readonly due: Float64Array;
  /** No packing of the order starts earlier, at any center. */
  readonly packFrom: Float64Array;
  readonly firstLots: FirstLots;

  /** Once `operations` are used up, arrivals are estimated from below instead of worked out. */
  constructor(
    private readonly problem: Problem,
    operations: number,
  ) {
    const { centers, plantCount, centerCount, orderCount, firstLine } = problem;
    this.firstLots = new FirstLots(problem);
    this.due = problem.due.slice();
    this.packFrom = new Float64Array(orderCount).fill(Infinity);
    const quickestLane = centers.readyAt.map((_, center) =>
      Math.min(...problem.inbound.subarray(center * plantCount, (center + 1) * plantCount)),
    );

    for (let order = 0; order < orderCount; order++) {
      const made = this.estimateMaking(order);
      const cost = (firstLine[order + 1] - firstLine[order]) * plantCount * ARRIVAL_COST;
      let delivered = Infinity;
      for (let center = 0; center < centerCount; center++) {
        if (!mayPack(problem, order, center)) continue;
        const arrival = made === undefined ? 0 : made + quickestLane[center];
        const start = Math.max(centers.readyAt[center], problem.keptArrival(order, center), arrival);
        if (start < this.packFrom[order]) this.packFrom[order] = start;
        if (delivered <= this.due[order]) continue;
        const estimate = this.deliveryFrom(order, center, start);
        if (estimate >= delivered) continue;
        operations -= cost;
        const own = operations < 0 ? estimate : this.deliveryFrom(order, center, this.packStart(order, center));
        delivered = Math.min(delivered, own);
      }
      if (delivered <= this.due[order]) continue;
      this.tardiness += problem.weight[order] * (delivered - this.due[order]);
      this.due[order] = delivered;
    }
  }

  /** The earliest start of the order's packing at a center to which it has a route. */
  packStart(order: number, center: number): number {
    const { centers, firstLine } = this.problem;
    let arrival = Math.max(centers.readyAt[center], this.problem.keptArrival(order, center));
    for (let line = firstLine[order]; line < firstLine[order + 1]; line++)
      arrival = Math.max(arrival, this.firstLots.arrival(line, center));
    return centers.start(center, arrival);
  }

  private deliveryFrom(order: number, center: number, start: number): number {
    return this.problem.delivery(order, center, this.problem.packEnd(order, center, start));
  }

  /** When the order is made, if all plants that may make a line start with the first of them and never close. */
  private estimateMaking(order: number): number | undefined {
    const { problem } = this;
    let made: number | undefined;
    for (let line = problem.firstLine[order]; line < problem.firstLine[order + 1]; line++) {
      if (problem.toMake[line] === 0) continue;
      let start = Infinity;
      let rate = 0;
      for (const plant of problem.makers(line)) {
        const ready = Math.max(problem.plants.readyAt[plant], problem.release[order]);
        start = Math.min(start, ready - this.firstLots.headStart(line, plant));
        rate += 1 / problem.unitTime(line, plant);
      }
      made = Math.max(made ?? 0, start + problem.toMake[line] / rate);
    }
    return made;
  }
}

/** Whether the order has a route through the center, and fits into it. */
export function mayPack(problem: Problem, order: number, center: number): boolean {
  return problem.hasRoute(order, center) && problem.demand[order] <= problem.capacity[center];
}
