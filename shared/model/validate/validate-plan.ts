import type { AnyChange } from '../change/change.js';
import { type Fault, quote } from '../faults.js';
import {
  byId,
  type Center,
  type Instance,
  laneTime,
  type Order,
  outboundLanes,
  type Plant,
  type Site,
} from '../instance/instance.js';
import { Catalogue, linesOf, releaseOf } from '../instance/products.js';
import { rounded, sumOf } from '../numbers.js';
import { beginOf, hasBegun, type Lot, type Plan, type PlannedOrder } from '../plan/plan.js';
import { Hindsight, nameOf } from './hindsight.js';
import { checkHistory } from './history-rules.js';
import { checkLedger, isLedgerOf } from './ledger-rules.js';
import { checkReportsAreTaken } from './reports-taken.js';
import { isAfter, type Need, SiteRules, type Work } from './validate-sites.js';

/**
 * Every way in which a plan breaks its instance's rules; none if it is valid. Given the plan that it replaces, it also
 * judges what the plan says has happened since. Given the changes too, it checks that their reports were taken.
 * It only reads the times that the plan states, and shares no logic with the solver, so that a fault there cannot
 * hide itself.
 */
export function validatePlan(instance: Instance, plan: Plan, previous?: Plan, changes?: readonly AnyChange[]): Fault[] {
  const faults: Fault[] = [];
  const about =
    (kind: string, id?: string): Need =>
    (holds, cause) => {
      if (!holds) faults.push({ at: id === undefined ? kind : `${kind} ${quote(id)}`, cause: cause() });
    };
  const [orders, centers] = [byId(instance.orders), byId(instance.centers)];
  const sites = new SiteRules(instance, plan.now);
  const rules = new OrderRules(instance, plan.now, sites);
  const planned = new Set<string>();
  let objective = 0;

  for (const entry of plan.orders) {
    const need = about('order', entry.id);
    const [order, center] = [orders.get(entry.id), centers.get(entry.center)];
    need(!planned.has(entry.id), () => 'is planned twice');
    need(order !== undefined, () => 'is not in the instance');
    need(center !== undefined, () => `is packed at unknown center ${quote(entry.center)}`);
    planned.add(entry.id);
    if (order && center) objective += (order.weight ?? 1) * rules.check(order, entry, center, need);
  }
  for (const { id } of instance.orders) about('order', id)(planned.has(id), () => 'is not planned');
  for (const plant of instance.plants) sites.checkPlant(plant, rules.workAt(plant), about('plant', plant.id));
  for (const center of instance.centers) sites.checkCenter(center, rules.workAt(center), about('center', center.id));

  about('objective')(
    Math.abs(plan.objective - objective) <= 1e-4 + 1e-7 * objective,
    () => `is stated as ${plan.objective}, but is ${rounded(objective)}`,
  );
  about('lowerBound')(!isAfter(plan.lowerBound ?? 0, plan.objective), () => 'is above the objective');
  // A program may add or remove an order in both the instance and the plan, and the next replan mends the ledger.
  if (previous || isLedgerOf(plan)) checkLedger(instance, plan, about);
  if (previous) checkHistory(new Hindsight(instance, plan, previous, sites), about);
  if (previous && changes) checkReportsAreTaken(plan, previous, changes, about);
  return faults;
}

/** The rules for one order. Begun work ran under the rules of its day, so today's lanes and rates do not judge it. */
class OrderRules {
  private readonly plants: Map<string, Plant>;
  private readonly catalogue: Catalogue;
  private readonly lanesOf: ReturnType<typeof outboundLanes>;
  private readonly work = new Map<Site, Work[]>();

  constructor(
    private readonly instance: Instance,
    private readonly now: number,
    private readonly sites: SiteRules,
  ) {
    this.plants = byId(instance.plants);
    this.catalogue = new Catalogue(instance);
    this.lanesOf = outboundLanes(instance);
    for (const site of [...instance.plants, ...instance.centers]) this.work.set(site, []);
  }

  /** What the orders that have been checked ask of the site. */
  workAt(site: Site): Work[] {
    return this.work.get(site) ?? [];
  }

