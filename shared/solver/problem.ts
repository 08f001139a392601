import { byId, type Instance, laneTime, type Order, outboundLanes } from '../model/instance/instance.js';
import { Catalogue, linesOf, releaseOf } from '../model/instance/products.js';
import { sumOf } from '../model/numbers.js';
import { beginOf, hasBegun, TIME_TOLERANCE } from '../model/plan/plan.js';
import { positivePart } from '../timing/branchless.js';
import { Factory } from '../timing/factory.js';
import type { Reservations } from '../timing/reservations.js';
import { type Commitments, type InterruptedLot, NO_COMMITMENTS } from './commitments.js';
import { KeptWorkIndex } from './kept-work.js';
import { Recipes } from './recipes.js';

/** An interrupted lot that its plant may go on with. */
export interface Resumption extends InterruptedLot {
  line: number;
}

/**
 * What is left to decide, in flat arrays. Orders are numbered as in `orders`, and lines order by order. An order that
 * lists no lines has one. A replan is the same problem with less freedom, so no search needs to know that it is in one.
 */
export class Problem extends Factory {
  /** The orders whose packing is still to be planned. */
  readonly orders: Order[];
  readonly orderCount: number;
  /** Units to pack. */
  readonly demand: Float64Array;
  /** No lot starts earlier. It takes `makeAhead` into account. */
  readonly release: Float64Array;
  readonly due: Float64Array;
  readonly weight: Float64Array;
  /** At `order * centerCount + center`; Infinity where the order cannot go through the center, for whatever reason. */
  readonly outbound: Float64Array;
  /** Units that each center can still take. */
  readonly capacity: Float64Array;

  readonly lineCount: number;
  /** An order's lines run from its own entry up to the next order's. */
  readonly firstLine: Int32Array;
  /** These go by line. */
  readonly orderOf: Int32Array;
  readonly product: (string | undefined)[];
  readonly family: Int32Array;
  readonly minLot: Float64Array;
  /** Units to make: the demand less what is kept. May be 0. */
  readonly toMake: Float64Array;
  /** Frozen lots count as parts of a split, for `minLot`. */
  readonly frozenLots: Int32Array;

  readonly kept: KeptWorkIndex;
  readonly reservations: Reservations;
  /** By plant. */
  readonly resumptions: (Resumption | undefined)[];
  readonly changePenalty: number;
  /** -1 for an order that is new. */
  readonly pledgedCenter: Int32Array;
  readonly pledgedDelivery: Float64Array;
  /** Weighted tardiness of the orders whose packing is kept. Part of every cost. */
  readonly keptTardiness: number;

  private readonly recipeOf: Int32Array;
  private readonly recipeMakers: Int32Array[];
  private readonly unitTimes: Float64Array;
  private readonly packTimes: Float64Array;
  /** Each order with kept lots has a row with an entry for each center. The others share a row of zeros. */
  private readonly keptArrivals: Float64Array;
  private readonly keptRow: Int32Array;

