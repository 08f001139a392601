import { groupBy } from '../../model/group-by.js';
import { byId, laneTime, outboundLanes } from '../../model/instance/instance.js';
import { accountOf, unitsAt } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import type { Difference } from '../../model/plan/difference.js';
import { type Consignment, type Figure, workKey } from '../../model/plan/history.js';
import type { Lot } from '../../model/plan/plan.js';
import { closedOf, inPlanOf, type LedgerOrder } from '../ledger/call-offs.js';
import { byPlant } from '../ledger/merge.js';
import { type Count, type Evidence, UNPLANNED, withoutLostSurplus, withoutRetracted } from './evidence.js';
import { fitHistory } from './fit-history.js';
import type { Moved } from './moved-work.js';
import { type MadeAt, noFacts, type OrderFacts } from './order-facts.js';
import { type PackingTask, replayPacking } from './packing-replay.js';
import { type PlantFacts, Production } from './production.js';
import { doubtRests } from './rests.js';
import { Shipments } from './shipments.js';
import { quantitiesOf, Stock, type TracedLot } from './stock.js';

/** Where things stand now. */
export interface Facts {
  /** By order number. */
  orders: Map<string, OrderFacts>;
  plants: Map<string, PlantFacts>;
  /** The new reports of units made, each as its account's total. */
  reports: Figure[];
  /** The new reports that are below the plan, with what that expected. */
  lagging: { count: Count; expected: number }[];
  behind: NonNullable<Difference['behind']>;
  moved: Moved[];
  /** The orders of which more is reported made than is wanted. */
  overmade: Set<string>;
  clocksOf: Evidence['clocksOf'];
}

/** Replays the previous plan up to now, with the reports and with the downtime that has become known. */
export function factsOf(given: Evidence): Facts {
  const { now, previous, ledger } = given;
  const confirmed = new Set(previous.history?.shipped);
  const [orders, evidence] = [new Map<string, OrderFacts>(), { ...given, work: new Map(given.work) }];
  const recounted = new Set(given.news.map(workKey));
  const inNetwork = byId(given.after.plants);
  for (const order of ledger.orders()) {
    const { work, implied } = withoutRetracted(order, given.work.get(order.number) ?? [], confirmed);
    evidence.work.set(order.number, withoutLostSurplus(work, inNetwork));
    const stillImplied = implied.filter((figure) => !recounted.has(workKey({ ...figure, order: order.number })));
    orders.set(order.number, { ...noFacts(now), implied: stillImplied });
  }
  const factsAbout = (number: string): OrderFacts => orders.get(number) ?? noFacts(now);

  const production = new Production(evidence);
  const { reports, lagging, moved } = production;
  const behind: Facts['behind'] = lagging.map(({ count, expected }) => {
    const [id = count.order] = count.consignments?.size === 1 ? [...count.consignments].map(given.wholeId) : [];
    return { id, product: count.product, plant: count.plant, expected, reported: count.units };
  });
  for (const number of production.upset) factsAbout(number).isUpset = true;

  const unplanned = unplannedConsignments(evidence);
  const shipments = new Map<LedgerOrder, Shipments>();
  for (const order of ledger.orders()) {
    const own = new Shipments(order, confirmed, evidence, (part) => unplanned(order, part));
    for (const [product, units] of own.totals())
      factsAbout(order.number).implied.push(...production.makeAtLeast(order.number, product, units));
    behind.push(...own.expectations().filter(({ expected, reported }) => reported < expected));
    for (const { consignment, product, units } of production.givenUp(order.number))
      own.giveUp(consignment, product, units, factsAbout(order.number));
    shipments.set(order, own);
  }
  const plants = production.handOver((number) => factsAbout(number).stock);

  const [tasks, overmade] = [new Map<PackingTask, OrderFacts>(), new Set<string>()];
  for (const [order, own] of shipments) {
    const facts = factsAbout(order.number);
    if (dropExcess(order, evidence.work.get(order.number) ?? [], facts.stock)) overmade.add(order.number);
    const hasNews = order.callOffs.some(({ news }) => news);
    const made = hasNews ? facts.stock.lots() : [];
    for (const task of own.packingTasks(facts.stock)) tasks.set(task, facts);
    if (hasNews) facts.rests = doubtRests(own, facts, (lot) => assumedLike(lot, order, made));
  }
  replayCenters(tasks, evidence);
  for (const order of ledger.orders()) {
    const facts = factsAbout(order.number);
    unpackUnwanted(order, facts, now);
    facts.made = madeOf(facts);
  }
  fitLots(orders.values(), now);
  return { orders, plants, reports, lagging, behind, moved, overmade, clocksOf: given.clocksOf };
}

