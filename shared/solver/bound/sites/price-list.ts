import { RangeMinimum } from '../range-minimum.js';
import type { Cells } from './resources.js';

/** The price of each resource, with quick answers for ranges of cells. */
export class PriceList {
  readonly prices: Float64Array;
  readonly cheapest: RangeMinimum;
  /** The sum of all prices before each resource. */
  private readonly sumBefore: Float64Array;

  constructor(count: number) {
    this.prices = new Float64Array(count);
    this.cheapest = new RangeMinimum(this.prices);
    this.sumBefore = new Float64Array(count + 1);
    this.cheapest.update();
  }

  set(prices: Float64Array): void {
    this.prices.set(prices);
    this.cheapest.update();
    for (let resource = 0; resource < prices.length; resource++)
      this.sumBefore[resource + 1] = this.sumBefore[resource] + prices[resource];
  }

  /** What a site's time costs between two places. */
  rent(cells: Cells, from: number, to: number): number {
    return this.rentUntil(cells, to) - this.rentUntil(cells, from);
  }

  private rentUntil({ first, last }: Cells, place: number): number {
    if (place >= last - first) return this.sumBefore[last];
    const cell = place | 0;
    return this.sumBefore[first + cell] + (place - cell) * this.prices[first + cell];
  }
}
