import { TIME_TOLERANCE } from '../../../model/plan/plan.js';
import type { Stage } from '../../../timing/stage.js';
import type { Problem } from '../../problem.js';
import type { Resources } from './resources.js';

/** A valid plan may have each of its times off by the tolerance. */
export const SLACK = 2 * TIME_TOLERANCE;
const HALVINGS = 20;

/**
 * The times at which a center can start to pack, as short slots. An order that starts in a slot is given the better of
 * both ends: it is delivered as if it started at the beginning, and its lots need only arrive by the end.
 */
export class Slots {
  readonly count: number;
  /** When each slot begins and ends. The last one never ends. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** The place at which each slot begins, and the one before it ends. */
  readonly place: Float64Array;
  /** At `slot * plantCount + plant`: the last place from which the plant's units arrive in the slot; else -1. */
  readonly reach: Float64Array;

  constructor(problem: Problem, resources: Resources, center: number, slotsPerCell: number) {
    const { centers, plantCount } = problem;
    const { first, last } = resources.centerCells[center];
    const [readyAt, calendar] = [centers.readyAt[center], centers.calendars[center]];
    const slots: { from: number; to: number; place: number }[] = [];
    let from = centers.start(center, readyAt);
    for (let step = 0; step < (last - first) * slotsPerCell; step++) {
      const to = centers.finish(center, readyAt, ((step + 1) / slotsPerCell) * resources.cellLength);
      // In a slot that spanned a night, an order could use the night's output and still leave in the evening.
      const closing = calendar?.closingAfter(from) ?? Infinity;
      slots.push({ from, to: Math.min(to, closing), place: step / slotsPerCell });
      if (closing < to) {
        const worked = centers.between(center, from, closing) / resources.cellLength;
        const place = (step + Math.min(1, worked * slotsPerCell)) / slotsPerCell;
        slots.push({ from: centers.start(center, closing), to, place });
      }
      from = centers.start(center, to);
    }
    slots.push({ from, to: Infinity, place: last - first });

    this.count = slots.length;
    this.from = Float64Array.from(slots, (slot) => slot.from);
    this.to = Float64Array.from(slots, (slot) => slot.to);
    this.place = Float64Array.from(slots, (slot) => slot.place);
    this.reach = new Float64Array(this.count * plantCount).fill(-1);
    for (let plant = 0; plant < plantCount; plant++) this.findReach(problem, resources, center, plant);
  }

  private findReach(
    { plants, inbound, plantCount }: Problem,
    resources: Resources,
    center: number,
    plant: number,
  ): void {
    const lane = inbound[center * plantCount + plant];
    if (lane === Infinity) return;
    let lastEnd = plants.readyAt[plant] - 2 * SLACK;
    for (let slot = 0; slot < this.count - 1; slot++) {
      lastEnd = lastEndToLeaveBy(plants, plant, lastEnd, this.to[slot] - lane + SLACK);
      if (lastEnd + SLACK >= plants.readyAt[plant])
        this.reach[slot * plantCount + plant] =
          resources.placeOf(plants, plant, lastEnd) + SLACK / resources.cellLength;
    }
    this.reach[(this.count - 1) * plantCount + plant] = Infinity;
  }
}

/** No goods that are done after the returned time leave the plant by `time`. The search starts from `early`. */
function lastEndToLeaveBy(plants: Stage, plant: number, early: number, time: number): number {
  if (time <= early || plants.leaves(plant, early) > time) return early;
  if (plants.leaves(plant, time) <= time) return time + SLACK;
  let late = time;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (early + late) / 2;
    if (plants.leaves(plant, middle) <= time) early = middle;
    else late = middle;
  }
  return late;
}
