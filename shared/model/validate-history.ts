import { mergeIntervals } from './closures.js';
import { quote } from './faults.js';
import { type Figure, wholeIdOf, workKey } from './history.js';
import { byId, type Instance, laneTime, type Site } from './instance.js';
import { rounded, sumOf } from './numbers.js';
import { beginOf, hasBegun, type Lot, type Plan, type PlannedOrder, TIME_TOLERANCE } from './plan.js';
import { Catalogue } from './products.js';
import { SiteTimes } from './site-times.js';
import { newsIn } from './validate-reports.js';
import { isAfter, type Need, type SiteRules } from './validate-sites.js';

/** A lot with the center of its order. */
type SentLot = Lot & { center: string };

/**
 * The validator's rules for what a plan says has happened, judged against the plan that it replaces. It does not
 * replay that plan. It asks what could be true: work with no report is no further than the previous plan allowed,
 * work with one is as reported, and what nothing has disturbed is exactly as it was planned.
 */
export class HistoryRules {
  private readonly times: SiteTimes;
  private readonly catalogue: Catalogue;
  private readonly sites: Map<string, Site>;
  private readonly formerSites: Map<string, Site>;
  /** The reports that the previous plan did not have, by `workKey`. */
  private readonly news: Map<string, Figure>;
  private readonly reportedOrders: Set<string>;
  /** By site: from when on news may have moved its work. */
  private readonly upsetFrom = new Map<string, number>();

  constructor(
    private readonly instance: Instance,
    private readonly plan: Plan,
    private readonly previous: Plan,
    private readonly siteRules: SiteRules,
  ) {
    this.times = new SiteTimes(instance);
    this.catalogue = new Catalogue(instance);
    this.sites = byId<Site>([...instance.plants, ...instance.centers]);
    this.formerSites = byId(plan.history?.formerSites?.map((site) => ({ ...site, unitTime: 0 })));
    this.news = new Map(newsIn(plan, previous).map((figure) => [workKey(figure), figure]));
    this.reportedOrders = new Set([...this.news.values()].map(({ order }) => order));
    this.findUpsets();
  }

  check(about: (kind: string, id?: string) => Need): void {
    const { plan, previous } = this;
    about('now')(plan.now >= previous.now, () => `is before the previous plan's (${previous.now})`);
    const [before, after] = [previous, plan].map(byWholeOrder);
    const remembered = byId(previous.history?.missing?.map(({ order, parts }) => ({ id: order.id, parts })));
    const shipped = new Set(previous.history?.shipped);
    for (const [id, entries] of after) {
      const need = about('order', id);
      const old = before.get(id) ?? [];
      const oldLots = lotsOf([...old, ...(remembered.get(id)?.parts ?? [])]);
      this.checkReports(id, entries, need);
      // A shipment says that its units were made, and takes them from whichever lots there are.
      const isShipped = [...old, ...entries].some(
        (entry) => shipped.has(entry.id) || plan.history?.shipped?.includes(entry.id),
      );
      if (this.reportedOrders.has(id) || remembered.has(id) || isShipped)
        this.checkNothingUnreported(id, entries, oldLots, isShipped, need);
      else this.checkOrder(entries, old, need);
    }
  }

  /** An order of which nothing is reported. */
  private checkOrder(entries: PlannedOrder[], old: PlannedOrder[], need: Need): void {
    const { now } = this.plan;
    const [lots, planned] = [lotsOf(entries).filter((lot) => hasBegun(beginOf(lot), now)), lotsOf(old)];
    const unmatched = new Set(planned.filter((lot) => hasBegun(beginOf(lot), now)));
    let isAsPlanned = true;
    for (const lot of lots.sort((a, b) => beginOf(a) - beginOf(b))) {
      const same = [...unmatched].filter(
        ({ plant, product }) => plant === lot.plant && (product === lot.product || !lot.product),
      );
      const was =
        same.find((other) => isSame(beginOf(other), beginOf(lot))) ??
        same.find((other) => beginOf(other) < beginOf(lot));
      need(was !== undefined, () => `${nameOf(lot)} starts before now, but not in the previous plan`);
      if (!was) continue;
      unmatched.delete(was);
      this.checkLot(lot, was, need);
      isAsPlanned &&= !this.isUpset(was.plant, was.end);
    }
    for (const was of unmatched) {
      const mayVanish = this.isUpset(was.plant, was.end) || (hasBegun(now, was.end) && this.unitsByNow(was).least < 1);
      need(mayVanish, () => `${nameOf(was)} had begun before now, and is gone`);
      isAsPlanned = false;
    }
    const before = byId(old);
    for (const entry of entries) this.checkPacking(entry, before.get(entry.id), isAsPlanned, need);
  }

