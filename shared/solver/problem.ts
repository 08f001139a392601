import { closuresOf } from '../model/closures.js';
import { byId, type Instance, laneTime, type Order, outboundLanes, type Site } from '../model/instance.js';
import { sumOf } from '../model/numbers.js';
import { hasBegun, TIME_TOLERANCE } from '../model/plan.js';
import { positivePart } from '../timing/branchless.js';
import { type Commitments, type KeptWork, NO_COMMITMENTS } from './commitments.js';
import { Stage } from '../timing/stage.js';

/**
 * What is left to decide, in flat arrays. Orders are numbered as in `orders`, plants and centers as in the instance.
 * A replan is the same problem with less freedom, so no search needs to know that it is in one.
 */
export class Problem {
  /** The orders whose packing is still to be planned. */
  readonly orders: Order[];
  readonly orderCount: number;
  readonly plantCount: number;
  readonly centerCount: number;
  readonly plants: Stage;
  readonly centers: Stage;
  /** Units that each center can still take. */
  readonly capacity: Float64Array;

  /** Units to pack. */
  readonly demand: Float64Array;
  /** Units to make: the demand less the kept lots. May be 0. */
  readonly toMake: Float64Array;
  /** When the order's kept lots have reached its center; 0 if it has none. */
  readonly keptArrival: Float64Array;
  readonly release: Float64Array;
  readonly due: Float64Array;
  readonly weight: Float64Array;

  /** At `order * plantCount + plant`: 1 if the plant may make a new lot of the order. */
  readonly mayMake: Uint8Array;
  /** At `center * plantCount + plant`; Infinity where the lane is closed. */
  readonly inbound: Float64Array;
  /** At `order * centerCount + center`; Infinity where the order cannot go through the center, for whatever reason. */
  readonly outbound: Float64Array;

  readonly changePenalty: number;
  /** -1 for an order that is new. */
  readonly pledgedCenter: Int32Array;
  readonly pledgedDelivery: Float64Array;
  /** Weighted tardiness of the orders whose packing is kept. Part of every cost. */
  readonly keptTardiness: number;

  constructor(
    readonly instance: Instance,
    readonly commitments: Commitments = NO_COMMITMENTS,
  ) {
    const { plants, centers } = instance;
    const kept = byId(commitments.kept);
    const orders = (this.orders = instance.orders.filter(({ id }) => !kept.get(id)?.packing));
    const perOrder = (valueOf: (order: Order) => number): Float64Array => Float64Array.from(orders, valueOf);
    this.orderCount = orders.length;
    this.plantCount = plants.length;
    this.centerCount = centers.length;

    const closures = closuresOf(instance);
    const busyUntil = lastKeptWork(commitments);
    this.plants = new Stage(plants, closures, busyUntil);
    this.centers = new Stage(centers, closures, busyUntil);
    this.capacity = remainingCapacity(instance, commitments);
    this.inbound = Float64Array.from(
      centers.flatMap(({ id }) => plants.map((plant) => laneTime(plant.transit, id) ?? Infinity)),
    );

    const plantsById = byId(plants);
    this.demand = perOrder((order) => order.demand);
    this.toMake = perOrder((order) => order.demand - sumOf(kept.get(order.id)?.lots ?? [], (lot) => lot.units));
    this.keptArrival = perOrder(({ id }) => {
      const { lots = [], center = '' } = kept.get(id) ?? {};
      return Math.max(
        0,
        ...lots.map((lot) => lot.end + (laneTime(plantsById.get(lot.plant)?.transit, center) ?? Infinity)),
      );
    });
    this.release = perOrder((order) => Math.max(0, order.release ?? 0));
    this.due = perOrder((order) => order.due);
    this.weight = perOrder((order) => order.weight ?? 1);

    this.mayMake = new Uint8Array(orders.length * plants.length);
    this.outbound = new Float64Array(orders.length * centers.length).fill(Infinity);
    this.openRoutes(kept);

    const pledges = byId(commitments.pledges);
    const centerIndex = new Map(centers.map(({ id }, index) => [id, index]));
    this.changePenalty = commitments.changePenalty;
    this.pledgedCenter = Int32Array.from(orders, ({ id }) => centerIndex.get(pledges.get(id)?.center ?? '') ?? -1);
    this.pledgedDelivery = perOrder(({ id }) => (pledges.get(id)?.delivered ?? Infinity) + TIME_TOLERANCE);
    this.keptTardiness = keptTardiness(instance, kept);
  }

