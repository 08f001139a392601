import { sumOf } from '../../../model/numbers.js';
import { TIME_TOLERANCE } from '../../../model/plan/plan.js';
import type { Problem } from '../../problem.js';
import { type Alone, mayPack } from '../alone.js';
import type { Grid } from './price-curve.js';

/**
 * Lets orders overlap at the centers and exceed their capacities, at a price: one for each center and cell of time,
 * and one for each center's capacity. Its clock is that of the merged plants: a time here is earlier than the true
 * time by the center's part of the inbound lane.
 */
export class PackingMarket {
  readonly grid: Grid;
  readonly priceCount: number;
  /**
   * An order whose lots are done at a time t in some cell costs at least min(later, max(least, base + weight × t)),
   * in tardiness and prices. The three go by `cell * orderCount + order`; the last cell has no end.
   */
  readonly later: Float64Array;
  readonly least: Float64Array;
  readonly base: Float64Array;

  /** By `order * centerCount + center`, in cells: when packing can start, how long it takes, and when it is late. */
  private readonly earliest: Float64Array;
  private readonly length: Float64Array;
  private readonly latest: Float64Array;
  /** For each center, the prices of all cells before each point. */
  private readonly cumulative: Float64Array[];
  private readonly capacityPrice: Float64Array;
  /** The center and start that gave `least`, and those that gave `base`. */
  private readonly leastCenter: Uint8Array;
  private readonly leastStart: Float64Array;
  private readonly baseCenter: Uint8Array;
  private readonly baseStart: Float64Array;
  /** Capacity is priced by the mean order, so that all prices are of one scale. */
  private readonly meanDemand: number;

  constructor(
    private readonly problem: Problem,
    alone: Alone,
    private readonly atCenter: Float64Array,
    busyUntil: number,
    cells: number,
  ) {
    const { orderCount, centerCount, centers, demand, outbound } = problem;
    const routes = [...outbound.keys()].flatMap((route) => {
      const [order, center] = [Math.floor(route / centerCount), route % centerCount];
      if (!mayPack(problem, order, center)) return [];
      const duration = demand[order] * centers.unitTime[center];
      const earliest = alone.packStart(order, center) - atCenter[center];
      return { route, duration, earliest, latest: alone.due[order] - outbound[route] - duration - atCenter[center] };
    });
    const from = routes.reduce((first, { earliest }) => Math.min(first, earliest), Infinity);
    const span = Math.max(0, busyUntil - from) + (2 * sumOf(routes, ({ duration }) => duration)) / routes.length;
    this.grid = { from, spacing: Math.max(span, TIME_TOLERANCE) / cells, cells };

    const table = (): Float64Array => new Float64Array((cells + 1) * orderCount);
    [this.later, this.least, this.base, this.leastStart, this.baseStart] = [
      table(),
      table(),
      table(),
      table(),
      table(),
    ];
    [this.leastCenter, this.baseCenter] = [new Uint8Array(this.least.length), new Uint8Array(this.least.length)];
    this.priceCount = centerCount * (cells + 1);
    this.cumulative = Array.from(atCenter, () => new Float64Array(cells + 1));
    this.capacityPrice = new Float64Array(centerCount);
    this.meanDemand = sumOf(demand, (units) => units) / orderCount;

    this.earliest = outbound.map(() => Infinity);
    [this.length, this.latest] = [outbound.slice(), outbound.slice()];
    for (const { route, duration, earliest, latest } of routes) {
      this.earliest[route] = this.placeOf(earliest);
      this.latest[route] = this.placeOf(latest);
      this.length[route] = duration / this.grid.spacing;
    }
  }

  /** Prices that charge the same for packing a unit at any center. */
  pricesLike(unitPriceAt: (time: number) => number): Float64Array {
    const { centers } = this.problem;
    const { from, spacing, cells } = this.grid;
    return new Float64Array(this.priceCount).map((_, index) => {
      const [center, cell] = [Math.floor(index / (cells + 1)), index % (cells + 1)];
      if (cell === cells || centers.isInstant(center)) return 0;
      return (unitPriceAt(from + (cell + 0.5) * spacing + this.atCenter[center]) * spacing) / centers.unitTime[center];
    });
  }

  cellOf(time: number): number {
    return Math.max(0, Math.min(this.grid.cells, Math.floor(this.placeOf(time))));
  }

