import { byId, laneTime, type Order, outboundLanes } from '../model/instance/instance.js';
import type { Catalogue } from '../model/instance/products.js';
import { sumOf } from '../model/numbers.js';
import { beginOf, hasBegun, type Lot } from '../model/plan/plan.js';
import { NO_FAMILY } from '../timing/changeovers.js';
import type { Factory } from '../timing/factory.js';
import { type Reservation, Reservations } from '../timing/reservations.js';
import type { Commitments, KeptWork } from './commitments.js';

/** What a replan's commitments mean for the sites and for each order. */
export class KeptWorkIndex {
  private readonly work: Map<string, KeptWork>;
  private readonly cutLots = new Map<string, Lot[]>();
  private readonly plantIndex: Map<string, number>;
  private readonly centerIndex: Map<string, number>;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;

  constructor(
    private readonly factory: Factory,
    private readonly commitments: Commitments,
  ) {
    const { plants, centers } = factory.instance;
    this.work = byId(commitments.kept);
    this.plantIndex = new Map(plants.map(({ id }, plant) => [id, plant]));
    this.centerIndex = new Map(centers.map(({ id }, center) => [id, center]));
    this.lanesOf = outboundLanes(factory.instance);
    for (const { id, lot } of commitments.interrupted ?? [])
      if (lot.units > 0) this.cutLots.set(id, [...(this.cutLots.get(id) ?? []), lot]);
  }

  of(id: string): KeptWork | undefined {
    return this.work.get(id);
  }

  plantOf(id: string): number {
    return this.plantIndex.get(id) ?? -1;
  }

  centerOf(id: string | undefined): number {
    return this.centerIndex.get(id ?? '') ?? -1;
  }

  /** The order's kept lots, and what its interrupted lots have made. */
  lotsOf(id: string): Lot[] {
    return [...(this.work.get(id)?.lots ?? []), ...(this.cutLots.get(id) ?? [])];
  }

  /** A lot that has not left yet cannot leave before now. */
  arrivalOf({ plant, end, arrives }: Lot, center: number): number {
    const { now } = this.commitments;
    return arrives ?? this.factory.arrival(this.plantOf(plant), center, hasBegun(end, now) ? now : end);
  }

  /** When an order is delivered whose packing is kept. */
  deliveryOf(order: Order, { center = '', packing, delivered }: KeptWork): number {
    const index = this.centerOf(center);
    const waitsFrom = this.factory.centers.trucks[index] ? this.commitments.now : 0;
    const leaves = this.factory.centers.leaves(index, Math.max(packing?.to ?? 0, waitsFrom));
    return delivered ?? leaves + (laneTime(this.lanesOf(order), center) ?? Infinity);
  }

  /** Weighted tardiness of the orders whose packing is kept. */
  tardiness(): number {
    return sumOf(this.factory.instance.orders, (order) => {
      const work = this.of(order.id);
      return work?.packing ? (order.weight ?? 1) * Math.max(0, this.deliveryOf(order, work) - order.due) : 0;
    });
  }

  /** Units that each center can still take. */
  capacityLeft(): Float64Array {
    const { centers, orders } = this.factory.instance;
    const room = Float64Array.from(centers, ({ capacity = Infinity }) => Math.floor(capacity));
    for (const { id, demand } of orders) {
      const { center, packing } = this.of(id) ?? {};
      if (packing && !hasBegun(packing.to, this.commitments.now)) room[this.centerOf(center)] -= demand;
    }
    return room;
  }

  /** Makes the factory's sites ready only after now and after their begun work, and reserves the frozen work's time. */
  occupySites(catalogue: Catalogue): Reservations {
    const { factory, commitments } = this;
    const { now } = commitments;
    const { plants, centers } = factory;
    const [atPlants, atCenters] = [plants, centers].map(({ readyAt }) => {
      readyAt.forEach((time, site) => (readyAt[site] = Math.max(time, now)));
      return Array.from(readyAt, (): Reservation[] => []);
    });
    for (const { center, lots, packing } of commitments.kept) {
      for (const lot of lots.filter(({ start, end, product }) => end > start || product !== undefined)) {
        const plant = this.plantOf(lot.plant);
        const family = factory.familyIndex(catalogue.familyOf(lot.product));
        if (hasBegun(beginOf(lot), now)) plants.readyAt[plant] = Math.max(plants.readyAt[plant], lot.end);
        else atPlants[plant].push({ from: lot.start, to: lot.end, family });
      }
      if (!packing || packing.to <= packing.from) continue;
      const site = this.centerOf(center);
      if (hasBegun(packing.from, now)) centers.readyAt[site] = Math.max(centers.readyAt[site], packing.to);
      else atCenters[site].push({ ...packing, family: NO_FAMILY });
    }
    for (const { plant: id, family, orFamily } of commitments.setUpFor ?? []) {
      const plant = this.plantOf(id);
      factory.setUpFor[plant] = factory.changeovers.either(
        plant,
        factory.familyIndex(family),
        factory.familyIndex(orFamily),
      );
    }
    for (const reserved of [...atPlants, ...atCenters]) reserved.sort((a, b) => a.from - b.from || a.to - b.to);
    return new Reservations(factory, atPlants, atCenters);
  }
}
