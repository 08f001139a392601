import { NO_FAMILY } from '../../timing/changeovers.js';
import type { Problem } from '../problem.js';

/** Changeovers are left out where finding the quickest would take more look-ups than this. */
const MOST_LOOK_UPS = 2e5;

/** The best case for a line at each plant: that the plant makes it before anything else. Least lots are left out. */
export class FirstLots {
  /** By plant and family: when the plant can first be set up for it. A family that is missing needs no changeover. */
  private readonly setUpAt: Map<number, number>[];
  /** The plants that supply the line in hand, and by plant its start there, its units and when more would arrive. */
  private readonly suppliers: Int32Array;
  private readonly starts: Float64Array;
  private readonly made: Float64Array;
  private readonly nextArrival: Float64Array;

  constructor(private readonly problem: Problem) {
    const { plantCount, changeovers } = problem;
    const families = changeovers.exist ? [...new Set(problem.family)].filter((family) => family !== NO_FAMILY) : [];
    const isAffordable = plantCount * families.length ** 2 <= MOST_LOOK_UPS;
    this.setUpAt = Array.from(problem.setUpFor, (_, plant) => setUpTimes(problem, plant, isAffordable ? families : []));
    this.suppliers = new Int32Array(plantCount);
    const perPlant = (): Float64Array => new Float64Array(plantCount);
    [this.starts, this.made, this.nextArrival] = [perPlant(), perPlant(), perPlant()];
  }

  /** No new unit of the line is begun earlier at the plant. */
  start(line: number, plant: number): number {
    const { plants, release, orderOf, family } = this.problem;
    return Math.max(this.setUpAt[plant].get(family[line]) ?? plants.readyAt[plant], release[orderOf[line]]);
  }

  /** The working time that an interrupted lot has already spent on the line's next unit. */
  headStart(line: number, plant: number): number {
    const resumption = this.problem.resumptions[plant];
    return resumption?.line === line ? resumption.headStart : 0;
  }

  /**
   * The earliest time by which all of the line's new units can be at the center. Batch after batch goes to the plant
   * that would get it there first. A batch is never more than an even share of what is left, so none of it is too late.
   */
  arrival(line: number, center: number): number {
    const { problem, suppliers, made, nextArrival } = this;
    let count = 0;
    for (const plant of problem.makers(line)) {
      if (!problem.canSupply(plant, line, center)) continue;
      suppliers[count++] = plant;
      this.starts[plant] = this.start(line, plant);
      made[plant] = 0;
    }

    let arrival = 0;
    let batch = Infinity;
    for (let left = problem.toMake[line]; left > 0; left -= batch) {
      const isResized = count * (batch - 1) >= left;
      if (isResized) batch = Math.ceil(left / (count > 1 ? 2 * count : 1));
      let first = suppliers[0];
      for (let index = 0; index < count; index++) {
        const plant = suppliers[index];
        if (isResized) nextArrival[plant] = this.arrivalFrom(plant, line, center, made[plant] + batch);
        if (nextArrival[plant] < nextArrival[first]) first = plant;
      }
      arrival = Math.max(arrival, nextArrival[first]);
      made[first] += batch;
      if (left > batch) nextArrival[first] = this.arrivalFrom(first, line, center, made[first] + batch);
    }
    return arrival;
  }

  private arrivalFrom(plant: number, line: number, center: number, units: number): number {
    const { problem } = this;
    const duration = Math.max(0, units * problem.unitTime(line, plant) - this.headStart(line, plant));
    return problem.arrival(plant, center, problem.plants.finish(plant, this.starts[plant], duration));
  }
}

/** The way to a family may be quicker through others, so this is a search for shortest paths. */
function setUpTimes(problem: Problem, plant: number, families: number[]): Map<number, number> {
  const { plants, setUpFor, resumptions, reservations } = problem;
  const times = new Map<number, number>();
  // Interrupted or frozen work may bring the plant to another family in its own way.
  if (resumptions[plant] || reservations.atPlants[plant].length > 0) return times;
  const open = families.map((family) => ({ family, time: problem.changeovers.time(plant, setUpFor[plant], family) }));
  while (open.length > 0) {
    const nearest = open.reduce((best, other) => (other.time < best.time ? other : best));
    open.splice(open.indexOf(nearest), 1);
    if (nearest.time > 0) times.set(nearest.family, plants.finish(plant, plants.readyAt[plant], nearest.time));
    for (const other of open)
      other.time = Math.min(other.time, nearest.time + problem.changeovers.time(plant, nearest.family, other.family));
  }
  return times;
}
