import type { Interval, Site } from '../model/instance/instance.js';
import { rounded, sumOf } from '../model/numbers.js';
import type { PlannedOrder } from '../model/plan/plan.js';
import type { OrderPath } from './lateness/order-path.js';

export type SiteKind = 'plant' | 'center';

/** One lot at a plant, or one order's packing at a center. */
export interface Work<Order extends PlannedOrder> extends Interval {
  order: Order;
  /** Only at a plant. */
  lot?: Order['lots'][number];
  units: number;
}

export interface WorkList<Order extends PlannedOrder> {
  site: Site;
  kind: SiteKind;
  /** In the sequence in which it is done. */
  work: Work<Order>[];
}

/** The plan as each site sees it: plants first, then centers, idle ones included. */
export function workLists<Order extends PlannedOrder>(
  network: { plants: Site[]; centers: Site[] },
  orders: Order[],
): WorkList<Order>[] {
  const listsOf = (sites: Site[], kind: SiteKind): Map<string, WorkList<Order>> =>
    new Map(sites.map((site) => [site.id, { site, kind, work: [] }]));
  const [plants, centers] = [listsOf(network.plants, 'plant'), listsOf(network.centers, 'center')];
  for (const order of orders) {
    for (const lot of order.lots) {
      plants.get(lot.plant)?.work.push({ order, lot, units: lot.units, from: lot.start, to: lot.end });
    }
    centers.get(order.center)?.work.push({ order, units: unitsOf(order), from: order.packStart, to: order.packEnd });
  }
  const lists = [...plants.values(), ...centers.values()];
  for (const { work } of lists) work.sort((a, b) => a.from - b.from || a.to - b.to);
  return lists;
}

export function unitsOf({ lots }: PlannedOrder): number {
  return sumOf(lots, ({ units }) => units);
}

export type Status = 'done' | 'in progress' | 'planned';

/** Where some work stood at the plan's `now`. */
export function statusOf({ from, to }: Interval, now: number): Status {
  if (from >= rounded(now)) return 'planned';
  return to > rounded(now) ? 'in progress' : 'done';
}

/** How it is known that work is done. */
export type Basis = 'reported' | 'assumed';

/** For a lot or a packing. Undefined unless it is done. */
export function basisOf(work: Work<OrderPath>, now: number): Basis | undefined {
  if ((work.lot ?? work.order).isReported) return 'reported';
  return statusOf(work, now) === 'done' ? 'assumed' : undefined;
}

/** For an order's delivery. Undefined until it has left its center. */
export function shipmentBasisOf({ isReported, packStart, leaves }: OrderPath, now: number): Basis | undefined {
  if (isReported) return 'reported';
  return statusOf({ from: packStart, to: leaves }, now) === 'done' ? 'assumed' : undefined;
}
