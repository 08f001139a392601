import { byId, type Instance, laneTime, outboundLanes } from '../../model/instance/instance.js';
import { Catalogue } from '../../model/instance/products.js';
import { rounded } from '../../model/numbers.js';
import type { Lot, Plan, PlannedOrder } from '../../model/plan/plan.js';
import { evidenceIn } from '../evidence.js';
import type { OrderPath, PathLot } from './order-path.js';
import { Trucks } from './trucks.js';

/** Follows each order of a valid plan from its plants to its customer. */
export function traceOrders(instance: Instance, plan: Plan): OrderPath[] {
  const [orders, plants] = [byId(instance.orders), byId(instance.plants)];
  const catalogue = new Catalogue(instance);
  const lanesOf = outboundLanes(instance);
  const trucks = new Trucks(instance);
  const evidence = evidenceIn(plan);

  function traceLot(lot: Lot, { id, center, packStart }: PlannedOrder): PathLot {
    const { plant, product, units, changeoverStart, start, end } = lot;
    const transit = laneTime(plants.get(plant)?.transit, center) ?? Infinity;
    const arrives = lot.arrives ?? rounded(Math.min(trucks.next(plant, end) + transit, packStart));
    return {
      plant,
      product,
      family: catalogue.familyOf(product),
      units,
      changeover: changeoverStart === undefined ? undefined : { from: changeoverStart, to: start },
      start,
      end,
      leaves: trucks.taken(plant, end, arrives - transit),
      arrives,
      ...(evidence.isLotReported(id, lot) && { isReported: true }),
    };
  }

  return plan.orders.flatMap((entry) => {
    const order = orders.get(entry.id);
    if (!order) return [];
    const { customer, due, weight = 1 } = order;
    const transit = laneTime(lanesOf(order), entry.center) ?? Infinity;
    const leaves = trucks.taken(entry.center, entry.packEnd, entry.delivered - transit);
    const lots = entry.lots.map((lot) => traceLot(lot, entry));
    const reported = evidence.isShipmentReported(entry.id) && { isReported: true as const };
    return [{ ...entry, customer, due: rounded(due), weight, lots, leaves, ...reported }];
  });
}
