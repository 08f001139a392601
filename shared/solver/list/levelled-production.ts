import type { Problem } from '../problem.js';
import { Splitter } from '../splitter.js';
import type { Production } from './production.js';

/** The same lots, added up in another order, end this close together, as a share of the time. */
const SAME_SHARE_OF_TIME = 1e-12;

/** The true arrivals, from levelling each order in turn. */
export class LevelledProduction implements Production {
  readonly effortPerOrder: number;
  readonly trialArrival: Float64Array;
  private readonly splitter: Splitter;
  private readonly width: number;
  /** A row for each position: the plants' state before it. */
  private readonly free: Float64Array;
  private readonly trialFree: Float64Array;

  constructor(private readonly problem: Problem) {
    const lots = problem.toMake.reduce((count, _, line) => count + problem.makers(line).length, 0);
    const effortPerLot = problem.plants.calendars.some(Boolean) ? 6 : 2;
    this.effortPerOrder = 2 + Math.round((effortPerLot * lots) / (problem.orderCount || 1));
    this.trialArrival = new Float64Array(problem.orderCount);
    this.splitter = new Splitter(problem);
    this.width = this.splitter.width;
    this.free = new Float64Array((problem.orderCount + 1) * this.width);
    this.free.set(this.splitter.firstState());
    this.trialFree = this.free.slice();
  }

  begin(position: number): void {
    const { free, trialFree, width } = this;
    for (let cell = position * width; cell < (position + 1) * width; cell++) trialFree[cell] = free[cell];
  }

  make(position: number, order: number, center: number): void {
    const { trialFree, width } = this;
    const row = (position + 1) * width;
    for (let cell = row; cell < row + width; cell++) trialFree[cell] = trialFree[cell - width];
    this.trialArrival[position] = this.splitter.split(order, center, trialFree, row);
  }

  hasRejoined(position: number): boolean {
    const { free, trialFree, width } = this;
    for (let cell = position * width; cell < (position + 1) * width; cell++) {
      if (Math.abs(trialFree[cell] - free[cell]) > SAME_SHARE_OF_TIME * Math.abs(free[cell])) return false;
    }
    return true;
  }

  isAhead(position: number): boolean {
    const { free, trialFree, width } = this;
    const { unitTime } = this.problem.plants;
    let unitsAhead = 0;
    for (let plant = 0, cell = position * width; plant < unitTime.length; plant++, cell++) {
      if (unitTime[plant] > 0) unitsAhead += (free[cell] - trialFree[cell]) / unitTime[plant];
    }
    return unitsAhead > 1e-3;
  }

  commit(from: number, end: number): void {
    const { free, trialFree, width } = this;
    for (let cell = (from + 1) * width; cell < (end + 1) * width; cell++) free[cell] = trialFree[cell];
  }
}