  /** Fills the tables. Returns what the centers are worth at these prices, and sets `excess` to that of empty centers. */
  open(prices: Float64Array, excess: Float64Array): number {
    const { orderCount, centerCount, capacity } = this.problem;
    const { cells } = this.grid;
    let worth = 0;
    this.cumulative.forEach((cumulative, center) => {
      const row = center * (cells + 1);
      for (let cell = 0; cell < cells; cell++) cumulative[cell + 1] = cumulative[cell] + prices[row + cell];
      this.capacityPrice[center] = prices[row + cells] / this.meanDemand;
      const room = Math.min(orderCount, capacity[center] / this.meanDemand);
      worth += cumulative[cells] + prices[row + cells] * room;
      excess.fill(-1, row, row + cells)[row + cells] = -room;
    });
    const { later, least } = this;
    least.fill(Infinity);
    this.base.fill(Infinity);
    for (let order = 0; order < orderCount; order++) {
      // Each order asks another center first, so that equal offers do not all go to the same one.
      for (let offset = 0; offset < centerCount; offset++) this.quote(order, (order + offset) % centerCount);
    }
    later.fill(Infinity, cells * orderCount);
    for (let at = cells * orderCount - 1; at >= 0; at--)
      later[at] = Math.min(later[at + orderCount], least[at + orderCount]);
    return worth;
  }

  /** Adds to `excess` the packing that is cheapest for an order whose lots are done at `time`, and returns its cost. */
  book(order: number, time: number, excess: Float64Array): number {
    const { orderCount, centerCount, weight, demand } = this.problem;
    const { cells } = this.grid;
    let at = this.cellOf(time) * orderCount + order;
    const atOnce = this.base[at] + weight[order] * time;
    const cost = Math.min(this.later[at], Math.max(this.least[at], atOnce));
    const waits = cost === this.later[at];
    if (waits) for (at += orderCount; this.least[at] > cost;) at += orderCount;
    const isAtOnce = !waits && cost === atOnce;
    const center = isAtOnce ? this.baseCenter[at] : this.leastCenter[at];
    const start = isAtOnce ? this.baseStart[at] : this.leastStart[at];

    const row = center * (cells + 1);
    const end = Math.min(cells, start + this.length[order * centerCount + center]);
    for (let cell = Math.floor(start); cell < end; cell++)
      excess[row + cell] += Math.min(end, cell + 1) - Math.max(start, cell);
    excess[row + cells] += demand[order] / this.meanDemand;
    return cost;
  }

  private placeOf(time: number): number {
    return (time - this.grid.from) / this.grid.spacing;
  }

  /** The cost is linear in the start between a few corners, so the least in a cell is at one of them. */
  private quote(order: number, center: number): void {
    const { least, base } = this;
    const { orderCount, centerCount, weight, demand } = this.problem;
    const { from, spacing, cells } = this.grid;
    const route = order * centerCount + center;
    if (this.earliest[route] === Infinity) return;
    const cumulative = this.cumulative[center];
    const length = this.length[route];
    const latest = this.latest[route];
    const perCell = weight[order] * spacing;
    const fee = demand[order] * this.capacityPrice[center];
    const baseAtZero = fee - weight[order] * (from + latest * spacing);
    const toEndOnEdge = Math.ceil(length) - length;

    let start = this.earliest[route];
    let rent = rentFor(cumulative, start, length);
    for (let cell = Math.min(cells, Math.floor(start)); cell <= cells; cell++) {
      const at = cell * orderCount + order;
      const end = cell < cells ? cell + 1 : start;
      for (;;) {
        const cost = fee + rent + (start > latest ? perCell * (start - latest) : 0);
        if (cost < least[at]) {
          least[at] = cost;
          this.leastCenter[at] = center;
          this.leastStart[at] = start;
        }
        if (baseAtZero + rent < base[at]) {
          base[at] = baseAtZero + rent;
          this.baseCenter[at] = center;
          this.baseStart[at] = start;
        }
        if (start === end) break;
        let next = cell + toEndOnEdge > start ? cell + toEndOnEdge : end;
        if (latest > start && latest < next) next = latest;
        start = next;
        rent = rentFor(cumulative, start, length);
      }
    }
  }
}

function rentFor(cumulative: Float64Array, start: number, length: number): number {
  return rentUntil(cumulative, start + length) - rentUntil(cumulative, start);
}

function rentUntil(cumulative: Float64Array, place: number): number {
  if (place >= cumulative.length - 1) return cumulative[cumulative.length - 1];
  const cell = place | 0;
  return cumulative[cell] + (place - cell) * (cumulative[cell + 1] - cumulative[cell]);
}
