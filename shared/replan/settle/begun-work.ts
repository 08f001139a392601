import { byId, type Instance, type Interval, type Order, type Site } from '../../model/instance/instance.js';
import { Catalogue, releaseOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import { beginOf, hasBegun, type Lot } from '../../model/plan/plan.js';
import type { SiteClocks } from '../facts/clocks.js';
import type { Packing } from '../facts/packing-replay.js';
import {
  cutLot,
  plainLot,
  type Quantities,
  quantitiesOf,
  type RunningLot,
  type Stock,
  type TracedLot,
} from '../facts/stock.js';
import type { Situation } from '../situation.js';
import type { Portion } from './portion.js';

/** A plan's times are rounded, so two that are worked out from them may differ by this much and still be the same. */
const RESTATED_TIME_ERROR = 4e-6;

/** Says what becomes of the work that is in progress now, under today's rates and hours. */
export class BegunWork {
  private readonly before: Rates;
  private readonly today: Rates;

  constructor(
    private readonly instance: Instance,
    private readonly situation: Situation,
    private readonly clocksOf: (site: string) => SiteClocks,
  ) {
    [this.before, this.today] = [situation.before, instance].map(ratesOf);
  }

  /** A lot stops if its plant may no longer make it, or if its order has been put on hold. */
  mayGoOn(lot: Lot, order: Order): boolean {
    const isAllowed = (order.plants?.includes(lot.plant) ?? true) && this.today(lot.plant, lot.product) !== undefined;
    const release = releaseOf(order, this.instance);
    return isAllowed && !hasBegun(Math.max(this.situation.now, lot.start), release);
  }

  /** The lots in progress that nothing has touched go on. The search decides about the others. */
  carryOn(
    id: string,
    stock: Stock,
    unmade: Quantities,
    hasShrunk: (lot: TracedLot) => boolean,
  ): Pick<Portion, 'interrupted'> & { lots: Lot[] } {
    const { now } = this.situation;
    const toCome = quantitiesOf(stock.running.map(({ lot, made }) => ({ ...lot, units: lot.units - made })));
    const hasFallen = (lot: TracedLot): boolean =>
      hasShrunk(lot) || (toCome.get(lot.product) ?? 0) > (unmade.get(lot.product) ?? 0);

    const result: ReturnType<BegunWork['carryOn']> = { lots: [], interrupted: [] };
    for (const running of stock.running) {
      const { lot, made, share, changeoverLeft, isUpset } = running;
      const retimed = this.retimed(running);
      const isTouched = isUpset || hasFallen(lot) || hasBegun(lot.end, retimed.end) || this.isStuck(lot);
      if (!isTouched) result.lots.push(retimed);
      else {
        const headStart = share * (this.today(lot.plant, lot.product) ?? 0);
        const unitsLeft = lot.units - made;
        result.interrupted.push({ id, lot: plainLot(cutLot(running, now)), headStart, changeoverLeft, unitsLeft });
      }
    }
    return result;
  }

  /** Packing that has begun is never cut. It pauses while its center is closed, and goes on at today's rate. */
  packingTimes({ center, lots, from, to }: Packing): Interval {
    const { now } = this.situation;
    if (!hasBegun(now, to)) return { from, to };
    const [before, today] = [this.before, this.today].map((rates) =>
      sumOf(lots, ({ product, units }) => units * (rates(center, product) ?? 0)),
    );
    const clocks = this.clocksOf(center);
    const left = clocks.past.between(now, to) * (before > 0 ? today / before : 1);
    return { from, to: unlessSame(clocks.today.finish(now, left), to) };
  }

  private retimed({ lot, changeoverLeft, unitTime }: RunningLot): Lot {
    const { now } = this.situation;
    const { past, today } = this.clocksOf(lot.plant);
    const start = lot.start > now ? unlessSame(today.start(today.finish(now, changeoverLeft)), lot.start) : lot.start;
    const rate = this.today(lot.plant, lot.product) ?? 0;
    const left = unitTime > 0 ? (past.between(Math.max(now, lot.start), lot.end) * rate) / unitTime : lot.units * rate;
    return plainLot({ ...lot, start, end: unlessSame(today.finish(Math.max(now, start), left), lot.end) });
  }

  /** A plan with no history had every begun lot wait out any downtime, without asking whether that was best. */
  private isStuck(lot: Lot): boolean {
    const { previous, now } = this.situation;
    if (previous.history || !hasBegun(beginOf(lot), previous.now)) return false;
    const downtime = this.instance.plants.find(({ id }) => id === lot.plant)?.downtime ?? [];
    return downtime.some(({ from, to }) => from < lot.end && to > now);
  }
}

type Rates = (site: string, product: string | undefined) => number | undefined;

/** Looks up a site's unit time. It is undefined at a plant that does not make the product. */
export function ratesOf(instance: Instance): Rates {
  const [sites, catalogue] = [byId<Site>([...instance.plants, ...instance.centers]), new Catalogue(instance)];
  return (id, product) => {
    const site = sites.get(id);
    return site && catalogue.unitTimeAt(site, product);
  };
}

export function unlessSame(time: number, planned: number): number {
  return Math.abs(time - planned) <= RESTATED_TIME_ERROR ? planned : time;
}
