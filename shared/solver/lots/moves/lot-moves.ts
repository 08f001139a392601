import { Mix } from '../../mix.js';
import { LOTS } from '../../parameters.js';
import type { Random } from '../../random.js';
import type { LotPlan } from '../lot-plan.js';
import { recenter, requeue, tradeCenters } from './at-centers.js';
import { exchange, split, trade, transfer } from './between-plants.js';
import { Places } from './places.js';
import { OrderMoves } from './whole-order.js';
import { join, shift, swap } from './within-plant.js';

type Kind = keyof typeof LOTS.moveMix;

/** Offers random moves to a plan with explicit lots. */
export class LotMoves {
  readonly orders: OrderMoves;
  private readonly places: Places;
  private readonly mix: Mix<Kind>;

  constructor(
    private readonly plan: LotPlan,
    private readonly random: Random,
    shares: Record<Kind, number> = LOTS.moveMix,
  ) {
    const { problem } = plan;
    this.places = new Places(plan, random);
    this.orders = new OrderMoves(this.places);
    const hasChoiceOfPlant = problem.toMake.some((units, line) => units > 0 && problem.makers(line).length > 1);
    const hasOneLotEach = !hasChoiceOfPlant && problem.lineCount === problem.orderCount;
    this.mix = new Mix({
      ...shares,
      ...(problem.changeovers.exist ? {} : { join: 0 }),
      ...(hasChoiceOfPlant ? {} : { transfer: 0, exchange: 0, split: 0, trade: 0, relevel: 0 }),
      ...(problem.centerCount > 1 ? {} : { recenter: 0, tradeCenters: 0 }),
      ...(this.places.hasQueues ? {} : { requeue: 0 }),
      ...(hasOneLotEach && !this.places.hasQueues ? { retime: 0, swapOrders: 0, join: 1 } : {}),
    });
  }

  /** Offers one move that involves the order, and says whether it was taken. */
  offerAny(order: number): boolean {
    const { plan, places, random } = this;
    const kind = this.mix.draw(random);
    plan.moves++;
    plan.centers.mayGiveWay = false;
    if (kind === 'requeue') return requeue(places, order);
    if (kind === 'recenter') return recenter(places, order);
    if (kind === 'tradeCenters') return tradeCenters(places, order);

    plan.centers.mayGiveWay = places.hasQueues && random.fraction() < LOTS.packing.giveWay;
    if (kind === 'retime') return this.orders.retime(order);
    if (kind === 'relevel') return this.orders.relevel(order);
    const lot = places.lotOf(order);
    if (lot < 0 || !places.sequences.holds(plan.plants.plantOf[lot], places.sequences.placeOf[lot])) return false;
    switch (kind) {
      case 'shift':
        return shift(places, lot);
      case 'join':
        return join(places, lot);
      case 'swap':
        return swap(places, lot);
      case 'transfer':
        return transfer(places, lot);
      case 'exchange':
        return exchange(places, lot);
      case 'split':
        return split(places, lot);
      case 'trade':
        return trade(places, lot);
      case 'swapOrders':
        return this.orders.swapOrders(lot);
    }
  }
}
