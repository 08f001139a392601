import type { Relaxation } from './ascend.js';
import type { MergedSites } from './merged-sites.js';
import { type Grid, PriceCurve } from './price-curve.js';

/** Releases within this share of the grid count as being at its start. */
const EARLY = 0.1;

/**
 * Lets a workload's units be done at any moments after its release, each paying the merged site's price at that moment. A unit
 * done at time t after the due date also bears its share of weight × (t + duration / 2 − due): however the units
 * are spread, these shares add up to no more than the workload's tardiness.
 */
export class FlowRelaxation implements Relaxation {
  /** For each cell, the price of a unit at its start or, with `onlyFalls`, how far that price falls in it. */
  readonly prices: Float64Array;
  readonly freePrices = 0;
  /** Without late releases, early time is never worth less than later time. Knowing that speeds up the ascent. */
  private readonly onlyFalls: boolean;
  /** It is 0 from the grid's last point on. */
  private readonly curve: PriceCurve;
  /** The merged site's output and the workloads' use of it, each shared between the two nearest points as its price is. */
  private readonly supply: Float64Array;
  private readonly use: Float64Array;

  /** By workload. Times are places on the grid, and a late workload's tardiness costs `lateBase + lateRate × place`. */
  private readonly units: Float64Array;
  private readonly release: Float64Array;
  private readonly due: Float64Array;
  private readonly lateBase: Float64Array;
  private readonly lateRate: Float64Array;
  private readonly paid: Float64Array;

  /** The merged site's workloads must be sorted by due date, latest first. */
  constructor(
    private readonly merged: MergedSites,
    readonly grid: Grid,
    firstPriceAt: (time: number) => number,
  ) {
    const { from, spacing, cells } = grid;
    const perWorkload = (): Float64Array => new Float64Array(merged.workloads.length);
    [this.units, this.release, this.due] = [perWorkload(), perWorkload(), perWorkload()];
    [this.lateBase, this.lateRate, this.paid] = [perWorkload(), perWorkload(), perWorkload()];
    merged.workloads.forEach(({ units, weight, release, due, duration }, workload) => {
      this.units[workload] = units;
      this.release[workload] = this.placeOf(Math.min(release, due));
      this.due[workload] = this.placeOf(due);
      this.lateBase[workload] = weight * (from + duration / 2 - due);
      this.lateRate[workload] = weight * spacing;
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
    return new Map(this.merged.workloads.map(({ order }, workload) => [order, this.paid[workload]]));
  }

  evaluate(excess: Float64Array): number {
    const { curve, supply, use, paid } = this;
    this.drawCurve();
    use.fill(0);
    let value = 0;
    for (let workload = 0; workload < paid.length; workload++) value += paid[workload] = this.buy(workload);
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
    this.curve.index();
  }

  /** Puts the workload where it costs least, on time or late, and returns that cost. */
  private buy(workload: number): number {
    const { curve } = this;
    const units = this.units[workload];
    const due = this.due[workload];
    const onTime = this.onlyFalls ? due : curve.cheapestBetween(this.release[workload], due);
    const onTimeCost = units * curve.at(onTime);
    const late = curve.cheapestAfter(due, this.lateRate[workload] / units);
    const lateCost = units * curve.prices[late] + this.lateBase[workload] + this.lateRate[workload] * late;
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
