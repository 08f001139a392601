import { rounded } from '../../model/numbers.js';
import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import type { Problem } from '../../solver/problem.js';
import { type Schedule, timeSchedule, type Timing } from '../../solver/schedule.js';

/** A schedule that holds the new order, and what it does to the others. */
export interface Trial {
  schedule: Schedule;
  timing: Timing;
  /** By plant, when each of its lots ends. */
  ends: number[][];
  /** By order. */
  delivered: Float64Array;
  /** The orders that are delivered after their limit, and the weighted time by which they are. */
  harmed: number[];
  harm: number;
  /** The weighted times at which the harmed orders are made and packed. It falls while trucks still hide a gain. */
  strain: number;
  /** The same for the new order. */
  ownStrain: number;
}

/** An order with no weight still must not become late. */
const LEAST_WEIGHT = 1e-3;

/** A schedule that is being followed, and an order that asks for a place in it. */
export class Enquiry {
  /** By order: its due time or, if it is late already, its planned delivery. */
  readonly limits: Float64Array;
  /** The schedule without the new order. */
  readonly before: Trial;
  /** Lots and packings that have been timed so far: a measure of effort that is the same on every machine. */
  effort = 0;
  private readonly size: number;
  private readonly ownRelease: number;

  /** `planned` has the delivery that each order was told. The schedule may lack other new orders too. */
  constructor(
    readonly problem: Problem,
    schedule: Schedule,
    readonly order: number,
    planned: ReadonlyMap<string, number>,
  ) {
    this.size = schedule.plants.flat().length + problem.orderCount;
    this.ownRelease = problem.orders[order].release ?? 0;
    this.limits = new Float64Array(problem.orderCount).fill(Infinity);
    const { delivered } = this.time(schedule);
    problem.orders.forEach(
      ({ id, due }, other) => (this.limits[other] = Math.max(due, planned.get(id) ?? delivered[other])),
    );
    this.before = this.time(schedule);
  }

  get due(): number {
    return this.limits[this.order];
  }

  /** Where `makeAhead` is set, the date also decides how soon the order may be made. */
  aimAt(time: number): void {
    const due = time < Infinity ? rounded(time) : time;
    const { makeAhead = Infinity } = this.problem.instance.settings ?? {};
    this.limits[this.order] = due;
    this.problem.release[this.order] = Math.max(0, this.ownRelease, due < Infinity ? due - makeAhead : 0);
  }

  meetsDate({ delivered }: Trial): boolean {
    return this.isInTime(delivered[this.order]);
  }

  isInTime(delivery: number): boolean {
    return rounded(delivery) <= this.due;
  }

  time(schedule: Schedule): Trial {
    const { problem, limits } = this;
    this.effort += this.size;
    const ends = schedule.plants.map((): number[] => []);
    const made = new Float64Array(problem.orderCount);
    const timing = timeSchedule(problem, schedule, (line, plant, _units, _start, end) => {
      ends[plant].push(end);
      made[problem.orderOf[line]] += end;
    });
    const delivered = new Float64Array(problem.orderCount);
    const ownStrain = made[this.order] + timing.packEnd[this.order];
    const trial: Trial = { schedule, timing, ends, delivered, harmed: [], harm: 0, strain: 0, ownStrain };
    schedule.centers.forEach((orders, center) => {
      for (const order of orders) {
        delivered[order] = problem.delivery(order, center, timing.packEnd[order]);
        if (order === this.order || delivered[order] <= limits[order] + TIME_TOLERANCE) continue;
        const weight = Math.max(LEAST_WEIGHT, problem.weight[order]);
        trial.harmed.push(order);
        trial.harm += weight * (delivered[order] - limits[order]);
        trial.strain += weight * (made[order] + timing.packEnd[order]);
      }
    });
    return trial;
  }

  /** Whether the center has a lane for the order, and the capacity to take it beside those that it has. */
  canTake(schedule: Schedule, center: number, order: number): boolean {
    const { demand, capacity } = this.problem;
    if (!this.problem.hasRoute(order, center)) return false;
    return schedule.centers[center].reduce((units, other) => units + demand[other], demand[order]) <= capacity[center];
  }

  /** The first place in a plant's sequence that may change. An interrupted lot goes on only while it stays first. */
  firstFreePlace(plant: number): number {
    const resumption = this.problem.resumptions[plant];
    return resumption && this.before.schedule.plants[plant].at(0)?.[0] === resumption.line ? 1 : 0;
  }
}

/** How many of the sorted items pass a test that holds only for some at the front. */
export function countWhile(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
