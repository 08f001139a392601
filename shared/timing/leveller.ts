import type { Stage } from './stage.js';

/** Keeps a lot that comes out as 2.9999999999 units from being cut to 2. */
const WHOLE = 1e-9;
/** Arrivals this close are a tie, which goes to the first plant however the rounding fell. */
const TIE = 1e-9;
const NO_ORDER = -1;

/** The plants, their lanes, and what each order asks of them. The arrays are laid out as in `Problem`. */
export interface Supply {
  plants: Stage;
  plantCount: number;
  inbound: Float64Array;
  mayMake: Uint8Array;
  toMake: Float64Array;
  release: Float64Array;
  keptArrival: Float64Array;
}

/**
 * Splits an order over the plants so that its last lot reaches the center as early as possible.
 * It finds the level at which divisible units would all arrive, rounds each lot down, and hands the few units
 * that are left to whichever plant gets one there first. So its time does not depend on the demand.
 */
export class Leveller {
  /** The lots of the order that was split last, by plant. */
  readonly units: Float64Array;
  /** The plants that can supply the order come first. The arrays below go by plant. */
  private readonly suppliers: Int32Array;
  private readonly start: Float64Array;
  private readonly rate: Float64Array;
  private readonly nextArrival: Float64Array;
  private readonly nextSwitch: Float64Array;
  private readonly isWorking: Uint8Array;
  private readonly closes: boolean;

  /** `inbound` takes the place of the problem's own lanes. */
  constructor(
    private readonly problem: Supply,
    private readonly inbound = problem.inbound,
  ) {
    const { plantCount, plants } = problem;
    this.units = new Float64Array(plantCount);
    this.suppliers = new Int32Array(plantCount);
    this.start = new Float64Array(plantCount);
    this.rate = plants.unitTime.map((unitTime) => 1 / unitTime);
    this.nextArrival = new Float64Array(plantCount);
    this.nextSwitch = new Float64Array(plantCount);
    this.isWorking = new Uint8Array(plantCount);
    this.closes = plants.calendars.some((calendar) => calendar !== undefined);
  }

  /**
   * Splits the order, which must have a route through the center, and returns when all of it has arrived there.
   * `free` holds each plant's free time from index `row` on, and is moved on past the new lots.
   */
  split(order: number, center: number, free: Float64Array, row = 0): number {
    const { toMake, keptArrival } = this.problem;
    if (toMake[order] > 0) return Math.max(this.make(toMake[order], order, center, free, row), keptArrival[order]);
    this.units.fill(0);
    return keptArrival[order];
  }

  /** As `split`, for units that every plant may make at any time. */
  splitUnits(wanted: number, center: number, free: Float64Array): number {
    return this.make(wanted, NO_ORDER, center, free, 0);
  }

  private make(wanted: number, order: number, center: number, free: Float64Array, row: number): number {
    const { problem, units, suppliers, start, inbound } = this;
    const { plants, plantCount, mayMake } = problem;
    const lanes = center * plantCount;
    const release = order === NO_ORDER ? 0 : problem.release[order];
    let count = 0;
    let instantPlant = -1;
    let instantArrival = Infinity;

    for (let plant = 0; plant < plantCount; plant++) {
      units[plant] = 0;
      if (inbound[lanes + plant] === Infinity || (order !== NO_ORDER && !mayMake[order * plantCount + plant])) continue;
      start[plant] = free[row + plant] > release ? free[row + plant] : release;
      if (!plants.isInstant(plant)) suppliers[count++] = plant;
      else if (plants.start(plant, start[plant]) + inbound[lanes + plant] < instantArrival) {
        instantArrival = plants.start(plant, start[plant]) + inbound[lanes + plant];
        instantPlant = plant;
      }
    }

    if (count === 1) units[suppliers[0]] = wanted;
    else if (count > 1) this.share(wanted, count, lanes);

    let arrival = count === 0 ? Infinity : 0;
    for (let index = 0; index < count; index++) {
      const plant = suppliers[index];
      if (units[plant] === 0) continue;
      this.nextArrival[plant] = plants.finish(plant, start[plant], units[plant]);
      arrival = Math.max(arrival, this.nextArrival[plant] + inbound[lanes + plant]);
    }
    if (instantPlant >= 0 && instantArrival <= arrival) {
      units.fill(0)[instantPlant] = wanted;
      return instantArrival;
    }
    for (let index = 0; index < count; index++) {
      if (units[suppliers[index]] > 0) free[row + suppliers[index]] = this.nextArrival[suppliers[index]];
    }
    return arrival;
  }

