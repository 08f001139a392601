import { LIST } from '../parameters.js';
import { later } from '../../timing/branchless.js';
import type { OrderList } from '../order-list.js';
import type { Problem } from '../problem.js';
import type { Scale } from '../scale.js';
import type { Production } from './production.js';
import { Queues } from './queues.js';

const { patience: PATIENCE, overloadPrice: OVERLOAD_PRICE } = LIST;

export interface SavedList extends OrderList {
  figures: Pick<Evaluator, 'cost' | 'overloadPrice' | 'offers' | 'work'>;
}

/**
 * Holds a list and its cost, and prices changes to it without going over the whole of it.
 * A move writes a stretch of `trialOrder` and `trialCenter`, and calls `offer`.
 */
export class Evaluator implements OrderList {
  readonly orderAt: Int32Array;
  readonly centerAt: Int32Array;
  readonly trialOrder: Int32Array;
  readonly trialCenter: Int32Array;
  readonly queues: Queues;

  /** Tardiness and change penalties, without the price of overload. */
  cost = 0;
  /** Units above capacity, over all centers. A search may pass through such lists, at `overloadPrice` a unit. */
  overload = 0;
  overloadPrice = 0;
  /** The most by which an offer may raise the cost, with the price of overload, and be taken. */
  tolerance = 0;
  /** Moves tried. */
  offers = 0;
  /** Positions looked at: a measure of time that is the same on every machine. */
  work = 0;
  /** These are told of every change. */
  readonly checkpoints: { noteChange(from: number, end: number): void }[] = [];

  /** The centers that the trial touches come first. The arrays below it go by center. */
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private readonly isTouched: Uint8Array;
  private readonly trialFree: Float64Array;
  private readonly trialRoom: Float64Array;
  private readonly room: Float64Array;

  constructor(
    readonly problem: Problem,
    readonly scale: Scale,
    readonly production: Production,
    list: OrderList,
  ) {
    const { orderCount, centerCount } = problem;
    this.orderAt = new Int32Array(orderCount);
    this.centerAt = new Int32Array(orderCount);
    this.trialOrder = new Int32Array(orderCount);
    this.trialCenter = new Int32Array(orderCount);
    this.queues = new Queues(problem, this.orderAt, this.centerAt);
    this.touched = new Int32Array(centerCount);
    this.isTouched = new Uint8Array(centerCount);
    this.trialFree = new Float64Array(centerCount);
    this.trialRoom = new Float64Array(centerCount);
    this.room = new Float64Array(centerCount);
    this.overloadPrice = (OVERLOAD_PRICE.first * scale.cost) / scale.meanDemand;
    this.load(list);
  }

  /** Called after each try at improving the list, this keeps the price near the least at which they end feasible. */
  adjustOverloadPrice(): void {
    const natural = this.scale.cost / this.scale.meanDemand;
    const price = (this.overloadPrice / natural) * (this.overload > 0 ? 1.2 : 0.97);
    const isFirst = price > 2 * OVERLOAD_PRICE.most;
    this.overloadPrice = natural * (isFirst ? 1 : Math.min(OVERLOAD_PRICE.most, Math.max(OVERLOAD_PRICE.least, price)));
  }

  /** Takes over a whole list, and works out everything from scratch. */
  load({ orderAt, centerAt }: OrderList): void {
    const { problem, production, queues, room } = this;
    const { orderCount } = problem;
    this.orderAt.set(orderAt);
    this.centerAt.set(centerAt);
    room.set(problem.capacity);
    production.begin(0);
    for (let position = 0; position < orderCount; position++) {
      production.make(position, orderAt[position], centerAt[position]);
      room[centerAt[position]] -= problem.demand[orderAt[position]];
    }
    production.commit(0, orderCount);
    queues.load(production.trialArrival);
    this.cost = queues.costAt.reduce((sum, cost) => sum + cost, problem.keptTardiness);
    this.overload = room.reduce((sum, units) => sum + Math.max(0, -units), 0);
    for (const checkpoint of this.checkpoints) checkpoint.noteChange(0, orderCount);
  }

