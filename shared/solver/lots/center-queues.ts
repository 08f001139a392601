import type { Problem } from '../problem.js';
import type { Schedule } from '../schedule.js';
import { Journal } from './journal.js';
import { Sequences } from './sequences.js';

/** A center that is free this close to its old time has not changed. */
const SAME_FREE_TIME = 1e-9;

/** What the centers do: each order's center, each center's sequence, and the times and costs that follow. */
export class CenterQueues {
  readonly sequences: Sequences;
  /** These go by order. `centerOf` and `arrival` show the trial. */
  readonly centerOf: Int32Array;
  readonly arrival: Float64Array;
  /** When its packing can start, and when the center is free after it. */
  readonly ready: Float64Array;
  readonly freeAfter: Float64Array;
  readonly costOf: Float64Array;
  /** By order: a factor on its cost. */
  readonly emphasis: Float64Array;
  /** Units that each center can still take. */
  readonly room: Float64Array;

  /** By how much the trial changes the cost. */
  addedCost = 0;
  /** By how much it makes hidden orders arrive after their packing was to start. */
  addedHiddenDelay = 0;
  /** By center: when it is free where the trial's stretch ends. */
  readonly lastFree: Float64Array;
  /** Whether an order that the trial holds up may let the next ones pass. */
  mayGiveWay = false;
  /** Packings timed so far. */
  work = 0;

  private readonly arrivals: Journal;
  /** The orders that the trial has taken out of their places come first, and beside them their old centers. */
  private readonly moved: Int32Array;
  private readonly movedFrom: Int32Array;
  private movedCount = 0;
  /** These three go by place in the trial. */
  private readonly trialReady: Float64Array;
  private readonly trialFree: Float64Array;
  private readonly trialCost: Float64Array;
  private readonly isMoved: Uint8Array;

  constructor(private readonly problem: Problem) {
    const { orderCount, centerCount } = problem;
    const routes = new Int32Array(centerCount);
    problem.outbound.forEach((lane, index) => (routes[index % centerCount] += +(lane < Infinity)));
    this.sequences = new Sequences(routes, orderCount);
    this.centerOf = new Int32Array(orderCount);
    this.arrival = new Float64Array(orderCount);
    this.ready = new Float64Array(orderCount);
    this.freeAfter = new Float64Array(orderCount);
    this.costOf = new Float64Array(orderCount);
    this.emphasis = new Float64Array(orderCount).fill(1);
    this.room = new Float64Array(centerCount);
    this.lastFree = new Float64Array(centerCount);
    this.arrivals = new Journal(this.arrival);
    this.moved = new Int32Array(orderCount);
    this.movedFrom = new Int32Array(orderCount);
    this.isMoved = new Uint8Array(orderCount);
    this.trialReady = new Float64Array(this.sequences.at.length);
    this.trialFree = new Float64Array(this.sequences.at.length);
    this.trialCost = new Float64Array(this.sequences.at.length);
  }

  freeBefore(center: number, place: number): number {
    const { first, at } = this.sequences;
    return place > first[center] ? this.freeAfter[at[place - 1]] : this.problem.centers.readyAt[center];
  }

  /** The center's first place whose packing ends after `time`. */
  placeAt(center: number, time: number): number {
    return this.sequences.placeAfter(center, time, this.freeAfter);
  }

  load(centers: Schedule['centers'], arrivalOf: (order: number, center: number) => number): void {
    const { sequences } = this;
    this.room.set(this.problem.capacity);
    this.ready.fill(-1);
    this.emphasis.fill(1);
    this.mayGiveWay = false;
    centers.forEach((orders, center) => {
      for (const order of orders) {
        this.centerOf[order] = center;
        this.arrival[order] = arrivalOf(order, center);
        this.room[center] -= this.problem.demand[order];
      }
      sequences.load(center, orders);
      sequences.touch(center, sequences.first[center], sequences.end[center]);
      this.retime(center, Infinity);
    });
    this.commit();
  }

  /** In the trial, takes an order out of its place and gives it a center. `put` must follow. */
  take(order: number, center: number): void {
    const from = this.centerOf[order];
    this.sequences.remove(order, from);
    this.moved[this.movedCount] = order;
    this.movedFrom[this.movedCount++] = from;
    this.isMoved[order] = 1;
    this.centerOf[order] = center;
    this.room[from] += this.problem.demand[order];
    this.room[center] -= this.problem.demand[order];
  }

  put(order: number, place: number): void {
    this.sequences.insert(order, this.centerOf[order], place);
  }

