import { quote } from '../faults.js';
import { groupBy } from '../group-by.js';
import { byId } from '../instance/instance.js';
import { sumOf } from '../numbers.js';
import { wholeIdOf, workKey } from '../plan/history.js';
import { beginOf, hasBegun, type Lot, type PlannedOrder } from '../plan/plan.js';
import { Accounts } from './accounts.js';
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
  const [before, after] = [previous, plan].map(({ orders }) => groupBy(orders, ({ id }) => past.numberOf(id)));
  const [shippedBefore, shipped] = [previous, plan].map(({ history }) => new Set(history?.shipped));
  const [accounts, followed] = [new Accounts(past), new FollowedWork(past)];
  const [wholeBefore, whole, fulfilled] = [wholeIdOf(previous), wholeIdOf(plan), new Set(plan.fulfilled)];

  for (const [number, entries] of after) {
    const [need, old] = [about('order', number), before.get(number) ?? []];
    const isReported = past.reportedOrders.has(number);
    if (isReported) checkReports(past, number, entries, { shipped, accounts }, need);
    else
      checkShipments(
        entries,
        old.filter(({ id }) => !fulfilled.has(id)),
        shippedBefore,
        need,
      );
    // A shipment shows that its units were made, and takes them from whichever lots there are.
    if (entries.some((entry) => shipped.has(entry.id)) || old.some((entry) => shippedBefore.has(entry.id))) continue;
    if (isReported || accounts.mayHavePassedUnits(number)) {
      checkUnreportedPlants(past, number, entries, [...lotsOf(old), ...accounts.otherLotsOf(number)], need);
      continue;
    }
    const oldParts = groupBy(old, ({ id }) => wholeBefore(id));
    for (const [id, own] of groupBy(entries, (entry) => whole(entry.id)))
      followed.check(id, own, oldParts.get(id) ?? [], about('order', id));
  }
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
  { shipped, accounts }: { shipped: ReadonlySet<string>; accounts: Accounts },
  need: Need,
): void {
  const { now, news } = past;
  const [lots, gone] = [lotsOf(entries), lotsOf(entries.filter((entry) => shipped.has(entry.id)))];
  for (const product of new Set(lots.map((lot) => lot.product))) {
    const own = lots.filter((lot) => lot.product === product);
    const sent = sumOf(gone, (lot) => (lot.product === product ? lot.units : 0));
    const [fewest, most] = [sent, sent + accounts.closedOf(id, product)];
    const { units = sent } = news.get(workKey({ order: id, product })) ?? {};
    need(units >= fewest && units <= most, () => `${units} units are reported shipped, but the plan has ${sent}`);

    for (const { id: plant } of past.instance.plants) {
      const figure = news.get(workKey({ order: id, product, plant }));
      if (!figure || hasBegun(figure.at, now) || past.rate(plant, product) === 0) continue;
      const begun = own.filter((lot) => lot.plant === plant && hasBegun(beginOf(lot), now));
      const elsewhere = accounts.offPlanAt(id, product, plant);
      const made = elsewhere + sumOf(begun, (lot) => past.madeByOwnTimes(lot));
      const holds =
        made < figure.units
          ? own.every(({ end }) => !hasBegun(now, end))
          : made === Math.max(figure.units, elsewhere) || most > 0;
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
