import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import { partId } from '../../model/order-parts.js';
import { asShown, type BookRow } from './book-rows.js';
import type { KnownPart } from './network.js';

/** The rows of an order that go out together. */
export interface Part {
  rows: BookRow[];
  /** The network's order that it is. */
  known?: KnownPart;
}

/** What parts are compared by. */
interface Traits {
  due: number | string;
  customer?: string;
  /** The products, and the units of each. */
  goods: string;
  products: string;
}

/**
 * Splits the open rows of one order into parts, and finds each among the `known` ones, so that work which has been
 * done for a part stays with it whatever has changed. The order's `closed` rows show which known parts have ended.
 */
export function partsOf(open: BookRow[], closed: BookRow[], known: readonly KnownPart[]): Part[] {
  const parts = split(open);
  if (known.length === 0) return parts;
  const matcher = new Matcher(parts, known);
  const ended = new Matcher(split(closed), known, matcher.unmatched);
  const isUnshipped = ({ isShipped }: KnownPart): boolean => isShipped === false;
  const hasLines = open.some(({ line }) => line !== undefined);
  const mayDiffer = (part: KnownPart): boolean => isUnshipped(part) || !(hasLines && part.label);

  // From the surest sign to the weakest. A part that has been shipped needs a sure one, or new work would be lost in it.
  matcher.byLine();
  for (const each of [matcher, ended]) each.by(({ customer, due, goods }) => [customer, due, goods]);
  matcher.by(({ customer, goods }) => [customer, goods], mayDiffer);
  matcher.by(({ customer, due }) => [customer, due]);
  matcher.by(({ due, goods }) => [due, goods], mayDiffer);
  matcher.by(({ customer, products }) => [customer, products], isUnshipped);
  matcher.by(
    () => [],
    (part) => isUnshipped(part) || (!part.label && known.length === 1 && parts.length === 1),
  );
  matcher.byBeingEarlier(hasLines);
  matcher.separateMerged();
  return parts;
}

/** Gives each part its id. `isTaken` says which ids other orders have. */
export function namedParts(
  orderNumber: string,
  parts: readonly Part[],
  isTaken: (id: string) => boolean,
): [string, Part][] {
  if (parts.length === 1 && !parts[0].known && !isTaken(orderNumber)) return [[orderNumber, parts[0]]];
  const given = new Set<string>();
  let ordinal = 0;
  return parts.map((part) => {
    const line = part.rows[0].line?.match(/^\d[\d.]{0,11}$/)?.[0];
    let id = part.known?.id;
    for (let tries = 1; id === undefined; tries++) {
      const name = partId(orderNumber, line ? `${line}${tries > 1 ? `-${tries}` : ''}` : String(++ordinal));
      if (!given.has(name) && !isTaken(name)) id = name;
    }
    given.add(id);
    return [id, part];
  });
}

function split(rows: BookRow[]): Part[] {
  if (rows.length === 1) return [{ rows }];
  const groups = groupBy(rows, ({ customer, due, plants, centers, transit }) =>
    JSON.stringify([customer, due, plants, centers, transit]),
  );
  return [...groups.values()]
    .map((rows) => ({ rows }))
    .sort((a, b) => Number(a.rows[0].due) - Number(b.rows[0].due) || 0);
}

class Matcher {
  private readonly hasProducts: boolean;
  private readonly hasCustomers: boolean;

  constructor(
    private readonly parts: Part[],
    private readonly known: readonly KnownPart[],
    readonly unmatched = new Set(known),
  ) {
    this.hasProducts = parts.some(({ rows }) => rows[0].product !== undefined);
    this.hasCustomers =
      parts.some(({ rows }) => rows[0].customer !== undefined) && known.some(({ order }) => order?.customer);
  }

  /** One line may have several dates, and then several parts: those whose date has stayed are matched first. */
  byLine(): void {
    const byLine = groupBy(this.unmatched, ({ label }) => label?.replace(/-\d+$/, ''));
    for (const needsDate of [true, false]) {
      for (const part of this.parts.filter(({ known }) => !known)) {
        const candidates = part.rows.flatMap(({ line }) => (line === undefined ? [] : (byLine.get(line) ?? [])));
        const free = candidates.filter((known) => this.unmatched.has(known));
        this.match(
          part,
          needsDate
            ? free.find(({ order }) => order?.due === part.rows[0].due)
            : free.length === 1
              ? free[0]
              : undefined,
        );
      }
    }
  }

