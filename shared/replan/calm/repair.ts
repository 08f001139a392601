import type { Problem } from '../../solver/problem.js';
import { type Schedule, timeSchedule } from '../../solver/schedule.js';
import { LEAST_GAIN } from '../../solver/search.js';
import { OldSequences, type Place } from './old-sequences.js';
import type { OldWork } from './old-work.js';

/** Lots and packings that one round of trials may time, which takes a tenth of a second or two. */
const MOST_WORK = 5e5;
/** Ranks, evenly spread, that are tried before closing in on the best. */
const COARSE_RANKS = 12;

export interface Repair {
  /** Every old order in its old place, and the new ones fitted in between. */
  oldSequence: Schedule;
  /** The same, with changed orders moved and all lots levelled anew, each where that pays. */
  start: Schedule;
}

/**
 * Makes the previous plan a feasible schedule of the changed problem. Old orders keep their lots and their sequence at
 * every site. `centerOf` is a feasible choice of centers; `changed` holds the ids of the old orders that have changed.
 */
export function repair(
  problem: Problem,
  previous: ReadonlyMap<string, OldWork>,
  centerOf: Int32Array,
  changed: ReadonlySet<string>,
): Repair {
  const old = new OldSequences(problem, previous, centerOf);
  const fitting = new Fitting(problem, old, centerOf);
  const byDue = [...problem.orders.keys()].sort((a, b) => problem.due[a] - problem.due[b]);

  // Until it is tried elsewhere, a new order follows as many old ones as are due before it.
  let dueEarlier = 0;
  for (const order of byDue) {
    const rank = old.rankOf[order];
    if (rank >= 0) dueEarlier++;
    if (!old.isIntact[order])
      fitting.places.set(order, { rank: rank < 0 ? dueEarlier : rank, center: centerOf[order] });
  }
  const oldSequence = fitting.improve(byDue.filter((order) => old.rankOf[order] < 0));

  // An order whose begun lot is paused would hold up all the packing behind it.
  const isUpset = (order: number): boolean => !old.isIntact[order] || old.isHeldUp[order];
  const unsettled = old.ranked.filter((order) => isUpset(order) || changed.has(problem.orders[order].id));
  const fitted = fitting.improve(unsettled);

  // After an outage, most of the gain lies in moving units to the plants that still work.
  for (const [rank, order] of old.ranked.entries()) {
    if (!fitting.places.has(order)) fitting.places.set(order, { rank: rank + 0.5, center: centerOf[order] });
  }
  const levelled = fitting.improve(unsettled);
  const gain = timeSchedule(problem, fitted).cost - timeSchedule(problem, levelled).cost;
  return { oldSequence, start: gain > LEAST_GAIN ? levelled : fitted };
}

/** Every old order in its old place, and the new ones behind them all, where they delay none. */
export function waitOut(problem: Problem, previous: ReadonlyMap<string, OldWork>, centerOf: Int32Array): Schedule {
  const old = new OldSequences(problem, previous, centerOf);
  const places = new Map<number, Place>();
  old.rankOf.forEach((rank, order) => {
    if (!old.isIntact[order]) places.set(order, { rank: rank < 0 ? old.ranked.length : rank, center: centerOf[order] });
  });
  return old.weave(places);
}

/** Looks for the best place for one order after another, while its allowance of work lasts. */
class Fitting {
  readonly places = new Map<number, Place>();
  private readonly centerOf: Int32Array;
  private readonly room: Float64Array;
  private cost = Infinity;
  private workLeft = 0;

  constructor(
    private readonly problem: Problem,
    private readonly old: OldSequences,
    centerOf: Int32Array,
  ) {
    this.centerOf = centerOf.slice();
    this.room = problem.capacity.slice();
    centerOf.forEach((center, order) => (this.room[center] -= problem.demand[order]));
  }

  improve(orders: number[]): Schedule {
    this.workLeft = MOST_WORK;
    if (orders.length > 0) this.cost = this.evaluate();
    for (const order of orders) if (this.workLeft > 0) this.fit(order);
    return this.old.weave(this.places);
  }

  private fit(order: number): void {
    const last = this.old.ranked.length;
    const rankNow = (): number => this.places.get(order)?.rank ?? this.old.rankOf[order];
    const tryRank = (rank: number): void => {
      if (rank >= 0 && rank <= last) this.tryPlace(order, { rank, center: this.centerOf[order] });
    };
    let stride = Math.max(1, Math.ceil(last / COARSE_RANKS));
    for (let rank = 0; rank < last + stride; rank += stride) tryRank(Math.min(rank, last));
    for (let center = 0; center < this.problem.centerCount; center++) {
      const fits = this.problem.hasRoute(order, center) && this.room[center] >= this.problem.demand[order];
      if (fits && center !== this.centerOf[order]) this.tryPlace(order, { rank: rankNow(), center });
    }
    while (stride > 1) {
      stride = Math.ceil(stride / 2);
      for (const rank of [rankNow() - stride, rankNow() + stride]) tryRank(rank);
    }
  }

  private tryPlace(order: number, place: Place): void {
    const { places, room, centerOf } = this;
    if (this.workLeft <= 0) return;
    const former = places.get(order);
    places.set(order, place);
    const cost = this.evaluate();
    // At equal cost a new order goes later, where it delays fewer of the old ones.
    const givesWay = this.old.rankOf[order] < 0 && place.rank > (former?.rank ?? Infinity) && cost <= this.cost;
    if (givesWay || cost < this.cost - LEAST_GAIN) {
      room[centerOf[order]] += this.problem.demand[order];
      room[place.center] -= this.problem.demand[order];
      [centerOf[order], this.cost] = [place.center, cost];
    } else if (former) places.set(order, former);
    else places.delete(order);
  }

  private evaluate(): number {
    const { problem, old, places } = this;
    this.workLeft -= old.size + (places.size + 10) * (problem.plantCount + problem.centerCount);
    return timeSchedule(problem, old.weave(places)).cost;
  }
}
