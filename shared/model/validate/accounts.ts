import { groupBy } from '../group-by.js';
import { accountOf, type StoredOrder, unitsAt } from '../ledger/ledger.js';
import { likelyNumberOf } from '../ledger/part-ids.js';
import { sumOf } from '../numbers.js';
import type { Lot } from '../plan/plan.js';
import type { Hindsight } from './hindsight.js';

/** What the ledgers of two plans say of an order's units that are in neither's lots. */
export class Accounts {
  private readonly before: Map<string, StoredOrder[]>;
  private readonly after: Map<string, StoredOrder>;
  /** For plans with no ledger: the lots that an order may have got from a missing order or from another part. */
  private readonly inherited = new Map<string, Lot[]>();

  constructor({ plan, previous, numberOf }: Hindsight) {
    this.before = groupBy(previous.ledger?.orders ?? [], ({ number }) => numberOf(number));
    this.after = new Map(plan.ledger?.orders.map((order) => [order.number, order]));
    for (const { order, parts } of previous.history?.missing ?? []) {
      const lots = [...(this.inherited.get(numberOf(order.id)) ?? []), ...parts.flatMap((part) => part.lots)];
      this.inherited.set(numberOf(order.id), lots);
    }
    if (plan.ledger) return;
    const known = new Set(previous.orders.map(({ id }) => id));
    const [old, current] = [previous, plan].map(({ orders }) =>
      groupBy(orders, ({ id }) => likelyNumberOf(id) ?? numberOf(id)),
    );
    for (const [number, entries] of current) {
      if (
        !entries.some(
          ({ id, lots }) => !known.has(id) && numberOf(id) === id && lots.some(({ start }) => start < plan.now),
        )
      )
        continue;
      const lots = old.get(number)?.flatMap((entry) => entry.lots) ?? [];
      for (const { id } of entries)
        this.inherited.set(numberOf(id), [...(this.inherited.get(numberOf(id)) ?? []), ...lots]);
    }
  }

  /** Whether made units may have gone from one part to another, or to the surplus and back. */
  mayHavePassedUnits(number: string): boolean {
    const [before = [], after] = [this.before.get(number), this.after.get(number)];
    if (this.inherited.has(number)) return true;
    if (!after) return false;
    const partsOf = ({ callOffs, number: own }: StoredOrder): string[] => callOffs.map(({ part = own }) => part);
    const askedBy = ({ callOffs }: StoredOrder): string =>
      JSON.stringify(
        callOffs.map(({ product, units, due, part, short, missingSince }) => [
          product,
          units,
          due,
          part,
          short,
          missingSince,
        ]),
      );
    const all = [...before, after];
    const hasParts = new Set(all.flatMap(partsOf)).size > 1;
    const isAsBefore = before.length === 1 && askedBy(before[0]) === askedBy(after);
    const hasLostLines = !isAsBefore && after.callOffs.some(({ missingSince }) => missingSince !== undefined);
    const closedIn = ({ accounts = [] }: StoredOrder): number =>
      sumOf(accounts, ({ closed = [] }) => sumOf(closed, ({ units }) => units));
    return (
      closedIn(after) < sumOf(before, closedIn) ||
      all.some(({ surplus }) => surplus) ||
      after.aliases?.length !== before.at(0)?.aliases?.length ||
      hasLostLines ||
      (hasParts && !isAsBefore)
    );
  }

  /** The lots that the previous plan knew of the order, besides those of its own orders. */
  otherLotsOf(number: string): Lot[] {
    const offPlan = (this.before.get(number) ?? []).flatMap(({ surplus = [], accounts = [] }) => [
      ...surplus.flatMap(({ lots }) => lots),
      ...accounts.flatMap(({ product, closed = [] }) =>
        closed.map((figure) => ({ ...figure, product, start: -1, end: -1 })),
      ),
    ]);
    return [...offPlan, ...(this.inherited.get(number) ?? [])];
  }

  /** The units of an account that have been shipped and are no longer in the new plan. */
  closedOf(number: string, product: string | undefined): number {
    const callOffs = this.after.get(number)?.callOffs.filter((callOff) => callOff.product === product) ?? [];
    return sumOf(
      callOffs.flatMap(({ shares = [] }) => shares),
      ({ units, closed }) => (closed ? units : 0),
    );
  }

  offPlanAt(number: string, product: string | undefined, plant: string): number {
    const order = this.after.get(number);
    return order ? offPlanAt(order, product, plant) : 0;
  }
}

/** The units that a plant has made of an account, and that are in no lot of the plan. */
export function offPlanAt(order: StoredOrder, product: string | undefined, plant: string): number {
  const surplus = order.surplus?.flatMap(({ lots }) => lots) ?? [];
  return (
    unitsAt(accountOf(order, product).closed, plant) +
    sumOf(surplus, (lot) => (lot.plant === plant && lot.product === product ? lot.units : 0))
  );
}