  private share(wanted: number, count: number, lanes: number): void {
    const { units, suppliers, start, rate, nextArrival, inbound } = this;
    const { plants } = this.problem;
    const level = this.closes ? this.levelWithClosures(wanted, count, lanes) : this.level(wanted, count, lanes);

    let left = wanted;
    for (let index = 0; index < count; index++) {
      const plant = suppliers[index];
      const calendar = plants.calendars[plant];
      const end = level - inbound[lanes + plant];
      let time = end - start[plant];
      if (time > 0 && calendar !== undefined) time = calendar.between(start[plant], end);
      units[plant] = time > 0 ? Math.min(left, Math.floor(time * rate[plant] + WHOLE)) : 0;
      left -= units[plant];
      nextArrival[plant] = plants.finish(plant, start[plant], units[plant] + 1) + inbound[lanes + plant];
    }
    while (left > 0) {
      let first = suppliers[0];
      for (let index = 1; index < count; index++) {
        if (nextArrival[suppliers[index]] < nextArrival[first] - TIE) first = suppliers[index];
      }
      // More is left than rounding down explains only where a unit takes less time than a double can tell.
      const taken = left > count ? left - count : 1;
      units[first] += taken;
      left -= taken;
      if (left > 0) nextArrival[first] = plants.finish(first, start[first], units[first] + 1) + inbound[lanes + first];
    }
  }

  /** Plants that could not deliver anything by the level drop out, which lowers it, until none does. */
  private level(wanted: number, count: number, lanes: number): number {
    const { suppliers, start, rate, inbound } = this;
    let level = Infinity;
    for (;;) {
      let totalRate = 0;
      let headStart = 0;
      let latest = 0;
      for (let index = 0; index < count; index++) {
        const plant = suppliers[index];
        const first = start[plant] + inbound[lanes + plant];
        if (first > level) continue;
        totalRate += rate[plant];
        headStart += first * rate[plant];
        if (first > latest) latest = first;
      }
      if (totalRate === 0) return level;
      level = (wanted + headStart) / totalRate;
      if (latest <= level) return level;
    }
  }

  /** Sweeps over the moments at which a plant's flow into the center turns on or off. */
  private levelWithClosures(wanted: number, count: number, lanes: number): number {
    const { suppliers, start, rate, nextSwitch, isWorking, inbound } = this;
    const { plants } = this.problem;
    // `nextSwitch` is in the plant's own time, so that adding and removing the lane cannot blur a closing time.
    for (let index = 0; index < count; index++) {
      const plant = suppliers[index];
      nextSwitch[plant] = plants.start(plant, start[plant]);
      isWorking[plant] = 0;
    }
    let time = 0;
    let left = wanted;
    for (;;) {
      let switching = -1;
      let switchAt = Infinity;
      let flow = 0;
      for (let index = 0; index < count; index++) {
        const plant = suppliers[index];
        if (isWorking[plant] === 1) flow += rate[plant];
        if (nextSwitch[plant] + inbound[lanes + plant] < switchAt) {
          switchAt = nextSwitch[plant] + inbound[lanes + plant];
          switching = plant;
        }
      }
      if (flow > 0 && flow * (switchAt - time) >= left - WHOLE) return time + left / flow;
      left -= flow * (switchAt - time);
      time = switchAt;

      const calendar = plants.calendars[switching];
      const shift = calendar?.shiftAt(nextSwitch[switching]) ?? 0;
      isWorking[switching] ^= 1;
      if (calendar === undefined) nextSwitch[switching] = Infinity;
      else nextSwitch[switching] = isWorking[switching] === 1 ? calendar.closes[shift] : calendar.opens[shift];
    }
  }
}
