import type { Progress } from '../../shared/model/change/change.js';
import {
  byId,
  type Instance,
  type Interval,
  type Order,
  outboundLanes,
  type Site,
} from '../../shared/model/instance/instance.js';
import { Catalogue, linesOf } from '../../shared/model/instance/products.js';
import { sumOf } from '../../shared/model/numbers.js';
import { wholeIdOf } from '../../shared/model/plan/history.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { SiteTimes } from '../../shared/model/time/site-times.js';
import { Random } from '../../shared/solver/random.js';
import { Changeovers } from '../../shared/timing/changeovers.js';

/** The shop floor moves in steps of so many hours. */
const STEP = 0.1;
const SCRAP = 0.02;

interface Lot {
  order: string;
  product?: string;
  center: string;
  /** Units that it has still to start on, good or bad. */
  left: number;
}

/** Good units of a line. They lie at their plant until their lot ends and a truck comes. */
interface Goods {
  order: string;
  product?: string;
  plant: string;
  units: number;
  center?: string;
  readyAt?: number;
  arrives?: number;
}

interface Machine {
  site: Site;
  /** Its true unit times, over those that the planner believes. */
  slowness: number;
  /** Working time that has gone into its changeover, unit or packing. */
  worked: number;
}

/**
 * A factory as it really runs, in hours. Its sites are up to a tenth quicker or a fifth slower than the instance says,
 * its plants make scrap, and they break down. It works through the lists of the last plan that it was given, and knows
 * nothing else of dueline.
 */
export class ShopFloor {
  time = 0;
  /** When each order was delivered. */
  readonly delivered = new Map<string, number>();
  readonly breakdowns: (Interval & { site: string })[] = [];
  private readonly orders = new Map<string, Order>();
  private readonly goods: Goods[] = [];
  private readonly plants: (Machine & { lots: Lot[]; family?: string; output?: Goods })[];
  private readonly centers: (Machine & { queue: string[]; packing?: string })[];
  private readonly packed = new Map<string, Site>();
  private readonly scrap: Random;
  private readonly catalogue: Catalogue;
  private readonly changeovers: Changeovers;
  private readonly times: SiteTimes;

  /** With `makesUpScrap`, a plant goes on until it has the good units that its list asks for. */
  constructor(
    private readonly network: Instance,
    seed: number,
    days: number,
    private readonly makesUpScrap: boolean,
  ) {
    const random = new Random(seed);
    const machine = (site: Site): Machine => ({ site, slowness: 0.9 + 0.3 * random.fraction(), worked: 0 });
    this.plants = network.plants.map((plant) => ({ ...machine(plant), lots: [], family: plant.setUpFor }));
    this.centers = network.centers.map((center) => ({ ...machine(center), queue: [] }));
    for (let from = 24 + random.below(100); from < 24 * days; from += 72 + random.below(150)) {
      const site = network.plants[random.below(network.plants.length)].id;
      this.breakdowns.push({ site, from, to: from + 8 + random.below(64) });
    }
    this.scrap = new Random(seed + 1);
    this.catalogue = new Catalogue(network);
    this.changeovers = new Changeovers(network);
    this.times = new SiteTimes(network);
  }

  accept(order: Order): void {
    this.orders.set(order.id, order);
  }

