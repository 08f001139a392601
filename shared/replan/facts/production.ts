import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, laneTime, type Plant } from '../../model/instance/instance.js';
import { Catalogue } from '../../model/instance/products.js';
import { accountOf, unitsAt } from '../../model/ledger/ledger.js';
import { sumOf } from '../../model/numbers.js';
import { type Consignment, type Figure, workKey } from '../../model/plan/history.js';
import { beginOf, hasBegun, type Lot } from '../../model/plan/plan.js';
import { type Count, type Evidence, UNPLANNED } from './evidence.js';
import { type Moved, movedWork } from './moved-work.js';
import type { MadeAt } from './order-facts.js';
import { type BegunTask, covers, PlantReplay, type Task } from './plant-replay.js';
import { type ShortLine, ShortLines } from './short-lines.js';
import type { RunningLot, Stock, TracedLot } from './stock.js';

/** Where a plant stands now, apart from the units that it has made. */
export interface PlantFacts {
  /** The planned lots that have not begun, in sequence. */
  waiting: TracedLot[];
  /** Units that finished lots turn out to lack. */
  shortfalls: TracedLot[];
  /** What it is set up for. A changeover that is under way does not count. */
  family?: string;
}

/** What all the plants have made by now. */
export class Production {
  /** The new reports, each as its account's total, and those that are below the plan. */
  readonly reports: Figure[] = [];
  readonly lagging: { count: Count; expected: number }[] = [];
  /** The orders with a report on a whole account that differs from the plan. */
  readonly upset = new Set<string>();
  readonly moved: Moved[];
  private readonly replays = new Map<string, PlantReplay>();
  private readonly plants: Map<string, Plant>;
  private readonly catalogue: Catalogue;
  /** The latest report on each piece of work. */
  private readonly reported: Map<string, Figure>;
  private readonly shortLines: ShortLines;

  constructor(private readonly evidence: Evidence) {
    const { before, after, work, news, earlier } = evidence;
    this.plants = byId([...after.plants, ...before.plants]);
    this.catalogue = new Catalogue(before);
    this.reported = new Map(earlier.map((count) => [workKey(count), count]));
    this.shortLines = new ShortLines(evidence);
    const tasks = [...work].flatMap(([order, some]) =>
      some.flatMap((consignment) => consignment.lots.map((lot) => this.plannedTask(order, consignment, lot))),
    );
    tasks.sort((a, b) => beginOf(a.planned) - beginOf(b.planned) || a.planned.end - b.planned.end);
    this.moved = evidence.onlyReportsCount ? [] : movedWork(tasks, evidence);
    const [tasksAt, newsAt, earlierAt] = [
      groupBy(tasks, ({ planned }) => planned.plant),
      groupBy(news, ({ plant }) => plant),
      groupBy(earlier, ({ plant }) => plant),
    ];
    for (const plant of this.plants.keys())
      this.replay(plant, tasksAt.get(plant) ?? [], newsAt.get(plant) ?? [], earlierAt.get(plant) ?? []);
    for (const count of news.filter(({ isComplete }) => isComplete))
      this.shortLines.complete(count, (line) =>
        sumOf(this.replays.values(), (replay) => replay.made(line, evidence.now)),
      );
  }

  /** The units that an order's finished lines give up. */
  givenUp(order: string): ShortLine[] {
    return this.shortLines.of(order);
  }

  /** What has been shipped has been made: if not at plants that were to make it, then at one that can. Returns the units added. */
  makeAtLeast(order: string, product: string | undefined, units: number): MadeAt[] {
    const { now, after } = this.evidence;
    const [line, added] = [{ order, product }, [] as MadeAt[]];
    let lacking = units > 0 ? units - sumOf(this.replays.values(), (replay) => replay.made(line, now)) : 0;
    if (lacking <= 0) return added;
    const makers = makersOf(after, product);
    const rank = ([plant, replay]: [string, PlantReplay]): number =>
      (replay.asked(line) > 0 ? 0 : makers.has(plant) ? 2 : 4) + Number(this.reported.has(workKey({ ...line, plant })));
    const sources = [...this.replays].sort((a, b) => rank(a) - rank(b));
    const add = (plant: string, replay: PlantReplay, more: number): void => {
      if (more <= 0) return;
      replay.run([{ ...line, plant, units: replay.made(line, now) + more, at: now }]);
      added.push({ product, plant, units: more });
      lacking -= more;
    };
    for (const [plant, replay] of sources)
      add(plant, replay, Math.min(lacking, replay.asked(line) - replay.made(line, now)));
    add(...sources[0], lacking);
    return added;
  }

