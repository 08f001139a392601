import type { Interval } from '../model/instance/instance.js';
import { TIME_TOLERANCE } from '../model/plan/plan.js';
import { NO_FAMILY } from './changeovers.js';
import type { Factory } from './factory.js';

/** A plan's times are rounded, so work that overlaps a reservation by no more than this still fits before it. */
const OVERLAP = TIME_TOLERANCE / 4;

/** Work whose times are fixed. A changeover before it is no part of it. */
export interface Reservation extends Interval {
  family: number;
}

/**
 * The time at each site that is set aside for frozen work. New work goes into a gap if all of it fits there,
 * and still leaves time for the changeover to the frozen lot that follows.
 */
export class Reservations {
  /** By site: when its last reservation ends. Work from then on needs no look at them. */
  readonly plantsUntil: Float64Array;
  readonly centersUntil: Float64Array;
  /** What `passAtPlant` found: when the plant is free, and its family then. */
  free = 0;
  setUpFor = NO_FAMILY;

  /** Each site's reservations are sorted by time. */
  constructor(
    private readonly factory: Factory,
    readonly atPlants: Reservation[][],
    readonly atCenters: Reservation[][],
  ) {
    const lastEnd = (reserved: Reservation[]): number => (reserved.at(-1)?.to ?? -Infinity) + OVERLAP;
    this.plantsUntil = Float64Array.from(atPlants, lastEnd);
    this.centersUntil = Float64Array.from(atCenters, lastEnd);
  }

  /** Passes over every reservation before which a lot does not fit, and leaves the plant's state in the fields. */
  passAtPlant(plant: number, free: number, setUpFor: number, family: number, release: number, duration: number): void {
    const { factory } = this;
    for (const [next, reserved] of this.atPlants[plant].entries()) {
      if (reserved.from < free - OVERLAP) continue;
      const ready = Math.max(release, factory.changedOver(plant, free, setUpFor, family));
      const end = factory.plants.finish(plant, ready, duration);
      if (this.fitsBefore(plant, next, end, family === NO_FAMILY ? setUpFor : family)) break;
      free = reserved.to;
      if (reserved.family !== NO_FAMILY) setUpFor = reserved.family;
    }
    this.free = free;
    this.setUpFor = setUpFor;
  }

  /** Whether work that ends at `end`, and leaves the plant set up for `family`, lets its reservations stand. */
  leavesRoom(plant: number, free: number, end: number, family: number): boolean {
    const next = this.atPlants[plant].findIndex(({ from }) => from >= free - OVERLAP);
    return next < 0 || this.fitsBefore(plant, next, end, family);
  }

  /** The earliest time, from `time` on, from which a packing runs into no reservation. */
  passAtCenter(center: number, time: number, duration: number): number {
    for (const { from, to } of this.atCenters[center]) {
      if (to <= time) continue;
      if (duration === 0 || this.factory.centers.finish(center, time, duration) <= from + OVERLAP) break;
      time = to;
    }
    return time;
  }

  private fitsBefore(plant: number, next: number, end: number, family: number): boolean {
    const reserved = this.atPlants[plant];
    if (end > reserved[next].from + OVERLAP) return false;
    // A lot with no family leaves the plant as it is, so the changeover is due before the next lot that has one.
    for (; next < reserved.length && reserved[next].family === NO_FAMILY; next++) end = reserved[next].to;
    if (next === reserved.length) return true;
    return this.factory.changedOver(plant, end, family, reserved[next].family) <= reserved[next].from + OVERLAP;
  }
}
