import { byId, type Instance, laneTime, type Order, type Site } from '../../model/instance.js';
import { rounded } from '../../model/numbers.js';
import type { Plan } from '../../model/plan.js';
import { calendarsOf } from '../../timing/site-calendars.js';
import { DeliveryAlone } from './delivery-alone.js';
import { type Delay, lastLot, type OrderPath, legTimes } from './order-path.js';

/** Follows each order of a valid plan from its plants to its customer, and finds where a late one loses its time. */
export function traceOrders(instance: Instance, plan: Plan): OrderPath[] {
  const [orders, plants, centers] = [byId(instance.orders), byId(instance.plants), byId(instance.centers)];
  const openAt = calendarsOf(instance);
  const alone = new DeliveryAlone(instance);

  function delayOf(order: Order, path: OrderPath): Delay {
    // In a replan nothing tells how long an order has been known, so waiting counts from `now` or its first lot.
    const firstStart = Math.min(...path.lots.map(({ start }) => start));
    const ready = Math.min(firstStart, Math.max(order.release ?? 0, plan.now));
    const [plant, center] = [plants.get(lastLot(path).plant), centers.get(path.center)];
    const times = legTimes(path, ready);
    const closedAt = (site: Site | undefined, leg: number): number => {
      const [from, to] = [times[leg], times[leg + 1]];
      return site ? rounded(to - from - openAt(site).between(from, to)) : 0;
    };
    const earliest = alone.earliest(order, ready, path.delivered);
    const closed = [plant, plant, undefined, center, center, undefined].map(closedAt);
    return { ready: rounded(ready), closed, alone: earliest && rounded(earliest) };
  }

  return plan.orders.flatMap((entry) => {
    const order = orders.get(entry.id);
    if (!order) return [];
    const lots = entry.lots.map(({ plant, units, start, end }) => {
      // A lane may have closed, or grown longer, since a lot that has arrived took it.
      const transit = laneTime(plants.get(plant)?.transit, entry.center) ?? Infinity;
      return { plant, units, start, end, arrives: rounded(Math.min(end + transit, entry.packStart)) };
    });
    const { customer, due, weight = 1 } = order;
    const path: OrderPath = { ...entry, customer, due: rounded(due), weight, lots };
    if (entry.tardiness > 0) path.delay = delayOf(order, path);
    return [path];
  });
}

export function lastDelivery({ orders, now }: Pick<Plan, 'orders' | 'now'>): number {
  return orders.reduce((last, { delivered }) => Math.max(last, delivered), now);
}