  /** Returns the order's true tardiness. */
  check(order: Order, entry: PlannedOrder, center: Center, need: Need): number {
    const lines = linesOf(order);
    const lotsOf = new Map(lines.map(({ product }): [string | undefined, Lot[]] => [product, []]));
    for (const lot of entry.lots) {
      lotsOf.get(lot.product)?.push(lot);
      need(lotsOf.has(lot.product), () => `has no line for ${nameOf(lot)}`);
      this.checkLot(order, entry, lot, need);
    }
    for (const line of lines) this.checkLine(line, lotsOf.get(line.product) ?? [], need);

    const { packStart: start, packEnd: end } = entry;
    const duration = sumOf(lines, ({ product, demand }) => demand * (this.catalogue.unitTimeAt(center, product) ?? 0));
    this.workAt(center).push({ order: order.id, units: order.demand, duration, from: start, start, end });
    const isAllowed = hasBegun(start, this.now) || (order.centers?.includes(center.id) ?? true);
    need(isAllowed, () => `may not go through ${quote(center.id)}`);
    return this.checkDelivery(order, entry, center, need);
  }

  private checkLine({ product, demand }: { product?: string; demand: number }, lots: Lot[], need: Need): void {
    const its = (): string => (product === undefined ? 'its lots' : `its lots of ${quote(product)}`);
    const made = sumOf(lots, (lot) => lot.units);
    need(made === demand, () => `${its()} add up to ${made} units, not ${demand}`);
    const open = lots.filter((lot) => !hasBegun(beginOf(lot), this.now));
    const least = this.catalogue.minLotOf(product);
    open.forEach((lot, index) => {
      need(open.findIndex(({ plant }) => plant === lot.plant) === index, () => `has two lots at ${quote(lot.plant)}`);
      if (open.length > 1 && least > 1)
        need(lot.units >= least, () => `${nameOf(lot)} has ${lot.units} units, but the least lot is ${least}`);
    });
  }

  private checkLot(order: Order, entry: PlannedOrder, lot: Lot, need: Need): void {
    const { product, units, start, end } = lot;
    const plant = this.plants.get(lot.plant);
    need(Number.isInteger(units) && units > 0, () => `${nameOf(lot)} has ${units} units`);
    if (!plant) return need(false, () => `unknown plant ${quote(lot.plant)}`);

    const unitTime = this.catalogue.unitTimeAt(plant, product);
    const from = beginOf(lot);
    if (!hasBegun(from, this.now)) {
      const isAllowed = unitTime !== undefined && (order.plants?.includes(plant.id) ?? true);
      need(
        isAllowed,
        () => `${product === undefined ? '' : `${quote(product)} `}may not be made at ${quote(plant.id)}`,
      );
      need(!isAfter(releaseOf(order, this.instance), start), () => `${nameOf(lot)} starts before the release`);
    }
    const [duration, family] = [units * (unitTime ?? plant.unitTime), this.catalogue.familyOf(product)];
    this.workAt(plant).push({ order: order.id, units, duration, family, from, start, end });

    let arrives = Math.max(end, lot.arrives ?? 0);
    const isMade = lot.arrives !== undefined && hasBegun(from, this.now) && !isAfter(end, this.now);
    if (!isMade && !hasBegun(entry.packStart, this.now)) {
      const inbound = laneTime(plant.transit, entry.center);
      need(inbound !== undefined, () => `${nameOf(lot)} has no lane to ${quote(entry.center)}`);
      arrives = this.sites.leaves(plant, end) + (inbound ?? 0);
    }
    need(!isAfter(arrives, entry.packStart), () => `is packed before ${nameOf(lot)} arrives`);
  }

  private checkDelivery(order: Order, entry: PlannedOrder, center: Center, need: Need): number {
    let delivered = Math.max(entry.packEnd, entry.delivered);
    if (!hasBegun(entry.packEnd, this.now)) {
      const outbound = laneTime(this.lanesOf(order), center.id);
      need(outbound !== undefined, () => `has no lane from ${quote(center.id)}`);
      if (outbound !== undefined) delivered = this.sites.leaves(center, entry.packEnd) + outbound;
    }
    const tardiness = Math.max(0, delivered - order.due);
    for (const [field, actual] of [
      ['delivered', delivered],
      ['tardiness', tardiness],
    ] as const) {
      const matches = !isAfter(entry[field], actual) && !isAfter(actual, entry[field]);
      need(matches, () => `${field} is stated as ${entry[field]}, but is ${rounded(actual)}`);
    }
    return tardiness;
  }
}
