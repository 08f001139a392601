import { orderNumberIn, type Share, sharesOf, type StoredLedger } from '../model/ledger/ledger.js';
import { wholeIdOf, workKey } from '../model/plan/history.js';
import { hasBegun, type Lot, type Plan } from '../model/plan/plan.js';

/** Tells the work that someone has reported from that which is only assumed, because the plan had it done by now. */
export interface Evidence {
  /** For an order of the plan, or one that has left it. */
  isShipmentReported: (id: string) => boolean;
  isLotReported: (id: string, lot: Lot) => boolean;
}

export function evidenceIn(plan: Plan): Evidence {
  const shipped = plan.ledger ? reportedShipments(plan, plan.ledger) : new Set(plan.history?.shipped);
  const reportedAt = new Map(plan.history?.reports?.map((figure) => [workKey(figure), figure.at]));
  const [numberOf, wholeId] = [orderNumberIn(plan.ledger), wholeIdOf(plan)];
  return {
    isShipmentReported: (id) => shipped.has(id),
    isLotReported(id, { product, plant, end }) {
      const at = reportedAt.get(workKey({ order: numberOf(wholeId(id)), product, plant }));
      return shipped.has(id) || (at !== undefined && !hasBegun(at, end));
    },
  };
}

/** Whether the plan's `now` is past some of its work. Otherwise there is nothing to tell apart. */
export function hasPastWork({ orders, now }: Plan): boolean {
  return orders.some(({ lots }) => lots.some(({ start }) => hasBegun(start, now)));
}

/** The orders of which every share is covered by a report. A report is a total, so it covers the first to leave. */
function reportedShipments({ orders }: Plan, ledger: StoredLedger): Set<string> {
  const packed = new Map(orders.map(({ id, packEnd }) => [id, packEnd]));
  const timeOf = ({ id, closed }: Share): number => closed?.at ?? packed.get(id) ?? Number.MAX_VALUE;
  const [covered, uncovered] = [new Set<string>(), new Set<string>()];
  for (const { number, callOffs } of ledger.orders) {
    for (const callOff of callOffs) {
      let left = callOff.shipped && !callOff.shipped.isPresumed ? callOff.shipped.units : 0;
      for (const { id, units, closed } of sharesOf(callOff, number).toSorted((a, b) => timeOf(a) - timeOf(b))) {
        left -= units;
        // An id that is in use again no longer stands for what left under it.
        if (!(closed && packed.has(id))) (left >= 0 ? covered : uncovered).add(id);
      }
    }
  }
  return new Set([...covered].filter((id) => !uncovered.has(id)));
}
