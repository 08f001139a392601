import type { Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import type { Lot } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';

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
  /** The id under which its order was placed. */
  order: string;
  /** The id under which the previous plan has that part of the order. */
  part: string;
  /** Where it was to go, and the time that it was to take on the way. */
  center?: string;
  inbound: number;
  isReported?: boolean;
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
  made: TracedLot[] = [];
  running: RunningLot[] = [];

  constructor(private readonly now: number) {}

  isEmpty(): boolean {
    return this.made.length + this.running.length === 0;
  }

  /** Units of the product in finished lots. */
  finished(product: string | undefined): number {
    return sumOf(this.made, (lot) => (lot.product === product ? lot.units : 0));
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

  /** Takes units out: the part's own first, and then the oldest. A lot is divided where only some of it is wanted. */
  take(wanted: Quantities, part: string): TracedLot[] {
    return [...wanted].flatMap(([product, units]) =>
      this.takeOf(product, units, (a, b) => Number(b.part === part) - Number(a.part === part) || a.end - b.end),
    );
  }

  /** Forgets what is made beyond `most`: first what nobody has reported, and then the newest. */
  dropSurplus(product: string | undefined, most: number): void {
    if (this.total(product) <= most) return;
    this.cut(({ lot }) => lot.product === product);
    const kept = this.takeOf(product, most, (a, b) => Number(!a.isReported) - Number(!b.isReported) || a.end - b.end);
    this.made = [...this.made.filter((lot) => lot.product !== product), ...kept];
  }

  private takeOf(
    product: string | undefined,
    units: number,
    bySequence: (a: TracedLot, b: TracedLot) => number,
  ): TracedLot[] {
    if (this.finished(product) < units) this.cut(({ lot }) => lot.product === product);
    const taken: TracedLot[] = [];
    for (const lot of this.made.filter((other) => other.product === product).sort(bySequence)) {
      if (units <= 0) break;
      const pieces = lot.units > units ? divide(lot, units) : [lot];
      this.made.splice(this.made.indexOf(lot), 1, ...pieces.slice(1));
      taken.push(pieces[0]);
      units -= pieces[0].units;
    }
    return taken;
  }
}

function divide(lot: TracedLot, units: number): TracedLot[] {
  const boundary = lot.start + ((lot.end - lot.start) * units) / lot.units;
  return [
    { ...lot, units, end: boundary },
    { ...lot, units: lot.units - units, changeoverStart: undefined, start: boundary },
  ];
}
