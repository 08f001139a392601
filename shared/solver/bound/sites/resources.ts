import type { Interval } from '../../../model/instance/instance.js';
import { sumOf } from '../../../model/numbers.js';
import type { Stage } from '../../../timing/stage.js';
import type { Problem } from '../../problem.js';
import type { Workload } from '../workload.js';

/** Where a site's cells stand among the resources. `last` is all its time after the horizon, which is free. */
export interface Cells {
  first: number;
  last: number;
}

/**
 * Everything that has a price: each site's working time, cut into cells of equal length, and each center's capacity.
 * All are measured in cells. A place is a site's working time since it was ready, in cells.
 */
export class Resources {
  readonly cellLength: number;
  readonly plantCells: Cells[];
  readonly centerCells: Cells[];
  /** The resource that stands for the first center's capacity. Those of the other centers follow. */
  readonly firstCapacity: number;
  /** A unit takes so much of a center's capacity. That puts its price on the same scale as the others. */
  readonly unitSize: number;
  /** How much there is of each resource. */
  readonly supply: Float64Array;

  /** The site with the most working time before the horizon gets `mostCells`. */
  constructor(problem: Problem, { horizon, busyTime }: Workload, mostCells: number) {
    const { plants, centers, capacity, demand, reservations } = problem;
    const spansOf = (stage: Stage): number[] =>
      Array.from(stage.readyAt, (from, site) => stage.between(site, from, horizon));
    const [plantSpans, centerSpans] = [spansOf(plants), spansOf(centers)];
    this.cellLength = Math.max(...plantSpans, ...centerSpans) / mostCells;

    let count = 0;
    const cut = (span: number): Cells => {
      const first = count;
      count += Math.ceil(span / this.cellLength) + 1;
      return { first, last: count - 1 };
    };
    [this.plantCells, this.centerCells] = [plantSpans.map(cut), centerSpans.map(cut)];
    this.firstCapacity = count;
    this.unitSize = busyTime / this.cellLength / sumOf(demand, (units) => units) / Math.sqrt(mostCells);

    this.supply = new Float64Array(count + capacity.length).fill(1);
    for (const { last } of [...this.plantCells, ...this.centerCells]) this.supply[last] = Infinity;
    capacity.forEach((units, center) => (this.supply[count + center] = Math.max(0, units) * this.unitSize));
    this.takeOutFrozenWork(plants, this.plantCells, reservations.atPlants);
    this.takeOutFrozenWork(centers, this.centerCells, reservations.atCenters);
  }

  placeOf(stage: Stage, site: number, time: number): number {
    return stage.between(site, stage.readyAt[site], time) / this.cellLength;
  }

  private takeOutFrozenWork(stage: Stage, cells: Cells[], reservations: Interval[][]): void {
    reservations.forEach((reserved, site) => {
      for (const { from, to } of reserved) {
        forEachCell(cells[site], this.placeOf(stage, site, from), this.placeOf(stage, site, to), (resource, amount) => {
          this.supply[resource] = Math.max(0, this.supply[resource] - amount);
        });
      }
    });
  }
}

/** Visits the cells between two places, up to the horizon, each with the part of it that lies between them. */
export function forEachCell(
  { first, last }: Cells,
  from: number,
  to: number,
  visit: (resource: number, amount: number) => void,
): void {
  for (let cell = Math.floor(from); cell < Math.min(to, last - first); cell++)
    visit(first + cell, Math.min(to, cell + 1) - Math.max(from, cell));
}
