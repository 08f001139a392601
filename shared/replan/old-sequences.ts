import { byId } from '../model/instance.js';
import { hasBegun, type Plan } from '../model/plan.js';
import { Splitter } from '../solver/splitter.js';
import { listOf } from '../solver/order-list.js';
import type { Problem } from '../solver/problem.js';
import type { Schedule } from '../solver/schedule.js';

/** Where an order joins the old sequences: at every site, ahead of the first old order of this rank or later. */
export interface Place {
  rank: number;
  center: number;
}

/** The previous plan's lots and sequences, as far as they are still open, into which other orders can be woven. */
export class OldSequences {
  /** Each order's position among the old ones; -1 for an order that is new. */
  readonly rankOf: Int32Array;
  /** The old orders, by rank. */
  readonly ranked: number[];
  /** Whether the order's old center and lots still serve it. */
  readonly isIntact: boolean[];
  /** Whether the order's kept lots now arrive after its packing was to start. */
  readonly isHeldUp: boolean[];
  /** Lots and packings, as a measure of the work in one `weave`. */
  readonly size: number;
  private readonly schedule: Schedule;
  private readonly splitter: Splitter;

  constructor(
    private readonly problem: Problem,
    previous: Plan,
    centerOf: Int32Array,
  ) {
    const { plants, centers } = problem.instance;
    const entries = byId(previous.orders);
    const plantIndex = new Map(plants.map(({ id }, plant) => [id, plant]));
    const lots: { plant: number; order: number; units: number; start: number }[] = [];
    const packings: { order: number; start: number }[] = [];
    const { now } = problem.commitments;

    this.isIntact = problem.orders.map(({ id }, order) => {
      const entry = entries.get(id);
      if (!entry) return false;
      packings.push({ order, start: entry.packStart });
      let covered = 0;
      for (const { plant: plantId, units, start } of entry.lots) {
        // A plant at which a frozen lot is kept cannot supply the order again, which leaves those lots out too.
        const plant = plantIndex.get(plantId) ?? -1;
        if (hasBegun(start, now) || !problem.canSupply(plant, order, centerOf[order])) continue;
        lots.push({ plant, order, units, start });
        covered += units;
      }
      return covered === problem.toMake[order] && centers[centerOf[order]].id === entry.center;
    });

    this.isHeldUp = problem.orders.map(({ id }, order) => {
      return hasBegun(entries.get(id)?.packStart ?? Infinity, problem.keptArrival(order, centerOf[order]));
    });

    this.schedule = { plants: plants.map(() => []), centers: centers.map(() => []) };
    for (const { plant, order, units } of lots.sort(byStart)) this.schedule.plants[plant].push([order, units]);
    for (const { order } of packings.sort(byStart)) this.schedule.centers[centerOf[order]].push(order);
    this.ranked = Array.from(listOf(problem, this.schedule).orderAt).filter((order) =>
      entries.has(problem.orders[order].id),
    );
    this.rankOf = new Int32Array(problem.orderCount).fill(-1);
    this.ranked.forEach((order, rank) => (this.rankOf[order] = rank));
    this.size = lots.length + packings.length;
    this.splitter = new Splitter(problem);
  }

  /** The old sequences with these orders taken out, and put in at their places with levelled lots. */
  weave(places: ReadonlyMap<number, Place>): Schedule {
    const { problem, rankOf, splitter, schedule: old } = this;
    const woven: Schedule = { plants: old.plants.map(() => []), centers: old.centers.map(() => []) };
    const [lotsDone, packingsDone] = [old.plants.map(() => 0), old.centers.map(() => 0)];
    const state = splitter.firstState();
    splitter.onLot = (line, plant, units) => woven.plants[plant].push([line, units]);

    const copyUpTo = (rank: number): void => {
      old.plants.forEach((lots, plant) => {
        for (; lotsDone[plant] < lots.length && rankOf[lots[lotsDone[plant]][0]] < rank; lotsDone[plant]++) {
          const lot = lots[lotsDone[plant]];
          if (places.has(lot[0])) continue;
          splitter.make(lot[0], plant, lot[1], 0, state);
        }
      });
      old.centers.forEach((orders, center) => {
        for (; packingsDone[center] < orders.length && rankOf[orders[packingsDone[center]]] < rank;) {
          const order = orders[packingsDone[center]++];
          if (!places.has(order)) woven.centers[center].push(order);
        }
      });
    };

    const byRank = [...places].sort(([a, first], [b, second]) => {
      return first.rank - second.rank || problem.due[a] - problem.due[b] || a - b;
    });
    for (const [order, { rank, center }] of byRank) {
      copyUpTo(rank);
      splitter.split(order, center, state);
      woven.centers[center].push(order);
    }
    copyUpTo(Infinity);
    return woven;
  }
}

function byStart(a: { start: number }, b: { start: number }): number {
  return a.start - b.start;
}