  /** Matches those with the same key, in the order of their due dates. */
  by(keyOf: (traits: Traits) => unknown[], isEligible: (part: KnownPart) => boolean = () => true): void {
    const parts = this.parts.filter(({ known }) => !known);
    if (parts.length === 0 || this.unmatched.size === 0) return;
    const candidates = groupBy(
      [...this.unmatched].filter(isEligible),
      ({ order }) => order && JSON.stringify(keyOf(this.traitsOfOrder(order))),
    );
    for (const [key, group] of groupBy(parts, ({ rows }) => JSON.stringify(keyOf(this.traitsOfRows(rows))))) {
      // Where there are too many, those that have left the book are the shipped ones, and then the earliest.
      const likeliest = (candidates.get(key) ?? [])
        .sort((a, b) => Number(b.isShipped ?? 0) - Number(a.isShipped ?? 0) || dueOf(a) - dueOf(b))
        .slice(-group.length);
      likeliest.sort((a, b) => dueOf(a) - dueOf(b)).forEach((known, index) => this.match(group[index], known));
    }
  }

  /** Of a part that has left the plan only the id is known. A row that is due before all that remain is taken for it. */
  byBeingEarlier(hasLines: boolean): void {
    const earliest = this.known.reduce((least, known) => Math.min(least, dueOf(known)), Infinity);
    const gone = [...this.unmatched].filter(({ order, label }) => !order && !(hasLines && label));
    for (const part of this.parts)
      if (!part.known && !(Number(part.rows[0].due) > earliest)) this.match(part, gone.shift());
  }

  /** Two parts whose dates have come to be the same stay two, since each may have been made already. */
  separateMerged(): void {
    for (const known of this.unmatched) {
      for (const part of this.parts.filter(({ rows }) => rows.length > 1)) {
        const rows = this.rowsLike(known, part);
        const rest = part.rows.filter((row) => !rows.includes(row));
        if (rows.length === 0 || rest.length === 0) continue;
        part.rows = rest;
        this.parts.push({ rows, known });
        break;
      }
    }
  }

  private rowsLike({ label, order }: KnownPart, { rows, known: own }: Part): BookRow[] {
    const free = rows.filter(({ line }) => line === undefined || line !== own?.label);
    const first = free.findIndex(({ line }) => line !== undefined && line === label);
    const hasGrown = unitsOf(rows) > (own?.order?.demand ?? Infinity);
    if (first < 0 && (!hasGrown || (label && rows[0].line !== undefined))) return [];
    const runs = (order ? this.linesOf(order) : []).map(({ product, demand }) =>
      runOf(
        free.slice(Math.max(0, first)).filter((row) => row.product === product),
        demand,
      ),
    );
    const same = runs.every((run) => run.length > 0) ? runs.flat() : [];
    return first < 0 || same.includes(free[first]) ? same : [free[first]];
  }

  private match(part: Part, known: KnownPart | undefined): void {
    part.known = known;
    if (known) this.unmatched.delete(known);
  }

  private traitsOfRows(rows: BookRow[]): Traits {
    const lines = [...groupBy(rows, ({ product }) => product)];
    return this.traits(
      rows[0],
      lines.map(([product, same]) => ({ product, demand: unitsOf(same) })),
    );
  }

  private traitsOfOrder(order: Order): Traits {
    return this.traits(order, this.linesOf(order));
  }

  private traits({ due, customer }: Order | BookRow, lines: ReturnType<typeof linesOf>): Traits {
    return {
      due,
      customer: this.hasCustomers ? customer : undefined,
      goods: String(lines.map(({ product, demand }) => `${demand} ${product}`).sort()),
      products: String(lines.map(({ product }) => product).sort()),
    };
  }

  private linesOf(order: Order): ReturnType<typeof linesOf> {
    return linesOf(this.hasProducts ? order : { demand: order.demand });
  }
}

/** Whole units: a fraction is rounded up. */
export function unitsOf(rows: readonly BookRow[]): number {
  return Math.ceil(asShown(sumOf(rows, ({ units }) => units)));
}

function dueOf({ order }: KnownPart): number {
  return order?.due ?? Infinity;
}

/** Neighbouring rows that add up to so many units, if there are any. */
function runOf(rows: BookRow[], units: number): BookRow[] {
  for (let first = 0, last = 0, sum = 0; last < rows.length; last++) {
    sum += rows[last].units;
    while (sum > units && first <= last) sum -= rows[first++].units;
    if (sum === units) return rows.slice(first, last + 1);
  }
  return [];
}
