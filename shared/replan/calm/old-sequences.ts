import { sumOf } from '../../model/numbers.js';
import { beginOf, hasBegun } from '../../model/plan/plan.js';
import { listOf } from '../../solver/order-list.js';
import type { Problem } from '../../solver/problem.js';
import { emptySchedule, type Schedule } from '../../solver/schedule.js';
import { Splitter } from '../../solver/splitter.js';
import type { OldWork } from './old-work.js';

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
  /** Whether a begun lot of the order is behind, or its kept lots arrive after its packing was to start. */
  readonly isHeldUp: boolean[];
  /** Lots and packings, as a measure of the work in one `weave`. */
  readonly size: number;
  private readonly schedule: Schedule;
  private readonly splitter: Splitter;

  constructor(
    private readonly problem: Problem,
    old: ReadonlyMap<string, OldWork>,
    centerOf: Int32Array,
  ) {
    const { centers } = problem.instance;
    const lots: OldLot[] = [];
    const packings: { order: number; rank: number }[] = [];

    this.isIntact = problem.orders.map(({ id }, order) => {
      const work = old.get(id);
      if (!work) return false;
      // Of two packings that start together, the one that takes no time came first.
      packings.push({ order, rank: work.packStart + work.packEnd });
      let isIntact = centers[centerOf[order]].id === work.center;
      for (let line = problem.firstLine[order]; line < problem.firstLine[order + 1]; line++) {
        const own = usableLots(problem, line, centerOf[order], work);
        lots.push(...own);
        isIntact &&= coversLine(problem, line, own);
      }
      return isIntact;
    });
    this.isHeldUp = problem.orders.map(({ id }, order) => {
      const work = old.get(id);
      return (
        !!work && (work.lacking.length > 0 || hasBegun(work.packStart, problem.keptArrival(order, centerOf[order])))
      );
    });

    this.schedule = emptySchedule(problem);
    for (const { plant, line, units } of lots.sort(byRank)) this.schedule.plants[plant].push([line, units]);
    for (const { order } of packings.sort(byRank)) this.schedule.centers[centerOf[order]].push(order);
    this.ranked = Array.from(listOf(problem, this.schedule).orderAt).filter((order) =>
      old.has(problem.orders[order].id),
    );
    this.rankOf = new Int32Array(problem.orderCount).fill(-1);
    this.ranked.forEach((order, rank) => (this.rankOf[order] = rank));
    this.size = lots.length + packings.length;
    this.splitter = new Splitter(problem);
  }

  /** The old sequences with these orders taken out, and put in at their places with levelled lots. */
  weave(places: ReadonlyMap<number, Place>): Schedule {
    const { problem, rankOf, splitter, schedule: old } = this;
    const { orderOf } = problem;
    const woven = emptySchedule(problem);
    const [lotsDone, packingsDone] = [old.plants.map(() => 0), old.centers.map(() => 0)];
    const state = splitter.firstState();
    splitter.onLot = (line, plant, units) => woven.plants[plant].push([line, units]);

    const copyUpTo = (rank: number): void => {
      old.plants.forEach((lots, plant) => {
        for (; lotsDone[plant] < lots.length && rankOf[orderOf[lots[lotsDone[plant]][0]]] < rank; lotsDone[plant]++) {
          const [line, units] = lots[lotsDone[plant]];
          if (!places.has(orderOf[line])) splitter.make(line, plant, units, 0, state);
        }
      });
      old.centers.forEach((orders, center) => {
        for (; packingsDone[center] < orders.length && rankOf[orders[packingsDone[center]]] < rank;) {
          const order = orders[packingsDone[center]++];
          if (!places.has(order)) woven.centers[center].push(order);
        }
      });
    };

    const inSequence = [...places].sort(([a, first], [b, second]) => {
      return first.rank - second.rank || problem.due[a] - problem.due[b] || a - b;
    });
    for (const [order, { rank, center }] of inSequence) {
      copyUpTo(rank);
      splitter.split(order, center, state);
      woven.centers[center].push(order);
    }
    copyUpTo(Infinity);
    return woven;
  }
}

interface OldLot {
  plant: number;
  line: number;
  units: number;
  rank: number;
}

/** The line's old lots, one for each plant. A plant with a frozen lot cannot supply it again, which leaves those out. */
function usableLots(problem: Problem, line: number, center: number, { lacking, waiting }: OldWork): OldLot[] {
  const lots = new Map<number, OldLot>();
  for (const { plant: id, product, units, rank } of [...lacking, ...waiting]) {
    const plant = problem.kept.plantOf(id);
    if (product !== problem.product[line] || plant < 0 || !problem.canSupply(plant, line, center)) continue;
    const first = lots.get(plant) ?? { plant, line, units: 0, rank };
    lots.set(plant, { ...first, units: first.units + units });
  }
  return [...lots.values()];
}

function coversLine(problem: Problem, line: number, lots: OldLot[]): boolean {
  const { now } = problem.commitments;
  const kept = problem.kept.lotsOf(problem.orders[problem.orderOf[line]].id);
  const frozen = kept.filter((lot) => lot.product === problem.product[line] && !hasBegun(beginOf(lot), now));
  const isLargeEnough = lots.length + frozen.length < 2 || lots.every(({ units }) => units >= problem.minLot[line]);
  return isLargeEnough && sumOf(lots, ({ units }) => units) === problem.toMake[line];
}

function byRank(a: { rank: number }, b: { rank: number }): number {
  return a.rank - b.rank;
}
