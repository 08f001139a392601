import { quote } from '../faults.js';
import { byId, type Instance, type Plant, type Site } from '../instance/instance.js';
import { Catalogue } from '../instance/products.js';
import { orderNumberIn } from '../ledger/ledger.js';
import { sumOf } from '../numbers.js';
import { type Figure, wholeIdOf, workKey } from '../plan/history.js';
import { beginOf, hasBegun, type Lot, type Plan, type PlannedOrder, TIME_TOLERANCE } from '../plan/plan.js';
import { mergeIntervals } from '../time/intervals.js';
import { SiteTimes } from '../time/site-times.js';
import { newsIn } from './reports-taken.js';
import { isAfter, type SiteRules } from './validate-sites.js';

/** A lot with the center of its order. */
export type SentLot = Lot & { center: string };

/** What the validator can tell of the time between two plans, from those and the instance alone. */
export class Hindsight {
  readonly now: number;
  /** The reports that the previous plan did not have, by `workKey`. */
  readonly news: Map<string, Figure>;
  /** The orders and the work that a report may have moved off the previous plan. */
  readonly reportedOrders: Set<string>;
  readonly reportedWork: Set<string>;
  /** Looks up the order number of a part or a rest, of either plan. */
  readonly numberOf: (id: string) => string;
  private readonly times: SiteTimes;
  private readonly catalogue: Catalogue;
  private readonly sites: Map<string, Site & Partial<Plant>>;
  private readonly formerSites: Map<string, Site & Partial<Plant>>;
  /** By site: from when on news may have moved its work. */
  private readonly upsetFrom = new Map<string, number>();

  constructor(
    readonly instance: Instance,
    readonly plan: Plan,
    readonly previous: Plan,
    readonly rules: SiteRules,
  ) {
    this.now = plan.now;
    const [numberBefore, number] = [previous, plan].map((each) =>
      each.ledger ? orderNumberIn(each.ledger) : wholeIdOf(each),
    );
    const wholeId = wholeIdOf(plan);
    this.numberOf = (id) => (number(id) !== id ? number(id) : number(numberBefore(wholeId(id))));
    this.news = new Map(newsIn(plan, previous).map((figure) => [workKey(figure), figure]));
    this.reportedOrders = new Set([...this.news.values()].map(({ order }) => order));
    this.times = new SiteTimes(instance);
    this.catalogue = new Catalogue(instance);
    this.sites = byId<Site>([...instance.plants, ...instance.centers]);
    this.formerSites = byId(plan.history?.formerSites?.map((site) => ({ ...site, unitTime: 0 })));
    this.findUpsets();
    // An earlier report holds against news of the time before it, so it excuses its work again.
    const recalled = (previous.history?.reports ?? [])
      .filter(({ plant, at }) => plant !== undefined && this.isUpset(plant, at))
      .map((figure) => ({ ...figure, order: this.numberOf(figure.order) }));
    this.reportedWork = new Set([...this.news.keys(), ...recalled.map(workKey)]);
    for (const { order } of recalled) this.reportedOrders.add(order);
  }

  site(id: string): Site & Partial<Plant> {
    return this.sites.get(id) ?? { id, unitTime: 0 };
  }

  /** The site as the previous plan knew it. */
  former(id: string): Site & Partial<Plant> {
    return this.formerSites.get(id) ?? this.site(id);
  }

  /** Today's unit time; Infinity at a plant that no longer makes the product. */
  rate(site: string, product: string | undefined): number {
    return this.catalogue.unitTimeAt(this.site(site), product) ?? Infinity;
  }

  /** Whether news may have moved work at the site that was planned to last until then. */
  isUpset(site: string, until: number): boolean {
    return (this.upsetFrom.get(site) ?? Infinity) <= until + TIME_TOLERANCE;
  }

  openTime(site: Site, from: number, to: number): number {
    from = Math.max(from, site.availableFrom ?? 0);
    return to > from ? sumOf(this.times.open(site, from, to), (shift) => shift.to - shift.from) : 0;
  }

  /** When goods left by the former timetable. Those that still waited at the previous plan's time left after it. */
  departure(site: string, ready: number): number {
    const former = this.former(site);
    return former.departures === undefined ? ready : this.rules.leaves(former, Math.max(ready, this.previous.now));
  }