  /**
   * Puts the plan's work lists on the wall. A lot in progress goes on if its line still comes first.
   * With `catchesUp`, a site first does what the plan wrongly takes as done.
   */
  follow(plan: Plan, catchesUp = false): void {
    const wholeId = wholeIdOf(plan);
    const open = plan.orders
      .map((entry) => ({ ...entry, id: wholeId(entry.id) }))
      .filter(({ id }) => !this.packed.has(id));
    const centerOf = new Map(open.map(({ id, center }) => [id, center]));
    for (const plant of this.plants) {
      const { id } = plant.site;
      const lots = open.flatMap((entry) =>
        entry.lots.filter((lot) => lot.plant === id).map((lot) => ({ ...lot, order: entry.id })),
      );
      const counted = new Map<string, number>();
      const [current] = plant.lots;
      // The list gives totals, so the plant takes off what it has made so far.
      plant.lots = lots
        .sort((a, b) => a.start - b.start)
        .flatMap(({ order, product, units, end }) => {
          const total = (counted.get(`${order} ${product}`) ?? 0) + units;
          counted.set(`${order} ${product}`, total);
          const left = Math.min(units, total - this.made({ order, product }, id));
          return left > 0 && (catchesUp || end > plan.now)
            ? [{ order, product, left, center: centerOf.get(order)! }]
            : [];
        });
      if (plant.lots[0]?.order !== current?.order || plant.lots[0]?.product !== current?.product) this.endLot(plant);
    }
    for (const goods of this.goods)
      if (goods.arrives === undefined) goods.center = centerOf.get(goods.order) ?? goods.center;
    for (const center of this.centers) {
      const own = open.filter((entry) => entry.center === center.site.id);
      center.queue = own.sort((a, b) => a.packStart - b.packStart).map(({ id }) => id);
    }
  }

  /** Adds a plan's work to the ends of the lists, as a factory does that never replans. */
  append(plan: Plan): void {
    const lots = plan.orders.flatMap(({ id: order, center, lots: own }) =>
      own.map((lot) => ({ ...lot, order, center })),
    );
    for (const { plant, order, product, center, units } of lots.sort((a, b) => a.start - b.start))
      this.plants.find(({ site }) => site.id === plant)!.lots.push({ order, product, center, left: units });
    for (const { id, center } of plan.orders.toSorted((a, b) => a.packStart - b.packStart))
      this.centers.find(({ site }) => site.id === center)!.queue.push(id);
  }

  runUntil(end: number): void {
    const isDown = (site: Site) =>
      this.breakdowns.some(({ site: id, from, to }) => id === site.id && from <= this.time && this.time < to);
    const sites = [...this.plants, ...this.centers].map(({ site }) => site);
    const open = new Map(sites.map((site) => [site, this.times.open(site, this.time, end)]));
    const trucks = new Map(sites.map((site) => [site, this.times.departures(site, this.time, end)]));
    const works = (site: Site) =>
      !isDown(site) && open.get(site)!.some(({ from, to }) => from <= this.time && this.time < to);
    const dispatches = (site: Site, next: number) =>
      site.departures === undefined ||
      (!isDown(site) && trucks.get(site)!.some((time) => this.time <= time && time < next));

    for (let step = Math.round(this.time / STEP) + 1; this.time < end; step++) {
      const next = Math.round(step * STEP * 1e6) / 1e6;
      for (const plant of this.plants) if (dispatches(plant.site, next)) this.sendLots(plant.site.id);
      for (const center of this.centers) if (dispatches(center.site, next)) this.ship(center.site);
      for (const plant of this.plants) if (works(plant.site)) this.make(plant);
      for (const center of this.centers) if (works(center.site)) this.pack(center);
      this.time = next;
    }
  }

  /** The orders that have not been shipped, as the ERP system exports them. */
  openOrders(): Order[] {
    return [...this.orders.values()].filter(({ id }) => !this.delivered.has(id));
  }

  /** The true totals of every line of the plan's orders. */
  progress(plan: Plan): Progress[] {
    const orders = [...new Set(plan.orders.map(({ id }) => id).map(wholeIdOf(plan)))].map((id) => this.orders.get(id)!);
    return orders.flatMap((order) =>
      linesOf(order).flatMap(({ product, demand }): Progress[] => {
        const line = { type: 'progress', order: order.id, product } as const;
        const made = this.plants.map(({ site }) => ({ ...line, plant: site.id, made: this.made(line, site.id) }));
        return [...made, { ...line, shipped: this.delivered.has(order.id) ? demand : 0 }];
      }),
    );
  }

