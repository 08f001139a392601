import { LOTS, LOTS_VNS } from '../parameters.js';
import { Random } from '../random.js';
import type { Schedule } from '../schedule.js';
import { type LotPlan, NO_PRICES, type Prices } from './lot-plan.js';
import { LotMoves } from './moves/lot-moves.js';
import type { LotStrategy } from './strategies.js';
import { drawWindow, type Window, windowFrom } from './window.js';

const MOVES_PER_STEP = 32;
/** Tries at drawing a late order, and at putting off one that is given up. */
const TRIES = 10;
/** The quench keeps this share of the prices, so that it still frees time where that costs nothing. */
const QUENCH_PRICES = 0.01;

/** All that decides an episode's course, beside the schedule that it starts from. */
export interface Terms {
  seed: number;
  effortPerOrder: number;
  heat: number;
  /** Episodes in a row that have gained nothing. */
  failures: number;
  /** In a sweep, the rank at which the window begins. Otherwise the episode draws its own. */
  sweepRank?: number;
}

/** One try at improving a window of a plan with explicit lots: bias it, stir it, and let it settle. */
export class Episodes {
  private readonly random = new Random(0);
  private readonly moves: LotMoves;
  private terms!: Terms;
  private window!: Window;
  private began = 0;
  private kicksLeft = 0;
  /** A factor on the prices of a plant's time. */
  private slope = 0;
  /** The least `knownCost` so far. */
  private lowest = 0;

  constructor(
    readonly plan: LotPlan,
    private readonly strategy: LotStrategy,
  ) {
    this.moves = new LotMoves(plan, this.random);
  }

  begin(schedule: Schedule, terms: Terms): void {
    const { plan, random } = this;
    const isSweep = terms.sweepRank !== undefined;
    random.restore(new Random(terms.seed).save());
    plan.load(schedule);
    this.terms = terms;
    this.began = plan.effort;
    this.window = terms.sweepRank === undefined ? drawWindow(plan, random) : windowFrom(plan, terms.sweepRank);
    this.kicksLeft = isSweep ? 0 : terms.heat * this.strategy.kicksPerOrder(terms.failures) * this.window.orders.length;
    plan.fence.putAt(this.window.fence);
    plan.ceiling = Infinity;
    this.slope = !isSweep && random.fraction() < LOTS.flatChance ? 0 : terms.heat;
    this.lowest = plan.cost;
    plan.prices = this.pricesAt(this.slope);

    plan.tolerance = plan.scale.cost;
    plan.centers.mayGiveWay = true;
    for (const { order, factor, sendTo } of this.window.biases) {
      plan.emphasise(order, factor);
      for (let tries = TRIES; sendTo !== undefined && tries > 0; tries--)
        if (this.moves.orders.sendTo(order, plan.centers.centerOf[order], sendTo)) break;
    }
  }

  /** The plan's cost as it stands, or Infinity while a fence or a bias may hide some of it. */
  get knownCost(): number {
    const { fence, biases } = this.window;
    return fence === Infinity && biases.every(({ factor }) => factor >= 1) ? this.plan.cost : Infinity;
  }

  /** Makes a few moves, and says whether the episode is over. */
  advance(): boolean {
    const { plan, strategy, random, terms, window } = this;
    const progress = (plan.effort - this.began) / (terms.effortPerOrder * window.orders.length);
    if (progress >= LOTS.bias.lasts) for (const { order } of window.biases.splice(0)) plan.emphasise(order, 1);
    if (progress >= 1) return true;

    const cooled = progress / (1 - LOTS.quench);
    if (cooled >= 1) plan.prices = this.pricesAt(QUENCH_PRICES * this.slope);
    const level =
      cooled >= 1 ? 0 : terms.heat * plan.scale.cost * strategy.level(cooled, terms.sweepRank !== undefined);
    plan.timeWorth = plan.prices.changeover + this.lateWeight() * LOTS.screen.lateShare;
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      const isKick = this.kicksLeft > 0 && cooled < LOTS.bias.lasts;
      plan.tolerance = isKick
        ? LOTS_VNS.kicks.worst * plan.scale.cost
        : level * strategy.draw(random) + plan.scale.leastGain;
      if (!this.moves.offerAny(this.drawOrder())) continue;
      if (isKick) this.kicksLeft--;
      if (plan.cost >= this.lowest - plan.scale.leastGain || this.knownCost === Infinity) continue;
      // The step ends on a new low, so that the search can keep it.
      this.lowest = plan.cost;
      break;
    }
    return false;
  }

  /** Mostly any order of the window, and now and then a late one or the one with the bias. */
  private drawOrder(): number {
    const { random } = this;
    const { orders, biases } = this.window;
    const chance = random.fraction();
    if (biases.length > 0 && chance > 1 - LOTS.bias.focus) return biases[0].order;
    let order = orders[random.below(orders.length)];
    for (let tries = chance < LOTS.lateFocus ? TRIES : 0; tries > 0 && this.plan.centers.costOf[order] === 0; tries--)
      order = orders[random.below(orders.length)];
    return order;
  }

  /** The weight of the window's late orders, for each plant. */
  private lateWeight(): number {
    const { problem, centers } = this.plan;
    let weight = 0;
    for (const order of this.window.orders) if (centers.costOf[order] > 0) weight += problem.weight[order];
    return weight / problem.plantCount;
  }

  private pricesAt(share: number): Prices {
    const { making, changeover, overrun, overrunInSweep } = LOTS.prices;
    const { meanWeight } = this.plan.scale;
    return {
      ...NO_PRICES,
      making: share * making * meanWeight,
      changeover: share * changeover * meanWeight,
      overrun: (this.terms.sweepRank === undefined ? overrun : overrunInSweep) * meanWeight,
    };
  }
}
