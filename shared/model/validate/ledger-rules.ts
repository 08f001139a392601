import { quote } from '../faults.js';
import { groupBy } from '../group-by.js';
import { byId, type Instance, laneTime, type Order, outboundLanes } from '../instance/instance.js';
import { linesOf } from '../instance/products.js';
import { accountOf, sharesOf, type StoredOrder, unitsAt, wantedOf } from '../ledger/ledger.js';
import { sumOf } from '../numbers.js';
import { beginOf, hasBegun, type Plan, type PlannedOrder } from '../plan/plan.js';
import { offPlanAt } from './accounts.js';
import type { Need } from './validate-sites.js';

/**
 * Holds a plan against its own ledger. Every unit that is wanted and not shipped is in exactly one packing, and what is
 * still to be made is what is wanted less what is made.
 */
export function checkLedger(instance: Instance, plan: Plan, about: (kind: string, id?: string) => Need): void {
  if (!plan.ledger) return;
  const [orders, entries, lanesOf] = [byId(instance.orders), byId(plan.orders), outboundLanes(instance)];
  const mayUse = (order: Order, center: string): boolean =>
    (order.centers?.includes(center) ?? true) && laneTime(lanesOf(order), center) !== undefined;
  const claimed = new Set<string>();

  for (const account of plan.ledger.orders) {
    const need = about('ledger of', account.number);
    const held = account.callOffs.flatMap((callOff) => {
      const shares = sharesOf(callOff, account.number);
      const hasLeft = (id: string): boolean => !hasBegun(plan.now, entries.get(id)?.packEnd ?? Infinity);
      const [all, wanted] = [sumOf(shares, ({ units }) => units), wantedOf(callOff)];
      // More than is wanted can only be what had been packed before the order was cut.
      const holds = all === wanted || (all > wanted && shares.every(({ id, closed }) => closed ?? hasLeft(id)));
      need(holds, () => `call-off ${callOff.id} wants ${wanted} units, but ${all} are packed or shipped`);
      return shares.flatMap(({ id, units, closed }) => (closed ? [] : [{ id, units, product: callOff.product }]));
    });

    const own: { order: Order; entry: PlannedOrder }[] = [];
    for (const [id, shares] of groupBy(held, (share) => share.id)) {
      const [order, entry] = [orders.get(id), entries.get(id)];
      need(!claimed.has(id), () => `has units in ${quote(id)}, which is another order's`);
      claimed.add(id);
      const has = ({ product, demand }: { product?: string; demand: number }): boolean =>
        demand === sumOf(shares, (share) => (share.product === product ? share.units : 0));
      const isWhole =
        order !== undefined && linesOf(order).every(has) && order.demand === sumOf(shares, ({ units }) => units);
      need(isWhole, () => `has other units in ${quote(id)} than the instance does`);
      if (order && entry) own.push({ order, entry });
    }
    if (account.accounts ?? plan.now > 0)
      checkMade(
        account,
        own.map(({ entry }) => entry),
        plan.now,
        need,
      );

    for (const { center, lots } of account.surplus ?? []) {
      for (const { product, arrives } of lots) {
        const makesMore = ({ order, entry }: (typeof own)[number]): boolean =>
          (arrives === undefined || mayUse(order, center)) &&
          entry.lots.some((lot) => lot.product === product && hasBegun(plan.now, lot.end));
        need(
          !own.some(makesMore),
          () => `has a surplus${product === undefined ? '' : ` of ${quote(product)}`}, and yet more is made`,
        );
      }
    }
  }
  for (const { id } of plan.orders) about('order', id)(claimed.has(id), () => 'is not in the ledger');
}

/** Whether the plan has just the orders that its ledger has units in. */
export function isLedgerOf({ ledger, orders }: Plan): boolean {
  const shares = (ledger?.orders ?? []).flatMap(({ number, callOffs }) =>
    callOffs.flatMap((callOff) => sharesOf(callOff, number)),
  );
  const ids = new Set(shares.flatMap(({ id, closed }) => (closed ? [] : [id])));
  return ids.size === orders.length && orders.every(({ id }) => ids.has(id));
}

/** The ledger has a plant's units made as no fewer than its finished lots, and no more than its begun ones. */
function checkMade(order: StoredOrder, entries: PlannedOrder[], now: number, need: Need): void {
  const begun = entries.flatMap(({ lots }) => lots).filter((lot) => hasBegun(beginOf(lot), now));
  const stated = (order.accounts ?? []).flatMap(({ product, made = [] }) =>
    made.map(({ plant }) => ({ product, plant })),
  );
  for (const { product, plant } of [...stated, ...begun]) {
    const own = begun.filter((lot) => lot.product === product && lot.plant === plant);
    const made = unitsAt(accountOf(order, product).made, plant) - offPlanAt(order, product, plant);
    const [least, most] = [
      sumOf(own, ({ units, end }) => (hasBegun(end, now) ? units : 0)),
      sumOf(own, ({ units }) => units),
    ];
    need(
      made >= least && made <= most,
      () =>
        `has ${made} units made at ${quote(plant)}, but the plan has ${least === most ? most : `${least} to ${most}`}`,
    );
  }
}