  /** Good units beyond what was ordered. */
  surplus(): number {
    const lines = [...this.orders.values()].flatMap((order) =>
      linesOf(order).map((line) => ({ ...line, order: order.id })),
    );
    return sumOf(lines, (line) => Math.max(0, this.made(line) - line.demand));
  }

  /** An order that is still open counts as if it were delivered now. */
  tardiness(): number {
    return sumOf(
      this.orders.values(),
      ({ id, due, weight = 1 }) => weight * Math.max(0, (this.delivered.get(id) ?? this.time) - due),
    );
  }

  made({ order, product }: { order: string; product?: string }, plant?: string): number {
    const isOwn = (goods: Goods) =>
      goods.order === order && goods.product === product && (plant ?? goods.plant) === goods.plant;
    return sumOf(this.goods.filter(isOwn), ({ units }) => units);
  }

  private make(plant: ShopFloor['plants'][number]): void {
    plant.worked += STEP;
    for (let [lot] = plant.lots; lot; [lot] = plant.lots) {
      const family = this.catalogue.familyOf(lot.product) ?? plant.family;
      const [from, to] = [plant.family, family].map((name) => this.changeovers.familyIndex(name));
      const changeover = this.changeovers.time(this.plants.indexOf(plant), from, to);
      const needed = changeover || plant.slowness * this.catalogue.unitTimeAt(plant.site, lot.product)!;
      if (plant.worked < needed || (this.orders.get(lot.order)!.release ?? 0) > this.time) {
        plant.worked = Math.min(plant.worked, needed);
        return;
      }
      plant.worked -= needed;
      plant.family = family;
      if (changeover > 0) continue;
      if (!plant.output) this.goods.push((plant.output = { ...lot, plant: plant.site.id, units: 0 }));
      const isGood = this.scrap.fraction() >= SCRAP;
      if (isGood) plant.output.units++;
      if (isGood || !this.makesUpScrap) lot.left--;
      if (lot.left > 0) continue;
      plant.lots.shift();
      this.endLot(plant, plant.worked);
    }
    plant.worked = 0;
  }

  private endLot(plant: ShopFloor['plants'][number], worked = 0): void {
    if (plant.output) plant.output.readyAt = this.time;
    [plant.output, plant.worked] = [undefined, worked];
  }

  private sendLots(plant: string): void {
    const { transit } = byId(this.network.plants).get(plant)!;
    for (const goods of this.goods) {
      if (goods.plant === plant && goods.readyAt !== undefined)
        goods.arrives ??= this.time + (transit[goods.center!] ?? 24);
    }
  }

  /** A center packs the first order on its list of which everything has come. */
  private pack(center: ShopFloor['centers'][number]): void {
    center.packing ??= center.queue.find((id) => !this.packed.has(id) && this.isComplete(id, center.site.id));
    if (center.packing === undefined) return;
    const lines = linesOf(this.orders.get(center.packing)!);
    center.worked += STEP;
    if (
      center.worked <
      center.slowness * sumOf(lines, ({ product, demand }) => demand * this.catalogue.unitTimeAt(center.site, product)!)
    )
      return;
    this.packed.set(center.packing, center.site);
    [center.packing, center.worked] = [undefined, 0];
  }

  /** Goods that have gone to another center than the list now says are fetched, which takes a day. */
  private isComplete(id: string, center: string): boolean {
    if (this.centers.some(({ packing }) => packing === id)) return false;
    const own = this.goods.filter(({ order, arrives = Infinity }) => order === id && arrives <= this.time);
    for (const goods of own) if (goods.center !== center) Object.assign(goods, { center, arrives: this.time + 24 });
    const here = (product?: string) =>
      sumOf(own, (goods) => (goods.product === product && goods.arrives! <= this.time ? goods.units : 0));
    return linesOf(this.orders.get(id)!).every(({ product, demand }) => here(product) >= demand);
  }

  private ship(center: Site): void {
    for (const [id, site] of this.packed) {
      if (site === center && !this.delivered.has(id))
        this.delivered.set(id, this.time + outboundLanes(this.network)(this.orders.get(id)!)![center.id]);
    }
  }
}