  save(): SavedList {
    const { cost, overloadPrice, offers, work } = this;
    return { orderAt: [...this.orderAt], centerAt: [...this.centerAt], figures: { cost, overloadPrice, offers, work } };
  }

  restore(saved: SavedList): void {
    this.load(saved);
    Object.assign(this, saved.figures);
  }

  /** Copies a stretch of the list into the trial, for a move that changes little of it. */
  beginTrial(from: number, to: number): void {
    for (let position = from; position <= to; position++) {
      this.trialOrder[position] = this.orderAt[position];
      this.trialCenter[position] = this.centerAt[position];
    }
  }

  /** Takes the trial's positions `from` to `to` if that raises cost and overload by no more than `tolerance`. */
  offer(from: number, to: number): boolean {
    const { problem, production, queues, trialOrder, trialCenter, orderAt, centerAt, trialFree, trialRoom } = this;
    const { demand, orderCount } = problem;
    const { trialArrival } = production;
    this.offers++;
    while (this.touchedCount > 0) this.isTouched[this.touched[--this.touchedCount]] = 0;

    production.begin(from);
    let change = 0;
    let end = from;
    for (; end < orderCount; end++) {
      if (end > to) {
        if (production.hasRejoined(end)) break;
        if (end > to + PATIENCE.behind && change > this.tolerance + this.scale.cost) {
          if (end > to + PATIENCE.ahead || !production.isAhead(end)) return false;
        }
        trialOrder[end] = orderAt[end];
        trialCenter[end] = centerAt[end];
      }
      this.work++;
      const order = trialOrder[end];
      const center = trialCenter[end];
      if (!problem.hasRoute(order, center)) return false;
      if (this.isTouched[center] === 0) this.touch(center, from);
      if (this.isTouched[centerAt[end]] === 0) this.touch(centerAt[end], from);
      trialRoom[center] -= demand[order];
      trialRoom[centerAt[end]] += demand[orderAt[end]];

      production.make(end, order, center);
      if (trialArrival[end] === Infinity) return false;
      const free = trialFree[center];
      const packEnd = problem.packEnd(order, center, later(free, trialArrival[end]));
      if (problem.packTime(order, center) > 0) trialFree[center] = packEnd;
      change += problem.cost(order, center, packEnd) - queues.costAt[end];
    }

    const { touched, touchedCount, room } = this;
    let overloadChange = 0;
    for (let index = 0; index < touchedCount; index++) {
      const center = touched[index];
      if (trialRoom[center] < 0) overloadChange -= trialRoom[center];
      if (room[center] < 0) overloadChange += room[center];
    }
    queues.allowance = this.tolerance - change - overloadChange * this.overloadPrice;
    if (!queues.absorb(end, touched, touchedCount, trialFree)) return false;

    this.cost += change + queues.knockOn;
    this.overload += overloadChange;
    this.commit(from, to, end);
    return true;
  }

  private touch(center: number, from: number): void {
    this.isTouched[center] = 1;
    this.touched[this.touchedCount++] = center;
    this.trialFree[center] = this.queues.freeBefore(from, center);
    this.trialRoom[center] = this.room[center];
  }

  private commit(from: number, to: number, end: number): void {
    const { production, queues, touched } = this;
    for (let position = from; position < end; position++) {
      this.orderAt[position] = this.trialOrder[position];
      this.centerAt[position] = this.trialCenter[position];
      queues.arrival[position] = production.trialArrival[position];
    }
    production.commit(from, end);
    for (let index = 0; index < this.touchedCount; index++) {
      this.room[touched[index]] = this.trialRoom[touched[index]];
      queues.rebuild(touched[index], from, end);
    }
    for (let index = 0; index < this.checkpoints.length; index++) this.checkpoints[index].noteChange(from, to + 1);
  }
}