  private checkLot(lot: SentLot, was: SentLot, need: Need): void {
    const { now } = this.plan;
    const name = nameOf(lot);
    const isUpset = this.isUpset(was.plant, was.end);
    need(
      isUpset || isSame(beginOf(lot), beginOf(was)),
      () => `${name} began at ${beginOf(was)}, not at ${beginOf(lot)}`,
    );
    if (!hasBegun(now, was.end) && !isUpset) {
      need(lot.units === was.units && isSame(lot.end, was.end), () => `${name} was finished, and has been altered`);
      return this.checkJourney(lot, was, need);
    }
    const { least, most } = this.unitsByNow(was, Math.max(lot.start, was.start), Math.min(now, lot.end));
    need(
      isUpset || lot.units >= Math.floor(least),
      () => `${name} has ${lot.units} units, but ${Math.floor(least)} are made`,
    );
    const site = this.sites.get(lot.plant);
    const rate = (site && this.catalogue.unitTimeAt(site, lot.product)) ?? Infinity;
    const given = site && hasBegun(now, lot.end) ? this.openTime(site, Math.max(now, lot.start), lot.end) : 0;
    const left = lot.units - most;
    const isPossible = left <= 0 || (!isAfter(left * rate, given) && !hasBegun(lot.end, now));
    need(
      isPossible,
      () => `${name} ends sooner than it could: at most ${Math.floor(most)} of its ${lot.units} units are made by now`,
    );
  }

  /** A finished lot that has left arrives where and when it was going to. One that has not takes a truck from now on. */
  private checkJourney(lot: SentLot, was: SentLot, need: Need): void {
    const plant = this.instance.plants.find(({ id }) => id === lot.plant);
    if (!plant) return;
    const { now } = this.plan;
    const former = this.formerSites.get(plant.id) ?? plant;
    const hasLeft =
      was.arrives === undefined || former.departures === undefined
        ? hasBegun(this.siteRules.leaves(former, was.end), now) &&
          !this.isUpset(plant.id, this.siteRules.leaves(former, was.end))
        : hasBegun(this.siteRules.leaves(former, Math.max(was.end, this.previous.now)), now) &&
          !this.isUpset(plant.id, now);
    if (hasLeft) {
      need(lot.center === was.center, () => `changes center, though ${nameOf(lot)} has left for ${quote(was.center)}`);
      const isKept = was.arrives === undefined || lot.arrives === undefined || isSame(was.arrives, lot.arrives);
      need(isKept, () => `${nameOf(lot)} arrives at ${was.arrives}, not at ${lot.arrives}`);
    } else if (lot.center !== was.center && lot.arrives !== undefined) {
      const earliest = now + (laneTime(plant.transit, lot.center) ?? 0);
      need(
        !isAfter(earliest, lot.arrives),
        () => `${nameOf(lot)} cannot reach ${quote(lot.center)} before ${rounded(earliest)}`,
      );
    }
  }

