import { RangeMinimum } from '../range-minimum.js';

/** Equally spaced times. A place is a time counted in cells from the first. */
export interface Grid {
  from: number;
  spacing: number;
  cells: number;
}

/** Prices at the points of a grid, linear in between, with quick answers to where buying is cheapest. */
export class PriceCurve {
  readonly prices: Float64Array;
  private readonly cheapest: RangeMinimum;
  /** The lower convex hull of the prices from `hullFrom` on, last point first, and how fast it falls after each. */
  private readonly hull: Int32Array;
  private readonly fall: Float64Array;
  private hullSize = 0;
  private hullFrom = 0;

  constructor(points: number) {
    this.prices = new Float64Array(points);
    this.cheapest = new RangeMinimum(this.prices);
    this.hull = new Int32Array(points);
    this.fall = new Float64Array(points);
  }

  /** To be called after the prices have changed. */
  update(): void {
    this.cheapest.update();
    this.hull[0] = this.hullFrom = this.prices.length - 1;
    this.hullSize = 1;
  }

  at(place: number): number {
    const { prices } = this;
    const point = place | 0;
    return place === point ? prices[point] : prices[point] + (place - point) * (prices[point + 1] - prices[point]);
  }

  /** The cheapest place in the range, and of equally cheap ones the last. */
  cheapestBetween(from: number, to: number): number {
    const end = this.at(from) < this.at(to) ? from : to;
    if (Math.ceil(from) > to) return end;
    const point = this.cheapest.between(Math.ceil(from), Math.floor(to));
    return this.prices[point] < this.at(end) ? point : end;
  }

  /**
   * The cheapest point after `place`, if each cell of waiting costs so much; at worst the last point.
   * Between two calls of `update`, `place` must never grow.
   */
  cheapestAfter(place: number, waitingCost: number): number {
    while (this.hullFrom - 1 > place) this.extendHull(--this.hullFrom);
    let low = 0;
    let high = this.hullSize - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.fall[middle] > waitingCost) high = middle - 1;
      else low = middle;
    }
    return this.hull[low];
  }

  private extendHull(point: number): void {
    const { hull, fall, prices } = this;
    let size = this.hullSize;
    for (; ; size--) {
      fall[size] = (prices[point] - prices[hull[size - 1]]) / (hull[size - 1] - point);
      if (size === 1 || fall[size] > fall[size - 1]) break;
    }
    hull[size] = point;
    this.hullSize = size + 1;
  }
}
