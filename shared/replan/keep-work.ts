import { SiteTimes } from '../model/site-times.js';
import { quote } from '../model/faults.js';
import { byId, type Instance, type Interval, laneTime, type Order, outboundLanes } from '../model/instance.js';
import { sumOf } from '../model/numbers.js';
import { hasBegun, type Lot, type PlannedOrder, TIME_TOLERANCE } from '../model/plan.js';
import type { Commitments, KeptWork } from '../solver/commitments.js';
import { begunLots, begunUnits } from './begun-work.js';
import type { Situation } from './situation.js';
import { SiteQueue } from './site-queue.js';

export function isFrozen(start: number, { now, freeze }: Situation): boolean {
  return freeze > 0 && !hasBegun(start, now) && start <= now + freeze;
}

/**
 * What a replan inherits: begun work, and the frozen work of the orders that `mayFreeze` allows, as far as the
 * reconciled instance permits it.
 */
export function keepWork(
  instance: Instance,
  situation: Situation,
  mayFreeze: (id: string) => boolean,
): { commitments: Commitments; warnings: string[] } {
  const { previous, now, changePenalty } = situation;
  const orders = byId(instance.orders);
  const keeper = new Keeper(instance, situation, mayFreeze);
  const holdings = previous.orders.flatMap((entry): Holding[] => {
    const order = orders.get(entry.id);
    return order ? [{ order, entry, work: { id: entry.id, center: entry.center, lots: [] } }] : [];
  });
  keeper.keepLots(holdings);
  keeper.keepPacking(holdings);

  const kept = holdings.map(({ work }) => work).filter(({ lots }) => lots.length > 0);
  const pledges = holdings.map(({ entry: { id, center, delivered, lots } }) => ({ id, center, delivered, lots }));
  const warnings = [...keeper.sitesWithLostWork].map(
    (id) => `Downtime at ${quote(id)} overlaps work that was due to end before now. That work is taken as done.`,
  );
  return { commitments: { now, kept, pledges, changePenalty }, warnings };
}

/** An order as it is now, what the previous plan said of it, and how much of that is kept. */
interface Holding {
  order: Order;
  entry: PlannedOrder;
  work: KeptWork;
}

class Keeper {
  readonly sitesWithLostWork = new Set<string>();
  private readonly queues = new Map<string, SiteQueue>();
  private readonly plants;
  private readonly lanesOf;

  constructor(
    instance: Instance,
    private readonly situation: Situation,
    private readonly mayFreeze: (id: string) => boolean,
  ) {
    const { before, now } = situation;
    const [closures, oldSites] = [new SiteTimes(instance), byId([...before.plants, ...before.centers])];
    for (const site of [...instance.plants, ...instance.centers])
      this.queues.set(site.id, new SiteQueue(site, oldSites.get(site.id) ?? site, closures, now));
    this.plants = byId(instance.plants);
    this.lanesOf = outboundLanes(instance);
  }

  keepLots(holdings: Holding[]): void {
    for (const { entry, work } of holdings) {
      for (const lot of begunLots(entry, this.situation.now))
        work.lots.push({ ...lot, end: this.resume(lot.plant, { from: lot.start, to: lot.end }).to });
    }
    const frozen = holdings.flatMap((holding) => this.frozenLots(holding).map((lot) => ({ lot, ...holding })));
    for (const { lot, order, work } of frozen.sort((a, b) => a.lot.start - b.lot.start)) {
      const times = this.hold(lot.plant, { from: lot.start, to: lot.end }, lot.units, order.release ?? 0);
      if (times) work.lots.push({ ...lot, start: times.from, end: times.to });
    }
  }

  keepPacking(holdings: Holding[]): void {
    for (const { order, entry, work } of holdings.toSorted((a, b) => a.entry.packStart - b.entry.packStart)) {
      const planned = { from: entry.packStart, to: entry.packEnd };
      if (hasBegun(planned.from, this.situation.now)) work.packing = this.resume(entry.center, planned);
      else if (this.mayFreeze(order.id) && sumOf(work.lots, (lot) => lot.units) === order.demand) {
        const arrival = Math.max(...work.lots.map((lot) => lot.end + this.inbound(lot.plant, entry.center)));
        work.packing = this.hold(entry.center, planned, order.demand, arrival);
      }
    }
  }

  /** The order's lots in the freeze window, less what it no longer needs or may no longer have. */
  private frozenLots({ order, entry }: Holding): Lot[] {
    const { situation } = this;
    if (!this.mayFreeze(order.id) || laneTime(this.lanesOf(order), entry.center) === undefined) return [];
    const suppliers = this.suppliers(order, entry.center);
    const begun = begunLots(entry, situation.now);
    let wanted = order.demand - begunUnits(entry, situation.now);
    const lots = entry.lots
      .filter((lot) => !begun.includes(lot) && isFrozen(lot.start, situation) && suppliers.includes(lot.plant))
      .sort((a, b) => a.start - b.start)
      .flatMap((lot) => {
        const units = Math.min(lot.units, wanted);
        wanted -= units;
        return units > 0 ? [{ ...lot, units }] : [];
      });
    // Only a begun lot may be followed by a second one at its plant, so more units need a plant with no frozen lot.
    if (wanted > 0 && lots.length === new Set(suppliers).size) lots.pop();
    return lots;
  }

  private suppliers(order: Order, center: string): string[] {
    return (order.plants ?? [...this.plants.keys()]).filter((plant) => this.inbound(plant, center) < Infinity);
  }

  private resume(site: string, work: Interval): Interval {
    const queue = this.queueAt(site);
    const isOver = !hasBegun(this.situation.now, work.to);
    if (isOver && queue.lostWork(work) > TIME_TOLERANCE) this.sitesWithLostWork.add(site);
    return queue.resume(work);
  }

  /**
   * Frozen work that its site delays keeps its place while it still starts in the window. Work that is not
   * `ready` in time is let go, because waiting for it would delay the frozen work behind it.
   */
  private hold(site: string, planned: Interval, units: number, ready: number): Interval | undefined {
    const queue = this.queueAt(site);
    const start = queue.startOf(planned.from);
    if (!isFrozen(start, this.situation) || ready > start + TIME_TOLERANCE / 2) return undefined;
    return queue.book(start, units, planned.to);
  }

  private inbound(plant: string, center: string): number {
    return laneTime(this.plants.get(plant)?.transit, center) ?? Infinity;
  }

  private queueAt(site: string): SiteQueue {
    const queue = this.queues.get(site);
    if (!queue) throw new Error(`The previous plan has work at unknown site ${quote(site)}`);
    return queue;
  }
}
