import { type Fault, InputError, quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order, type Site } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import type { Plan } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import { timelineOf } from '../../model/time/timeline.js';
import { type Facts, isShipped, type OrderFacts } from '../facts/facts.js';
import { asPlaced } from '../situation.js';
import type { Inputs } from './inputs.js';

/** The inputs with another network's sites, lanes, products and settings. Downtime that came as a change stays. */
export function takeNetwork(inputs: Inputs, network: Instance, facts: Facts, source: string): Inputs {
  refuseOtherTimeline(inputs.instance, network, source);
  const reported = groupBy(inputs.downtime, ({ site }) => site);
  const withDowntime = <Row extends Site>(site: Row): Row => {
    const more = reported.get(site.id)?.map(({ from, to }) => ({ from, to })) ?? [];
    return { ...site, downtime: [...(site.downtime ?? []), ...more] };
  };
  const sites = { plants: network.plants.map(withDowntime), centers: network.centers.map(withDowntime) };
  const known = namesIn(network);
  // A shipped order that names something which is gone leaves the plan early, and so stands in nobody's way.
  const staying = inputs.instance.orders.filter((order) => {
    const own = facts.orders.get(order.id);
    return !isShipped(own, order.demand) || isCoveredBy(known, order, own);
  });
  const orders = staying.map((order) => withoutLostSites(order, known.sites));
  const data = { ...network, ...sites, name: inputs.instance.name, orders };
  return { ...inputs, instance: parseInstance(data, { source, underway: true }) };
}

/** The inputs with the orders and the network of an earlier run. A site that was added since stays if it holds work. */
export function restore(
  inputs: Inputs,
  earlier: { instance: Instance; plan: Plan },
  facts: Facts,
  source: string,
): Inputs {
  refuseOtherTimeline(inputs.instance, earlier.instance, source);
  const { plants, centers, orders: placed, ...network } = asPlaced(earlier.instance, earlier.plan);
  const orders = placed.filter(({ id }) => !inputs.fulfilled.has(id));
  const working = new Set(orders.flatMap(({ id }) => sitesOf(facts.orders.get(id))));
  const { sites } = namesIn(earlier.instance);
  const stays = ({ id }: Site): boolean => working.has(id) && !sites.has(id);
  const allCenters = [...centers, ...inputs.instance.centers.filter(stays)];
  const centerIds = new Set(allCenters.map(({ id }) => id));
  const addedPlants = inputs.instance.plants.filter(stays).map((plant) => {
    return { ...plant, setUpFor: undefined, transit: lanesTo(centerIds, plant.transit) };
  });
  const data = { ...network, plants: [...plants, ...addedPlants], centers: allCenters, orders };
  const instance = parseInstance(data, { source, underway: true });
  return { ...inputs, instance, downtime: earlier.plan.history?.downtime ?? [] };
}

/** A fault for each site or product that the instance lacks, though work for one of its orders has begun with it. */
export function lostWorkFaults(instance: Instance, facts: Facts): Fault[] {
  const { sites, products } = namesIn(instance);
  const lost = new Map<string, string>();
  for (const { id } of instance.orders) {
    const own = facts.orders.get(id);
    for (const site of sitesOf(own)) if (!sites.has(site)) lost.set(`site ${quote(site)}`, id);
    for (const { product } of lotsOf(own))
      if (product !== undefined && !products.has(product)) lost.set(`product ${quote(product)}`, id);
  }
  return [...lost].map(([at, id]) => ({
    at,
    cause: `cannot be dropped, because it holds work for order ${quote(id)}`,
  }));
}

function refuseOtherTimeline(current: Instance, network: Instance, source: string): void {
  const [before, after] = [current, network].map((instance) => ({
    start: timelineOf(instance)?.dateOf(0).toMillis(),
    timeUnit: instance.timeUnit ?? 'hours',
  }));
  const faults = (['start', 'timeUnit'] as const)
    .filter((field) => before[field] !== after[field])
    .map((field) => {
      const cause = `cannot change in a replan, because every time in the plan depends on it. It is ${quote(current[field] ?? before[field] ?? 'not set')}`;
      return { at: `${source}, ${field}`, cause };
    });
  if (faults.length > 0) throw new InputError(faults);
}

type Names = Record<'sites' | 'customers' | 'products', Set<string>>;

export function namesIn({ plants, centers, customers, products }: Instance): Names {
  const ids = (rows?: { id: string }[]): Set<string> => new Set(byId(rows).keys());
  return { sites: ids([...plants, ...centers]), customers: ids(customers), products: ids(products) };
}

function isCoveredBy({ sites, customers, products }: Names, order: Order, facts: OrderFacts | undefined): boolean {
  const has = (names: Set<string>, name?: string): boolean => name === undefined || names.has(name) || names.has('*');
  return (
    has(customers, order.customer) &&
    (order.lines ?? []).every(({ product }) => has(products, product)) &&
    sitesOf(facts).every((site) => sites.has(site))
  );
}

/** A list that would be left empty stays, so that the order is refused and not freed to go anywhere. */
function withoutLostSites(order: Order, sites: Set<string>): Order {
  const left = (ids?: string[]): string[] | undefined =>
    ids?.some((id) => sites.has(id)) ? ids.filter((id) => sites.has(id)) : ids;
  const transit = order.transit && lanesTo(sites, order.transit);
  return withoutUndefined({ ...order, plants: left(order.plants), centers: left(order.centers), transit });
}

function lanesTo(centers: Set<string>, transit: Record<string, number>): Record<string, number> {
  return Object.fromEntries(Object.entries(transit).filter(([id]) => centers.has(id)));
}

function lotsOf(facts: OrderFacts | undefined): OrderFacts['stock']['made'] {
  if (!facts) return [];
  const { packings, stock } = facts;
  return [...packings.flatMap(({ lots }) => lots), ...stock.made, ...stock.running.map(({ lot }) => lot)];
}

function sitesOf(facts: OrderFacts | undefined): string[] {
  const reached = lotsOf(facts).flatMap(({ plant, center, arrives }) =>
    arrives === undefined || !center ? [plant] : [plant, center],
  );
  return [...reached, ...(facts?.packings.map(({ center }) => center) ?? [])];
}