function unplannedConsignments({ after, work }: Evidence): (order: LedgerOrder, part: string) => Consignment {
  const [parts, lanesOf] = [byId(after.orders), outboundLanes(after)];
  return ({ number }, id) => {
    const part = parts.get(id);
    const lanes = part && lanesOf(part);
    const center = (after.centers.find((site) => laneTime(lanes, site.id) !== undefined) ?? after.centers[0]).id;
    const like = work
      .get(number)
      ?.findLast((other) => other.id !== UNPLANNED && laneTime(lanes, other.center) !== undefined);
    return { center, outbound: laneTime(lanes, center) ?? 0, ...like, id: UNPLANNED, lots: [], packing: undefined };
  };
}

/** A report of more than was ever wanted or planned is likelier a slip than a surplus. Returns whether there was one. */
function dropExcess(order: LedgerOrder, work: readonly Consignment[], stock: Stock): boolean {
  if (stock.isEmpty()) return false;
  const planned = quantitiesOf(work.flatMap(({ lots }) => lots));
  const ordered = quantitiesOf(
    order.callOffs.map((callOff) => ({ product: callOff.product, units: callOff.units - closedOf(callOff) })),
  );
  const excess = [...quantitiesOf(stock.lots())].filter(([product, units]) => {
    const most = Math.max(planned.get(product) ?? 0, ordered.get(product) ?? 0);
    stock.dropSurplus(product, most, (lot) => assumedLike(lot, order, stock.made));
    return units > most;
  });
  return excess.length > 0;
}

/** How many of the units made like this lot are beyond the latest report. */
function assumedLike(
  { product, plant, reportedUnits = 0 }: TracedLot,
  order: LedgerOrder,
  made: readonly Lot[],
): number {
  const inPlan = sumOf(made, (lot) => (lot.product === product && lot.plant === plant ? lot.units : 0));
  return inPlan - Math.max(0, reportedUnits - unitsAt(accountOf(order, product).closed, plant));
}

function replayCenters(tasks: Map<PackingTask, OrderFacts>, { clocksOf, now }: Evidence): void {
  for (const [center, own] of groupBy(tasks.keys(), ({ packing }) => packing.center)) {
    const begun = replayPacking(own, clocksOf(center), now);
    for (const task of own)
      if (!begun.has(task.packing)) tasks.get(task)?.stock.made.push(...task.packing.lots.splice(0));
  }
  for (const [{ packing }, { packings }] of tasks) if (packing.lots.length > 0) packings.push(packing);
}

/** What has not left yet does not go with the others once it is cancelled, cut or due with another part. */
function unpackUnwanted({ callOffs }: LedgerOrder, facts: OrderFacts, now: number): void {
  const waiting = facts.packings.filter(({ delivered }) => delivered === undefined);
  if (waiting.length === 0) return;
  for (const callOff of callOffs) {
    const gone = sumOf(facts.packings, ({ delivered, shares }) =>
      delivered === undefined ? 0 : (shares.get(callOff.id) ?? 0),
    );
    let wanted = Math.max(0, inPlanOf(callOff) - (facts.short.get(callOff.id) ?? 0) - gone);
    for (const packing of waiting) {
      const held = packing.shares.get(callOff.id) ?? 0;
      const kept = packing.part === callOff.part ? Math.min(held, wanted) : 0;
      wanted -= kept;
      if (kept === held) continue;
      const packed = new Stock(now, packing.lots);
      facts.stock.made.push(...packed.take(new Map([[callOff.product, held - kept]]), packing.id));
      packing.lots = packed.made;
      if (kept > 0) packing.shares.set(callOff.id, kept);
      else packing.shares.delete(callOff.id);
    }
  }
  facts.packings = facts.packings.filter(({ lots }) => lots.length > 0);
}

function madeOf({ packings, stock }: OrderFacts): MadeAt[] {
  const lots = [...packings.flatMap((packing) => packing.lots), ...stock.lots()];
  return [...groupBy(lots, ({ product }) => product)].flatMap(([product, same]) =>
    byPlant(same).map((figure) => ({ product, ...figure })),
  );
}

function fitLots(orders: Iterable<OrderFacts>, now: number): void {
  const packedAt = new Map<Lot, number>();
  const lots = [...orders].flatMap(({ packings, stock }) => {
    for (const packing of packings) for (const lot of packing.lots) packedAt.set(lot, packing.from);
    return [...packings.flatMap((packing) => packing.lots), ...stock.made, ...stock.running.map(({ lot }) => lot)];
  });
  for (const own of groupBy(lots, ({ plant }) => plant).values()) fitHistory(own, packedAt, now);
}
