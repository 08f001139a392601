import { byId, type Instance, laneTime, outboundLanes } from '../../model/instance/instance.js';
import { type Consignment, type Figure, wholeIdOf } from '../../model/plan/history.js';
import type { Plan } from '../../model/plan/plan.js';
import type { SiteClocks } from './clocks.js';

/** All that a replan knows of the time up to now. */
export interface Evidence {
  now: number;
  previous: Plan;
  /** The instance of the previous plan. */
  before: Instance;
  /** The changed instance, with each order as it was placed. */
  after: Instance;
  /** The previous plan's work, by the id under which each order was placed. */
  parts: Map<string, Consignment[]>;
  /** The reports of this replan, oldest first, and those that the previous plan has taken in. */
  news: readonly Figure[];
  earlier: readonly Figure[];
  onlyReportsCount: boolean;
  clocksOf: (site: string) => SiteClocks;
}

/** The parts of each order in a plan, and of the missing orders that it remembers. An order's first part comes first. */
export function partsOf(instance: Instance, plan: Plan): Map<string, Consignment[]> {
  const [orders, lanesOf, wholeId] = [byId(instance.orders), outboundLanes(instance), wholeIdOf(plan)];
  const parts = new Map(plan.history?.missing?.map((missing) => [missing.order.id, missing.parts]));
  for (const { id, center, lots, packStart, packEnd, delivered } of plan.orders) {
    const order = orders.get(id);
    const outbound = (order && laneTime(lanesOf(order), center)) ?? delivered - packEnd;
    const part = { id, center, outbound, lots, packing: { from: packStart, to: packEnd, delivered } };
    parts.set(wholeId(id), [...(parts.get(wholeId(id)) ?? []), part]);
  }
  return parts;
}
