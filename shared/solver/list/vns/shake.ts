import { Mix } from '../../mix.js';
import { LIST, LIST_VNS } from '../../parameters.js';
import type { Evaluator } from '../evaluator.js';
import { crossQueues } from '../moves/cross-queues.js';
import { insert } from '../moves/insert.js';
import { Leap } from '../moves/leap.js';
import { swap } from '../moves/swap.js';
import type { Random } from '../../random.js';
import type { Descent } from './descent.js';

const KICKS = new Mix(LIST_VNS.kickMix);

/** Knocks a list out of its local optimum with random moves near one position, and wakes the descent there. */
export class Shake {
  private readonly leap: Leap;

  constructor(
    private readonly list: Evaluator,
    private readonly descent: Descent,
    private readonly random: Random,
  ) {
    this.leap = new Leap(list, random);
  }

  around(middle: number, kicks: number): void {
    const { list, descent, random } = this;
    const { worst, wildOdds, wildFactor, spread, tries: triesPerKick } = LIST_VNS.kicks;
    // Now and then anything goes, since with heavy weights every way out can cost more than the limit.
    list.tolerance = list.scale.cost * worst * (random.below(wildOdds) === 0 ? wildFactor : 1);
    for (let tries = kicks * triesPerKick; kicks > 0 && tries > 0; tries--) {
      const position = middle - spread + random.below(2 * spread + 1);
      const other = position >= 0 && position < list.problem.orderCount ? this.kick(position) : -1;
      if (other < 0) continue;
      descent.wakeAround(position);
      descent.wakeAround(other);
      kicks--;
    }
  }

  /** Returns the other end of the move, or -1 if none was made. */
  private kick(position: number): number {
    const { list, random } = this;
    const { orderCount, centerCount } = list.problem;
    const own = list.centerAt[position];
    const center = random.below(centerCount);
    const kind = KICKS.draw(random);
    if (kind === 'leap') return this.leap.from(position, 1);
    if (kind === 'crossQueues') {
      const last = Math.min(orderCount - 1, position + random.shortDistance(LIST.reach.crossQueues));
      return center !== own && crossQueues(list, position, last, own, center) ? last : -1;
    }
    const other = position + random.shortOffset(LIST.reach.swapPlaces);
    if (other < 0 || other >= orderCount) return -1;
    const isTaken =
      kind === 'insert'
        ? insert(list, position, other, center)
        : swap(list, position, other, own, list.centerAt[other]);
    return isTaken ? other : -1;
  }
}
