import type { Groundwork } from '../groundwork.js';
import { BookingFinder } from './booking-finder.js';
import { MakingCosts } from './making-costs.js';
import { Market } from './market.js';
import { PriceList } from './price-list.js';
import { Resources } from './resources.js';

export interface PriceGrid {
  /** Of the site with the most working time. */
  cells: number;
  /** Whether a plant's time may cost more than its earlier time. Prices that only fall settle much sooner. */
  mayRise: boolean;
}

const ROUNDS = { falling: 40, rising: 80 };
/** Prices move after each batch of orders, or all orders would rush to the same cheap cells. */
const BATCHES = 10;
/** Slots in each cell: few while the prices are sought, and more where the bound is read off. */
const SLOTS = { searching: 4, reading: 16 };
/** The bound is read off when so much of the search is done. */
const READINGS = [0.7, 1];
/**
 * How much a cell's price rises when it is booked twice over, as a multiple of the tardiness for each cell of work.
 * It grows by `growth` a round, and fades out over the last share of the search so that the prices come to rest.
 * Beyond so many `orders` it may grow further, since a long order book is overbooked by a smaller share.
 */
const STRIDE = { first: 10, growth: 1.5, most: 50, orders: 300, fading: 0.5 };
/** Until the bookings have more tardiness than this share of the ceiling, that stands in for it. */
const LEAST_TARDINESS = 0.3;
/** What it costs to publish one price, in operations. */
const PRICE_COST = 4;

/**
 * A Lagrangian relaxation. Orders may overlap at the sites and overfill the centers, but pay for what they use. At any
 * prices, what their cheapest bookings cost, less what all resources are worth, is a lower bound.
 */
export class PriceSearch {
  private readonly resources: Resources;
  private readonly priceList: PriceList;
  private readonly making: MakingCosts;
  private readonly finder: BookingFinder;
  private readonly fineFinder: BookingFinder;
  private readonly market: Market;
  private pricesPublished = 0;

  constructor(
    private readonly groundwork: Groundwork,
    private readonly grid: PriceGrid,
  ) {
    const { problem, alone, workload } = groundwork;
    const resources = (this.resources = new Resources(problem, workload, grid.cells));
    this.priceList = new PriceList(resources.supply.length);
    this.making = new MakingCosts(problem, alone.firstLots, resources, this.priceList);
    this.finder = new BookingFinder(problem, alone, resources, this.priceList, this.making, SLOTS.searching);
    this.fineFinder = new BookingFinder(problem, alone, resources, this.priceList, this.making, SLOTS.reading);
    this.market = new Market(problem.orderCount, resources.supply, grid.mayRise ? [] : resources.plantCells);
  }

  /** The work done so far. */
  get operations(): number {
    const { finder, fineFinder, making, market, pricesPublished } = this;
    return (
      finder.operations + fineFinder.operations + making.operations + market.operations + PRICE_COST * pricesPublished
    );
  }

  /** Returns the best bound that it finds within about so many operations. */
  run(operations: number): number {
    const rounds = this.grid.mayRise ? ROUNDS.rising : ROUNDS.falling;
    const { orderCount } = this.groundwork.problem;
    for (let order = 0; order < orderCount; order++) this.shop(order);
    let [best, round, progress] = [0, 0, 0];
    for (const reading of READINGS) {
      for (; progress < reading; progress = Math.max(++round / rounds, this.operations / operations)) {
        const stride = this.strideAt(round, progress);
        for (let batch = 0; batch < Math.min(BATCHES, orderCount); batch++) {
          this.trade(stride);
          for (let order = batch; order < orderCount; order += BATCHES) this.shop(order);
        }
        this.trade(stride);
        this.market.settle();
      }
      best = Math.max(best, this.readBound());
    }
    return best;
  }

  /** Hands the market the order's cheapest booking, if that beats those that it has. */
  private shop(order: number): void {
    const { finder, market } = this;
    if (finder.search(order) < market.leastCost(order) * (1 - 1e-9)) market.offer(order, finder.booking(order));
  }

  private trade(stride: number): void {
    this.market.trade(stride);
    this.priceList.set(this.market.prices);
    this.pricesPublished += this.market.prices.length;
  }

  private strideAt(round: number, progress: number): number {
    const { problem, workload, ceiling } = this.groundwork;
    const tardiness = Math.max(this.market.tardiness(), LEAST_TARDINESS * ceiling);
    const most = STRIDE.most * Math.sqrt(Math.max(1, problem.orderCount / STRIDE.orders));
    const fading = Math.min(1, (1 - progress) / STRIDE.fading) ** 2;
    const multiple = Math.min(STRIDE.first * STRIDE.growth ** round, most * fading);
    return (multiple * tardiness * this.resources.cellLength) / workload.busyTime;
  }

  private readBound(): number {
    const worth = this.market.worth();
    let paid = 0;
    for (let order = 0; order < this.groundwork.problem.orderCount; order++) paid += this.fineFinder.search(order);
    // The two sums may be far larger than their difference, and so may their rounding errors.
    return paid - worth * (1 + 1e-12);
  }
}