  constructor(
    instance: Instance,
    readonly commitments: Commitments = NO_COMMITMENTS,
  ) {
    super(instance);
    const { centerCount } = this;
    const catalogue = new Catalogue(instance);
    const kept = (this.kept = new KeptWorkIndex(this, commitments));
    this.reservations = kept.occupySites(catalogue);
    this.capacity = kept.capacityLeft();
    this.keptTardiness = kept.tardiness();

    const orders = (this.orders = instance.orders.filter(({ id }) => !kept.of(id)?.packing));
    const perOrder = (valueOf: (order: Order) => number): Float64Array => Float64Array.from(orders, valueOf);
    this.orderCount = orders.length;
    this.demand = perOrder((order) => order.demand);
    this.release = perOrder((order) => releaseOf(order, instance));
    this.due = perOrder((order) => order.due);
    this.weight = perOrder((order) => order.weight ?? 1);

    const recipes = new Recipes(instance.plants, catalogue);
    const keptLots = orders.map(({ id }) => kept.lotsOf(id));
    const lines = orders.flatMap((order, index) =>
      linesOf(order).map(({ product, demand }) => {
        const lots = keptLots[index].filter((lot) => lot.product === product);
        const frozenAt = lots.filter((lot) => !hasBegun(beginOf(lot), commitments.now)).map((lot) => lot.plant);
        const recipe = recipes.find(product, order.plants, frozenAt);
        return { order: index, product, recipe, frozenAt, toMake: demand - sumOf(lots, (lot) => lot.units) };
      }),
    );
    this.lineCount = lines.length;
    this.firstLine = new Int32Array(orders.length + 1);
    lines.forEach(({ order }, line) => (this.firstLine[order + 1] = line + 1));
    this.orderOf = Int32Array.from(lines, ({ order }) => order);
    this.product = lines.map(({ product }) => product);
    this.family = Int32Array.from(this.product, (product) => this.familyIndex(catalogue.familyOf(product)));
    this.minLot = Float64Array.from(this.product, (product) => catalogue.minLotOf(product));
    this.toMake = Float64Array.from(lines, ({ toMake }) => toMake);
    this.frozenLots = Int32Array.from(lines, ({ frozenAt }) => frozenAt.length);
    this.recipeOf = Int32Array.from(lines, ({ recipe }) => recipe);
    this.recipeMakers = recipes.makers;
    this.unitTimes = recipes.table();
    this.resumptions = this.findResumptions();

    let keptRows = 1;
    this.keptRow = Int32Array.from(keptLots, (lots) => (lots.length > 0 ? centerCount * keptRows++ : 0));
    this.keptArrivals = new Float64Array(keptRows * centerCount);
    keptLots.forEach((lots, order) => {
      for (let center = 0; center < centerCount && lots.length > 0; center++)
        this.keptArrivals[this.keptRow[order] + center] = Math.max(...lots.map((lot) => kept.arrivalOf(lot, center)));
    });
    this.packTimes = packTimesOf(orders, instance, catalogue);
    this.outbound = this.findRoutes();

    const pledges = byId(commitments.pledges);
    this.changePenalty = commitments.changePenalty;
    this.pledgedCenter = Int32Array.from(orders, ({ id }) => kept.centerOf(pledges.get(id)?.center));
    this.pledgedDelivery = perOrder(({ id }) => (pledges.get(id)?.delivered ?? Infinity) + TIME_TOLERANCE);
  }

  /** The plants that may make a new lot of the line. */
  makers(line: number): Int32Array {
    return this.recipeMakers[this.recipeOf[line]];
  }

  /** Infinity where the plant may not make a new lot of the line. */
  unitTime(line: number, plant: number): number {
    return this.unitTimes[this.recipeOf[line] * this.plantCount + plant];
  }

  /** Whether the plant may make a lot of the line and send it to the center. */
  canSupply(plant: number, line: number, center: number): boolean {
    return this.unitTime(line, plant) < Infinity && this.inbound[center * this.plantCount + plant] < Infinity;
  }

  /** Whether some plant may go on with an interrupted lot of the line. */
  mayResume(line: number): boolean {
    return this.commitments.interrupted !== undefined && this.resumptions.some((lot) => lot?.line === line);
  }

  hasRoute(order: number, center: number): boolean {
    return this.outbound[order * this.centerCount + center] < Infinity;
  }

  /** When the order's kept lots have reached the center; 0 if it has none. */
  keptArrival(order: number, center: number): number {
    return this.keptArrivals[this.keptRow[order] + center];
  }

  /** Packing that takes no time does not occupy its center, so nothing queues behind it. */
  packTime(order: number, center: number): number {
    return this.packTimes[order * this.centerCount + center];
  }

  /** When the order's packing starts, if the center is free and all lots are there at `time`. */
  packStart(order: number, center: number, time: number): number {
    return this.centers.start(center, this.reservations.passAtCenter(center, time, this.packTime(order, center)));
  }

