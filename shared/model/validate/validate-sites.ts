import { quote } from '../faults.js';
import type { Center, Instance, Plant, Site } from '../instance/instance.js';
import { rounded, sumOf } from '../numbers.js';
import { hasBegun, TIME_TOLERANCE } from '../plan/plan.js';
import { intervalAround } from '../time/intervals.js';
import { SiteTimes } from '../time/site-times.js';

/** A lot or a packing, as the plan states it. */
export interface Work {
  order: string;
  units: number;
  /** The working time that it needs under today's rules. */
  duration: number;
  family?: string;
  /** The start of its changeover, or else its own. */
  from: number;
  start: number;
  end: number;
}

export type Need = (holds: boolean, cause: () => string) => void;

/** Weekly hours are not followed through work that lasts longer, since the plan does not follow them either. */
const LONGEST_WORK_DAYS = 35_000;

export function isAfter(time: number, other: number): boolean {
  return time > other + TIME_TOLERANCE + 1e-13 * Math.abs(other);
}

/** The validator's rules for the work at one site. */
export class SiteRules {
  private readonly times: SiteTimes;
  private readonly changeovers: Map<string, number>;

  constructor(
    instance: Instance,
    private readonly now: number,
  ) {
    this.times = new SiteTimes(instance);
    const rows = instance.changeovers ?? [];
    this.changeovers = new Map(rows.map(({ plant, from, to, time }) => [JSON.stringify([plant, from, to]), time]));
  }

  /** When goods that are ready at `ready` leave the site. */
  leaves(site: Site, ready: number): number {
    if (site.departures === undefined) return ready;
    for (let from = ready - TIME_TOLERANCE; from < this.times.end;) {
      const to = from + 3 * this.times.day;
      const [first] = this.times.departures(site, from, to);
      if (first !== undefined) return first;
      from = intervalAround(site.downtime ?? [], to)?.to ?? to;
    }
    return ready;
  }

  checkPlant(plant: Plant, work: Work[], need: Need): void {
    this.checkTimes(plant, work, need);
    if (this.changeovers.size > 0) this.checkChangeovers(plant, work, need);
  }

  checkCenter(center: Center, work: Work[], need: Need): void {
    const { capacity = Infinity } = center;
    this.checkTimes(center, work, need);
    const load = sumOf(work, ({ units, end }) => (hasBegun(end, this.now) ? 0 : units));
    need(load <= capacity, () => `takes ${load} units, but its capacity is ${capacity}`);
  }

  /** Also sorts the work by time. */
  private checkTimes(site: Site, work: Work[], need: Need): void {
    work.sort((a, b) => a.from - b.from || a.end - b.end);
    for (const piece of work) {
      const { order, duration, from, start, end } = piece;
      // What is reported at time 0 is dated a moment before it.
      need(!isAfter(-0.001, from), () => `order ${quote(order)} starts before time 0`);
      need(!isAfter(start, end), () => `order ${quote(order)} ends before it starts`);
      need(!isAfter(from, start), () => `order ${quote(order)} starts before its changeover`);
      if (hasBegun(from, this.now) || end - start > LONGEST_WORK_DAYS * this.times.day) continue;
      need(!isAfter(site.availableFrom ?? 0, from), () => `order ${quote(order)} starts before the site is available`);
      const worked = this.openTime(site, start, end);
      need(worked > 0 || this.isOpen(site, start), () => `order ${quote(order)} is worked on while it is closed`);
      need(
        Math.abs(worked - duration) <= TIME_TOLERANCE + 1e-13 * end,
        () => `order ${quote(order)} gets ${rounded(worked)} of working time, but needs ${rounded(duration)}`,
      );
    }
    const lasting = work.filter(({ from, end, family }) => isAfter(end, from) || family !== undefined);
    for (let index = 1; index < lasting.length; index++) {
      const [first, second] = [lasting[index - 1], lasting[index]];
      need(!isAfter(first.end, second.from), () => `orders ${quote(first.order)} and ${quote(second.order)} overlap`);
    }
  }

  private checkChangeovers(plant: Plant, work: Work[], need: Need): void {
    const lots = work.filter(({ family }) => family !== undefined);
    lots.forEach(({ order, family, from, start }, index) => {
      if (hasBegun(from, this.now)) return;
      const needed = Math.min(
        ...this.familiesBefore(plant, lots, index).map((before) => this.changeoverTime(plant.id, before, family)),
      );
      const given = needed > 0 ? this.openTime(plant, from, start) : 0;
      need(
        !isAfter(needed, given),
        () => `order ${quote(order)} gets ${rounded(given)} for its changeover, but needs ${needed}`,
      );
    });
  }

  /** The family before a lot. Lots that take no time can share a moment, and then the plan does not say which is last. */
  private familiesBefore(plant: Plant, lots: Work[], index: number): (string | undefined)[] {
    const families = [index === 0 ? plant.setUpFor : lots[index - 1].family];
    const isInstant = (lot?: Work): boolean => lot !== undefined && !isAfter(lot.end, lot.from);
    for (let at = index - 1; isInstant(lots[at]) && !isAfter(lots[index - 1].from, lots[at].from); at--) {
      families.push(lots[at].family);
      // The lot may itself have come before them, if it shares their moment.
      if (!isAfter(lots[index].from, lots[at].from)) families.push(at === 0 ? plant.setUpFor : lots[at - 1].family);
    }
    for (let at = index + 1; isInstant(lots[at]) && !isAfter(lots[at].from, lots[index].from); at++)
      families.push(lots[at].family);
    return families;
  }

  private changeoverTime(plant: string, from: string | undefined, to: string | undefined): number {
    if (from === undefined || from === to) return 0;
    const oneSided = [
      [from, null],
      [null, to],
    ];
    for (const cases of [[[from, to]], oneSided, [[null, null]]]) {
      for (const place of [plant, null]) {
        const times = cases.flatMap((pair) => this.changeovers.get(JSON.stringify([place, ...pair])) ?? []);
        if (times.length > 0) return Math.max(...times);
      }
    }
    return 0;
  }

  private openTime(site: Site, from: number, to: number): number {
    return sumOf(this.times.open(site, from, to), (shift) => shift.to - shift.from);
  }

  private isOpen(site: Site, time: number): boolean {
    const margin = TIME_TOLERANCE + 1e-13 * time;
    return this.times.open(site, time - margin, time + margin).length > 0;
  }
}
