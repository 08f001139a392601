import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, laneTime, type Plant } from '../../model/instance/instance.js';
import { Catalogue } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import { type Consignment, type Figure, workKey } from '../../model/plan/history.js';
import { beginOf, hasBegun, type Lot } from '../../model/plan/plan.js';
import type { Evidence } from './evidence.js';
import { type BegunTask, PlantReplay, type Task } from './plant-replay.js';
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
  private readonly replays = new Map<string, PlantReplay>();
  private readonly plants: Map<string, Plant>;
  private readonly catalogue: Catalogue;
  private readonly reported: Set<string>;

  constructor(
    private readonly evidence: Evidence,
    onContradiction: (figure: Figure, expected: number) => void,
  ) {
    const { before, after, parts, news, earlier } = evidence;
    this.plants = byId([...after.plants, ...before.plants]);
    this.catalogue = new Catalogue(before);
    this.reported = new Set([...earlier, ...news].map(workKey));
    const tasks = [...parts].flatMap(([order, some]) =>
      some.flatMap((part) => part.lots.map((lot) => this.plannedTask(order, part, lot))),
    );
    tasks.sort((a, b) => beginOf(a.planned) - beginOf(b.planned) || a.planned.end - b.planned.end);
    const [tasksAt, newsAt, earlierAt] = [
      groupBy(tasks, ({ planned }) => planned.plant),
      groupBy(news, ({ plant }) => plant),
      groupBy(earlier, ({ plant }) => plant),
    ];
    const isNews = new Set(news);

    for (const plant of this.plants.keys()) {
      const clocks = evidence.clocksOf(plant);
      const [own, figures] = [tasksAt.get(plant) ?? [], newsAt.get(plant) ?? []];
      const replay = new PlantReplay(own, clocks, evidence.now, (figure) => this.unplannedTask(plant, figure));
      // An earlier report is already part of the previous plan, and matters again only after something has changed.
      const changedFrom = figures.reduce((first, { at }) => Math.min(first, at), clocks.lostFrom);
      const recalled = (earlierAt.get(plant) ?? []).filter(({ at }) => at > changedFrom);
      const all = [...recalled, ...figures].sort((a, b) => a.at - b.at);
      if (evidence.onlyReportsCount) all.push(...this.lastKnown(replay, own, figures));
      const latest = new Map(all.map((figure) => [`${figure.at} ${workKey(figure)}`, figure]));
      replay.run([...latest.values()], (figure, expected) => isNews.has(figure) && onContradiction(figure, expected));
      this.replays.set(plant, replay);
    }
  }

  /** What has been shipped has been made: if not at plants that were to make it, then at one that can. */
  makeAtLeast(order: string, product: string | undefined, units: number): void {
    const { now, after } = this.evidence;
    const line = { order, product };
    let lacking = units - sumOf(this.replays.values(), (replay) => replay.made(line, now));
    if (lacking <= 0) return;
    const makers = makersOf(after, product);
    const rank = ([plant, replay]: [string, PlantReplay]): number =>
      (replay.asked(line) > 0 ? 0 : makers.has(plant) ? 2 : 4) + Number(this.reported.has(workKey({ ...line, plant })));
    const sources = [...this.replays].sort((a, b) => rank(a) - rank(b));
    const add = (plant: string, replay: PlantReplay, more: number): void => {
      if (more > 0) replay.run([{ ...line, plant, units: replay.made(line, now) + more, at: now }]);
      lacking -= more;
    };
    for (const [plant, replay] of sources)
      add(plant, replay, Math.min(lacking, replay.asked(line) - replay.made(line, now)));
    add(...sources[0], lacking);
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
    return { planned: { ...lot, order, part: part.id, center: part.center, inbound }, unitTime, isClosed };
  }

  private unplannedTask(id: string, { order, product, units, at }: Figure): Task {
    const plant = this.plants.get(id);
    const part = this.evidence.parts.get(order)?.at(-1);
    const inbound = laneTime(plant?.transit, part?.center ?? '');
    const route = inbound === undefined ? { inbound: 0 } : { center: part?.center, inbound };
    const planned = { plant: id, product, units, start: at, end: at, order, part: part?.id ?? order, ...route };
    return { planned, unitTime: (plant && this.catalogue.unitTimeAt(plant, product)) ?? 0, isClosed: false };
  }

  /** Where only reports count, each line stands now where its last report, or else the previous plan's facts, left it. */
  private lastKnown(replay: PlantReplay, tasks: Task[], figures: Figure[]): Figure[] {
    const { previous, now } = this.evidence;
    const known = new Map<string, Figure>();
    for (const task of tasks) {
      const { order, product, plant } = task.planned;
      const figure = known.get(workKey(task.planned)) ?? { order, product, plant, units: 0, at: now };
      if (hasBegun(beginOf(task.planned), previous.now))
        figure.units += replay.progress(task, task.planned, previous.now).made;
      known.set(workKey(figure), figure);
    }
    for (const figure of figures) known.set(workKey(figure), figure.at === now ? figure : { ...figure, at: now });
    return [...known.values()];
  }

  private traced({ planned, actual }: BegunTask): TracedLot {
    return { ...planned, ...actual, arrives: undefined, isReported: this.reported.has(workKey(planned)) };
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

function makersOf(instance: Instance, product: string | undefined): Set<string> {
  const catalogue = new Catalogue({ ...instance, products: instance.products?.filter(({ id }) => id === product) });
  const makers = instance.plants.filter((plant) => catalogue.unitTimeAt(plant, product) !== undefined);
  return new Set(makers.map(({ id }) => id));
}