  /** In the trial, has an order arrive at another time. A trial says this of an order at most once. */
  arrive(order: number, time: number): void {
    const before = this.arrival[order];
    if (time === before) return;
    this.arrivals.write(order, time);
    // An order that waits for its center, and still would, changes nothing.
    if (this.isMoved[order] === 1 || (time <= this.ready[order] && before < this.ready[order])) return;
    const center = this.centerOf[order];
    if (!this.isHidden(order)) return this.sequences.touchItem(order, center);
    const { centers } = this.problem;
    this.addedHiddenDelay +=
      centers.between(center, this.ready[order], time) - centers.between(center, this.ready[order], before);
  }

  isHidden(order: number): boolean {
    return this.sequences.placeOf[order] === this.sequences.at.length;
  }

  /** Times the trial. False if it overloads a center, or has added more cost than `limit` with nothing left to gain. */
  time(limit: number): boolean {
    const { touched, touchedCount, isBarred } = this.sequences;
    if (isBarred) return false;
    for (let index = 0; index < touchedCount; index++) if (this.room[touched[index]] < 0) return false;
    for (let index = 0; index < touchedCount; index++) if (!this.retime(touched[index], limit)) return false;
    return true;
  }

  commit(): void {
    const { sequences, ready, freeAfter, costOf, trialReady, trialFree, trialCost } = this;
    for (let index = 0; index < sequences.touchedCount; index++) {
      const center = sequences.touched[index];
      for (let place = sequences.from[center]; place < sequences.trialTo[center]; place++) {
        const order = sequences.trial[place];
        ready[order] = trialReady[place];
        freeAfter[order] = trialFree[place];
        costOf[order] = trialCost[place];
      }
      sequences.commit(center);
    }
    while (this.movedCount > 0) this.isMoved[this.moved[--this.movedCount]] = 0;
    this.arrivals.keep();
    this.forget();
  }

  undo(): void {
    while (this.movedCount > 0) {
      const order = this.moved[--this.movedCount];
      this.room[this.centerOf[order]] += this.problem.demand[order];
      this.centerOf[order] = this.movedFrom[this.movedCount];
      this.room[this.centerOf[order]] -= this.problem.demand[order];
      this.isMoved[order] = 0;
    }
    this.arrivals.undo();
    this.forget();
  }

  private forget(): void {
    this.sequences.forget();
    this.addedCost = this.addedHiddenDelay = 0;
  }

  /** Times the center's changed stretch, and the orders after it until the center is back at its old time. */
  private retime(center: number, limit: number): boolean {
    const { problem, sequences, arrival, ready, freeAfter, costOf, isMoved, trialReady, trialFree, trialCost } = this;
    const { trial, trialTo, to } = sequences;
    const from = sequences.from[center];
    const end = sequences.end[center];
    sequences.layOut(center);
    let free = this.freeBefore(center, from);
    let { addedCost } = this;
    let place = from;
    for (; addedCost <= limit; place++) {
      if (place === trialTo[center]) {
        if (to[center] === end || Math.abs(free - this.freeBefore(center, to[center])) <= SAME_FREE_TIME) break;
        sequences.extend(center);
      }
      let order = trial[place];
      if (this.mayGiveWay && arrival[order] > free && arrival[order] > ready[order] && isMoved[order] === 0) {
        if (place + 1 === trialTo[center] && to[center] < end) sequences.extend(center);
        if (place + 1 < trialTo[center] && this.shouldGiveWay(order, trial[place + 1], center, free)) {
          trial[place] = trial[place + 1];
          trial[place + 1] = order;
          order = trial[place];
        }
      }
      const time = arrival[order] > free ? arrival[order] : free;
      const isOccupied = problem.packTime(order, center) > 0;
      if (time === ready[order] && isMoved[order] === 0 && isOccupied) {
        free = freeAfter[order];
        trialCost[place] = costOf[order];
      } else {
        const packEnd = problem.packEnd(order, center, time);
        if (isOccupied) free = packEnd;
        trialCost[place] = problem.cost(order, center, packEnd) * this.emphasis[order];
        addedCost += trialCost[place] - costOf[order];
      }
      trialReady[place] = time;
      trialFree[place] = free;
    }
    this.lastFree[center] = free;
    this.addedCost = addedCost;
    this.work += place - from;
    return addedCost <= limit;
  }

  /** Whether the next order, which has arrived earlier, is better packed first. */
  private shouldGiveWay(order: number, next: number, center: number, free: number): boolean {
    const { problem, arrival } = this;
    if (arrival[next] >= arrival[order]) return false;
    const nextEnd = problem.packEnd(next, center, Math.max(free, arrival[next]));
    if (nextEnd <= arrival[order]) return true;
    const ownEnd = problem.packEnd(order, center, arrival[order]);
    const loss =
      problem.cost(order, center, problem.packEnd(order, center, nextEnd)) - problem.cost(order, center, ownEnd);
    if (loss === 0) return true;
    return (
      loss <= problem.cost(next, center, problem.packEnd(next, center, ownEnd)) - problem.cost(next, center, nextEnd)
    );
  }
}
