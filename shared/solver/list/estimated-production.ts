import { sumOf } from '../../model/numbers.js';
import { Leveller } from '../../timing/leveller.js';
import type { Problem } from '../problem.js';
import type { Production } from './production.js';

/** These two bound the table, and the time to fill it, whatever the demand. */
const MOST_STEPS_PER_ORDER = 128;
const MOST_WORK = 4e6;

/**
 * An estimate that treats the plants as one: an order's arrival depends only on its center and on the units made
 * so far, and is read from a table. That is the true arrival wherever levelling gives every plant a lot.
 */
export class EstimatedProduction implements Production {
  readonly effortPerOrder = 1;
  readonly trialArrival: Float64Array;
  /** Before each position. Time that the plants spend waiting for a release counts as units made. */
  private readonly made: Float64Array;
  private readonly trialMade: Float64Array;
  /** By order: what the plants could have made by its release. */
  private readonly madeByRelease: Float64Array;
  /** A row for each center. Where a step is more than one unit, arrivals between steps are interpolated. */
  private readonly table: Float64Array;
  private readonly width: number;
  private readonly stepsPerUnit: number;

  /** The estimate takes it that every plant can make every order for every center. Where that is false, it is rough. */
  static suits({ inbound, orders }: Problem): boolean {
    return !inbound.includes(Infinity) && orders.every(({ plants }) => plants === undefined);
  }

  constructor(private readonly problem: Problem) {
    const { orderCount, centerCount, plantCount } = problem;
    this.trialArrival = new Float64Array(orderCount);
    this.made = new Float64Array(orderCount + 1);
    this.trialMade = new Float64Array(orderCount + 1);
    this.madeByRelease = problem.release.map((release) => Math.round(unitsBy(problem, release)));

    const mostUnits = sumOf(problem.toMake, (units) => units) + this.madeByRelease.reduce((a, b) => Math.max(a, b), 0);
    const mostSteps = Math.min(MOST_STEPS_PER_ORDER * (orderCount + 1), MOST_WORK / centerCount / plantCount);
    const step = Math.max(1, Math.ceil(mostUnits / mostSteps));
    this.stepsPerUnit = 1 / step;
    this.width = Math.ceil(mostUnits / step) + 2;
    this.table = new Float64Array(centerCount * this.width);
    const leveller = new Leveller(problem.plants);
    const lanes = withAllLanesOpen(problem);
    for (let center = 0; center < centerCount; center++) {
      const transit = lanes.subarray(center * plantCount, (center + 1) * plantCount);
      const free = problem.plants.readyAt.slice();
      const row = this.table.subarray(center * this.width, (center + 1) * this.width);
      row[0] = makeUnits(problem, leveller, 1, transit, free.slice());
      for (let index = 1; index < row.length; index++) row[index] = makeUnits(problem, leveller, step, transit, free);
    }
  }

  begin(position: number): void {
    this.trialMade[position] = this.made[position];
  }

  make(position: number, order: number, center: number): void {
    const { trialMade, table } = this;
    const units = this.problem.toMake[order];
    const kept = this.problem.keptArrival(order, center);
    const released = this.madeByRelease[order];
    const made = (trialMade[position] > released ? trialMade[position] : released) + units;
    trialMade[position + 1] = made;
    const steps = made * this.stepsPerUnit;
    const cell = center * this.width + (steps | 0);
    const arrival = table[cell] + (steps - (steps | 0)) * (table[cell + 1] - table[cell]);
    this.trialArrival[position] = units > 0 && arrival > kept ? arrival : kept;
  }

  hasRejoined(position: number): boolean {
    return this.trialMade[position] === this.made[position];
  }

  isAhead(position: number): boolean {
    return this.trialMade[position] < this.made[position];
  }

  commit(from: number, end: number): void {
    for (let position = from + 1; position <= end; position++) this.made[position] = this.trialMade[position];
  }
}

/** Levels units that every plant may make at any time, moves `free` on past them, and returns when they arrive. */
function makeUnits(
  { plants }: Problem,
  leveller: Leveller,
  units: number,
  transit: Float64Array,
  free: Float64Array,
): number {
  leveller.begin();
  for (let plant = 0; plant < free.length; plant++)
    leveller.add(plant, free[plant], plants.unitTime[plant], transit[plant]);
  leveller.split(units);
  let arrival = 0;
  for (let index = 0; index < leveller.count; index++) {
    const plant = leveller.suppliers[index];
    if (leveller.units[plant] === 0) continue;
    free[plant] = plants.finish(plant, free[plant], leveller.units[plant] * plants.unitTime[plant]);
    arrival = Math.max(arrival, free[plant] + transit[plant]);
  }
  return arrival;
}

/** A closed lane is taken to be as long as the center's longest open one. */
function withAllLanesOpen({ inbound, plantCount }: Problem): Float64Array {
  return inbound.map((time, lane) => {
    const first = lane - (lane % plantCount);
    return time < Infinity ? time : Math.max(0, ...inbound.subarray(first, first + plantCount).filter(Number.isFinite));
  });
}

function unitsBy({ plants }: Problem, time: number): number {
  return sumOf(plants.readyAt.entries(), ([plant, readyAt]) => {
    if (time <= readyAt || plants.isInstant(plant)) return 0;
    return plants.between(plant, readyAt, time) / plants.unitTime[plant];
  });
}
