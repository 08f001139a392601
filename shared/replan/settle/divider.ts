import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../model/group-by.js';
import { byId, laneTime, type Order, outboundLanes, type Plant } from '../../model/instance/instance.js';
import { Catalogue } from '../../model/instance/products.js';
import { hasBegun } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import type { KeptWork } from '../../solver/commitments.js';
import { clocksOf, type SiteClocks } from '../facts/clocks.js';
import type { OrderFacts } from '../facts/facts.js';
import type { Packing } from '../facts/packing-replay.js';
import {
  demandOf,
  plainLot,
  type Quantities,
  quantitiesOf,
  type Stock,
  type TracedLot,
  withDemand,
} from '../facts/stock.js';
import type { Inputs } from '../inputs/inputs.js';
import type { Situation } from '../situation.js';
import { BegunWork } from './begun-work.js';
import type { Portion } from './portion.js';

/**
 * Divides an order into portions by its facts. Each packing that has begun is one. So are made units that have gone
 * to a center where the others cannot follow. All else is the last portion, which is the only one with units to make.
 */
export class Divider {
  private readonly plants: Map<string, Plant>;
  private readonly catalogue: Catalogue;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;
  private readonly clocksOf: (site: string) => SiteClocks;
  private readonly begun: BegunWork;
  private readonly placedIds: Set<string>;

  constructor(
    private readonly inputs: Inputs,
    private readonly situation: Situation,
  ) {
    const { instance } = inputs;
    this.plants = byId(instance.plants);
    this.catalogue = new Catalogue(instance);
    this.lanesOf = outboundLanes(instance);
    this.clocksOf = clocksOf(situation.before, instance, situation.now);
    this.begun = new BegunWork(instance, situation, this.clocksOf);
    this.placedIds = new Set(instance.orders.map(({ id }) => id));
  }

  portionsOf(order: Order, facts: OrderFacts | undefined): Portion[] {
    const { id: whole } = order;
    if (!facts || (facts.packings.length === 0 && facts.stock.isEmpty()))
      return [{ order, whole, kept: { id: whole, lots: [] }, interrupted: [] }];

    const { packings, stock } = facts;
    const nextId = this.idsFor(whole, packings);
    const portions = packings.map((packing) => this.packed(order, packing, packing.id || nextId()));
    const wanted = less(demandOf(order), quantitiesOf(packings.flatMap(({ lots }) => lots)));
    stock.cut(
      ({ lot }) => stock.total(lot.product) >= (wanted.get(lot.product) ?? 0) || !this.begun.mayGoOn(lot, order),
    );
    const unmade = less(wanted, new Map([...wanted.keys()].map((product) => [product, stock.total(product)])));
    const home = this.route(order, stock, unmade);

    const isStranded = (lot: TracedLot): boolean => lot.arrives !== undefined && lot.center !== home;
    for (const [center, lots] of groupBy(stock.made.filter(isStranded), (lot) => lot.center))
      portions.push(this.portion(order, quantitiesOf(lots), { id: nextId(), center, lots: lots.map(plainLot) }));

    const made = stock.made.filter((lot) => !isStranded(lot));
    const underway = stock.running.map(({ lot, made: units }) => ({ ...lot, units }));
    const quantities = quantitiesOf([
      ...made,
      ...underway,
      ...[...unmade].map(([product, units]) => ({ product, units })),
    ]);
    if (quantities.size === 0) return portions;
    const id = nextId();
    const { lots, interrupted } = this.begun.carryOn(id, order, stock, unmade);
    const last = this.portion(order, quantities, { id, center: home, lots: [...made.map(plainLot), ...lots] });
    return [...portions, { ...last, interrupted }];
  }

  /**
   * Returns the center to which the units that are still to be made are tied, if any. Made units for which every way
   * has closed are sent off on the one that they were made for.
   */
  private route(order: Order, stock: Stock, unmade: Quantities): string | undefined {
    const hasLane = (lot: TracedLot, center: string): boolean => this.inbound(lot.plant, center) !== undefined;
    const atPlants = (): TracedLot[] => stock.made.filter(({ arrives }) => arrives === undefined);
    const hasWay = (): boolean => {
      const lots = [...atPlants(), ...stock.running.map(({ lot }) => lot)];
      const centers = this.inputs.instance.centers.map(({ id }) => id);
      return centers.some((center) => lots.every((lot) => hasLane(lot, center)) && this.serves(center, order, unmade));
    };
    const homeOf = (): string | undefined => {
      const center = stock.made.findLast(({ arrives }) => arrives !== undefined)?.center;
      return center !== undefined && (unmade.size === 0 || this.serves(center, order, unmade)) ? center : undefined;
    };

    if (homeOf() === undefined && !hasWay()) stock.cut(() => true);
    if (homeOf() === undefined && !hasWay()) for (const lot of atPlants()) this.sendOff(lot, lot.center);
    const home = homeOf();
    if (home === undefined) return undefined;
    stock.cut(({ lot }) => !hasLane(lot, home));
    for (const lot of atPlants()) if (!hasLane(lot, home)) this.sendOff(lot, home);
    return home;
  }