  /** The whole units that a begun lot of the new plan has made by now, if it is to end when it says. */
  madeByOwnTimes(lot: Lot): number {
    const rate = this.rate(lot.plant, lot.product);
    if (!hasBegun(this.now, lot.end)) return lot.units;
    if (rate === 0 || lot.start >= this.now) return 0;
    const left = this.openTime(this.site(lot.plant), this.now, lot.end) - TIME_TOLERANCE / 2;
    return Math.max(0, Math.floor(lot.units - left / rate));
  }

  /** Bounds on what a lot of the previous plan has made, if it has worked from `from` to `to`. */
  madeByPlan(was: Lot, from = was.start, to = this.now): { least: number; most: number } {
    const { previous, plan } = this;
    const [site, former] = [this.site(was.plant), this.former(was.plant)];
    const work = this.openTime(former, was.start, was.end);
    if (work <= TIME_TOLERANCE)
      return { least: hasBegun(to, was.end) ? 0 : was.units, most: hasBegun(to, was.start) ? 0 : was.units };

    // A lot that was in progress may have changed its rate, so its units are counted back from its end.
    const wasRunning = hasBegun(beginOf(was), previous.now) && hasBegun(previous.now, was.end);
    const stated = wasRunning ? previous.history?.inProgress?.find(({ plant }) => plant === site.id) : undefined;
    const rate = stated?.unitTime || work / was.units;
    const past = { ...former, downtime: mergeIntervals([...(former.downtime ?? []), ...(site.downtime ?? [])]) };
    const done = this.openTime(past, from, to);
    const [least, most] = [done - TIME_TOLERANCE, done + TIME_TOLERANCE].map((time) =>
      Math.min(was.units, Math.max(0, was.units - (work - time) / rate)),
    );
    if (wasRunning && !stated) return { least: 0, most };
    // A plan with no history does not say how the calendar was, so the lot may have had more time than it seems.
    return { least: plan.history ? least : Math.min(least, done / (this.rate(was.plant, was.product) || rate)), most };
  }

  /** New downtime and reports may move the later work at their plant, and so the later packing at any center. */
  private findUpsets(): void {
    const { instance, plan, previous, upsetFrom } = this;
    const note = (site: string, from: number): void =>
      void upsetFrom.set(site, Math.min(from, upsetFrom.get(site) ?? Infinity));
    for (const { id, downtime = [] } of this.sites.values()) {
      // A plan with no history does not say which downtime is new, so any may be.
      const known = (plan.history && this.former(id).downtime) ?? [];
      const news = downtime.filter(({ from, to }) => !known.some((old) => old.from <= from && to <= old.to));
      if (news.length > 0 && hasBegun(news[0].from, plan.now)) note(id, news[0].from);
      if (plan.history?.onlyReports) note(id, previous.now);
    }
    for (const { plant, at } of this.news.values()) if (plant !== undefined) note(plant, at);
    // Work that is reported at another plant than planned may have left its own plant idle.
    for (const { id, lots } of this.reportedOrders.size > 0 ? previous.orders : []) {
      const order = this.numberOf(id);
      if (!this.reportedOrders.has(order)) continue;
      for (const lot of lots)
        if (hasBegun(previous.now, lot.end) && !this.news.has(workKey({ ...lot, order }))) note(lot.plant, plan.now);
    }

    const reported = previous.orders.filter(({ id }) => this.reportedOrders.has(this.numberOf(id)));
    const times = [
      ...instance.plants.map(({ id }) => upsetFrom.get(id) ?? Infinity),
      ...reported.map(({ packStart }) => packStart),
    ];
    const first = times.reduce((earliest, time) => Math.min(earliest, time), Infinity);
    for (const { id } of instance.centers) note(id, first);
  }
}

export function lotsOf(entries: readonly Pick<PlannedOrder, 'center' | 'lots'>[]): SentLot[] {
  return entries.flatMap(({ center, lots }) => lots.map((lot) => ({ ...lot, center })));
}

export function isSame(time: number, other: number): boolean {
  return !isAfter(time, other) && !isAfter(other, time);
}

export function nameOf({ plant, product }: Lot): string {
  return `the lot ${product === undefined ? '' : `of ${quote(product)} `}at ${quote(plant)}`;
}
