import { Leveller } from '../timing/leveller.js';
import { PlantState } from './plant-state.js';
import type { Problem } from './problem.js';

/**
 * Adds an order's lots to the ends of the plants' sequences. Each line is levelled over the plants that may make it,
 * less those whose lot would be under the least size, or shorter than its own changeover.
 *
 * The plants' state is a row of numbers: when each is free and then, if there are changeovers, the family of each.
 */
export class Splitter {
  readonly width: number;
  /** Told of each lot. */
  onLot?: (line: number, plant: number, units: number) => void;
  private readonly leveller: Leveller;
  private readonly plant: PlantState;
  private readonly changeover: Float64Array;
  private readonly hasFamilies: boolean;

  constructor(private readonly problem: Problem) {
    this.hasFamilies = problem.changeovers.exist;
    this.width = problem.plantCount * (this.hasFamilies ? 2 : 1);
    this.leveller = new Leveller(problem.plants);
    this.plant = new PlantState(problem);
    this.changeover = new Float64Array(problem.plantCount);
  }

  /** The state before any new lot. */
  firstState(): Float64Array {
    return Float64Array.from([...this.problem.plants.readyAt, ...(this.hasFamilies ? this.problem.setUpFor : [])]);
  }

  /**
   * Makes an order that has a route through the center, and returns when all of it has arrived there.
   * `state` holds the plants' state from index `row` on, and is moved on past the new lots.
   */
  split(order: number, center: number, state: Float64Array, row = 0): number {
    const { firstLine, toMake } = this.problem;
    let arrival = this.problem.keptArrival(order, center);
    for (let line = firstLine[order]; line < firstLine[order + 1]; line++) {
      if (toMake[line] === 0) continue;
      const makers = this.problem.makers(line);
      if (makers.length === 1) {
        arrival = Math.max(arrival, this.make(line, makers[0], toMake[line], center, state, row));
        continue;
      }
      const { suppliers, units, count } = this.level(line, center, state, row);
      for (let index = 0; index < count; index++) {
        const plant = suppliers[index];
        if (units[plant] > 0) arrival = Math.max(arrival, this.make(line, plant, units[plant], center, state, row));
      }
    }
    return arrival;
  }

  /** Moves the state on past one lot, and returns when that reaches the center. */
  make(line: number, plant: number, units: number, center: number, state: Float64Array, row = 0): number {
    const { problem, plant: at } = this;
    at.enter(plant);
    at.free = state[row + plant];
    if (this.hasFamilies) at.setUpFor = state[row + problem.plantCount + plant] | 0;
    at.make(line, units);
    state[row + plant] = at.free;
    if (this.hasFamilies) state[row + problem.plantCount + plant] = at.setUpFor;
    this.onLot?.(line, plant, units);
    return problem.arrival(plant, center, at.end);
  }

  /** Chooses the lots of one line, which the leveller then holds. The state stays as it is. */
  level(line: number, center: number, state: Float64Array, row = 0): Leveller {
    const { problem, leveller, changeover } = this;
    const { plantCount, inbound, reservations } = problem;
    const makers = problem.makers(line);
    const family = problem.family[line];
    const release = problem.release[problem.orderOf[line]];
    leveller.begin();
    for (let index = 0; index < makers.length; index++) {
      const plant = makers[index];
      const transit = inbound[center * plantCount + plant];
      if (transit === Infinity) continue;
      const unitTime = problem.unitTime(line, plant);
      let free = state[row + plant];
      let setUpFor = this.hasFamilies ? state[row + plantCount + plant] | 0 : family;
      if (free <= reservations.plantsUntil[plant]) {
        reservations.passAtPlant(plant, free, setUpFor, family, release, problem.toMake[line] * unitTime);
        ({ free, setUpFor } = reservations);
      }
      changeover[plant] = problem.changeovers.time(plant, setUpFor, family);
      if (changeover[plant] > 0) free = problem.plants.finish(plant, free, changeover[plant]);
      leveller.add(plant, free > release ? free : release, unitTime, transit);
    }
    do leveller.split(problem.toMake[line]);
    while ((this.hasFamilies || problem.minLot[line] > 1) && this.dropPoorestLot(line));
    return leveller;
  }

  /** Says whether the line is split and has a lot that is not worth making, whose plant it then leaves out. */
  private dropPoorestLot(line: number): boolean {
    const { leveller, changeover } = this;
    const { suppliers, units, unitTime } = leveller;
    let poorest = -1;
    for (let index = leveller.count - 1; index >= 0; index--) {
      const plant = suppliers[index];
      if (units[plant] === this.problem.toMake[line]) return false;
      const isPoor = units[plant] < this.problem.minLot[line] || units[plant] * unitTime[plant] < changeover[plant];
      if (units[plant] > 0 && isPoor && (poorest < 0 || units[plant] < units[suppliers[poorest]])) poorest = index;
    }
    if (poorest >= 0) leveller.drop(poorest);
    return poorest >= 0;
  }
}