  hasRoute(order: number, center: number): boolean {
    return this.outbound[order * this.centerCount + center] < Infinity;
  }

  /** Whether the plant may make a lot of the order and send it to the center. */
  canSupply(plant: number, order: number, center: number): boolean {
    return (
      this.mayMake[order * this.plantCount + plant] === 1 && this.inbound[center * this.plantCount + plant] < Infinity
    );
  }

  /** How long after its due time an order is delivered whose packing ends at `packEnd`. Negative if it is early. */
  lateness(order: number, center: number, packEnd: number): number {
    return packEnd + this.outbound[order * this.centerCount + center] - this.due[order];
  }

  tardinessCost(order: number, center: number, packEnd: number): number {
    return positivePart(this.lateness(order, center, packEnd)) * this.weight[order];
  }

  /** What a search minimises for one order: its tardiness cost and any change penalty. */
  cost(order: number, center: number, packEnd: number): number {
    const cost = this.tardinessCost(order, center, packEnd);
    if (this.changePenalty === 0 || this.pledgedCenter[order] < 0) return cost;
    const delivered = packEnd + this.outbound[order * this.centerCount + center];
    return center !== this.pledgedCenter[order] || delivered > this.pledgedDelivery[order]
      ? cost + this.changePenalty
      : cost;
  }

  private openRoutes(kept: Map<string, KeptWork>): void {
    const { plants, centers } = this.instance;
    const lanesOf = outboundLanes(this.instance);
    this.orders.forEach((order, index) => {
      const work = kept.get(order.id);
      // A second lot at a plant may only follow one that has begun, and only for an order that has grown.
      const taken = work?.lots
        .filter((lot) => work.oneLotPerPlant || !hasBegun(lot.start, this.commitments.now))
        .map((lot) => lot.plant);
      plants.forEach(({ id }, plant) => {
        if ((order.plants?.includes(id) ?? true) && !taken?.includes(id))
          this.mayMake[index * plants.length + plant] = 1;
      });
      const lanes = lanesOf(order);
      centers.forEach(({ id }, center) => {
        if (work && (work.center !== id || this.keptArrival[index] === Infinity)) return;
        if (this.toMake[index] > 0 && !plants.some((_, plant) => this.canSupply(plant, index, center))) return;
        this.outbound[index * centers.length + center] = laneTime(lanes, id) ?? Infinity;
      });
    });
  }
}

function lastKeptWork({ now, kept }: Commitments): (site: Site) => number {
  const ends = new Map<string, number>();
  const occupy = (site: string, start: number, end: number): void => {
    if (end > start) ends.set(site, Math.max(end, ends.get(site) ?? 0));
  };
  for (const { center, lots, packing } of kept) {
    for (const lot of lots) occupy(lot.plant, lot.start, lot.end);
    if (packing) occupy(center, packing.from, packing.to);
  }
  return (site) => Math.max(now, ends.get(site.id) ?? 0);
}

function remainingCapacity({ centers, orders }: Instance, { now, kept }: Commitments): Float64Array {
  const ordersById = byId(orders);
  const taken = new Map<string, number>();
  for (const { id, center, packing } of kept) {
    if (packing && !hasBegun(packing.to, now))
      taken.set(center, (taken.get(center) ?? 0) + (ordersById.get(id)?.demand ?? 0));
  }
  return Float64Array.from(centers, ({ id, capacity = Infinity }) => Math.floor(capacity) - (taken.get(id) ?? 0));
}

function keptTardiness(instance: Instance, kept: Map<string, KeptWork>): number {
  const lanesOf = outboundLanes(instance);
  return sumOf(instance.orders, (order) => {
    const work = kept.get(order.id);
    if (!work?.packing) return 0;
    const delivered = work.packing.to + (laneTime(lanesOf(order), work.center) ?? Infinity);
    return (order.weight ?? 1) * Math.max(0, delivered - order.due);
  });
}
