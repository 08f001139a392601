/** One way to make, pack and deliver an order, as if no other order were in its way. */
export class Booking {
  /** The resources that it uses, and how much of each. One resource may be listed more than once. */
  readonly resources: number[] = [];
  readonly amounts: number[] = [];
  /** The part of the order that the market handles in this way. The shares of an order's bookings add up to 1. */
  share = 0;

  /** `tardiness` is weighted, and counts only what comes on top of the order's tardiness alone. */
  constructor(readonly tardiness: number) {}

  add(resource: number, amount: number): void {
    this.resources.push(resource);
    this.amounts.push(amount);
  }

  /** A price below 0 counts as 0. */
  costAt(prices: Float64Array): number {
    const { resources, amounts } = this;
    let cost = this.tardiness;
    for (let index = 0; index < resources.length; index++) {
      const price = prices[resources[index]];
      if (price > 0) cost += price * amounts[index];
    }
    return cost;
  }

  /** Adds `factor` times what it uses to `totals`, by resource. */
  addTo(totals: Float64Array, factor: number): void {
    const { resources, amounts } = this;
    for (let index = 0; index < resources.length; index++) totals[resources[index]] += factor * amounts[index];
  }
}
