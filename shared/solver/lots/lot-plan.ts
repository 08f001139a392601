import { LOTS } from '../parameters.js';
import type { Problem } from '../problem.js';
import type { Scale } from '../scale.js';
import type { Schedule } from '../schedule.js';
import { CenterQueues } from './center-queues.js';
import { Fence } from './fence.js';
import { PlantLots } from './plant-lots.js';

/** What a search pays, beside the cost, for things that do not change the cost yet. All but `lot` are for a unit of time. */
export interface Prices {
  making: number;
  changeover: number;
  /** Past the fence. */
  overrun: number;
  lot: number;
}

export const NO_PRICES: Prices = { making: 0, changeover: 0, overrun: 0, lot: 0 };

/** A lot that arrives this close to its order's arrival may be the one that the order waits for. */
const SAME_ARRIVAL = 1e-6;
/** The effort of timing one lot or packing, and of making a move up. */
const EFFORT = { item: 3, move: 30 };

/**
 * A schedule with explicit lots and a sequence for each site, which prices changes without going over the whole of it.
 * A move describes a trial to `plants` and through `repack` or `follow`, and then calls `offer`.
 */
export class LotPlan {
  readonly plants: PlantLots;
  readonly centers: CenterQueues;
  readonly fence: Fence;
  /** Tardiness and change penalties, with their emphasis. Behind a fence it is no longer exact. */
  cost = 0;
  prices = NO_PRICES;
  /** An offer is taken if its cost and prices add no more than `tolerance`, and the cost stays within `ceiling`. */
  tolerance = 0;
  ceiling = Infinity;
  /** About what a unit of a plant's time is worth, for telling hopeless moves before they are priced. */
  timeWorth = 0;
  /** Moves tried. Whoever draws one counts it. */
  moves = 0;

  /** The orders whose arrival the trial may change come first. */
  private readonly affected: Int32Array;
  private affectedCount = 0;
  private readonly isAffected: Uint8Array;
  /** The orders that are packed wherever their new arrival puts them, and beside them their patience. */
  private readonly followers: Int32Array;
  private readonly patience: Float64Array;
  private followerCount = 0;
  /** What the affected orders that arrive no later cost now, and so might gain. */
  private hope = 0;

  constructor(
    readonly problem: Problem,
    readonly scale: Scale,
  ) {
    this.plants = new PlantLots(problem);
    this.centers = new CenterQueues(problem);
    this.fence = new Fence(problem, this.plants, this.centers);
    this.affected = new Int32Array(problem.orderCount);
    this.isAffected = new Uint8Array(problem.orderCount);
    this.followers = new Int32Array(problem.orderCount);
    this.patience = new Float64Array(problem.orderCount);
  }

  get effort(): number {
    return EFFORT.item * (this.plants.work + this.centers.work) + EFFORT.move * this.moves;
  }

  /** Takes over a schedule, and works out everything from scratch, with no fence and no emphasis. */
  load(schedule: Schedule): void {
    this.plants.load(schedule.plants);
    this.centers.load(schedule.centers, (order, center) => this.arrivalOf(order, center));
    this.fence.putAt(Infinity);
    this.cost = this.centers.costOf.reduce((sum, cost) => sum + cost, this.problem.keptTardiness);
  }

  schedule(): Schedule {
    const { plants, centers } = this;
    const { instance } = this.problem;
    const lotsAt = (plant: number): [number, number][] =>
      plants.sequences.itemsAt(plant).map((lot) => [plants.lineOf[lot], plants.units[lot]]);
    return {
      plants: instance.plants.map((_, plant) => lotsAt(plant)),
      centers: instance.centers.map((_, center) => centers.sequences.itemsAt(center)),
    };
  }

  /** Counts an order's cost so many times from now on. The factor must be above 0. */
  emphasise(order: number, factor: number): void {
    const { emphasis, costOf } = this.centers;
    const added = (costOf[order] / emphasis[order]) * factor - costOf[order];
    emphasis[order] = factor;
    costOf[order] += added;
    this.cost += added;
  }

