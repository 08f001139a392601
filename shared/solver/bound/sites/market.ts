import type { Booking } from './booking.js';
import type { Cells } from './resources.js';

/**
 * Finds prices at which no resource is overbooked, by the augmented Lagrangian method. Each order is spread over the
 * bookings found for it so far. A resource costs its settled price plus `stride` times what is booked beyond its supply,
 * and each order in turn moves to its cheapest booking until that is no cheaper than the others.
 */
export class Market {
  /** The work done so far. */
  operations = 0;
  readonly prices: Float64Array;
  /** The prices at the end of the last round. */
  private readonly settled: Float64Array;
  private readonly bookings: Booking[][];
  private readonly booked: Float64Array;
  /** The prices while orders move. Where much is left over they are below 0, which counts as 0. */
  private readonly asking: Float64Array;
  /** All zeros, between uses. */
  private readonly scratch: Float64Array;

  /** Within each range of `falling`, a later cell never costs more than an earlier one. */
  constructor(
    orderCount: number,
    private readonly supply: Float64Array,
    private readonly falling: Cells[],
  ) {
    this.bookings = Array.from({ length: orderCount }, () => []);
    this.prices = new Float64Array(supply.length);
    this.settled = this.prices.slice();
    this.booked = this.prices.slice();
    this.asking = this.prices.slice();
    this.scratch = this.prices.slice();
  }

  /** What all resources are worth at their prices. */
  worth(): number {
    return this.prices.reduce((sum, price, resource) => (price > 0 ? sum + price * this.supply[resource] : sum), 0);
  }

  /** What the cheapest of the order's bookings costs. */
  leastCost(order: number): number {
    let least = Infinity;
    for (const booking of this.bookings[order]) least = Math.min(least, booking.costAt(this.prices));
    return least;
  }

  /** Adds a booking, and forgets those of the order that are out of use. */
  offer(order: number, booking: Booking): void {
    const inUse = this.bookings[order].filter(({ share }) => share > 0);
    if (inUse.length === 0) {
      booking.share = 1;
      booking.addTo(this.booked, 1);
    }
    inUse.push(booking);
    this.bookings[order] = inUse;
  }

  /** The weighted tardiness of the bookings in use. */
  tardiness(): number {
    let sum = 0;
    for (const bookings of this.bookings) for (const { share, tardiness } of bookings) sum += share * tardiness;
    return sum;
  }

  /** Lets every order move once, and sets the prices that result. */
  trade(stride: number): void {
    this.ask(stride);
    for (const bookings of this.bookings) if (bookings.length > 1) this.move(bookings, stride);
    this.ask(stride);
    for (let resource = 0; resource < this.prices.length; resource++)
      this.prices[resource] = Math.max(0, this.asking[resource]);
  }

  /** Ends a round: the next one starts from the current prices. */
  settle(): void {
    this.settled.set(this.prices);
  }

  private ask(stride: number): void {
    const { asking, settled, booked, supply } = this;
    for (let resource = 0; resource < asking.length; resource++)
      asking[resource] = settled[resource] + stride * (booked[resource] - supply[resource]);
    for (const { first, last } of this.falling) makeFalling(asking, first, last, this.scratch);
    this.operations += asking.length + this.bookings.length / 2;
  }

  /** Moves as much of an order from its dearest booking in use to its cheapest as makes them cost the same. */
  private move(bookings: Booking[], stride: number): void {
    const { asking, booked } = this;
    let from = bookings[0];
    let to = bookings[0];
    let highest = -Infinity;
    let lowest = Infinity;
    for (const booking of bookings) {
      const cost = booking.costAt(asking);
      this.operations += 3 + booking.resources.length / 2;
      if (cost < lowest) {
        to = booking;
        lowest = cost;
      }
      if (cost > highest && booking.share > 0) {
        from = booking;
        highest = cost;
      }
    }
    if (highest <= lowest) return;
    const share = Math.min(from.share, (highest - lowest) / (stride * this.squaredDistance(from, to)));
    from.share -= share;
    to.share += share;
    from.addTo(booked, -share);
    to.addTo(booked, share);
    from.addTo(asking, -share * stride);
    to.addTo(asking, share * stride);
    this.operations += 2 * (from.resources.length + to.resources.length);
  }

  private squaredDistance(one: Booking, other: Booking): number {
    one.addTo(this.scratch, 1);
    other.addTo(this.scratch, -1);
    return this.takeSquares(one) + this.takeSquares(other);
  }

  private takeSquares({ resources }: Booking): number {
    const { scratch } = this;
    let sum = 0;
    for (const resource of resources) {
      sum += scratch[resource] * scratch[resource];
      scratch[resource] = 0;
    }
    return sum;
  }
}

/**
 * Replaces the values from `first` up to `end` by the nearest ones that never rise: wherever they do, neighbours are
 * pooled to their mean. `poolStart` is room to work in, and is left all zeros.
 */
function makeFalling(values: Float64Array, first: number, end: number, poolStart: Float64Array): void {
  // A pool's mean and its start are kept at its last index.
  for (let index = first; index < end; index++) {
    let start = index;
    let mean = values[index];
    while (start > first && values[start - 1] < mean) {
      const earlier = poolStart[start - 1] | 0;
      mean += ((values[start - 1] - mean) * (start - earlier)) / (index + 1 - earlier);
      start = earlier;
    }
    values[index] = mean;
    poolStart[index] = start;
  }
  for (let index = end - 1; index >= first;) {
    const mean = values[index];
    for (const start = poolStart[index]; index >= start; index--) {
      values[index] = mean;
      poolStart[index] = 0;
    }
  }
}
