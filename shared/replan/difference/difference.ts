import { groupBy } from '../../model/group-by.js';
import { byId } from '../../model/instance/instance.js';
import { orderNumberIn, type StoredOrder } from '../../model/ledger/ledger.js';
import { rounded, sumOf } from '../../model/numbers.js';
import type { Difference } from '../../model/plan/difference.js';
import { wholeIdOf } from '../../model/plan/history.js';
import { beginOf, hasBegun, type Lot, type Plan, type PlannedOrder, TIME_TOLERANCE } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';

/** What only the facts can tell of a difference. */
export interface Findings extends Pick<Difference, 'behind' | 'onHold'> {
  /** The orders of the previous plan that leave it as shipped. */
  shipped: string[];
}

/** The orders of `plan` that are at another center than in the plan that it replaces, or are delivered later. */
export function movedOrders(previous: Plan, plan: Plan): Difference['moved'] {
  return pairsOf(previous, plan)
    .filter(({ old, entry }) => entry.center !== old.center || entry.delivered > old.delivered + TIME_TOLERANCE)
    .map(({ old, entry: { id, center, delivered } }) => {
      return { id, centerBefore: old.center, center, deliveredBefore: old.delivered, delivered };
    });
}

/** How `plan` differs from the plan that it replaces. */
export function differenceOf(
  previous: Plan,
  plan: Plan,
  changePenalty: number,
  findings: Findings,
): Omit<Difference, 'tardiness'> {
  const [before, after, shipped] = [byId(previous.orders), byId(plan.orders), new Set(findings.shipped)];
  const [pairs, moved] = [pairsOf(previous, plan), movedOrders(previous, plan)];
  const [numberBefore, numberOf] = [previous, plan].map(({ ledger }) => orderNumberIn(ledger));
  const [orders, wholeId] = [new Map(plan.ledger?.orders.map((order) => [order.number, order])), wholeIdOf(previous)];
  // A merged order is neither delivered nor cancelled. A warning says under which number it goes on.
  const goesOn = (id: string): boolean => {
    const [was, order] = [numberBefore(wholeId(id)), orders.get(numberOf(numberBefore(wholeId(id))))];
    return !shipped.has(id) && order !== undefined && isTakenOver(wholeId(id), was, order);
  };
  const details = {
    cutShort: pairs.flatMap(({ old, entry }) => cutShort(old, entry, previous.now, plan.now)),
    movedPlant: movedPlant(previous, plan),
    behind: findings.behind?.map(withoutUndefined),
    onHold: findings.onHold,
    changedSites: changedSites(previous, plan),
  };
  return {
    now: plan.now,
    added: plan.orders.filter(({ id }) => !before.has(id)).map(({ id }) => id),
    gone: previous.orders
      .filter(({ id }) => !after.has(id) && !goesOn(id))
      .map(({ id }) => ({ id, reason: shipped.has(id) ? 'delivered' : 'cancelled' })),
    moved,
    newlyLate: pairs.filter(({ old, entry }) => !isLate(old) && isLate(entry)).map(({ entry }) => entry.id),
    recovered: pairs.filter(({ old, entry }) => isLate(old) && !isLate(entry)).map(({ entry }) => entry.id),
    penalty: rounded(changePenalty * moved.length),
    ...Object.fromEntries(Object.entries(details).filter(([, rows]) => rows?.length)),
  };
}

/** Whether a part of the order `number` has been merged into another order, whose call-offs have taken its place. */
export function isTakenOver(part: string, number: string, into: StoredOrder): boolean {
  return into.number !== number && into.callOffs.every((callOff) => (callOff.part ?? into.number) !== part);
}

function pairsOf(previous: Plan, plan: Plan): { old: PlannedOrder; entry: PlannedOrder }[] {
  const before = byId(previous.orders);
  return plan.orders.flatMap((entry) => {
    const old = before.get(entry.id);
    return old ? [{ old, entry }] : [];
  });
}

function isLate({ tardiness }: PlannedOrder): boolean {
  return tardiness > 0;
}

function cutShort(
  old: PlannedOrder,
  entry: PlannedOrder,
  since: number,
  now: number,
): NonNullable<Difference['cutShort']> {
  return entry.lots.flatMap((lot) => {
    if (!hasBegun(beginOf(lot), now) || hasBegun(lot.end, now)) return [];
    const { plant, product, units } = lot;
    const same = old.lots.filter(
      (other) => other.plant === plant && other.product === product && hasBegun(since, other.end),
    );
    const was = same.find((other) => beginOf(other) === beginOf(lot)) ?? same.at(0);
    return was && was.units > units
      ? [withoutUndefined({ id: entry.id, product, plant, unitsBefore: was.units, units })]
      : [];
  });
}

/** It compares accounts, so that units which only pass to a rest or to another part have not moved. */
function movedPlant(previous: Plan, plan: Plan): NonNullable<Difference['movedPlant']> {
  const numberOf = orderNumberIn(plan.ledger);
  const signed = (each: Plan, sign: number): (Lot & { id: string })[] => {
    const wholeId = wholeIdOf(each);
    return each.orders.flatMap(({ id, lots }) =>
      lots.map((lot) => ({ ...lot, id: wholeId(id), units: sign * lot.units })),
    );
  };
  const accounts = groupBy([...signed(previous, -1), ...signed(plan, 1)], ({ id, product }) =>
    JSON.stringify([numberOf(id), product]),
  );
  const staying = new Set(plan.orders.map(({ id }) => id).map(wholeIdOf(plan)));
  return [...accounts.values()].flatMap((all) => {
    const lots = all.filter(({ id }) => staying.has(id));
    const gains = [...groupBy(lots, ({ plant }) => plant)].map(([plant, own]) => ({
      plant,
      gain: sumOf(own, ({ units }) => units),
    }));
    const [losers, winners] = [gains.filter(({ gain }) => gain < 0), gains.filter(({ gain }) => gain > 0)];
    const [from, to] = [losers, winners].map((side) => side.map(({ plant }) => plant));
    const units = Math.min(...[losers, winners].map((side) => sumOf(side, ({ gain }) => Math.abs(gain))));
    const { id, product } = lots.find((lot) => lot.units > 0 && to.includes(lot.plant)) ?? all[0];
    return units > 0 ? [withoutUndefined({ id, product, units, from, to })] : [];
  });
}

function changedSites(previous: Plan, plan: Plan): string[] {
  const [before, after] = [previous, plan].map((each) => workLists(each, plan.now));
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((site) => before.get(site) !== after.get(site))
    .sort();
}

/** By site: what it has still to do at `now`, in sequence and without times. */
function workLists({ orders }: Plan, now: number): Map<string, string> {
  const work = orders.flatMap(({ id, center, lots, packStart, packEnd }) => [
    ...lots.map(({ plant, product, units, start, end }) => ({ site: plant, what: [id, product, units], start, end })),
    { site: center, what: [id, sumOf(lots, ({ units }) => units)], start: packStart, end: packEnd },
  ]);
  const open = work
    .filter(({ start, end }) => !hasBegun(start, now) || hasBegun(now, end))
    .sort((a, b) => a.start - b.start);
  return new Map(
    [...groupBy(open, ({ site }) => site)].map(([site, own]) => [site, JSON.stringify(own.map(({ what }) => what))]),
  );
}
