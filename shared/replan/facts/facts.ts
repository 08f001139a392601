import { groupBy } from '../../model/group-by.js';
import { byId, laneTime, outboundLanes } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import type { Difference } from '../../model/plan/difference.js';
import type { Consignment, Figure } from '../../model/plan/history.js';
import type { Lot } from '../../model/plan/plan.js';
import type { Evidence } from './evidence.js';
import { fitHistory } from './fit-history.js';
import { type Packing, type PackingTask, replayPacking } from './packing-replay.js';
import { type PlantFacts, Production } from './production.js';
import { Shipments } from './shipments.js';
import { demandOf, quantitiesOf, Stock } from './stock.js';

/** Where one order stands now. */
export interface OrderFacts {
  /** The packings that have begun. One that the previous plan has no part for has no id yet. */
  packings: Packing[];
  stock: Stock;
}

/** Where things stand now. Orders go by the ids under which they were placed. */
export interface Facts {
  orders: Map<string, OrderFacts>;
  plants: Map<string, PlantFacts>;
  behind: NonNullable<Difference['behind']>;
  /** The orders of which more is reported made than is wanted. */
  overmade: Set<string>;
}

/** Whether all that was ever begun for the order has left its centers, and that is at least `demand`. */
export function isShipped(facts: OrderFacts | undefined, demand: number): boolean {
  const packings = facts?.packings ?? [];
  const units = sumOf(packings, ({ lots }) => sumOf(lots, (lot) => lot.units));
  const isAllGone = packings.every(({ delivered }) => delivered !== undefined) && facts?.stock.isEmpty() === true;
  return isAllGone && units >= demand;
}

/** Whether the order's packing has begun by the plan alone, so that it can take no more units. */
export function isSealed(facts: OrderFacts | undefined): boolean {
  return facts?.packings.some(({ isReported }) => !isReported) ?? false;
}

/** Replays the previous plan up to now, with the reports and with the downtime that has become known. */
export function factsOf(evidence: Evidence): Facts {
  const { now, previous, parts, news } = evidence;
  const facts: Facts = { orders: new Map(), plants: new Map(), behind: [], overmade: new Set() };
  const compare = ({ order: id, product, plant, units: reported }: Figure, expected: number): void => {
    if (reported < expected) facts.behind.push({ id, product, plant, expected, reported });
  };
  const production = new Production(evidence, compare);

  const confirmed = new Set(previous.history?.shipped);
  const shippedFigures = groupBy(news, ({ order, plant }) => (plant === undefined ? order : undefined));
  const shipments = new Map<string, Shipments>();
  for (const id of new Set([...parts.keys(), ...news.map(({ order }) => order)])) {
    const own = new Shipments(parts.get(id) ?? [], (part) => confirmed.has(part.id), shippedFigures.get(id) ?? []);
    for (const [product, units] of own.totals()) production.makeAtLeast(id, product, units);
    for (const { figure, expected } of own.expectations(evidence)) compare(figure, expected);
    shipments.set(id, own);
    facts.orders.set(id, { packings: [], stock: new Stock(now) });
  }
  facts.plants = production.handOver((id) => facts.orders.get(id)?.stock ?? new Stock(now));

  const tasks = takeForPacking(facts, shipments, evidence);
  for (const [center, own] of groupBy(tasks.keys(), ({ packing }) => packing.center)) {
    const begun = replayPacking(own, evidence.clocksOf(center), now);
    for (const task of own)
      if (!begun.has(task.packing)) tasks.get(task)?.stock.made.push(...task.packing.lots.splice(0));
  }
  for (const [{ packing }, { packings }] of tasks) if (packing.lots.length > 0) packings.push(packing);
  fitLots(facts, now);
  return facts;
}

function takeForPacking(
  facts: Facts,
  shipments: Map<string, Shipments>,
  evidence: Evidence,
): Map<PackingTask, OrderFacts> {
  const { after, parts, previous } = evidence;
  const missing = previous.history?.missing?.map(({ order }) => order) ?? [];
  const [orders, lanesOf] = [byId([...missing, ...after.orders]), outboundLanes(after)];
  const tasks = new Map<PackingTask, OrderFacts>();
  for (const [id, known] of facts.orders) {
    const [order, own, planned] = [orders.get(id), shipments.get(id), parts.get(id) ?? []];
    const limits = [order && demandOf(order), quantitiesOf(planned.flatMap(({ lots }) => lots)), own?.totals()];
    for (const product of quantitiesOf([...known.stock.made, ...known.stock.running.map(({ lot }) => lot)]).keys()) {
      const most = Math.max(...limits.map((limit) => limit?.get(product) ?? 0));
      if (known.stock.total(product) > most) facts.overmade.add(id);
      known.stock.dropSurplus(product, most);
    }
    const unplanned = (): Consignment => {
      const lanes = order && lanesOf(order);
      const center = (after.centers.find((site) => laneTime(lanes, site.id) !== undefined) ?? after.centers[0]).id;
      return {
        center,
        outbound: laneTime(lanes, center) ?? 0,
        ...planned.at(-1),
        id: '',
        lots: [],
        packing: undefined,
      };
    };
    for (const task of own?.packingTasks(known.stock, evidence, unplanned) ?? []) tasks.set(task, known);
  }
  return tasks;
}

function fitLots({ orders }: Facts, now: number): void {
  const packedAt = new Map<Lot, number>();
  const lots = [...orders.values()].flatMap(({ packings, stock }) => {
    for (const packing of packings) for (const lot of packing.lots) packedAt.set(lot, packing.from);
    return [...packings.flatMap((packing) => packing.lots), ...stock.made, ...stock.running.map(({ lot }) => lot)];
  });
  for (const own of groupBy(lots, ({ plant }) => plant).values()) fitHistory(own, packedAt, now);
}
