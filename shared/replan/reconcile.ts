import { type Fault, InputError, quote } from '../model/faults.js';
import { byId, type Instance, type Order, outboundLanes } from '../model/instance.js';
import { sumOf } from '../model/numbers.js';
import { hasBegun, type PlannedOrder } from '../model/plan.js';
import { MILLISECONDS } from '../model/timeline.js';
import { begunUnits, isDelivered, isShipped, laneContradictions, orderContradictions } from './begun-work.js';
import type { Situation } from './situation.js';
import { warnAbout } from './warn-about.js';

export interface Reconciled {
  instance: Instance;
  /** Every order that has been shipped and has left the plan, in this replan or an earlier one. */
  fulfilled: string[];
  warnings: string[];
}

/**
 * Brings a changed instance into line with what has already happened: no order is smaller than its begun lots,
 * and orders that were delivered long enough ago leave. Throws an InputError where the two cannot both be true.
 */
export function reconcile(changed: Instance, situation: Situation): Reconciled {
  const { previous, now, keepDeliveredDays } = situation;
  const [entries, plants, lanesOf] = [byId(previous.orders), byId(changed.plants), outboundLanes(changed)];
  const keptFor = (keepDeliveredDays * MILLISECONDS.days) / MILLISECONDS[changed.timeUnit ?? 'hours'];
  const faults = capacityFaults(changed, situation);
  const warnings: string[] = [];
  const leavingEarly: Order[] = [];

  const orders = changed.orders.flatMap((order): Order[] => {
    const entry = entries.get(order.id);
    if (!entry) return [order];
    for (const { field, cause } of orderContradictions(order, lanesOf(order), entry, now))
      faults.push({ at: `order ${quote(order.id)}, ${field}`, cause });
    if (isDelivered(entry, now) && entry.delivered + keptFor <= now) return [];

    // An instance has one time for each lane, so a plan cannot hold an order that travelled on the lane as it was.
    const outdated = laneContradictions(plants, entry, now);
    if (outdated.length > 0 && isDelivered(entry, now)) {
      leavingEarly.push(order);
      return [];
    }
    for (const { plant, cause } of outdated) faults.push({ at: `plant ${quote(plant)}, transit`, cause });

    const begun = begunUnits(entry, now);
    if (order.demand >= begun) return [order];
    warnings.push(`Order ${quote(order.id)} keeps the ${begun} units that have begun; its demand is ${order.demand}.`);
    return [{ ...order, demand: begun }];
  });
  if (faults.length > 0) throw new InputError(faults);

  const staying = byId(orders);
  const gone = previous.orders.filter(({ id }) => !staying.has(id));
  const shipped = gone.filter((entry) => isShipped(entry, now));
  const onTheirWay = shipped.filter((entry) => !isDelivered(entry, now));
  const abandoned = gone.filter((entry) => !isShipped(entry, now) && begunUnits(entry, now) > 0);
  return {
    instance: { ...changed, orders },
    fulfilled: [...(previous.fulfilled ?? []), ...shipped.map(({ id }) => id)],
    warnings: [
      ...warnings,
      ...warnAbout(abandoned, 'Work that has begun stops now, because these orders are cancelled'),
      ...warnAbout(onTheirWay, 'These orders leave the plan, but have been shipped and are on their way'),
      ...warnAbout(leavingEarly, 'These delivered orders leave the plan early, because a lane they used has changed'),
    ],
  };
}

/** An order that has begun cannot go to another center, however much room there is. */
function capacityFaults({ centers, orders }: Instance, { previous, now }: Situation): Fault[] {
  const staying = byId(orders);
  const underway = previous.orders.filter(
    (entry) => staying.has(entry.id) && !isShipped(entry, now) && begunUnits(entry, now) > 0,
  );
  const unitsOf = (entry: PlannedOrder): number =>
    Math.max(begunUnits(entry, now), hasBegun(entry.packStart, now) ? 0 : (staying.get(entry.id)?.demand ?? 0));

  return centers.flatMap(({ id, capacity = Infinity }) => {
    const tied = underway.filter(({ center }) => center === id);
    const units = sumOf(tied, unitsOf);
    if (units <= capacity) return [];
    const shortage = `${capacity} is too little for the ${units} units of the orders that have begun for this center`;
    return warnAbout(tied, shortage).map((cause) => ({ at: `center ${quote(id)}, capacity`, cause }));
  });
}
