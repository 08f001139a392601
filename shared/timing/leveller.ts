import type { Stage } from './stage.js';

/** Keeps a lot that comes out as 2.9999999999 units from being cut to 2. */
const WHOLE = 1e-9;
/** Arrivals this close are a tie, which goes to the first plant however the rounding fell. */
const TIE = 1e-9;
/** After so many shifts the sweep stops, and takes the plants as they are then. The lots are still valid. */
const MOST_SWITCHES = 1e5;

/**
 * Splits units over plants so that the last lot reaches the center as early as possible, with no wait for a truck.
 * It finds the level at which divisible units would all arrive, rounds each lot down, and hands the few units
 * that are left to whichever plant gets one there first. So its time does not depend on the demand.
 *
 * Call `begin`, then `add` for each plant that may take part, then `split`.
 */
export class Leveller {
  /** The plants that take part come first. The arrays below it go by plant, and hold only for those plants. */
  readonly suppliers: Int32Array;
  count = 0;
  /** The lots that `split` made. Some may be 0. */
  readonly units: Float64Array;
  readonly start: Float64Array;
  readonly unitTime: Float64Array;
  private readonly transit: Float64Array;
  private readonly rate: Float64Array;
  private readonly nextArrival: Float64Array;
  private readonly nextSwitch: Float64Array;
  private readonly isWorking: Uint8Array;
  private readonly closes: boolean;
  private hasInstant = false;

  constructor(private readonly plants: Stage) {
    const plantCount = plants.readyAt.length;
    this.suppliers = new Int32Array(plantCount);
    this.units = new Float64Array(plantCount);
    this.start = new Float64Array(plantCount);
    this.unitTime = new Float64Array(plantCount);
    this.transit = new Float64Array(plantCount);
    this.rate = new Float64Array(plantCount);
    this.nextArrival = new Float64Array(plantCount);
    this.nextSwitch = new Float64Array(plantCount);
    this.isWorking = new Uint8Array(plantCount);
    this.closes = plants.calendars.some((calendar) => calendar !== undefined);
  }

  begin(): void {
    this.count = 0;
    this.hasInstant = false;
  }

  add(plant: number, start: number, unitTime: number, transit: number): void {
    this.suppliers[this.count++] = plant;
    this.start[plant] = start;
    this.unitTime[plant] = unitTime;
    this.rate[plant] = 1 / unitTime;
    this.transit[plant] = transit;
    if (unitTime === 0) this.hasInstant = true;
  }

  /** Takes out the plant at this index of `suppliers`. */
  drop(index: number): void {
    this.suppliers.copyWithin(index, index + 1, this.count--);
  }

  /** Needs at least one plant. */
  split(wanted: number): void {
    if (this.count === 1) this.units[this.suppliers[0]] = wanted;
    else if (this.hasInstant) this.shareWithInstant(wanted);
    else this.share(wanted);
  }

  /** When the last of the lots that `split` made reaches the center. */
  arrival(): number {
    let latest = 0;
    for (let index = 0; index < this.count; index++) {
      const plant = this.suppliers[index];
      if (this.units[plant] > 0) latest = Math.max(latest, this.arrivalOf(plant, this.units[plant]));
    }
    return latest;
  }

  private arrivalOf(plant: number, units: number): number {
    return this.plants.finish(plant, this.start[plant], units * this.unitTime[plant]) + this.transit[plant];
  }

  /** A plant that takes no time makes all of the units, unless the others together deliver them sooner. */
  private shareWithInstant(wanted: number): void {
    const all = Array.from(this.suppliers.subarray(0, this.count));
    const [first] = all
      .filter((plant) => this.unitTime[plant] === 0)
      .sort((a, b) => this.arrivalOf(a, 0) - this.arrivalOf(b, 0));
    this.count = 0;
    for (const plant of all) if (this.unitTime[plant] > 0) this.suppliers[this.count++] = plant;
    if (this.count > 0) this.share(wanted);
    if (this.count > 0 && (first === undefined || this.arrival() < this.arrivalOf(first, 0))) return;
    [this.suppliers[0], this.count, this.units[first]] = [first, 1, wanted];
  }

  private share(wanted: number): void {
    const { plants, units, suppliers, count, start, rate, transit, nextArrival } = this;
    const level = this.closes ? this.levelWithClosures(wanted) : this.level(wanted);

    let left = wanted;
    for (let index = 0; index < count; index++) {
      const plant = suppliers[index];
      const time = plants.between(plant, start[plant], level - transit[plant]);
      units[plant] = time > 0 ? Math.min(left, Math.floor(time * rate[plant] + WHOLE)) : 0;
      left -= units[plant];
      nextArrival[plant] = this.arrivalOf(plant, units[plant] + 1);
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
      if (left > 0) nextArrival[first] = this.arrivalOf(first, units[first] + 1);
    }
  }

  /** Plants that could not deliver anything by the level drop out, which lowers it, until none does. */
  private level(wanted: number): number {
    const { suppliers, count, start, rate, transit } = this;
    let level = Infinity;
    for (;;) {
      let totalRate = 0;
      let headStart = 0;
      let latest = 0;
      for (let index = 0; index < count; index++) {
        const plant = suppliers[index];
        const first = start[plant] + transit[plant];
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

  /** Sweeps over the moments at which a plant's flow into the center is switched on or off. */
  private levelWithClosures(wanted: number): number {
    const { plants, suppliers, count, start, rate, transit, nextSwitch, isWorking } = this;
    // `nextSwitch` is in the plant's own time, so that adding and removing the lane cannot blur a closing time.
    for (let index = 0; index < count; index++) {
      const plant = suppliers[index];
      nextSwitch[plant] = plants.start(plant, start[plant]);
      isWorking[plant] = 0;
    }
    let time = 0;
    let left = wanted;
    for (let switches = 0; ; switches++) {
      let switching = -1;
      let switchAt = Infinity;
      let flow = 0;
      for (let index = 0; index < count; index++) {
        const plant = suppliers[index];
        if (isWorking[plant] === 1) flow += rate[plant];
        if (nextSwitch[plant] + transit[plant] < switchAt) {
          switchAt = nextSwitch[plant] + transit[plant];
          switching = plant;
        }
      }
      if (flow > 0 && (flow * (switchAt - time) >= left - WHOLE || switches > MOST_SWITCHES)) return time + left / flow;
      left -= flow * (switchAt - time);
      time = switchAt;

      const calendar = plants.calendars[switching];
      isWorking[switching] ^= 1;
      if (calendar === undefined) nextSwitch[switching] = Infinity;
      else if (isWorking[switching] === 1) nextSwitch[switching] = calendar.closingAfter(nextSwitch[switching]);
      else nextSwitch[switching] = calendar.nextOpen(nextSwitch[switching]);
    }
  }
}
