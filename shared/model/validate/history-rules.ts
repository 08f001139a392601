import { quote } from '../faults.js';
import { byId } from '../instance/instance.js';
import { sumOf } from '../numbers.js';
import { orderNumberOf } from '../order-parts.js';
import { wholeIdOf, workKey } from '../plan/history.js';
import { beginOf, hasBegun, type Lot, type Plan, type PlannedOrder } from '../plan/plan.js';
import { FollowedWork } from './followed-work.js';
import { type Hindsight, isSame, lotsOf } from './hindsight.js';
import type { Need } from './validate-sites.js';

/**
 * Judges what a plan says has happened against the plan that it replaces. It does not replay that plan, as a replan
 * does. It asks what can be true: reported work is as reported, other work is no further than it could have come, and
 * what no news has disturbed is exactly as it was planned.
 */
export function checkHistory(past: Hindsight, about: (kind: string, id?: string) => Need): void {
  const { plan, previous, now } = past;
  about('now')(now >= previous.now, () => `is before the previous plan's (${previous.now})`);
  const [before, after] = [previous, plan].map(byWholeOrder);
  const remembered = new Map(previous.history?.missing?.map(({ order, parts }) => [order.id, parts]));
  const [shippedBefore, shipped] = [previous, plan].map(({ history }) => new Set(history?.shipped));
  const followed = new FollowedWork(past);
  const splits = splitOrders(before, after, now);

  for (const [id, entries] of after) {
    const [need, old] = [about('order', id), before.get(id) ?? []];
    if (past.reportedOrders.has(id)) checkReports(past, id, entries, shipped, need);
    else checkShipments(entries, old, shippedBefore, need);
    // A shipment shows that its units were made, and takes them from whichever lots there are.
    if (entries.some((entry) => shipped.has(entry.id)) || old.some((entry) => shippedBefore.has(entry.id))) continue;

    const planned = splits.get(orderNumberOf(id)) ?? remembered.get(id);
    if (planned || past.reportedOrders.has(id)) checkUnreportedPlants(past, id, entries, lotsOf(planned ?? old), need);
    else followed.check(id, entries, old, need);
  }
}

function byWholeOrder(plan: Plan): Map<string, PlannedOrder[]> {
  const [wholeId, orders] = [wholeIdOf(plan), new Map<string, PlannedOrder[]>()];
  for (const entry of plan.orders) orders.set(wholeId(entry.id), [...(orders.get(wholeId(entry.id)) ?? []), entry]);
  return orders;
}

/** By order number: the previous entries of an order that has been split, so that a new part has some of its lots. */
function splitOrders(
  before: Map<string, PlannedOrder[]>,
  after: Map<string, PlannedOrder[]>,
  now: number,
): Map<string, PlannedOrder[]> {
  const heirs = [...after].filter(
    ([id, entries]) => !before.has(id) && lotsOf(entries).some((lot) => hasBegun(beginOf(lot), now)),
  );
  const numbers = new Set(heirs.map(([id]) => orderNumberOf(id)));
  const splits = new Map<string, PlannedOrder[]>();
  for (const [id, entries] of before) {
    const number = orderNumberOf(id);
    if (numbers.has(number)) splits.set(number, [...(splits.get(number) ?? []), ...entries]);
  }
  return splits;
}

/** Only a report can take back a shipment that was reported. */
function checkShipments(entries: PlannedOrder[], old: PlannedOrder[], shipped: ReadonlySet<string>, need: Need): void {
  for (const was of old.filter(({ id }) => shipped.has(id))) {
    const entry = byId(entries).get(was.id);
    const [before, after] = [was, entry].map((each) => sumOf(each?.lots ?? [], ({ units }) => units));
    const isKept = entry?.center === was.center && isSame(entry.delivered, was.delivered) && before === after;
    need(isKept, () => `the reported shipment ${quote(was.id)} has been altered`);
  }
}

/** A report that holds now is met to the unit, unless the order wants fewer, or a shipment shows that more were made. */
function checkReports(
  past: Hindsight,
  id: string,
  entries: PlannedOrder[],
  shipped: ReadonlySet<string>,
  need: Need,
): void {
  const { now, news } = past;
  const [lots, gone] = [lotsOf(entries), lotsOf(entries.filter((entry) => shipped.has(entry.id)))];
  for (const product of new Set(lots.map((lot) => lot.product))) {
    const own = lots.filter((lot) => lot.product === product);
    const sent = sumOf(gone, (lot) => (lot.product === product ? lot.units : 0));
    const { units = sent } = news.get(workKey({ order: id, product })) ?? {};
    need(units === sent, () => `${units} units are reported shipped, but the plan has ${sent}`);

    for (const { id: plant } of past.instance.plants) {
      const figure = news.get(workKey({ order: id, product, plant }));
      if (!figure || hasBegun(figure.at, now) || past.rate(plant, product) === 0) continue;
      const begun = own.filter((lot) => lot.plant === plant && hasBegun(beginOf(lot), now));
      const made = sumOf(begun, (lot) => past.madeByOwnTimes(lot));
      const holds =
        made < figure.units ? own.every(({ end }) => !hasBegun(now, end)) : made === figure.units || sent > 0;
      need(holds, () => `${figure.units} units are reported made at ${quote(plant)}, but the plan has ${made}`);
    }
  }
}

/** At a plant that has not reported on it, an order has no more units than the previous plan could have made there. */
function checkUnreportedPlants(past: Hindsight, id: string, entries: PlannedOrder[], planned: Lot[], need: Need): void {
  const [lots, begun] = [lotsOf(entries), planned].map((some) =>
    some.filter((lot) => hasBegun(beginOf(lot), past.now)),
  );
  for (const { plant, product } of lots) {
    // A plant that has come to take no time finishes its lot in progress at once.
    if (past.reportedWork.has(workKey({ order: id, product, plant })) || past.rate(plant, product) === 0) continue;
    const isOwn = (lot: Lot): boolean => lot.plant === plant && (product ?? lot.product) === lot.product;
    const made = sumOf(lots.filter(isOwn), (lot) => past.madeByOwnTimes(lot));
    const most = Math.ceil(sumOf(begun.filter(isOwn), (lot) => past.madeByPlan(lot).most));
    need(made <= most, () => `has ${made} units made at ${quote(plant)}, where at most ${most} can be`);
  }
}
