import { groupBy } from '../../model/group-by.js';
import { byId, type Instance } from '../../model/instance/instance.js';
import { orderNumberOf } from '../../model/order-parts.js';
import type { Facts } from '../facts/facts.js';
import { demandOf, Stock } from '../facts/stock.js';
import type { Situation } from '../situation.js';

/**
 * An order book may come to split an order by due date, so that `A2` shrinks and `A2/1` is new. The units that were made
 * beyond what `A2` still wants then count for `A2/1`, and are not made twice.
 */
export function passUnitsToSiblings({ orders }: Instance, facts: Facts, { placed, now }: Situation): void {
  const old = byId(placed.orders);
  const shrunk = orders.filter(({ id, demand }) => demand < (old.get(id)?.demand ?? 0));
  const donors = groupBy(shrunk, ({ id }) => orderNumberOf(id));
  if (donors.size === 0) return;
  for (const order of orders.filter(({ id }) => !facts.orders.has(id))) {
    const stock = new Stock(now);
    for (const donor of donors.get(orderNumberOf(order.id)) ?? []) {
      const from = facts.orders.get(donor.id);
      if (!from || from.packings.length > 0) continue;
      for (const [product, demand] of demandOf(order)) {
        const surplus = from.stock.total(product) - (demandOf(donor).get(product) ?? 0);
        const units = Math.min(surplus, demand - stock.total(product));
        if (units > 0) stock.made.push(...from.stock.take(new Map([[product, units]]), order.id));
      }
    }
    if (!stock.isEmpty()) facts.orders.set(order.id, { packings: [], stock });
  }
}
