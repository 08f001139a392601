import { NO_FAMILY } from '../../../timing/changeovers.js';
import { LOTS } from '../../parameters.js';
import type { Problem } from '../../problem.js';
import type { Random } from '../../random.js';
import type { LotPlan } from '../lot-plan.js';
import type { PlantLots } from '../plant-lots.js';
import type { Sequences } from '../sequences.js';

/** Draws the lots that a move takes, and the places to which they go. A run is a stretch of lots of one family. */
export class Places {
  readonly problem: Problem;
  readonly plants: PlantLots;
  readonly sequences: Sequences;
  readonly hasFamilies: boolean;
  /** Whether most lines have a family to themselves, so that what matters is which families follow each other well. */
  private readonly hasShortRuns: boolean;
  /** Whether packing takes time anywhere. If not, its sequence makes no difference. */
  readonly hasQueues: boolean;
  /** The block that was drawn last: the places from `from` up to `to`. */
  from = 0;
  to = 0;

  constructor(
    readonly plan: LotPlan,
    readonly random: Random,
  ) {
    this.problem = plan.problem;
    this.plants = plan.plants;
    this.sequences = plan.plants.sequences;
    this.hasFamilies = plan.problem.changeovers.exist;
    const { orders, capacity, family, lineCount } = plan.problem;
    this.hasShortRuns = new Set(family).size > lineCount / 2;
    this.hasQueues = orders.some((_, order) => capacity.some((_, center) => plan.problem.packTime(order, center) > 0));
  }

  /** One of the order's lots that has units, or -1. */
  lotOf(order: number): number {
    const { firstLot, units } = this.plants;
    const { firstLine } = this.problem;
    const line = firstLine[order] + this.random.below(firstLine[order + 1] - firstLine[order]);
    const first = firstLot[line];
    const end = firstLot[line + 1];
    if (first === end) return -1;
    let lot = first + this.random.below(end - first);
    while (units[lot] === 0) if (++lot === end) lot = first;
    return lot;
  }

  /** The same line's lot at another plant, which may have no units, or -1. */
  siblingOf(lot: number): number {
    const { firstLot, lineOf } = this.plants;
    const first = firstLot[lineOf[lot]];
    const count = firstLot[lineOf[lot] + 1] - first;
    return count < 2 ? -1 : first + ((lot - first + 1 + this.random.below(count - 1)) % count);
  }

  /** Draws a block with this lot in it: the lot alone, all or one end of its run, or a few lots of any family. */
  drawBlock(lot: number): void {
    const { random, sequences } = this;
    const plant = this.plants.plantOf[lot];
    let from = sequences.placeOf[lot];
    let to = from + 1;
    const chance = random.fraction();
    if (this.hasFamilies && chance < LOTS.block.run) {
      const family = this.familyAt(from);
      const side = random.below(4);
      if (side !== 0) while (from > sequences.first[plant] && this.familyAt(from - 1) === family) from--;
      if (side !== 1) while (to < sequences.end[plant] && this.familyAt(to) === family) to++;
    }
    if (to === from + 1 && (chance > 1 - LOTS.block.mixed || (chance < LOTS.block.run && this.hasShortRuns))) {
      to = Math.min(sequences.end[plant], to + random.shortDistance(LOTS.block.longest));
    }
    this.from = from;
    this.to = to;
  }

  /** How many places forward or back a lot goes. */
  drawOffset(): number {
    const { near, far, farChance } = LOTS.reach;
    return this.random.shortOffset(this.hasShortRuns || this.random.fraction() < farChance ? far : near);
  }

  familyAt(place: number): number {
    return this.problem.family[this.plants.lineOf[this.sequences.at[place]]];
  }

  /** The changeover from the plant's family before one place to that of the lot at another. */
  changeoverAt(plant: number, after: number, place: number): number {
    if (!this.hasFamilies || place === this.sequences.end[plant]) return 0;
    return this.problem.changeovers.time(plant, this.plants.setUpBefore(plant, after), this.familyAt(place));
  }

  /** Whether a move that adds so much changeover time stands a chance. Most do not, and this spares pricing them. */
  mayAdd(changeover: number): boolean {
    const { tolerance, timeWorth, scale } = this.plan;
    return changeover * timeWorth <= tolerance + LOTS.screen.margin * scale.cost;
  }

  /** The first place from this one on, in a direction, that cuts no run in two. */
  betweenRuns(plant: number, place: number, direction: number): number {
    const { first, end } = this.sequences;
    if (!this.hasFamilies) return place;
    while (place > first[plant] && place < end[plant] && this.familyAt(place - 1) === this.familyAt(place))
      place += direction;
    return place;
  }

  /** A place near this one, and at most `forward` later, at which a lot needs no changeover; or else one between runs. */
  besideFamily(plant: number, place: number, family: number, forward = LOTS.reach.family): number {
    if (!this.hasFamilies || family === NO_FAMILY) return place;
    const { first, end } = this.sequences;
    for (let distance = 0; distance <= LOTS.reach.family; distance++) {
      const earlier = place - distance;
      if (earlier >= first[plant] && this.plants.setUpBefore(plant, earlier) === family) return earlier;
      const later = place + distance;
      if (distance <= forward && later < end[plant] && this.familyAt(later) === family) return later;
    }
    return this.betweenRuns(plant, place, this.random.sign());
  }

  /** A place at another plant where work of this duration ends about when the lot does, or in time for its packing. */
  sameTimeAt(plant: number, lot: number, duration: number): number {
    const { plants, problem, random, sequences } = this;
    const { ready, centerOf } = this.plan.centers;
    const order = plants.orderOf[lot];
    const transit = problem.inbound[centerOf[order] * problem.plantCount + plant];
    const end = random.below(2) === 0 ? plants.freeAfter[lot] : ready[order] - transit;
    const place =
      plants.placeAt(plant, end - duration) + (random.below(2) === 0 ? 0 : random.shortOffset(LOTS.reach.beside));
    return Math.max(sequences.first[plant], Math.min(sequences.end[plant], place));
  }

  /** Mostly the order's own center, and sometimes another. */
  centerFor(order: number): number {
    const { problem, random } = this;
    const center = random.fraction() < LOTS.packing.otherCenter ? random.below(problem.centerCount) : -1;
    return center >= 0 && problem.hasRoute(order, center) ? center : this.plan.centers.centerOf[order];
  }

  /** Has the order packed at a center when its lots get there, or somewhat later. */
  follow(order: number, center: number): void {
    this.plan.follow(order, center, this.random.fraction() * LOTS.packing.patience);
  }

  /** Offers a trial that has moved this lot. Now and then its order's packing moves along. */
  offerMoved(lot: number): boolean {
    const order = this.plants.orderOf[lot];
    if (this.hasQueues && this.random.fraction() < LOTS.packing.follow) this.follow(order, this.centerFor(order));
    return this.plan.offer();
  }
}
