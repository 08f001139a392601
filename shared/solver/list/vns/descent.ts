import { LIST, LIST_VNS } from '../../parameters.js';
import type { Evaluator } from '../evaluator.js';
import type { Window } from '../window.js';
import { crossQueues } from '../moves/cross-queues.js';
import { insert } from '../moves/insert.js';
import { Leap } from '../moves/leap.js';
import { recenter } from '../moves/recenter.js';
import { swap } from '../moves/swap.js';
import { tradeCenters } from '../moves/trade-centers.js';
import type { Random } from '../../random.js';

/**
 * Variable neighbourhood descent. It looks only at positions that are awake: one falls asleep when no
 * neighbourhood improves it, and wakes when a move lands beside it.
 */
export class Descent {
  private readonly leap: Leap;
  private readonly isAwake: Uint8Array;
  /** The positions that are awake come first. */
  private readonly awake: Int32Array;
  private awakeCount = 0;

  constructor(
    private readonly list: Evaluator,
    private readonly random: Random,
  ) {
    this.leap = new Leap(list, random);
    this.isAwake = new Uint8Array(list.problem.orderCount);
    this.awake = new Int32Array(list.problem.orderCount);
  }

  get isDone(): boolean {
    return this.awakeCount === 0;
  }

  wake({ from, size }: Window): void {
    for (let position = from; position < from + size; position++) this.wakeAround(position);
  }

  wakeAround(position: number): void {
    const last = Math.min(this.awake.length - 1, position + 1);
    for (let near = Math.max(0, position - 1); near <= last; near++) {
      if (this.isAwake[near] === 0) this.awake[this.awakeCount++] = near;
      this.isAwake[near] = 1;
    }
  }

  /** Takes the first improving move of one position that is awake. */
  look(): void {
    const pick = this.random.below(this.awakeCount);
    const position = this.awake[pick];
    this.awake[pick] = this.awake[--this.awakeCount];
    this.isAwake[position] = 0;

    this.list.tolerance = -this.list.scale.leastGain;
    let other = this.changeCenter(position);
    if (other < 0) other = this.moveNearby(position);
    if (other < 0) other = this.moveFar(position);
    if (other < 0) return;
    this.wakeAround(position);
    this.wakeAround(other);
  }

  save(): number[] {
    return [...this.awake.subarray(0, this.awakeCount)];
  }

  restore(saved: number[]): void {
    this.awake.set(saved);
    this.awakeCount = saved.length;
    this.isAwake.fill(0);
    for (const position of saved) this.isAwake[position] = 1;
  }

  // Each neighbourhood returns the other end of the move that it made, or -1.

  private changeCenter(position: number): number {
    const { list } = this;
    const { centerCount } = list.problem;
    const count = Math.min(centerCount, LIST_VNS.descent.mostCenters);
    const first = this.random.below(centerCount - count + 1);
    for (let center = first; center < first + count; center++) {
      if (center !== list.centerAt[position] && recenter(list, position, center)) return position;
    }
    return -1;
  }

  private moveNearby(position: number): number {
    const { list, isAwake } = this;
    const own = list.centerAt[position];
    for (let distance = 1; distance <= LIST_VNS.descent.swapReach; distance++) {
      for (let other = position - distance; other <= position + distance; other += 2 * distance) {
        if (other < 0 || other >= isAwake.length) continue;
        const its = list.centerAt[other];
        const isClose = distance <= LIST_VNS.descent.closeReach;
        if (isClose && distance > 1 && insert(list, position, other, own)) return other;
        // The rest are symmetric, so an earlier position that is awake will try them itself.
        if (other < position && isAwake[other] === 1) continue;
        if (swap(list, position, other, own, its)) return other;
        if (!isClose || its === own) continue;
        if (tradeCenters(list, position, other) || swap(list, position, other, its, own)) return other;
      }
    }
    return -1;
  }

  /** These neighbourhoods are too large to go through, so they are sampled. */
  private moveFar(position: number): number {
    const { list, random } = this;
    const { orderCount, centerCount } = list.problem;
    const own = list.centerAt[position];
    const center = random.below(centerCount);
    const last = Math.min(orderCount - 1, position + 1 + random.shortDistance(LIST.reach.crossQueues));
    if (center !== own && crossQueues(list, position, last, own, center)) return last;
    return random.below(3 + (orderCount >> 8)) === 0 ? this.leap.from(position, LIST_VNS.descent.leapTries) : -1;
  }
}
