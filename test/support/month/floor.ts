import { byId, type Interval, laneTime, outboundLanes } from '../../../shared/model/instance/instance.js';
import { linesOf } from '../../../shared/model/instance/products.js';
import { sumOf } from '../../../shared/model/numbers.js';
import { SiteTimes } from '../../../shared/model/time/site-times.js';
import type { Planned } from '../replanning.js';

/** An order number with a product. Where the export names no products, there is one, with no name. */
export type Account = { number: string; product: string };

/** What goes wrong on the floor today. Each is told of a line, and answers in units. */
export interface Mishaps {
  scrap(account: Account, units: number): number;
  /** How many of the units that are there go on the truck. */
  shipped(account: Account, wanted: number, there: number): number;
}

const keyOf = ({ number, product }: Account) => `${number} ${product}`;

/**
 * A shop floor with its own books. It makes and ships just what the work lists say, and never asks whether that is
 * wanted, so a plan that loses or doubles units shows in them.
 */
export class Floor {
  readonly breakdowns: (Interval & { site: string })[] = [];
  readonly books = new Map<string, Account & { made: Map<string, number>; shipped: number; touchedOn: number }>();

  /** `numberOf` reads the order number off an id on a work list. */
  constructor(private readonly numberOf: (id: string) => string) {}

  bookOf(account: Account) {
    const book = this.books.get(keyOf(account)) ?? {
      ...account,
      made: new Map<string, number>(),
      shipped: 0,
      touchedOn: -1,
    };
    this.books.set(keyOf(account), book);
    return book;
  }

  /** Carries a promised order's book on under the number that the ERP system has given it. */
  rename(former: string, { number, product }: Account) {
    const book = this.bookOf({ number: former, product });
    this.books.delete(keyOf(book));
    this.books.set(keyOf({ number, product }), { ...book, number });
  }

  made(account: Account) {
    return sumOf(this.bookOf(account).made.values(), (units) => units);
  }

  /** Works through the lists for a day, and returns what it has shipped. */
  work({ instance, plan }: Planned, day: number, mishaps: Mishaps) {
    const [from, to, times] = [24 * day, 24 * (day + 1), new SiteTimes(instance)];
    const accountOf = (id: string, product = '') => ({ number: this.numberOf(id), product });
    const output: { key: string; units: number; at: number }[] = [];
    for (const plant of instance.plants) {
      const lots = plan.orders.flatMap(({ id, lots: own }) => own.map((lot) => ({ ...lot, id })));
      const site = { ...plant, downtime: this.breakdowns.filter((each) => each.site === plant.id) };
      let free = from;
      for (const lot of lots
        .filter((each) => each.plant === plant.id && each.end > from + 1e-4)
        .sort((a, b) => a.start - b.start)) {
        const book = this.bookOf(accountOf(lot.id, lot.product));
        if (lot.start < to) book.touchedOn = day;
        // A lot in progress has as many units to go as its end leaves time for.
        const planned = sumOf(times.open(plant, from, lot.end), (shift) => shift.to - shift.from);
        const units = lot.start < from ? Math.ceil(planned / plant.unitTime - 1e-3) : lot.units;
        let worked = 0;
        for (const shift of times.open(site, Math.max(free, lot.start), to)) {
          const spent = Math.min(shift.to - shift.from, units * plant.unitTime - worked);
          [worked, free] = spent > 0 ? [worked + spent, shift.from + spent] : [worked, free];
        }
        const started = Math.floor(worked / plant.unitTime + 1e-3);
        if (started < units) free = to;
        const good = started - (started === units ? mishaps.scrap(book, units) : 0);
        if (good > 0) book.made.set(plant.id, (book.made.get(plant.id) ?? 0) + good);
        output.push({ key: keyOf(book), units: good, at: free });
      }
    }

    const [orders, lanesOf] = [byId(instance.orders), outboundLanes(instance)];
    const trucks = plan.orders.map(({ id, center, delivered }) => {
      const order = orders.get(id)!;
      return {
        order,
        leaves: delivered - laneTime(lanesOf(order), center)!,
        isGone: plan.history?.shipped?.includes(id),
      };
    });
    const due = trucks.filter(({ leaves, isGone }) => leaves >= from - 1e-5 && leaves < to - 1e-5 && !isGone);
    return due
      .sort((a, b) => a.leaves - b.leaves)
      .flatMap(({ order, leaves }) => {
        const lines = linesOf(order).map(({ product, demand }) => {
          const book = this.bookOf(accountOf(order.id, product));
          const later = sumOf(output, ({ key, units, at }) => (key === keyOf(book) && at > leaves ? units : 0));
          book.touchedOn = day;
          return { book, demand, there: Math.min(demand, this.made(book) - later - book.shipped) };
        });
        if (lines.some(({ demand, there }) => there < 0.7 * demand)) return [];
        return lines.map(({ book, demand, there }) => {
          const units = mishaps.shipped(book, demand, there);
          book.shipped += units;
          return { number: book.number, product: book.product, units, due: order.due };
        });
      });
  }

  /** The totals so far of each line that was on yesterday's lists. */
  progressOn(day: number, plants: string[], hasProducts: boolean, tellsShipped: boolean) {
    const cells = (order: string, product: string, plant: string, made: unknown, shipped: unknown) =>
      [order, ...(hasProducts ? [product] : []), plant, made, ...(tellsShipped ? [shipped] : [])].join(',');
    const rows = [...this.books.values()]
      .filter(({ touchedOn }) => touchedOn === day - 1)
      .flatMap(({ number, product, made, shipped }) =>
        plants.map((plant) => cells(number, product, plant, made.get(plant) ?? 0, shipped)),
      );
    return rows.length > 0 ? [cells('Order', 'Product', 'Plant', 'Made', 'Shipped'), ...rows].join('\n') : undefined;
  }
}
