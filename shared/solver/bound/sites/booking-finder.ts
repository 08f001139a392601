import { firstWhere, sumOf } from '../../../model/numbers.js';
import type { Problem } from '../../problem.js';
import { type Alone, mayPack } from '../alone.js';
import { Booking } from './booking.js';
import type { MakingCosts } from './making-costs.js';
import type { PriceList } from './price-list.js';
import { forEachCell, type Resources } from './resources.js';
import { SLACK, Slots } from './slots.js';

/** What it costs to look at a range of slots, in operations. */
const RANGE_COST = 6;

/**
 * Finds an order's cheapest booking: a center and a slot, with the least sum of tardiness, rent at the center and the
 * cost of making. A later slot makes the order later and its making cheaper, so whole ranges of slots can be ruled out.
 */
export class BookingFinder {
  operations = 0;
  private readonly slots: Slots[];
  /** By `order * centerCount + center`: the first slot in question, or -1 if there is none, and the first late one. */
  private readonly firstSlot: Int32Array;
  private readonly firstLateSlot: Int32Array;
  /** By order: its cheapest booking so far. The next search tries that first. */
  private readonly bestCenter: Int32Array;
  private readonly bestSlot: Int32Array;
  private bestCost = Infinity;
  /** The route that is being searched: its packing's duration, that in cells, and its fee for the center's capacity. */
  private order = 0;
  private center = 0;
  private packTime = 0;
  private length = 0;
  private fee = 0;

  constructor(
    private readonly problem: Problem,
    private readonly alone: Alone,
    private readonly resources: Resources,
    private readonly priceList: PriceList,
    private readonly making: MakingCosts,
    slotsPerCell: number,
  ) {
    const { orderCount, plantCount, centerCount } = problem;
    this.slots = Array.from(
      { length: centerCount },
      (_, center) => new Slots(problem, resources, center, slotsPerCell),
    );
    this.operations += sumOf(this.slots, ({ count }) => count) * (plantCount + 2) * RANGE_COST;
    this.firstSlot = new Int32Array(orderCount * centerCount).fill(-1);
    this.firstLateSlot = new Int32Array(orderCount * centerCount);
    this.bestCenter = new Int32Array(orderCount).fill(-1);
    this.bestSlot = new Int32Array(orderCount);
    for (let order = 0; order < orderCount; order++) {
      this.slots.forEach(({ count, to }, center) => {
        if (!mayPack(problem, order, center)) return;
        this.takeRoute(order, center);
        const arrival = problem.keptArrival(order, center) - SLACK;
        this.firstSlot[order * centerCount + center] = firstWhere(count, (slot) => to[slot] >= arrival);
        this.firstLateSlot[order * centerCount + center] = firstWhere(count, (slot) => this.tardinessIn(slot) > 0);
      });
    }
  }

  /** The least that the order can cost at the current prices. */
  search(order: number): number {
    const { centerCount } = this.problem;
    this.bestCost = Infinity;
    if (this.bestCenter[order] >= 0) {
      this.takeRoute(order, this.bestCenter[order]);
      this.searchRange(this.bestSlot[order], this.bestSlot[order]);
    }
    // Each order asks another center first, so that equal offers do not all go to the same one.
    for (let offset = 0; offset < centerCount; offset++) {
      const center = (order + offset) % centerCount;
      const first = this.firstSlot[order * centerCount + center];
      if (first < 0) continue;
      const firstLate = Math.max(first, this.firstLateSlot[order * centerCount + center]);
      this.takeRoute(order, center);
      this.searchRange(first, firstLate - 1);
      this.searchRange(firstLate, this.slots[center].count - 1);
    }
    return this.bestCost;
  }

  /** The booking that the last search for the order found. */
  booking(order: number): Booking {
    const { problem, resources } = this;
    const [center, slot] = [this.bestCenter[order], this.bestSlot[order]];
    this.takeRoute(order, center);
    const booking = new Booking(this.tardinessIn(slot));
    this.making.ofOrder(order, this.slots[center].reach, slot * problem.plantCount, booking);
    const start = this.cheapestStartIn(slot);
    forEachCell(resources.centerCells[center], start, start + this.length, (cell, amount) => booking.add(cell, amount));
    if (problem.capacity[center] < Infinity)
      booking.add(resources.firstCapacity + center, problem.demand[order] * resources.unitSize);
    return booking;
  }

  private takeRoute(order: number, center: number): void {
    const { problem, resources } = this;
    this.order = order;
    this.center = center;
    this.packTime = problem.packTime(order, center);
    this.length = this.packTime / resources.cellLength;
    this.fee = problem.demand[order] * resources.unitSize * this.priceList.prices[resources.firstCapacity + center];
  }

  private searchRange(first: number, last: number): void {
    if (first > last) return;
    const tardiness = this.tardinessIn(first);
    if (tardiness < this.bestCost) this.bisect(first, last, tardiness, this.makingBy(last));
  }

  /** `tardiness` is that of the first slot and `making` that of the last, so no slot between has less of either. */
  private bisect(first: number, last: number, tardiness: number, making: number): void {
    const { priceList, center } = this;
    const cells = this.resources.centerCells[center];
    const { place, count } = this.slots[center];
    const cost = this.fee + tardiness + making;
    if (cost >= this.bestCost) return;
    this.operations += RANGE_COST;

    if (first === last) {
      const start = this.cheapestStartIn(first);
      const total = cost + priceList.rent(cells, start, start + this.length);
      if (total >= this.bestCost) return;
      this.bestCost = total;
      this.bestCenter[this.order] = center;
      this.bestSlot[this.order] = first;
      return;
    }

    const lastCell = Math.min(cells.last - cells.first, place[last + 1 < count ? last + 1 : last] + this.length) | 0;
    const cheapest = priceList.cheapest.between(cells.first + (place[first] | 0), cells.first + lastCell);
    const leastRent = this.length * priceList.prices[cheapest];
    if (cost + leastRent >= this.bestCost) return;

    const middle = (first + last) >> 1;
    const isOnTime = last < this.firstLateSlot[this.order * this.problem.centerCount + center];
    this.bisect(middle + 1, last, isOnTime ? 0 : this.tardinessIn(middle + 1), making);
    if (cost + leastRent < this.bestCost) this.bisect(first, middle, tardiness, this.makingBy(middle));
  }

  private makingBy(slot: number): number {
    return this.making.ofOrder(this.order, this.slots[this.center].reach, slot * this.problem.plantCount);
  }

  private tardinessIn(slot: number): number {
    const { problem, order, center } = this;
    this.operations += RANGE_COST;
    const packEnd = problem.centers.finish(center, this.slots[center].from[slot], this.packTime);
    return problem.weight[order] * Math.max(0, problem.delivery(order, center, packEnd) - this.alone.due[order]);
  }

  /** The rent is linear in the start, except where the packing's end crosses into another cell. */
  private cheapestStartIn(slot: number): number {
    const { priceList, length } = this;
    const cells = this.resources.centerCells[this.center];
    const { place, count } = this.slots[this.center];
    const from = place[slot];
    if (slot === count - 1 || length === 0) return from;
    const to = place[slot + 1];
    const corner = Math.min(to, Math.ceil(from + length) - length);
    const atFrom = priceList.rent(cells, from, from + length);
    const atCorner = priceList.rent(cells, corner, corner + length);
    const atTo = priceList.rent(cells, to, to + length);
    if (atFrom <= atCorner && atFrom <= atTo) return from;
    return atCorner <= atTo ? corner : to;
  }
}
