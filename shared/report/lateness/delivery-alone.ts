import { type Instance, laneTime, type Order, outboundLanes } from '../../model/instance/instance.js';
import { Catalogue, linesOf, releaseOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import { hasBegun, TIME_TOLERANCE } from '../../model/plan/plan.js';
import { Factory } from '../../timing/factory.js';
import { Leveller } from '../../timing/leveller.js';
import { type OrderPath, unitsByProduct } from './order-path.js';

/** Units that have to be made, and what one takes at each plant: Infinity where it may not be made. */
interface Batch {
  units: number;
  unitTimes: number[];
}

/**
 * Estimates from below what one order could achieve with every site to itself. The estimate leaves out changeovers
 * and least lots, and is exact for an order of one line that has neither, nor a truck to wait for at a plant.
 */
export class DeliveryAlone {
  private readonly factory: Factory;
  private readonly catalogue: Catalogue;
  private readonly leveller: Leveller;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;

  constructor(
    private readonly instance: Instance,
    private readonly now: number,
  ) {
    this.factory = new Factory(instance);
    this.catalogue = new Catalogue(instance);
    this.leveller = new Leveller(this.factory.plants);
    this.lanesOf = outboundLanes(instance);
  }

  /**
   * A time before which the order cannot be delivered, given what has begun. Undefined where it might be on time,
   * and where its packing has begun, since nothing is then left to choose.
   */
  earliest(order: Order, path: OrderPath): number | undefined {
    const { instance, now, catalogue } = this;
    const { centers } = this.factory;
    if (hasBegun(path.packStart, now)) return undefined;
    const ready = Math.max(now, releaseOf(order, instance));
    const batches = this.batchesOf(order, path);
    const gone = path.lots.filter((lot) => hasBegun(lot.leaves, now));
    const goneArrive = gone.reduce((last, { arrives }) => Math.max(last, arrives), now);
    const allowed = gone.length > 0 ? [path.center] : order.centers;

    let best = path.delivered;
    for (const [center, site] of instance.centers.entries()) {
      const outbound = laneTime(this.lanesOf(order), site.id);
      const fits = site.id === path.center || order.demand <= (site.capacity ?? Infinity);
      if (outbound === undefined || !fits || !(allowed?.includes(site.id) ?? true)) continue;
      const packing = sumOf(
        linesOf(order),
        ({ product, demand }) => demand * (catalogue.unitTimeAt(site, product) ?? 0),
      );
      const deliveryAfter = (arrival: number): number =>
        arrival === Infinity ? arrival : centers.leaves(center, centers.finish(center, arrival, packing)) + outbound;

      let arrival = Math.max(goneArrive, centers.readyAt[center]);
      for (const batch of batches) {
        if (deliveryAfter(arrival) >= best) break;
        arrival = Math.max(arrival, this.arrivalOf(batch, ready, center));
      }
      best = Math.min(best, deliveryAfter(arrival));
      if (best <= order.due + TIME_TOLERANCE) return undefined;
    }
    return best;
  }

  /**
   * Any set of the order's lines must be made before it is packed, and takes no less than if each of its units went
   * at the quickest line's rate. The sets are each line, all of them, and those that share their only plant.
   */
  private batchesOf(order: Order, { lots }: OrderPath): Batch[] {
    const { instance, catalogue } = this;
    const lines = [...unitsByProduct(lots.filter(({ start }) => !hasBegun(start, this.now)))].map(
      ([product, units]) => {
        const unitTimes = instance.plants.map((plant) =>
          (order.plants?.includes(plant.id) ?? true) ? (catalogue.unitTimeAt(plant, product) ?? Infinity) : Infinity,
        );
        return { units, unitTimes };
      },
    );
    if (lines.length < 2) return lines;

    const units = sumOf(lines, (line) => line.units);
    const quickest = (plant: number): number =>
      lines.reduce((least, line) => Math.min(least, line.unitTimes[plant]), Infinity);
    const confined = lines.filter(({ unitTimes }) => unitTimes.filter(Number.isFinite).length === 1);
    const queues = instance.plants.flatMap((_, plant): Batch[] => {
      const own = confined.filter(({ unitTimes }) => unitTimes[plant] < Infinity);
      // Nothing of these lines can be made elsewhere, so together they count as one long unit.
      const duration = sumOf(own, (line) => line.units * line.unitTimes[plant]);
      return own.length < 2 ? [] : [{ units: 1, unitTimes: own[0].unitTimes.with(plant, duration) }];
    });
    return [{ units, unitTimes: instance.plants.map((_, plant) => quickest(plant)) }, ...queues, ...lines];
  }

  /** No split of the batch is at the center earlier. */
  private arrivalOf({ units, unitTimes }: Batch, ready: number, center: number): number {
    const { leveller, factory } = this;
    const transitFrom = (plant: number): number => factory.inbound[center * factory.plantCount + plant];
    const suppliers = [...unitTimes.keys()].filter((plant) => unitTimes[plant] + transitFrom(plant) < Infinity);
    if (suppliers.length === 0) return Infinity;
    leveller.begin();
    for (const plant of suppliers) {
      leveller.add(plant, Math.max(ready, factory.plants.readyAt[plant]), unitTimes[plant], transitFrom(plant));
    }
    leveller.split(units);
    // Some lot would arrive this late even if it left at once, and it has to take one of its plant's trucks.
    const level = leveller.arrival();
    return Math.min(...suppliers.map((plant) => factory.arrival(plant, center, level - transitFrom(plant))));
  }
}
