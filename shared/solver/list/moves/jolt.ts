import { LIST } from '../../parameters.js';
import type { Evaluator } from '../evaluator.js';
import type { Window } from '../window.js';
import type { Random } from '../../random.js';
import { Leap } from './leap.js';

/**
 * Forces a large or very late order a long way. Which orders are left until last decides much of the cost, but a
 * change of mind pays only once everything in between has been rearranged, so no single move ever shows a gain.
 */
export class Jolt {
  private readonly leap: Leap;

  constructor(
    private readonly list: Evaluator,
    private readonly random: Random,
  ) {
    this.leap = new Leap(list, random, ...LIST.jolt.distance);
  }

  /** Returns the window that needs rearranging, or undefined if no order could be moved. */
  force(): Window | undefined {
    const { list } = this;
    const position = this.choose();
    list.tolerance = LIST.jolt.worst * list.scale.cost;
    const target = this.leap.from(position, 3);
    if (target < 0) return undefined;
    const from = Math.max(0, Math.min(position, target) - LIST.jolt.margin);
    return { from, size: Math.min(list.problem.orderCount, Math.max(position, target) + 1 + LIST.jolt.margin) - from };
  }

  private choose(): number {
    const { list, random } = this;
    const { demand, orderCount } = list.problem;
    const isByCost = random.below(2) === 0;
    let [chosen, most] = [0, -Infinity];
    for (let contestant = 0; contestant < LIST.jolt.contestants; contestant++) {
      const position = random.below(orderCount);
      const size = isByCost ? list.queues.costAt[position] : demand[list.orderAt[position]];
      if (size > most + list.scale.leastGain) [chosen, most] = [position, size];
    }
    return chosen;
  }
}
