import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';
import type { Scale } from '../scale.js';
import type { Board } from './board.js';
import type { Climate } from './climate.js';
import { Handovers } from './handovers.js';
import { LinePlacer } from './line-placer.js';
import { OrderPlacer } from './order-placer.js';
import { type Kind, Ruins } from './ruins.js';

/** The moves on a board. Each takes some neighbouring work off, and puts it back piece by piece where it costs least. */
export class Rebuilds {
  /** Lines and packings taken off so far. */
  moves = 0;
  private readonly handovers: Handovers;
  private readonly lines: LinePlacer;
  private readonly orders: OrderPlacer;
  private readonly ruins: Ruins;
  /** By order: what it had before the move. */
  private readonly oldCenter: Int32Array;
  private readonly oldHandover: Float64Array;
  private readonly oldTarget: Float64Array;
  private readonly oldCost: Float64Array;
  private readonly oldRoom: Float64Array;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
    scale: Scale,
  ) {
    const { orderCount } = board.problem;
    this.handovers = new Handovers(board, random);
    this.lines = new LinePlacer(board, random);
    this.orders = new OrderPlacer(board, this.lines, random, scale.step);
    this.lines.roomPrice = TARGETS.tieBreak.room * scale.meanWeight;
    this.ruins = new Ruins(board, random, scale);
    this.oldCenter = new Int32Array(orderCount);
    this.oldHandover = new Float64Array(orderCount);
    this.oldTarget = new Float64Array(orderCount);
    this.oldCost = new Float64Array(orderCount);
    this.oldRoom = board.room.slice();
  }

  /** Sets the prices, and gives the orders' spare time to the sites that rebuilds of this kind can use it at. */
  beginBatch(kind: Kind, { temperature, timePrice, overtimePrice }: Climate): void {
    const { random } = this;
    this.board.timePrice = timePrice;
    this.lines.noise = TARGETS.noise * temperature;
    this.orders.handoverPrice = TARGETS.tieBreak.handover * overtimePrice;
    const isAllForPlants = kind === 'lines' && random.fraction() < TARGETS.allToPlants;
    const plantsShare = kind === 'packings' ? 0 : isAllForPlants ? 1 : random.fraction();
    this.handovers.share(plantsShare, TARGETS.looseness * temperature);
    this.ruins.beginBatch(kind);
  }

  /** Packings are rebuilt without a look at the plants, whose deadlines must then catch up. */
  endBatch(kind: Kind): void {
    if (kind === 'packings') this.handovers.tellPlants();
  }

  /**
   * Rebuilds about so many items, and keeps the result if the board's price rises by no more than `tolerance`.
   * Says by how much it rose. `where` is how far through the plan they lie, from 0 to 1.
   */
  offer(kind: Kind, where: number, size: number, tolerance: number): number {
    const { board, ruins } = this;
    const { targetsCost, price } = board;
    const limit = price + tolerance;
    ruins.pick(kind, where, size);
    this.takeOff(kind);
    const isWhole = this.putBack(kind, limit);
    const loss = isWhole ? board.price - price : Infinity;
    const isTaken = loss <= tolerance;
    if (isTaken) for (const site of board.sites) site.keep();
    else this.undo(targetsCost);
    this.moves += ruins.lines.count + ruins.orders.count;
    ruins.lines.clear();
    ruins.orders.clear();
    return isTaken ? loss : 0;
  }

  private takeOff(kind: Kind): void {
    const { board } = this;
    const { lines: pickedLines, orders: pickedOrders } = this.ruins;
    const { firstLine, demand } = board.problem;
    for (let center = 0; center < board.room.length; center++) this.oldRoom[center] = board.room[center];
    for (let index = 0; index < pickedOrders.count; index++) {
      const order = pickedOrders.items[index];
      this.oldCenter[order] = board.center[order];
      this.oldHandover[order] = board.handover[order];
      this.oldTarget[order] = board.target[order];
      this.oldCost[order] = board.costOf[order];
      board.targetsCost -= board.costOf[order];
      board.room[board.center[order]] += demand[order];
      board.centers[board.center[order]].remove(order);
      if (kind === 'orders')
        for (let line = firstLine[order]; line < firstLine[order + 1]; line++) pickedLines.add(line);
    }
    for (let index = 0; index < pickedLines.count; index++) {
      const line = pickedLines.items[index];
      const makers = board.problem.makers(line);
      for (let maker = 0; maker < makers.length; maker++) board.plants[makers[maker]].remove(line);
    }
  }

  /** Puts the orders back, and then the lines of other orders. It gives up as soon as it cannot afford what is left. */
  private putBack(kind: Kind, limit: number): boolean {
    const { board, lines, orders, random } = this;
    const { lines: pickedLines, orders: pickedOrders } = this.ruins;
    const { firstLine, orderOf, demand, toMake } = board.problem;
    let owed = 0;
    for (let index = 0; index < pickedLines.count; index++) owed += lines.leastCost(pickedLines.items[index]);

    pickedOrders.arrange(random, demand);
    for (let index = 0; index < pickedOrders.count; index++) {
      const order = pickedOrders.items[index];
      if (kind === 'orders')
        for (let line = firstLine[order]; line < firstLine[order + 1]; line++) owed -= lines.leastCost(line);
      const left = limit - board.price - owed + lines.noise;
      const isPlaced =
        kind === 'orders' ? orders.placeWhole(order, left) : orders.placePacking(order, this.handovers.arrivals, left);
      if (!isPlaced) return false;
    }

    pickedLines.arrange(random, toMake);
    for (let index = 0; index < pickedLines.count; index++) {
      const line = pickedLines.items[index];
      if (pickedOrders.has(orderOf[line])) continue;
      if (board.price + owed > limit) return false;
      lines.place(line);
      owed -= lines.leastCost(line);
    }
    return true;
  }

  private undo(targetsCost: number): void {
    const { board } = this;
    const pickedOrders = this.ruins.orders;
    for (const site of board.sites) site.undo();
    for (let center = 0; center < board.room.length; center++) board.room[center] = this.oldRoom[center];
    board.targetsCost = targetsCost;
    for (let index = 0; index < pickedOrders.count; index++) {
      const order = pickedOrders.items[index];
      board.center[order] = this.oldCenter[order];
      board.handover[order] = this.oldHandover[order];
      board.target[order] = this.oldTarget[order];
      board.costOf[order] = this.oldCost[order];
    }
  }
}