  /** Puts each begun lot into the stock of its order, and says where each plant stands. */
  handOver(stockOf: (order: string) => Stock): Map<string, PlantFacts> {
    const plants = new Map<string, PlantFacts>();
    for (const [plant, replay] of this.replays) {
      for (const task of replay.begun.filter(({ actual }) => actual.units > 0)) {
        const stock = stockOf(task.planned.order);
        if (hasBegun(this.evidence.now, task.actual.end)) stock.running.push(this.runningLot(task, replay));
        else stock.made.push(this.madeLot(task));
      }
      plants.set(plant, {
        waiting: replay.waiting().map(({ planned }) => planned),
        shortfalls: replay.shortfalls.filter(({ actual }) => !actual).map(({ planned }) => planned),
        family: this.familyOf(plant, replay),
      });
    }
    return plants;
  }

  private replay(plant: string, tasks: Task[], news: Count[], earlier: Count[]): void {
    const { now, ledger, onlyReportsCount } = this.evidence;
    const clocks = this.evidence.clocksOf(plant);
    const replay = new PlantReplay(tasks, clocks, now, {
      unplannedTask: (count) => this.unplannedTask(count),
      endsShort: ({ planned }, lacking) => this.shortLines.tolerate(planned, lacking),
    });
    // An earlier report is already part of the previous plan, and matters again only after something has changed.
    const changedFrom = news.reduce((first, { at }) => Math.min(first, at), clocks.lostFrom);
    const counts = [...earlier.filter(({ at }) => at > changedFrom), ...news];
    if (onlyReportsCount) counts.push(...this.lastKnown(replay, tasks, news));
    for (const { count } of this.moved.filter(({ from }) => from.includes(plant))) {
      const isLeft = (task: Task): boolean =>
        task.planned.order === count.order && task.planned.product === count.product && covers(count, task);
      counts.push(...this.lastKnown(replay, tasks.filter(isLeft), []));
    }

    const isNews = new Set(news);
    replay.run(latestOfEachMoment(counts), (count, expected) => {
      if (!isNews.has(count)) return;
      const { order, product, at, source, consignments } = count;
      const closed = unitsAt(accountOf(ledger.find(order) ?? {}, product).closed, plant);
      const units = consignments ? closed + replay.made({ order, product }, at) : count.units;
      const figure = {
        order,
        product,
        plant,
        units,
        at,
        source,
        isInferred: consignments ? (true as const) : count.isInferred,
      };
      this.reports.push(figure);
      this.reported.set(workKey(figure), figure);
      if (count.units < expected) this.lagging.push({ count, expected });
      if (count.units !== expected && !consignments) this.upset.add(order);
    });
    this.replays.set(plant, replay);
  }

  private plannedTask(order: string, part: Consignment, lot: Lot): Task {
    const { previous } = this.evidence;
    const plant = this.plants.get(lot.plant);
    const isClosed = hasBegun(beginOf(lot), previous.now) && !hasBegun(previous.now, lot.end);
    const inbound = laneTime(plant?.transit, part.center) ?? (lot.arrives ?? lot.end) - lot.end;
    let unitTime = (plant && this.catalogue.unitTimeAt(plant, lot.product)) ?? Infinity;
    // A plan with no history let a begun lot keep the rate at which it began.
    if (isClosed || unitTime === Infinity || (!previous.history && hasBegun(lot.start, previous.now))) {
      const average = this.evidence.clocksOf(lot.plant).planned.between(lot.start, lot.end) / lot.units;
      unitTime = isClosed || unitTime === 0 ? average : Math.min(unitTime, average);
    }
    return { planned: { ...lot, order, consignment: part.id, center: part.center, inbound }, unitTime, isClosed };
  }

  private unplannedTask({ order, product, plant: id, units, at, consignments }: Count): Task {
    const { work, previous } = this.evidence;
    const plant = this.plants.get(id);
    const within = work.get(order)?.filter((each) => consignments?.has(each.id) ?? true) ?? [];
    const lacks = ({ lots }: Consignment): boolean =>
      lots.some((lot) => lot.product === product && hasBegun(previous.now, lot.end));
    const part = within.find(lacks) ?? within.at(-1);
    const inbound = laneTime(plant?.transit, part?.center ?? '');
    const route = inbound === undefined ? { inbound: 0 } : { center: part?.center, inbound };
    const consignment = part?.id ?? UNPLANNED;
    const planned = { plant: id, product, units, start: at, end: at, order, consignment, ...route };
    return { planned, unitTime: (plant && this.catalogue.unitTimeAt(plant, product)) ?? 0, isClosed: false };
  }