  private checkPacking(
    entry: PlannedOrder,
    old: PlannedOrder | undefined,
    areLotsAsPlanned: boolean,
    need: Need,
  ): void {
    const { now } = this.plan;
    const isUpset = !areLotsAsPlanned || this.isUpset(entry.center, now);
    if (!hasBegun(entry.packStart, now))
      return need(
        isUpset || !old || !hasBegun(old.packStart, now),
        () => 'its packing had begun before now, and has been put off',
      );
    const isPlanned = old?.center === entry.center && !isAfter(old.packStart, entry.packStart);
    need(
      isPlanned && (isUpset || isSame(old.packStart, entry.packStart)),
      () => 'its packing before now differs from the previous plan',
    );
    const center = this.sites.get(entry.center);
    if (!isPlanned || !center) return;

    const former = this.formerSites.get(center.id) ?? center;
    if (hasBegun(now, old.packEnd)) {
      // The share that is left is timed at today's rate. It is known where the packing has had one rate so far.
      const whole = sumOf(
        entry.lots,
        ({ product, units }) => units * (this.catalogue.unitTimeAt(center, product) ?? 0),
      );
      const [left, planned] = [now, old.packStart].map((from) => this.openTime(former, from, old.packEnd));
      const needed = planned > 0 ? (whole * left) / planned : 0;
      const isComparable = !hasBegun(old.packStart, this.previous.now);
      need(
        !isComparable || !isAfter(needed, this.openTime(center, now, entry.packEnd)),
        () => 'its packing ends sooner than it could',
      );
      return need(!hasBegun(entry.packEnd, now), () => 'its packing ends sooner than it could');
    }
    need(
      isUpset ? !isAfter(old.packEnd, entry.packEnd) : isSame(old.packEnd, entry.packEnd),
      () => `its packing ended at ${old.packEnd}, not at ${entry.packEnd}`,
    );
    const leaves = this.siteRules.leaves(
      former,
      former.departures ? Math.max(old.packEnd, this.previous.now) : old.packEnd,
    );
    if (!isUpset && hasBegun(leaves, now))
      need(
        isSame(old.delivered, entry.delivered),
        () => `it has left, and is delivered at ${old.delivered}, not at ${entry.delivered}`,
      );
  }

  /** A report that holds now is met to the unit, as far as the order wants that many. */
  private checkReports(id: string, entries: PlannedOrder[], need: Need): void {
    if (!this.reportedOrders.has(id)) return;
    const { now, history } = this.plan;
    const lots = lotsOf(entries);
    const shipped = lotsOf(entries.filter((entry) => history?.shipped?.includes(entry.id)));
    for (const product of new Set(lots.map((lot) => lot.product))) {
      const unitsOf = (some: Lot[]): number => sumOf(some, (lot) => (lot.product === product ? lot.units : 0));
      const sent = this.news.get(workKey({ order: id, product }));
      need(
        !sent || unitsOf(shipped) === sent.units,
        () => `${sent?.units} units are reported shipped, but the plan has ${unitsOf(shipped)}`,
      );
      for (const plant of this.instance.plants) {
        const figure = this.news.get(workKey({ order: id, product, plant: plant.id }));
        if (!figure || hasBegun(figure.at, now)) continue;
        const begun = lots.filter(
          (lot) => lot.plant === plant.id && lot.product === product && hasBegun(beginOf(lot), now),
        );
        const made = sumOf(begun, (lot) => this.madeByOwnTimes(lot));
        const isAllMade = lots.every((lot) => lot.product !== product || !hasBegun(now, lot.end));
        const holds = made < figure.units ? isAllMade : made === figure.units || unitsOf(shipped) > 0;
        need(holds, () => `${figure.units} units are reported made at ${quote(plant.id)}, but the plan has ${made}`);
      }
    }
  }

  /** At a plant that has not reported on it, an order has no more units than the previous plan could have made. */
  private checkNothingUnreported(
    id: string,
    entries: PlannedOrder[],
    planned: Lot[],
    isShipped: boolean,
    need: Need,
  ): void {
    const lots = lotsOf(entries).filter((lot) => hasBegun(beginOf(lot), this.plan.now));
    for (const { plant, product } of isShipped ? [] : lots) {
      if (this.news.has(workKey({ order: id, product, plant }))) continue;
      const isOwn = (lot: Lot): boolean => lot.plant === plant && (lot.product === product || product === undefined);
      const made = sumOf(lots.filter(isOwn), (lot) => this.madeByOwnTimes(lot));
      const most = sumOf(planned.filter(isOwn), (lot) =>
        hasBegun(beginOf(lot), this.plan.now) ? this.unitsByNow(lot).most : 0,
      );
      need(
        made <= most + 1,
        () => `has ${made} units made at ${quote(plant)}, where at most ${Math.floor(most)} can be`,
      );
    }
  }