  /** Whether the order may go through the center, and each line that is still to be made can get there. */
  private serves(center: string, order: Order, unmade: Quantities): boolean {
    const plants = this.inputs.instance.plants.filter(
      ({ id }) => (order.plants?.includes(id) ?? true) && this.inbound(id, center) !== undefined,
    );
    const isSupplied = (product?: string): boolean =>
      plants.some((plant) => this.catalogue.unitTimeAt(plant, product) !== undefined);
    const isAllowed = (order.centers?.includes(center) ?? true) && laneTime(this.lanesOf(order), center) !== undefined;
    return isAllowed && [...unmade.keys()].every(isSupplied);
  }

  private sendOff(lot: TracedLot, wanted: string | undefined): void {
    const { centers } = this.inputs.instance;
    const center = (centers.find(({ id }) => id === wanted) ?? centers[0]).id;
    const leaves = this.clocksOf(lot.plant).today.leaves(Math.max(lot.end, this.situation.now));
    Object.assign(lot, { center, arrives: leaves + (this.inbound(lot.plant, center) ?? lot.inbound) });
  }

  private packed(order: Order, packing: Packing, id: string): Portion {
    const { center, lots, isReported } = packing;
    const { now } = this.situation;
    const times = this.begun.packingTimes(packing);
    const outbound = laneTime(this.lanesOf(order), center) ?? packing.outbound;
    const waits = packing.delivered === undefined && hasBegun(times.to, now);
    const delivered = waits ? this.clocksOf(center).today.leaves(now) + outbound : packing.delivered;
    const kept = { id, center, lots: lots.map(plainLot), packing: times, delivered };
    return { ...this.portion(order, quantitiesOf(lots), kept, packing.delivered !== undefined), isReported };
  }

  private portion(whole: Order, quantities: Quantities, kept: KeptWork, hasLeft = false): Portion {
    const isWhole = kept.id === whole.id && isDeepStrictEqual(quantities, demandOf(whole));
    const order = isWhole ? whole : { ...withDemand(whole, quantities), id: kept.id };
    const routed = kept.center === undefined || hasLeft ? order : this.withRouteThrough(kept.center, order, whole.id);
    return { order: routed, whole: whole.id, kept, interrupted: [], takesClosedRoute: routed !== order };
  }

  /** The instance must allow what the plan does, so units that have no other way keep theirs open in it. */
  private withRouteThrough(center: string, order: Order, whole: string): Order {
    const lanes = this.lanesOf(order);
    if (order.centers?.includes(center) === false) order = { ...order, centers: [...order.centers, center] };
    if (laneTime(lanes, center) !== undefined) return order;
    const outbound = this.situation.parts.get(whole)?.find((part) => part.center === center)?.outbound ?? 0;
    return withoutUndefined({ ...order, customer: undefined, transit: { ...lanes, [center]: outbound } });
  }

  /** Hands out the ids that the order's parts had, and then `SO1+1`, `SO1+2` and so on. */
  private idsFor(whole: string, packings: Packing[]): () => string {
    const taken = new Set(packings.map(({ id }) => id));
    const former = [whole, ...(this.situation.parts.get(whole) ?? []).map(({ id }) => id)];
    const isFree = (id: string): boolean => !taken.has(id) && !this.placedIds.has(id) && !this.inputs.fulfilled.has(id);
    return () => {
      let id = former.find((other) => other !== '' && !taken.has(other));
      for (let count = 1; id === undefined; count++) if (isFree(`${whole}+${count}`)) id = `${whole}+${count}`;
      taken.add(id);
      return id;
    };
  }

  private inbound(plant: string, center: string): number | undefined {
    return laneTime(this.plants.get(plant)?.transit, center);
  }
}

function less(quantities: Quantities, taken: Quantities): Quantities {
  const left = [...quantities].map(([product, units]) => [product, units - (taken.get(product) ?? 0)] as const);
  return new Map(left.filter(([, units]) => units > 0));
}