  /** Has each line of these tasks stand now where its last report, or else the previous plan's facts, left it. */
  private lastKnown(replay: PlantReplay, tasks: Task[], news: Count[]): Count[] {
    const { previous, now } = this.evidence;
    const told = groupBy(news, workKey);
    const silent = tasks.filter((task) => !told.get(workKey(task.planned))?.some((count) => covers(count, task)));
    const known = [...groupBy(silent, ({ planned }) => workKey(planned)).values()].map((same): Count => {
      const { order, product, plant } = same[0].planned;
      const begun = same.filter(({ planned }) => hasBegun(beginOf(planned), previous.now));
      const units = sumOf(begun, (task) => replay.progress(task, task.planned, previous.now).made);
      return {
        order,
        product,
        plant,
        units,
        at: now,
        consignments: new Set(same.map(({ planned }) => planned.consignment)),
      };
    });
    return [...known, ...news.map((count) => (count.at === now ? count : { ...count, at: now }))];
  }

  private traced({ planned, actual }: BegunTask): TracedLot {
    const { at: reportedAt, units: reportedUnits } = this.reported.get(workKey(planned)) ?? {};
    return { ...planned, ...actual, arrives: undefined, reportedAt, reportedUnits };
  }

  private runningLot(task: BegunTask, replay: PlantReplay): RunningLot {
    const { now } = this.evidence;
    const { unitTime, isUpset = false } = task;
    const changeoverLeft = this.evidence.clocksOf(task.planned.plant).past.between(now, task.actual.start);
    return { lot: this.traced(task), ...replay.progress(task, task.actual, now), unitTime, changeoverLeft, isUpset };
  }

  private madeLot(task: BegunTask): TracedLot {
    const { previous, now } = this.evidence;
    const lot = this.traced(task);
    // Units that were reported ahead of the plan are dated at their report, which may have come after closing time.
    const { past } = this.evidence.clocksOf(lot.plant);
    const worked = task.aheadAt === lot.end ? past.between(lot.start, lot.end) : 0;
    if (worked > 0) lot.end = Math.min(lot.end, past.finish(lot.start, worked));
    const { arrives, end } = task.planned;
    const stated =
      arrives !== undefined && lot.end === end ? { leaves: arrives - lot.inbound, now: previous.now } : undefined;
    const departure = this.evidence.clocksOf(lot.plant).departure(Math.max(lot.end, task.seenAt ?? lot.end), stated);
    if (lot.center === undefined || !hasBegun(departure.time, now)) return lot;
    return { ...lot, arrives: departure.isAsStated ? arrives : departure.time + lot.inbound };
  }

  private familyOf(plant: string, { begun }: PlantReplay): string | undefined {
    const { previous, now, after } = this.evidence;
    const last = begun.findLast(
      ({ actual }) => actual.product !== undefined && actual.units > 0 && !hasBegun(now, actual.start),
    );
    // The lot that set the plant up may have left the plan with its order.
    const stored = previous.history?.setUp?.find((entry) => entry.plant === plant)?.family;
    if (stored !== undefined && (!last || (last.isClosed && !last.isUpset))) return stored;
    if (!last) return after.plants.find(({ id }) => id === plant)?.setUpFor;
    const { id, family = id } = after.products?.find((product) => product.id === last.actual.product) ?? {};
    return family ?? this.catalogue.familyOf(last.actual.product);
  }
}

/** The counts by time. Of those of one moment that are about the same lots, the last holds. */
function latestOfEachMoment(counts: Count[]): Count[] {
  const overlap = ({ consignments: a }: Count, { consignments: b }: Count): boolean =>
    !a || !b || [...a].some((id) => b.has(id));
  return [...groupBy(counts, (count) => `${count.at} ${workKey(count)}`).values()]
    .flatMap((same) => same.filter((count, index) => !same.slice(index + 1).some((later) => overlap(count, later))))
    .sort((a, b) => a.at - b.at);
}

function makersOf(instance: Instance, product: string | undefined): Set<string> {
  const catalogue = new Catalogue({ ...instance, products: instance.products?.filter(({ id }) => id === product) });
  const makers = instance.plants.filter((plant) => catalogue.unitTimeAt(plant, product) !== undefined);
  return new Set(makers.map(({ id }) => id));
}
