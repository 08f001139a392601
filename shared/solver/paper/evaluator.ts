import type { Problem } from '../problem.js';
import type { Decisions } from './decisions.js';

/**
 * The objective of decisions that keep changing. It is told what changed and works out only that anew. Times come
 * from whole units made so far, so the result does not depend on the order of changes, to the last bit.
 */
export class Evaluator {
  /** At `plant * orderCount + position`: units made up to and including that lot. */
  private readonly made: Float64Array;
  /** At `order * plantCount + plant`; -Infinity where there is no lot. */
  private readonly lotEnd: Float64Array;
  private readonly arrival: Float64Array;
  /** At `center * orderCount + place`: the center's own orders, in sequence. */
  private readonly queue: Int32Array;
  private readonly queueLength: Int32Array;
  private readonly centerCost: Float64Array;

  /** For each plant, the positions whose times are out of date. */
  private readonly staleFrom: Int32Array;
  private readonly staleTo: Int32Array;
  private readonly isQueueStale: Uint8Array;
  private readonly isCostStale: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly decisions: Decisions,
  ) {
    const { orderCount, plantCount, centerCount } = problem;
    this.made = new Float64Array(plantCount * orderCount);
    this.lotEnd = new Float64Array(orderCount * plantCount);
    this.arrival = new Float64Array(orderCount);
    this.queue = new Int32Array(centerCount * orderCount);
    this.queueLength = new Int32Array(centerCount);
    this.centerCost = new Float64Array(centerCount);
    this.staleFrom = new Int32Array(plantCount);
    this.staleTo = new Int32Array(plantCount);
    this.isQueueStale = new Uint8Array(centerCount);
    this.isCostStale = new Uint8Array(centerCount);
    this.allChanged();
  }

  allChanged(): void {
    this.lotEnd.fill(-Infinity);
    this.staleFrom.fill(0);
    this.staleTo.fill(this.problem.orderCount - 1);
    this.isQueueStale.fill(1);
  }

  plantChanged(plant: number, from: number, to: number): void {
    if (from < this.staleFrom[plant]) this.staleFrom[plant] = from;
    if (to > this.staleTo[plant]) this.staleTo[plant] = to;
  }

  centerChanged(center: number): void {
    this.isQueueStale[center] = 1;
  }

  /** Call it when the order has a new center. */
  timeArrival(order: number): void {
    const { plantCount, inbound } = this.problem;
    const center = this.decisions.centerOf[order];
    let arrival = 0;
    for (let plant = 0; plant < plantCount; plant++) {
      // No lot on a closed lane gives NaN, which is never greater.
      const time = this.lotEnd[order * plantCount + plant] + inbound[center * plantCount + plant];
      if (time > arrival) arrival = time;
    }
    if (arrival !== this.arrival[order]) this.isCostStale[center] = 1;
    this.arrival[order] = arrival;
  }

  cost(): number {
    const { plantCount, centerCount } = this.problem;
    for (let plant = 0; plant < plantCount; plant++) if (this.staleTo[plant] >= 0) this.timePlant(plant);
    let cost = 0;
    for (let center = 0; center < centerCount; center++) {
      if (this.isQueueStale[center] === 1) this.lineUp(center);
      if (this.isCostStale[center] === 1) this.timeCenter(center);
      cost += this.centerCost[center];
    }
    return cost;
  }

  private timePlant(plant: number): void {
    const { orderCount, plantCount, plants } = this.problem;
    const { sequence, units } = this.decisions;
    const row = plant * orderCount;
    const from = this.staleFrom[plant];
    let made = from === 0 ? 0 : this.made[row + from - 1];
    for (let at = row + from, last = row + this.staleTo[plant]; at <= last; at++) {
      const order = sequence[at];
      const size = units[row + order];
      this.made[at] = made += size;
      const end = size === 0 ? -Infinity : plants.readyAt[plant] + made * plants.unitTime[plant];
      if (end === this.lotEnd[order * plantCount + plant]) continue;
      this.lotEnd[order * plantCount + plant] = end;
      this.timeArrival(order);
    }
    this.staleFrom[plant] = orderCount;
    this.staleTo[plant] = -1;
  }

  private lineUp(center: number): void {
    const { orderCount, plantCount } = this.problem;
    const { sequence, centerOf } = this.decisions;
    const row = (plantCount + center) * orderCount;
    const { queue } = this;
    let next = center * orderCount;
    // Each order is written down, and overwritten unless it belongs here: a branch would often be mispredicted.
    for (let at = row; at < row + orderCount; at++) {
      const order = sequence[at];
      queue[next] = order;
      next += +(centerOf[order] === center);
    }
    this.queueLength[center] = next - center * orderCount;
    this.isQueueStale[center] = 0;
    this.isCostStale[center] = 1;
  }

  private timeCenter(center: number): void {
    const { problem, queue, arrival } = this;
    const unitTime = problem.centers.unitTime[center];
    const row = center * problem.orderCount;
    let free = problem.centers.readyAt[center];
    let cost = 0;
    for (let at = row, end = row + this.queueLength[center]; at < end; at++) {
      const order = queue[at];
      const packEnd = (arrival[order] > free ? arrival[order] : free) + problem.demand[order] * unitTime;
      if (unitTime > 0) free = packEnd;
      cost += problem.tardinessCost(order, center, packEnd);
    }
    this.centerCost[center] = cost;
    this.isCostStale[center] = 0;
  }
}
