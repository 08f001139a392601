import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, laneTime, type Order, outboundLanes, type Plant } from '../../model/instance/instance.js';
import { Catalogue } from '../../model/instance/products.js';
import { hasBegun } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import type { KeptWork } from '../../solver/commitments.js';
import { clocksOf, type SiteClocks } from '../facts/clocks.js';
import { workOf } from '../facts/evidence.js';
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
import type { Situation } from '../situation.js';
import { BegunWork } from './begun-work.js';
import type { Portion } from './portion.js';

type Piece = Omit<Portion, 'shares'>;

/**
 * Divides a part into portions by its facts. Each packing that has begun is one. So are made units that have gone
 * to a center where the others cannot follow. All else is the last portion, which is the only one with units to make.
 */
export class Divider {
  private readonly plants: Map<string, Plant>;
  private readonly catalogue: Catalogue;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;
  private readonly clocksOf: (site: string) => SiteClocks;
  private readonly begun: BegunWork;

  constructor(
    private readonly instance: Instance,
    private readonly situation: Situation,
  ) {
    this.plants = byId(instance.plants);
    this.catalogue = new Catalogue(instance);
    this.lanesOf = outboundLanes(instance);
    this.clocksOf = clocksOf(situation.before, instance, situation.now);
    this.begun = new BegunWork(instance, situation, this.clocksOf);
  }

  packed(order: Order, packing: Packing): Piece {
    const { id, center, lots, isReported } = packing;
    const { now } = this.situation;
    const times = this.begun.packingTimes(packing);
    const outbound = laneTime(this.lanesOf(order), center) ?? packing.outbound;
    const waits = packing.delivered === undefined && hasBegun(times.to, now);
    const delivered = waits ? this.clocksOf(center).today.leaves(now) + outbound : packing.delivered;
    const kept = { id, center, lots: lots.map(plainLot), packing: times, delivered };
    return { ...this.portion(order, quantitiesOf(lots), kept, packing.delivered !== undefined), isReported };
  }

  /** The portions of what a part wants besides its packings that have begun. `stock` is what it has of that. */
  unpacked(order: Order, wanted: Quantities, stock: Stock, nextId: () => string): Piece[] {
    if (stock.isEmpty()) return [this.portion(order, wanted, { id: nextId(), lots: [] })];
    const portions: Piece[] = [];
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
    const { lots, interrupted } = this.begun.carryOn(id, stock, unmade, ({ consignment, product }) => {
      const planned = quantitiesOf(this.situation.consignments.get(consignment)?.lots ?? []);
      return (wanted.get(product) ?? 0) < (planned.get(product) ?? 0);
    });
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
      const centers = this.instance.centers.map(({ id }) => id);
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
    const plants = this.instance.plants.filter(
      ({ id }) => (order.plants?.includes(id) ?? true) && this.inbound(id, center) !== undefined,
    );
    const isSupplied = (product?: string): boolean =>
      plants.some((plant) => this.catalogue.unitTimeAt(plant, product) !== undefined);
    const isAllowed = (order.centers?.includes(center) ?? true) && laneTime(this.lanesOf(order), center) !== undefined;
    return isAllowed && [...unmade.keys()].every(isSupplied);
  }

  private sendOff(lot: TracedLot, wanted: string | undefined): void {
    const { centers } = this.instance;
    const center = (centers.find(({ id }) => id === wanted) ?? centers[0]).id;
    const leaves = this.clocksOf(lot.plant).today.leaves(Math.max(lot.end, this.situation.now));
    Object.assign(lot, { center, arrives: leaves + (this.inbound(lot.plant, center) ?? lot.inbound) });
  }

  private portion(whole: Order, quantities: Quantities, kept: KeptWork, hasLeft = false): Piece {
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
    const { ledger, consignments } = this.situation;
    const known = ledger.find(whole);
    const outbound = (known && workOf(known, consignments).find((work) => work.center === center)?.outbound) ?? 0;
    return withoutUndefined({ ...order, customer: undefined, transit: { ...lanes, [center]: outbound } });
  }

  private inbound(plant: string, center: string): number | undefined {
    return laneTime(this.plants.get(plant)?.transit, center);
  }
}

function less(quantities: Quantities, taken: Quantities): Quantities {
  const left = [...quantities].map(([product, units]) => [product, units - (taken.get(product) ?? 0)] as const);
  return new Map(left.filter(([, units]) => units > 0));
}
