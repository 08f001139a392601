import { type Instance, laneTime, type Order, outboundLanes } from '../../model/instance.js';
import { sumOf } from '../../model/numbers.js';
import { TIME_TOLERANCE } from '../../model/plan.js';
import { Catalogue, linesOf } from '../../model/products.js';
import { Factory } from '../../timing/factory.js';
import { Leveller } from '../../timing/leveller.js';

/** What one order could achieve with every site to itself. */
export class DeliveryAlone {
  private readonly factory: Factory;
  private readonly catalogue: Catalogue;
  private readonly leveller: Leveller;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;

  constructor(private readonly instance: Instance) {
    this.factory = new Factory(instance);
    this.catalogue = new Catalogue(instance);
    this.leveller = new Leveller(this.factory.plants);
    this.lanesOf = outboundLanes(instance);
  }

  /**
   * No delivery of an order that starts at `ready` is earlier, over all centers and splits into lots, given that
   * `planned` is possible. Undefined where the order might be on time.
   */
  earliest(order: Order, ready: number, planned: number): number | undefined {
    const { centers } = this.factory;
    const [lanes, lines] = [this.lanesOf(order), linesOf(order)];
    let best = planned;
    for (const [center, site] of this.instance.centers.entries()) {
      const outbound = laneTime(lanes, site.id);
      if (outbound === undefined || order.demand > (site.capacity ?? Infinity)) continue;
      if (order.centers && !order.centers.includes(site.id)) continue;
      const arrival = Math.max(
        centers.readyAt[center],
        ...lines.map((line) => this.arrival(order, line, ready, center)),
      );
      if (arrival === Infinity) continue;
      const packing = sumOf(lines, ({ product, demand }) => demand * (this.catalogue.unitTimeAt(site, product) ?? 0));
      best = Math.min(best, centers.leaves(center, centers.finish(center, arrival, packing)) + outbound);
      if (best <= order.due + TIME_TOLERANCE) return undefined;
    }
    return best;
  }

  /** As if the line had the plants to itself, with no changeover, least lot or wait for a truck. */
  private arrival(order: Order, line: { product?: string; demand: number }, ready: number, center: number): number {
    const { leveller, factory } = this;
    leveller.begin();
    for (const [plant, site] of this.instance.plants.entries()) {
      const unitTime = this.catalogue.unitTimeAt(site, line.product);
      const transit = factory.inbound[center * factory.plantCount + plant];
      if (unitTime !== undefined && transit < Infinity && (order.plants?.includes(site.id) ?? true))
        leveller.add(plant, Math.max(ready, factory.plants.readyAt[plant]), unitTime, transit);
    }
    if (leveller.count === 0) return Infinity;
    leveller.split(line.demand);
    return leveller.arrival();
  }
}
