import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { releaseOf } from '../../model/instance/products.js';
import { rounded, sumOf } from '../../model/numbers.js';
import { hasBegun, type Plan } from '../../model/plan/plan.js';
import { calendarsOf } from '../../timing/site-calendars.js';
import { workLists } from '../work-lists.js';
import { DeliveryAlone } from './delivery-alone.js';
import { MINOR } from './legs.js';
import { type Delay, lastLot, LEG_KINDS, type LegKind, legTimes, type OrderPath } from './order-path.js';
import { SiteTime } from './site-time.js';
import { traceOrders } from './trace-orders.js';
import { Trucks } from './trucks.js';

const TRANSITS: LegKind[] = ['inbound', 'outbound'];
const NEED_HOURS: LegKind[] = ['plantWait', 'changeover', 'making', 'centerWait', 'packing'];

/** Each order's path, with what it takes to say where a late one loses its time. */
export function explainOrders(instance: Instance, plan: Plan): OrderPath[] {
  const paths = traceOrders(instance, plan);
  const orders = byId(instance.orders);
  const calendarOf = calendarsOf(instance);
  const trucks = new Trucks(instance);
  const alone = new DeliveryAlone(instance, plan.now);
  const sites = new Map(
    workLists(instance, paths).map(({ site, work }) => {
      const changeovers = work.flatMap(({ lot }) => lot?.changeover ?? []);
      return [site.id, new SiteTime(calendarOf(site), site.downtime ?? [], changeovers)];
    }),
  );

  function delayOf(order: Order, path: OrderPath): Delay {
    const last = lastLot(path);
    const { ready, since } = countedFrom(path, releaseOf(order, instance), plan.now);
    const times = legTimes(path, ready);
    const [plant, center] = [sites.get(last.plant), sites.get(path.center)];
    const wait = { from: ready, to: times[1] };
    const ownLots = path.lots
      .filter((lot) => lot.plant === last.plant)
      .map(({ start, end }) => ({ from: start, to: end }));
    const siteAt = (leg: number): SiteTime | undefined => (leg < LEG_KINDS.indexOf('centerWait') ? plant : center);
    const down = LEG_KINDS.map((kind, leg) =>
      TRANSITS.includes(kind) ? 0 : (siteAt(leg)?.down(times[leg], times[leg + 1]) ?? 0),
    );
    // Trucks leave outside opening hours too, so only downtime stops them.
    const closed = LEG_KINDS.map((kind, leg) =>
      NEED_HOURS.includes(kind) ? (siteAt(leg)?.closed(times[leg], times[leg + 1]) ?? 0) : down[leg],
    );
    const earliest = alone.earliest(order, path);
    return {
      ready: rounded(ready),
      since,
      closed: closed.map(rounded),
      down: down.some(Boolean) ? down.map(rounded) : [],
      changeovers: rounded(plant?.onChangeovers(wait) ?? 0),
      ownLots: rounded(sumOf(ownLots, (lot) => plant?.worked(lot, wait) ?? 0)),
      missed: missedTruck(path, trucks),
      alone: earliest && rounded(earliest),
    };
  }

  for (const path of paths) {
    const order = orders.get(path.id);
    if (order && path.tardiness > 0) path.delay = delayOf(order, path);
  }
  return paths;
}

/** In a replan nothing tells how long an order has been known, so its time counts from `now`, or from its first lot. */
function countedFrom(path: OrderPath, release: number, now: number): Pick<Delay, 'ready' | 'since'> {
  const { start } = lastLot(path);
  if (hasBegun(start, now)) {
    return { ready: path.lots.reduce((first, lot) => Math.min(first, lot.start), start), since: 'begun' };
  }
  return { ready: Math.min(start, Math.max(release, now)), since: release > now ? 'release' : 'start' };
}

/** A near miss that cost much of the lateness. The center's comes first, since catching that truck is sure to help. */
function missedTruck(path: OrderPath, trucks: Trucks): Delay['missed'] {
  const { plant, end, leaves } = lastLot(path);
  const waits = [
    { site: path.center, from: path.packEnd, to: path.leaves },
    { site: plant, from: end, to: leaves },
  ];
  for (const wait of waits.filter(({ from, to }) => to - from > MINOR * path.tardiness)) {
    const by = trucks.narrowMiss(wait.site, wait);
    if (by !== undefined) return [wait.site, by];
  }
  return undefined;
}
