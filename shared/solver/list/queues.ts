import { later } from '../../timing/branchless.js';
import type { Problem } from '../problem.js';

/** A center that is free this close to its old time has not changed. */
const SAME_FREE_TIME = 1e-9;

/**
 * What the centers do with a list: each packs its own orders in list order.
 * A center's positions are linked, so a change in one queue is followed without a look at the others.
 */
export class Queues {
  /** By position. */
  readonly arrival: Float64Array;
  /** Negative where the order is early. */
  readonly lateness: Float64Array;
  readonly costAt: Float64Array;
  /** What `absorb` may cost, and what it did cost. Fields, since passing a fraction would allocate. */
  allowance = 0;
  knockOn = 0;

  /** These two go by position, and then have one more entry for the head of each center's queue. */
  private readonly freeAfter: Float64Array;
  /** The order count ends a queue. */
  private readonly next: Int32Array;
  /** At `center * (orderCount + 1) + position`: the center's last position before that one, or its head. */
  private readonly previous: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly orderAt: Int32Array,
    private readonly centerAt: Int32Array,
  ) {
    const { orderCount, centerCount } = problem;
    this.arrival = new Float64Array(orderCount);
    this.lateness = new Float64Array(orderCount);
    this.costAt = new Float64Array(orderCount);
    this.freeAfter = new Float64Array(orderCount + centerCount);
    this.freeAfter.set(problem.centers.readyAt, orderCount);
    this.next = new Int32Array(orderCount + centerCount);
    this.previous = new Int32Array(centerCount * (orderCount + 1));
  }

  load(arrival: Float64Array): void {
    const { orderCount, centerCount } = this.problem;
    this.arrival.set(arrival);
    for (let center = 0; center < centerCount; center++) {
      const head = orderCount + center;
      this.previous.fill(head, center * (orderCount + 1), (center + 1) * (orderCount + 1));
      this.next[head] = orderCount;
      this.rebuild(center, 0, orderCount);
    }
  }

  freeBefore(position: number, center: number): number {
    return this.freeAfter[this.previous[center * (this.problem.orderCount + 1) + position]];
  }

  /**
   * Works out the `knockOn` cost, for the orders from `position` on, of some centers being free at other times,
   * and says whether it is within the `allowance`. Gains are counted first, so that losses can stop at the limit.
   */
  absorb(position: number, centers: Int32Array, count: number, free: Float64Array): boolean {
    const { problem, orderAt, arrival, costAt, freeAfter, next, previous, allowance } = this;
    const { orderCount } = problem;
    let knockOn = 0;
    for (let direction = -1; direction <= 1; direction += 2) {
      for (let index = 0; index < count; index++) {
        const center = centers[index];
        let at = previous[center * (orderCount + 1) + position];
        let time = free[center];
        while ((time - freeAfter[at]) * direction > SAME_FREE_TIME && next[at] < orderCount) {
          if (direction > 0 && knockOn > allowance) return false;
          at = next[at];
          const packEnd = problem.packEnd(orderAt[at], center, later(time, arrival[at]));
          if (problem.packTime(orderAt[at], center) > 0) time = packEnd;
          knockOn += problem.cost(orderAt[at], center, packEnd) - costAt[at];
        }
      }
    }
    this.knockOn = knockOn;
    return knockOn <= allowance;
  }

  /** Links and times a center's queue anew, after the list has changed from `from` up to `end`. */
  rebuild(center: number, from: number, end: number): void {
    const { problem, orderAt, centerAt, arrival, freeAfter, next, previous } = this;
    const { orderCount } = problem;
    const row = center * (orderCount + 1);
    const first = previous[row + from];
    let last = first;
    let position = from;
    // The links are right again at the center's first position after the change.
    for (; position < orderCount; position++) {
      if (centerAt[position] === center) {
        next[last] = position;
        if (position >= end) break;
        last = position;
      }
      previous[row + position + 1] = last;
    }
    if (position === orderCount) next[last] = orderCount;

    let free = freeAfter[first];
    for (let at = next[first]; at < orderCount; at = next[at]) {
      const packEnd = problem.packEnd(orderAt[at], center, later(free, arrival[at]));
      if (problem.packTime(orderAt[at], center) > 0) free = packEnd;
      if (at >= end && Math.abs(free - freeAfter[at]) <= SAME_FREE_TIME) break;
      freeAfter[at] = free;
      this.lateness[at] = problem.lateness(orderAt[at], center, packEnd);
      this.costAt[at] = problem.cost(orderAt[at], center, packEnd);
    }
  }
}