  /** The whole units that a begun lot has made by now, if it is to end when it says. */
  private madeByOwnTimes(lot: Lot): number {
    const { now } = this.plan;
    const site = this.sites.get(lot.plant);
    const rate = site && this.catalogue.unitTimeAt(site, lot.product);
    if (!hasBegun(now, lot.end)) return lot.units;
    if (!site || !rate || lot.start >= now) return 0;
    return Math.max(0, Math.floor(lot.units - (this.openTime(site, now, lot.end) - TIME_TOLERANCE / 2) / rate));
  }

  /** Bounds, which differ by rounding, on what a lot of the previous plan has made if it has worked from `from` to `to`. */
  private unitsByNow(was: Lot, from = was.start, to = this.plan.now): { least: number; most: number } {
    const { previous } = this;
    const site = this.sites.get(was.plant);
    if (!site) return { least: 0, most: was.units };
    const former = this.formerSites.get(site.id) ?? site;
    const work = this.openTime(former, was.start, was.end);
    if (work <= TIME_TOLERANCE)
      return { least: hasBegun(to, was.end) ? 0 : was.units, most: hasBegun(to, was.start) ? 0 : was.units };

    // A lot that was in progress may have changed its rate, so its units are counted back from its end.
    const wasRunning = hasBegun(beginOf(was), previous.now) && hasBegun(previous.now, was.end);
    const stated = wasRunning ? previous.history?.inProgress?.find(({ plant }) => plant === site.id) : undefined;
    const rate = stated?.unitTime || work / was.units;
    const past = { ...former, downtime: mergeIntervals([...(former.downtime ?? []), ...(site.downtime ?? [])]) };
    const left = work - this.openTime(past, from, to);
    const [least, most] = [left + TIME_TOLERANCE, left - TIME_TOLERANCE].map((time) =>
      Math.min(was.units, Math.max(0, was.units - time / rate)),
    );
    return { least: wasRunning && !stated ? 0 : least, most };
  }

  /** Downtime that has become known and reports move the work at a plant from then on, and so at every center. */
  private findUpsets(): void {
    const { instance, plan, previous } = this;
    const note = (site: string, from: number): void => {
      if (hasBegun(from, plan.now) || from === plan.now)
        this.upsetFrom.set(site, Math.min(from, this.upsetFrom.get(site) ?? Infinity));
    };
    for (const { id, downtime = [] } of this.sites.values()) {
      // A plan with no history does not say which downtime is new, so any may be.
      const known = plan.history
        ? this.formerSites.has(id)
          ? (this.formerSites.get(id)?.downtime ?? [])
          : downtime
        : [];
      const news = downtime.filter(({ from, to }) => !known.some((old) => old.from <= from && to <= old.to));
      for (const { from } of news) if (hasBegun(from, plan.now)) note(id, from);
    }
    for (const { plant } of this.news.values())
      for (const { id } of instance.plants) if ((plant ?? id) === id) note(id, -Infinity);
    if (plan.history?.onlyReports) for (const id of this.sites.keys()) note(id, previous.now);
    const first = Math.min(...instance.plants.map(({ id }) => this.upsetFrom.get(id) ?? Infinity));
    for (const { id } of instance.centers) note(id, this.news.size > 0 ? -Infinity : first);
  }

  private isUpset(site: string, until: number): boolean {
    return (this.upsetFrom.get(site) ?? Infinity) <= until + TIME_TOLERANCE;
  }

  private openTime(site: Site, from: number, to: number): number {
    const shifts = this.times.open(site, Math.max(from, site.availableFrom ?? 0), to);
    return to > from ? sumOf(shifts, (shift) => shift.to - shift.from) : 0;
  }
}

function byWholeOrder(plan: Plan): Map<string, PlannedOrder[]> {
  const [wholeId, orders] = [wholeIdOf(plan), new Map<string, PlannedOrder[]>()];
  for (const entry of plan.orders) orders.set(wholeId(entry.id), [...(orders.get(wholeId(entry.id)) ?? []), entry]);
  return orders;
}

function lotsOf(entries: Pick<PlannedOrder, 'center' | 'lots'>[]): SentLot[] {
  return entries.flatMap(({ center, lots }) => lots.map((lot) => ({ ...lot, center })));
}

function isSame(time: number, other: number): boolean {
  return !isAfter(time, other) && !isAfter(other, time);
}

function nameOf({ plant, product }: Lot): string {
  return `the lot ${product === undefined ? '' : `of ${quote(product)} `}at ${quote(plant)}`;
}
