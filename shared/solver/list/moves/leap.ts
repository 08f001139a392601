import { positivePart } from '../../../timing/branchless.js';
import type { Evaluator } from '../evaluator.js';
import type { Random } from '../../random.js';
import { insert } from './insert.js';
import { swap } from './swap.js';

/** Shorter moves are cheap enough to try unseen. */
const NEAREST = 3;
const TIE = 1e-7;

/**
 * Moves an order a long way. Nearly all such moves are bad and each is slow to price, so one pass along the list
 * first estimates them all as if the sites were a single machine, and only promising ones are offered.
 */
export class Leap {
  /** A position for an insertion, or its complement for a swap. */
  private readonly targets: Int32Array;
  private count = 0;

  constructor(
    private readonly list: Evaluator,
    private readonly random: Random,
    private readonly nearest = NEAREST,
    private readonly farthest = list.problem.orderCount,
  ) {
    this.targets = new Int32Array(2 * list.problem.orderCount);
  }

  /** Offers up to `tries` moves of the order at `position`, until one is taken. Returns where the order went, or -1. */
  from(position: number, tries: number): number {
    const { list, targets, random } = this;
    const { centerAt } = list;
    this.count = 0;
    this.scan(position, -1, Math.min(this.farthest, position));
    this.scan(position, 1, Math.min(this.farthest, centerAt.length - 1 - position));
    for (; tries > 0 && this.count > 0; tries--) {
      const pick = random.below(this.count);
      const target = targets[pick];
      targets[pick] = targets[--this.count];
      if (target >= 0) {
        if (insert(list, position, target, this.centerFor(list.orderAt[position], target, centerAt[position])))
          return target;
      } else if (swap(list, position, ~target, centerAt[position], centerAt[~target])) return ~target;
    }
    return -1;
  }

  /** The center that would deliver the order first from that position. */
  private centerFor(order: number, position: number, center: number): number {
    const { problem, queues } = this.list;
    let earliest = Infinity;
    for (let other = 0; other < problem.centerCount; other++) {
      const start = Math.max(queues.freeBefore(position, other), queues.arrival[position]);
      const lateness = problem.lateness(order, other, start + problem.packTime(order, other));
      if (lateness < earliest - TIE) {
        earliest = lateness;
        center = other;
      }
    }
    return center;
  }

  /** A swap is estimated from the orders that are late now, which errs on the hopeful side. */
  private scan(from: number, direction: number, farthest: number): void {
    const { list, targets } = this;
    const { pace } = list.scale;
    const { orderAt, tolerance } = list;
    const { demand, weight } = list.problem;
    const { lateness } = list.queues;
    const ownWeight = weight[orderAt[from]];
    const ownTime = direction * demand[orderAt[from]] * pace;
    const ownCost = ownWeight * positivePart(lateness[from]);
    let passedTime = 0;
    let passedChange = 0;
    let passedLateWeight = 0;
    for (let distance = 1, at = from + direction; distance <= farthest; distance++, at += direction) {
      const itsWeight = weight[orderAt[at]];
      const itsTime = direction * demand[orderAt[at]] * pace;
      const itsLateness = lateness[at];
      const swapChange =
        itsWeight * (positivePart(itsLateness - passedTime - ownTime) - positivePart(itsLateness)) +
        passedLateWeight * (itsTime - ownTime);
      passedTime += itsTime;
      passedChange += itsWeight * (positivePart(itsLateness - ownTime) - positivePart(itsLateness));
      if (itsLateness > TIE) passedLateWeight += itsWeight;
      if (distance < this.nearest) continue;
      const ownChange = ownWeight * positivePart(lateness[from] + passedTime) - ownCost;
      if (ownChange + passedChange <= tolerance) targets[this.count++] = at;
      if (ownChange + swapChange <= tolerance) targets[this.count++] = ~at;
    }
    list.work += farthest >> 2;
  }
}
