import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import { type Lot, TIME_TOLERANCE } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';

/** Work that a report puts before now is dated at least this much earlier, so that it counts as begun. */
export const MOMENT = 10 * TIME_TOLERANCE;

/** Units by product. An order with no lines has the one product `undefined`. */
export type Quantities = Map<string | undefined, number>;

export function quantitiesOf(lots: Iterable<{ product?: string; units: number }>): Quantities {
  const quantities: Quantities = new Map();
  for (const { product, units } of lots) quantities.set(product, (quantities.get(product) ?? 0) + units);
  return quantities;
}

export function demandOf(order: Pick<Order, 'demand' | 'lines'>): Quantities {
  return new Map(linesOf(order).map(({ product, demand }) => [product, demand]));
}

/** The order with other quantities. Its own lines keep their sequence. */
export function withDemand(order: Order, quantities: Quantities): Order {
  const products = new Set([...demandOf(order).keys(), ...quantities.keys()]);
  const lines = [...products].flatMap((product) => {
    const demand = quantities.get(product) ?? 0;
    return product !== undefined && demand > 0 ? [{ product, demand }] : [];
  });
  const demand = sumOf(quantities.values(), (units) => units);
  return withoutUndefined({ ...order, demand, lines: lines.length > 0 ? lines : undefined });
}

/** A lot of the previous plan, or one that a report has brought to light. It has `arrives` once it has left. */
export interface TracedLot extends Lot {
  /** Its order's number. */
  order: string;
  /** The id of the order of the previous plan that has it. */
  consignment: string;
  /** Where it was to go, and the time that it was to take on the way. */
  center?: string;
  inbound: number;
  /** The latest report on its account at its plant. */
  reportedAt?: number;
  reportedUnits?: number;
}

/** A lot in progress. Its `lot` has the units and the end that it comes to if nothing more happens. */
export interface RunningLot {
  lot: TracedLot;
  /** The whole units made by now, and the share of the next one. */
  made: number;
  share: number;
  /** The rate at which it has been running. */
  unitTime: number;
  changeoverLeft: number;
  /** A report or lost time has moved it off the plan. */
  isUpset: boolean;
}

export function plainLot({ plant, product, units, changeoverStart, start, end, arrives }: Lot): Lot {
  return {
    plant,
    ...(product === undefined ? {} : { product }),
    units,
    ...(changeoverStart === undefined ? {} : { changeoverStart }),
    start,
    end,
    ...(arrives === undefined ? {} : { arrives }),
  };
}

/** The lot as it is if it ends now. */
export function cutLot({ lot, made }: RunningLot, now: number): TracedLot {
  return { ...lot, units: made, start: Math.min(lot.start, now), end: now };
}

/** The units that have been made for one order, and that no packing has taken. */
export class Stock {
  constructor(
    private readonly now: number,
    public made: TracedLot[] = [],
    public running: RunningLot[] = [],
  ) {}

  isEmpty(): boolean {
    return this.made.length + this.running.length === 0;
  }

  /** The finished lots, and those in progress with what they have made. */
  lots(): TracedLot[] {
    return [...this.made, ...this.running.map(({ lot, made }) => ({ ...lot, units: made }))];
  }

  /** Units of the product in finished lots: in all, or those that a consignment can count on. */
  finished(product: string | undefined, consignment?: string): number {
    const counts = (lot: TracedLot): boolean =>
      lot.product === product && (consignment ?? lot.consignment) === lot.consignment;
    return sumOf(this.made, (lot) => (counts(lot) ? lot.units : 0));
  }

  /** Those, and what lots in progress have made. */
  total(product: string | undefined): number {
    return this.finished(product) + sumOf(this.running, ({ lot, made }) => (lot.product === product ? made : 0));
  }

  /** Ends the chosen lots in progress now, with the whole units that they have made. */
  cut(isChosen: (running: RunningLot) => boolean): void {
    const chosen = this.running.filter(isChosen);
    this.running = this.running.filter((running) => !chosen.includes(running));
    this.made.push(...chosen.filter(({ made }) => made > 0).map((running) => cutLot(running, this.now)));
  }

  /** Takes units out: the consignment's own first, and then the oldest. */
  take(wanted: Quantities, consignment: string): TracedLot[] {
    const rankOf = (lot: TracedLot): number => Number(lot.consignment !== consignment);
    return [...wanted].flatMap(([product, units]) => {
      if (this.finished(product, consignment) < units)
        this.cut(({ lot }) => lot.product === product && rankOf(lot) === 0);
      if (this.finished(product) < units) this.cut(({ lot }) => lot.product === product);
      return this.takeFinished(
        units,
        (lot) => lot.product === product,
        (a, b) => rankOf(a) - rankOf(b) || a.end - b.end,
      );
    });
  }

  /** Takes up to so many units from the chosen lots. One is divided where only some of it is wanted. */
  takeFinished(
    units: number,
    isChosen: (lot: TracedLot) => boolean,
    bySequence: (a: TracedLot, b: TracedLot) => number,
  ): TracedLot[] {
    const taken: TracedLot[] = [];
    for (const lot of this.made.filter(isChosen).sort(bySequence)) {
      if (units <= 0) break;
      const pieces = lot.units > units ? divide(lot, units) : [lot];
      this.made.splice(this.made.indexOf(lot), 1, ...pieces.slice(1));
      taken.push(pieces[0]);
      units -= pieces[0].units;
    }
    return taken;
  }

  /** Forgets so many units of the chosen lots, the newest first. */
  forget(units: number, isChosen: (lot: TracedLot) => boolean): void {
    const all = sumOf(this.made.filter(isChosen), (lot) => lot.units);
    const kept = this.takeFinished(all - units, isChosen, (a, b) => a.end - b.end);
    this.made = [...this.made.filter((lot) => !isChosen(lot)), ...kept];
  }

  /**
   * Forgets what is made beyond `most`: first what nobody has reported, and then the newest. `assumedAt` gives the
   * units that a lot's plant has made, by the plan alone, since it last reported.
   */
  dropSurplus(product: string | undefined, most: number, assumedAt: (lot: TracedLot) => number): void {
    if (this.total(product) <= most) return;
    this.cut(({ lot }) => lot.product === product);
    this.forget(this.total(product) - most, (lot) => lot.product === product && lot.reportedAt === undefined);
    for (const [plant, [first]] of groupBy(
      this.made.filter((lot) => lot.product === product),
      (lot) => lot.plant,
    )) {
      const units = Math.min(this.total(product) - most, assumedAt(first));
      if (units > 0) this.forget(units, (lot) => lot.product === product && lot.plant === plant);
    }
    this.forget(this.total(product) - most, (lot) => lot.product === product);
  }
}

/** The first units of a lot in progress as a finished lot, and the others, which go on. */
export function divideRunning(running: RunningLot, units: number, now: number): [TracedLot, RunningLot] {
  const [head, { start }] = divide(cutLot(running, now), units);
  const lot = { ...running.lot, units: running.lot.units - units, changeoverStart: undefined, start };
  return [head, { ...running, lot, made: running.made - units, isUpset: true }];
}

function divide(lot: TracedLot, units: number): TracedLot[] {
  // Both pieces had begun before the end, however few units the second has.
  const latest = Math.max(lot.start, lot.end - MOMENT);
  const boundary = Math.min(latest, lot.start + ((lot.end - lot.start) * units) / lot.units);
  return [
    { ...lot, units, end: boundary },
    { ...lot, units: lot.units - units, changeoverStart: undefined, start: boundary },
  ];
}