  /** In the trial, packs an order at a center, before the order that is at `place` there. */
  repack(order: number, center: number, place: number): void {
    this.centers.take(order, center);
    this.centers.put(order, place);
    this.affect(order);
  }

  /**
   * In the trial, packs an order at a center when its lots get there. With a `patience` of 0 it goes first, and with 1
   * it waits for about as long as it can while it stays on time.
   */
  follow(order: number, center: number, patience: number): void {
    this.centers.take(order, center);
    this.patience[this.followerCount] = patience;
    this.followers[this.followerCount++] = order;
    this.affect(order);
  }

  /** Takes the trial if it is valid and cheap enough, and says so. Either way the trial is over. */
  offer(): boolean {
    const { plants, centers, prices } = this;
    if (!plants.time() || !this.passArrivals()) return this.refuse();
    const paid =
      plants.addedMaking * prices.making + plants.addedChangeover * prices.changeover + plants.addedLots * prices.lot;
    const allowed = Math.min(this.tolerance - paid, this.ceiling - this.cost);
    if (!centers.time(allowed + this.hope + LOTS.hope * this.scale.cost)) return this.refuse();
    const added = centers.addedCost + paid + this.fence.addedOverrun() * prices.overrun;
    if (added > this.tolerance || this.cost + centers.addedCost > this.ceiling) return this.refuse();

    this.cost += centers.addedCost;
    this.fence.commit();
    plants.commit();
    centers.commit();
    return true;
  }

  private refuse(): false {
    this.plants.undo();
    this.centers.undo();
    while (this.affectedCount > 0) this.isAffected[this.affected[--this.affectedCount]] = 0;
    this.followerCount = 0;
    return false;
  }

  /** When the order's last lot reaches a center. */
  private arrivalOf(order: number, center: number): number {
    const { problem } = this;
    const { firstLot, leaves, plantOf } = this.plants;
    const { inbound, firstLine } = problem;
    const lanes = center * problem.plantCount;
    let arrival = problem.keptArrival(order, center);
    for (let lot = firstLot[firstLine[order]], end = firstLot[firstLine[order + 1]]; lot < end; lot++) {
      // A lot of no units leaves at -Infinity, so it never counts, even on a closed lane.
      const time = leaves[lot] + inbound[lanes + plantOf[lot]];
      if (time > arrival) arrival = time;
    }
    return arrival;
  }

  private affect(order: number): void {
    if (this.isAffected[order] === 1) return;
    this.isAffected[order] = 1;
    this.affected[this.affectedCount++] = order;
  }

  /** Tells the centers of the trial's arrivals. False if a lot has no lane to its order's center. */
  private passArrivals(): boolean {
    const { plants, centers, problem } = this;
    const { inbound, plantCount } = problem;
    const { leaves, plantOf, orderOf } = plants;
    const { written, old, count } = plants.departures;
    const { arrival, centerOf } = centers;
    for (let entry = 0; entry < count; entry++) {
      const lot = written[entry];
      const order = orderOf[lot];
      const last = arrival[order] - inbound[centerOf[order] * plantCount + plantOf[lot]] - SAME_ARRIVAL;
      if (leaves[lot] >= last || old[entry] >= last) this.affect(order);
    }
    let hope = 0;
    while (this.affectedCount > 0) {
      const order = this.affected[--this.affectedCount];
      this.isAffected[order] = 0;
      const time = this.arrivalOf(order, centerOf[order]);
      if (time === Infinity) return false;
      if (time <= arrival[order]) hope += centers.costOf[order];
      centers.arrive(order, time);
    }
    this.hope = hope;
    for (let index = 0; index < this.followerCount; index++) this.place(this.followers[index], this.patience[index]);
    this.followerCount = 0;
    return true;
  }

  private place(order: number, patience: number): void {
    const { centers, problem } = this;
    const center = centers.centerOf[order];
    const earliest = centers.arrival[order] + 0.5 * problem.packTime(order, center);
    const spare = Math.max(0, problem.dueAtCenter(order, center) - earliest);
    centers.put(order, centers.placeAt(center, earliest + patience * spare));
  }
}
