import { type Fault, InputError, quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order, type Site } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import type { Plan } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import { timelineOf } from '../../model/time/timeline.js';
import { UNPLANNED } from '../facts/evidence.js';
import type { Facts } from '../facts/facts.js';
import { isShipped } from '../facts/order-facts.js';
import type { TracedLot } from '../facts/stock.js';
import { isLive } from '../ledger/call-offs.js';
import { postParts } from '../ledger/order-changes.js';
import { asPlaced, type Situation } from '../situation.js';
import { factsFor, type Inputs } from './inputs.js';
import { withAnswers } from './reading.js';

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
    return !isShipped(order.id, inputs.ledger, facts) || isCoveredBy(known, order, workFor(order, inputs, facts));
  });
  const orders = staying.map((order) => withoutLostSites(order, known.sites));
  const data = { ...withAnswers(network, inputs), ...sites, name: inputs.instance.name, orders };
  return { ...inputs, instance: parseInstance(data, { source, underway: true }) };
}

/** The inputs with the orders and the network of an earlier run. A site that was added since stays if it holds work. */
export function restore(
  inputs: Inputs,
  earlier: { instance: Instance; plan: Plan },
  source: string,
  situation: Situation,
): Inputs {
  refuseOtherTimeline(inputs.instance, earlier.instance, source);
  const { plants, centers, orders: placed, ...network } = asPlaced(earlier.instance, earlier.plan);
  const [facts, fulfilled] = [factsFor(inputs, situation), inputs.ledger.fulfilled()];
  const orders = placed.filter(({ id }) => !fulfilled.has(id));
  const working = new Set(orders.flatMap((order) => sitesOf(workFor(order, inputs, facts))));
  const { sites } = namesIn(earlier.instance);
  const stays = ({ id }: Site): boolean => working.has(id) && !sites.has(id);
  const allCenters = [...centers, ...inputs.instance.centers.filter(stays)];
  const centerIds = new Set(allCenters.map(({ id }) => id));
  const addedPlants = inputs.instance.plants.filter(stays).map((plant) => {
    return { ...plant, setUpFor: undefined, transit: lanesTo(centerIds, plant.transit) };
  });
  const data = { ...withAnswers(network, inputs), plants: [...plants, ...addedPlants], centers: allCenters, orders };
  const instance = parseInstance(data, { source, underway: true });
  const ledger = postParts(inputs.ledger, inputs.instance.orders, instance.orders, situation, 'kept');
  const { history, ledger: stored } = earlier.plan;
  return { ...inputs, instance, ledger, downtime: history?.downtime ?? [], lastExport: stored?.lastExport };
}

/** A fault for each site or product that the instance lacks, though work for one of its orders has begun with it. */
export function lostWorkFaults(inputs: Inputs, facts: Facts): Fault[] {
  const { instance } = inputs;
  const { sites, products } = namesIn(instance);
  const lost = new Map<string, string>();
  for (const order of instance.orders) {
    const [{ id }, own] = [order, workFor(order, inputs, facts)];
    for (const site of sitesOf(own)) if (!sites.has(site)) lost.set(`site ${quote(site)}`, id);
    for (const { product } of own.lots)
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

interface WorkInHand {
  lots: TracedLot[];
  centers: string[];
}

type Names = Record<'sites' | 'customers' | 'products', Set<string>>;

export function namesIn({ plants, centers, customers, products }: Instance): Names {
  const ids = (rows?: { id: string }[]): Set<string> => new Set(byId(rows).keys());
  return { sites: ids([...plants, ...centers]), customers: ids(customers), products: ids(products) };
}

function isCoveredBy({ sites, customers, products }: Names, order: Order, work: WorkInHand): boolean {
  const has = (names: Set<string>, name?: string): boolean => name === undefined || names.has(name) || names.has('*');
  return (
    has(customers, order.customer) &&
    (order.lines ?? []).every(({ product }) => has(products, product)) &&
    sitesOf(work).every((site) => sites.has(site))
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

/** The packings of a part that have begun, their lots, and the lots that have begun for it besides. */
function workFor({ id }: Order, { ledger }: Inputs, facts: Facts): WorkInHand {
  const order = ledger.find(id);
  const own = order && facts.orders.get(order.number);
  if (!own) return { lots: [], centers: [] };
  const packings = own.packings.filter(({ part }) => part === id);
  const open = order.callOffs.filter((callOff) => callOff.part === id && isLive(callOff));
  const isWanted = (lot: TracedLot): boolean =>
    lot.consignment !== UNPLANNED && open.some(({ product }) => product === lot.product);
  const lots = [...packings.flatMap((packing) => packing.lots), ...own.stock.lots().filter(isWanted)];
  return { lots, centers: packings.map(({ center }) => center) };
}

function sitesOf({ lots, centers }: WorkInHand): string[] {
  return [
    ...lots.flatMap(({ plant, center, arrives }) => (arrives === undefined || !center ? [plant] : [plant, center])),
    ...centers,
  ];
}
