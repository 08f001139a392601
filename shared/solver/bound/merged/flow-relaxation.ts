import type { Relaxation } from './ascend.js';
import type { MergedSite } from './merged-site.js';
import { type Grid, PriceCurve } from './price-curve.js';

/** Releases within this share of the grid count as being at its start. */
const EARLY = 0.1;

/**
 * Lets a task's units be done at any moments after its release, each paying the merged site's price at that moment. A unit
 * done at time t after the due date also bears its share of weight × (t + duration / 2 − due): however the units
 * are spread, these shares add up to no more than the task's tardiness.
 */
export class FlowRelaxation implements Relaxation {
  /** For each cell, the price of a unit at its start or, with `onlyFalls`, how far that price falls in it. */
  readonly prices: Float64Array;
  readonly freePrices = 0;
  /** Without late releases, early time is never worth less than later time. Knowing that speeds up the ascent. */
  private readonly onlyFalls: boolean;
  /** It is 0 from the grid's last point on. */
  private readonly curve: PriceCurve;
  /** The merged site's output and the tasks' use of it, each shared between the two nearest points as its price is. */
  private readonly supply: Float64Array;
  private readonly use: Float64Array;

  /** By task. Times are places on the grid, and a late task's tardiness costs `lateBase + lateRate × place`. */
  private readonly units: Float64Array;
  private readonly release: Float64Array;
  private readonly due: Float64Array;
  private readonly lateBase: Float64Array;
  private readonly lateRate: Float64Array;
  private readonly paid: Float64Array;

  /** The merged site's tasks must be sorted by due date, latest first. */
  constructor(
    private readonly merged: MergedSite,
    readonly grid: Grid,
    firstPriceAt: (time: number) => number,
  ) {
    const { from, spacing, cells } = grid;
    const perTask = (): Float64Array => new Float64Array(merged.tasks.length);
    [this.units, this.release, this.due] = [perTask(), perTask(), perTask()];
    [this.lateBase, this.lateRate, this.paid] = [perTask(), perTask(), perTask()];
    merged.tasks.forEach(({ units, weight, release, due, duration }, task) => {
      this.units[task] = units;
      this.release[task] = this.placeOf(Math.min(release, due));
      this.due[task] = this.placeOf(due);
      this.lateBase[task] = weight * (from + duration / 2 - due);
      this.lateRate[task] = weight * spacing;
    });

    this.onlyFalls = this.release.every((place) => place <= EARLY * cells);
    this.curve = new PriceCurve(cells + 1);
    const first = (point: number): number => (point < cells ? firstPriceAt(from + point * spacing) : 0);
    this.prices = new Float64Array(cells).map((_, cell) =>
      Math.max(0, first(cell) - (this.onlyFalls ? first(cell + 1) : 0)),
    );

    [this.supply, this.use] = [new Float64Array(cells + 1), new Float64Array(cells + 1)];
    merged.forEachShift(from, from + cells * spacing, (opens, closes, rate) => {
      for (let start = this.placeOf(opens), last = this.placeOf(closes); start < last;) {
        const end = Math.min(last, Math.floor(start) + 1);
        spread(this.supply, (start + end) / 2, (end - start) * spacing * rate);
        start = end;
      }
    });
  }

  /** The price of a unit, by time. */
  unitPrices(): (time: number) => number {
    this.drawCurve();
    return (time) => this.curve.at(this.placeOf(time));
  }

  paidByOrder(): Map<number, number> {
    this.evaluate(this.prices.slice());
    return new Map(this.merged.tasks.map(({ order }, task) => [order, this.paid[task]]));
  }

  evaluate(excess: Float64Array): number {
    const { curve, supply, use, paid } = this;
    this.drawCurve();
    use.fill(0);
    let value = 0;
    for (let task = 0; task < paid.length; task++) value += paid[task] = this.buy(task);
    for (let cell = 0; cell < this.grid.cells; cell++) {
      value -= curve.prices[cell] * supply[cell];
      excess[cell] = use[cell] - supply[cell] + (this.onlyFalls && cell > 0 ? excess[cell - 1] : 0);
    }
    return value;
  }

  private drawCurve(): void {
    const { prices } = this.curve;
    for (let cell = this.grid.cells - 1; cell >= 0; cell--)
      prices[cell] = this.prices[cell] + (this.onlyFalls ? prices[cell + 1] : 0);
    this.curve.update();
  }

  /** Puts the task where it costs least, on time or late, and returns that cost. */
  private buy(task: number): number {
    const { curve } = this;
    const units = this.units[task];
    const due = this.due[task];
    const onTime = this.onlyFalls ? due : curve.cheapestBetween(this.release[task], due);
    const onTimeCost = units * curve.at(onTime);
    const late = curve.cheapestAfter(due, this.lateRate[task] / units);
    const lateCost = units * curve.prices[late] + this.lateBase[task] + this.lateRate[task] * late;
    const isLate = late > due && lateCost < onTimeCost;
    spread(this.use, isLate ? late : onTime, units);
    return isLate ? lateCost : onTimeCost;
  }

  private placeOf(time: number): number {
    return Math.max(0, Math.min(this.grid.cells, (time - this.grid.from) / this.grid.spacing));
  }
}

function spread(values: Float64Array, place: number, amount: number): void {
  const point = place | 0;
  values[point] += amount * (point + 1 - place);
  if (place > point) values[point + 1] += amount * (place - point);
}
