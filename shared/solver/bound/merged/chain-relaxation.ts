import type { Problem } from '../../problem.js';
import type { Relaxation } from './ascend.js';
import type { PackingMarket } from './packing-market.js';
import type { Steps } from './steps.js';

/**
 * The plants make whole orders one after another, and each then buys its packing on the market. An order may be left
 * out or made again, though not twice running, and earns a reward each time. That makes the best sequence a
 * shortest path over the units made.
 */
export class ChainRelaxation implements Relaxation {
  /** A reward for each task of `steps`, then the market's prices. */
  readonly prices: Float64Array;
  readonly freePrices: number;
  private readonly orders: Int32Array;
  /** The orders that take no step. They are packed whenever it suits them. */
  private readonly others: number[];
  /** At `2 * step`, the cheapest path to the step; after it, the cheapest that ends with another task. */
  private readonly cost: Float64Array;
  private readonly lastTask: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly steps: Steps,
    private readonly market: PackingMarket,
  ) {
    this.orders = Int32Array.from(steps.tasks, (task) => task.order);
    this.others = [...problem.orders.keys()].filter((order) => !this.orders.includes(order));
    this.freePrices = this.orders.length;
    this.prices = new Float64Array(this.freePrices + market.priceCount);
    this.cost = new Float64Array(2 * steps.doneAt.length).fill(Infinity, 1);
    this.lastTask = new Int32Array(this.cost.length).fill(-1);
  }

  evaluate(excess: Float64Array): number {
    const { market, prices, freePrices, orders, lastTask } = this;
    const { sizes, doneAt } = this.steps;
    const marketExcess = excess.subarray(freePrices);
    let value = -market.open(prices.subarray(freePrices), marketExcess);
    for (const order of this.others) value += market.book(order, market.grid.from, marketExcess);

    for (let step = 1; step < doneAt.length; step++) this.reach(step);
    excess.fill(1, 0, freePrices);
    for (let step = doneAt.length - 1, task = -1; step > 0; step -= sizes[task]) {
      task = lastTask[2 * step + (lastTask[2 * step] === task ? 1 : 0)];
      value += market.book(orders[task], doneAt[step], marketExcess);
      excess[task]--;
    }
    for (let task = 0; task < freePrices; task++) value += prices[task] * excess[task];
    return value;
  }

  private reach(step: number): void {
    const { cost, lastTask, orders, prices } = this;
    const { later, least, base } = this.market;
    const { weight, orderCount } = this.problem;
    const { sizes } = this.steps;
    const time = this.steps.doneAt[step];
    const row = this.market.cellOf(time) * orderCount;
    let best = Infinity;
    let second = Infinity;
    let bestTask = -1;
    let secondTask = -1;
    for (let task = 0; task < orders.length; task++) {
      const before = 2 * (step - sizes[task]);
      if (before < 0) continue;
      const at = row + orders[task];
      let own = base[at] + weight[orders[task]] * time;
      if (own < least[at]) own = least[at];
      if (own > later[at]) own = later[at];
      own -= prices[task];
      if (cost[before] + own >= second) continue;
      const total = cost[lastTask[before] === task ? before + 1 : before] + own;
      if (total < best) {
        second = best;
        secondTask = bestTask;
        best = total;
        bestTask = task;
      } else if (total < second) {
        second = total;
        secondTask = task;
      }
    }
    cost[2 * step] = best;
    cost[2 * step + 1] = second;
    lastTask[2 * step] = bestTask;
    lastTask[2 * step + 1] = secondTask;
  }
}