  /** When it ends. */
  packEnd(order: number, center: number, time: number): number {
    const duration = this.packTime(order, center);
    if (time < this.reservations.centersUntil[center]) time = this.reservations.passAtCenter(center, time, duration);
    return this.centers.finish(center, time, duration);
  }

  delivery(order: number, center: number, packEnd: number): number {
    return this.centers.leaves(center, packEnd) + this.outbound[order * this.centerCount + center];
  }

  /** About when the order must reach the center to be on time, if it need not wait there. */
  dueAtCenter(order: number, center: number): number {
    return this.due[order] - this.outbound[order * this.centerCount + center] - this.packTime(order, center);
  }

  /** How long after its due time an order is delivered whose packing ends at `packEnd`. Negative if it is early. */
  lateness(order: number, center: number, packEnd: number): number {
    return this.delivery(order, center, packEnd) - this.due[order];
  }

  tardinessCost(order: number, center: number, packEnd: number): number {
    return positivePart(this.lateness(order, center, packEnd)) * this.weight[order];
  }

  /** What a search minimises for one order: its tardiness cost and any change penalty. */
  cost(order: number, center: number, packEnd: number): number {
    return this.costOfDelivery(order, center, this.delivery(order, center, packEnd));
  }

  costOfDelivery(order: number, center: number, delivered: number): number {
    const cost = positivePart(delivered - this.due[order]) * this.weight[order];
    return this.changePenalty === 0 ? cost : cost + this.penalty(order, center, delivered);
  }

  private penalty(order: number, center: number, delivered: number): number {
    const pledged = this.pledgedCenter[order];
    return pledged >= 0 && (center !== pledged || delivered > this.pledgedDelivery[order]) ? this.changePenalty : 0;
  }

  private findRoutes(): Float64Array {
    const { centerCount, firstLine } = this;
    const outbound = new Float64Array(this.orderCount * centerCount).fill(Infinity);
    const lanesOf = outboundLanes(this.instance);
    const isSupplied = (order: number, center: number): boolean => {
      for (let line = firstLine[order]; line < firstLine[order + 1]; line++) {
        if (this.toMake[line] > 0 && !this.makers(line).some((plant) => this.canSupply(plant, line, center)))
          return false;
      }
      return this.keptArrival(order, center) < Infinity;
    };
    this.orders.forEach((order, index) => {
      const lanes = lanesOf(order);
      const fixed = this.kept.of(order.id)?.center;
      this.instance.centers.forEach(({ id }, center) => {
        const isAllowed = fixed === undefined ? (order.centers?.includes(id) ?? true) : id === fixed;
        if (isAllowed && isSupplied(index, center))
          outbound[index * centerCount + center] = laneTime(lanes, id) ?? Infinity;
      });
    });
    return outbound;
  }

  private findResumptions(): (Resumption | undefined)[] {
    const resumptions = this.instance.plants.map((): Resumption | undefined => undefined);
    for (const interrupted of this.commitments.interrupted ?? []) {
      const { id, lot, changeoverLeft } = interrupted;
      const order = this.orders.findIndex((other) => other.id === id);
      // An order that has been put on hold stops being made.
      if (order < 0 || (changeoverLeft === 0 && hasBegun(this.commitments.now, this.release[order]))) continue;
      const line = this.product.indexOf(lot.product, this.firstLine[order]);
      if (this.orderOf[line] === order) resumptions[this.kept.plantOf(lot.plant)] = { ...interrupted, line };
    }
    return resumptions;
  }
}

function packTimesOf(orders: Order[], { centers }: Instance, catalogue: Catalogue): Float64Array {
  const times = new Float64Array(orders.length * centers.length);
  const unitTimes = new Map<string | undefined, number[]>();
  orders.forEach((order, index) => {
    for (const { product, demand } of linesOf(order)) {
      const row = unitTimes.get(product) ?? centers.map((center) => catalogue.unitTimeAt(center, product) ?? 0);
      unitTimes.set(product, row);
      for (let center = 0; center < row.length; center++) times[index * row.length + center] += demand * row[center];
    }
  });
  return times;
}
