import { byId, type Instance, type Interval, type Order } from '../../model/instance.js';
import { rounded, sumOf } from '../../model/numbers.js';
import { hasBegun, type Plan } from '../../model/plan.js';
import { releaseOf } from '../../model/products.js';
import type { Calendar } from '../../timing/calendar.js';
import { calendarsOf } from '../../timing/site-calendars.js';
import { firstIndexWhere } from '../sorted.js';
import { workLists } from '../work-lists.js';
import { DeliveryAlone } from './delivery-alone.js';
import { type Delay, lastLot, LEG_KINDS, type LegKind, legTimes, type OrderPath } from './order-path.js';
import { traceOrders } from './trace-orders.js';
import { Trucks } from './trucks.js';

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
      return [site.id, new SiteTime(calendarOf(site), changeovers)];
    }),
  );

  function delayOf(order: Order, path: OrderPath): Delay {
    const last = lastLot(path);
    const { ready, since } = countedFrom(path, releaseOf(order, instance), plan.now);
    const times = legTimes(path, ready);
    const [plant, center] = [sites.get(last.plant), sites.get(path.center)];
    const spentAt: Partial<Record<LegKind, SiteTime>> = {
      ...{ plantWait: plant, changeover: plant, making: plant },
      ...{ centerWait: center, packing: center },
    };
    const wait = { from: ready, to: times[1] };
    const ownLots = path.lots
      .filter((lot) => lot.plant === last.plant)
      .map(({ start, end }) => ({ from: start, to: end }));
    const earliest = alone.earliest(order, path);
    return {
      ready: rounded(ready),
      since,
      closed: LEG_KINDS.map((kind, leg) => rounded(spentAt[kind]?.closed(times[leg], times[leg + 1]) ?? 0)),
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

/** Of the center's truck and the last lot's, the center's comes first, since catching it is sure to help. */
function missedTruck(path: OrderPath, trucks: Trucks): Delay['missed'] {
  const { plant, end, leaves } = lastLot(path);
  const atCenter = trucks.narrowMiss(path.center, { from: path.packEnd, to: path.leaves });
  if (atCenter !== undefined) return [path.center, atCenter];
  const atPlant = trucks.narrowMiss(plant, { from: end, to: leaves });
  return atPlant === undefined ? undefined : [plant, atPlant];
}

/** What became of a site's time in any stretch. */
class SiteTime {
  /** The working time of all changeovers before each. */
  private readonly before = [0];

  constructor(
    private readonly calendar: Calendar,
    private readonly changeovers: Interval[],
  ) {
    for (const [index, { from, to }] of changeovers.entries()) {
      this.before.push(this.before[index] + calendar.between(from, to));
    }
  }

  closed(from: number, to: number): number {
    return Math.max(0, to - from - this.calendar.between(from, to));
  }

  /** The working time that some work takes within a stretch. */
  worked(work: Interval, { from, to }: Interval): number {
    return this.calendar.between(Math.max(work.from, from), Math.min(work.to, to));
  }

  onChangeovers({ from, to }: Interval): number {
    return this.onChangeoversBy(to) - this.onChangeoversBy(from);
  }

  private onChangeoversBy(time: number): number {
    const ended = firstIndexWhere(this.changeovers, ({ to }) => to > time);
    return this.before[ended] + this.calendar.between(this.changeovers.at(ended)?.from ?? time, time);
  }
}
