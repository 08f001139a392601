import { groupBy } from '../../model/group-by.js';
import type { Instance, Line, Order } from '../../model/instance/instance.js';
import { type BookFacts, type Listing, PLANNERS_FIELDS } from '../../model/instance/listing.js';
import { linesOf } from '../../model/instance/products.js';
import { ANY } from '../../model/instance/unlisted.js';
import { newPartId } from '../../model/ledger/part-ids.js';
import { sumOf } from '../../model/numbers.js';
import type { OrderBookSummary } from '../../model/plan/input-notes.js';
import { columnLetters } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import type { ColumnReader } from '../tables/column-reader.js';
import type { RowDraft } from '../tables/drafts.js';
import type { Findings } from '../tables/findings.js';
import type { BookRow } from './book-rows.js';
import { mappingOf } from './choose-columns.js';
import { explain, MOST_SAMPLE_ROWS } from './explanation.js';
import { listedRow, listedRows, unitsOf } from './listed-rows.js';
import type { OrderTable, SortedRows } from './order-table.js';

export interface DraftRules {
  /** A row with a fault is listed and left out, where it would refuse the whole table. */
  setsAside?: boolean;
  /** The network's order stays as it is where a filter hides its rows. */
  keepsHidden?: boolean;
  /** The network's order stays as it is where one of its rows is set aside. */
  keepsBad?: boolean;
}

/** Turns the rows of a table of orders into the orders of an instance, which are still to be checked. */
export class OrderDrafts {
  readonly drafts: RowDraft[] = [];
  /** The network's orders that stay as they are. */
  private readonly kept = new Map<string, Order>();
  /** By id: the order number and the rows that each draft was made from. */
  private readonly sources = new Map<string, { number: string; rows: BookRow[] }>();
  private readonly facts: BookFacts = {};
  private readonly unread = new Set<string>();
  private readonly openRows: number;

  constructor(
    private readonly book: OrderTable,
    reader: ColumnReader,
    private readonly findings: Findings,
    private readonly rules: DraftRules,
  ) {
    const rows = book.sortRows(reader);
    this.openRows = rows.open.length + rows.bad.length;
    this.gather(rows);
    this.checkRoutes();
  }

  /** The drafts, and the network's orders that stay. */
  get orders(): object[] {
    return [...this.drafts, ...[...this.kept.values()].filter(({ id }) => !this.sources.has(id))];
  }

  /** The network's order that stays in place of a draft which turns out to be at fault. */
  readonly substitute = (draft: unknown): Order | undefined => {
    const { id = '' } = draft as RowDraft;
    const order = this.rules.keepsBad ? this.book.network.known.find(id) : undefined;
    this.unread.add(this.numberOf(id));
    if (order) this.sources.delete(id);
    return order;
  };

  readonly numberOf = (id: string): string => this.sources.get(id)?.number ?? id;

  /** The ids of the orders whose quantities are what is still to be shipped. */
  openQuantities(instance: Instance): string[] {
    return this.book.sheet.quantity.isOpen ? this.ordersRead(instance).map(({ id }) => id) : [];
  }

  /** What the ledger needs to know of the rows of a checked order, where that is more than the order says. */
  listingOf({ id, lines }: Order): Listing | undefined {
    const source = this.sources.get(id);
    if (!source) return undefined;
    const products = new Set(lines?.map(({ product }) => product));
    // With no column for products, the rows are of the order's own. A line that was set aside takes its rows along.
    const [inherited] = products.size === 1 && !this.book.has('product') ? products : [];
    const rows = listedRows(source.rows)
      .map((row) => (inherited === undefined ? row : { ...row, product: inherited }))
      .filter(({ product }) => product === undefined || products.has(product));
    const listing: Listing = {};
    if (source.number !== id) listing.number = source.number;
    if (rows.length > (lines?.length ?? 1) || rows.some((row) => (row.line ?? row.shipped) !== undefined))
      listing.rows = rows;
    if (this.book.sheet.quantity.isOpen) listing.isOpen = true;
    return Object.keys(listing).length > 0 ? listing : undefined;
  }

  /** What the table says besides its open rows. */
  bookFacts(): BookFacts {
    const { book, facts, unread } = this;
    const hasRoutes = book.has('customer') || book.table.lanes.size > 0;
    const unstated = PLANNERS_FIELDS.filter((field) => !book.has(field));
    return {
      ...facts,
      unstated: hasRoutes ? unstated : [...unstated, 'customer', 'transit'],
      ...(unread.size > 0 && { unread: [...unread] }),
    };
  }

  /** The orders of the checked instance that came from the table. */
  private ordersRead({ orders }: Instance): Order[] {
    return orders.filter(({ id }) => this.sources.has(id));
  }

  summary(file: string, instance: Instance): OrderBookSummary {
    const { table, leftOut } = this.book;
    const orders = this.ordersRead(instance);
    const rowsUsed = sumOf(orders, (order) => {
      const products = new Set(order.lines?.map(({ product }) => product));
      const rows = this.sources.get(order.id)?.rows ?? [];
      return rows.filter(({ product }) => product === undefined || products.has(product)).length;
    });
    const setAside = this.openRows - rowsUsed;
    const first = orders
      .slice(0, MOST_SAMPLE_ROWS)
      .flatMap(({ id }) => this.sources.get(id)?.rows.slice(0, MOST_SAMPLE_ROWS) ?? []);
    return {
      file,
      columns: table.columns.flatMap(({ field, title }, index) =>
        field ? { field, header: title, letter: columnLetters(index) } : [],
      ),
      rowsUsed,
      rowsLeftOut: [...leftOut.reasons, ...(setAside > 0 ? [{ reason: 'set aside', rows: setAside }] : [])],
      orders: orders.length,
      lines: sumOf(orders, (order) => linesOf(order).length),
      units: sumOf(orders, ({ demand }) => demand),
      ...explain(this.book, first),
    };
  }

  private gather({ open, closed, hidden, bad }: SortedRows): void {
    const { known } = this.book.network;
    const { setsAside, keepsBad, keepsHidden } = this.rules;
    const typed = new Set([open, closed, hidden, bad].flat().flatMap(({ orderNumber }) => orderNumber ?? []));
    const spell = known.spellings(typed);
    const numbers = new Set([...typed].map(spell));
    const byNumber = (rows: BookRow[]): Map<string, BookRow[]> =>
      groupBy(rows, ({ orderNumber, index }) => (orderNumber === undefined ? `row ${index}` : spell(orderNumber)));
    // An order that is itself called A2/10 is no part of A2.
    const knownAs = (number: string): Order[] =>
      known.withNumber(number).filter(({ id }) => id === number || !numbers.has(id));

    for (const { faults = [], orderNumber } of bad)
      for (const fault of faults) this.findings.faultOfOrder(fault, orderNumber && spell(orderNumber), setsAside);
    // Where all is refused anyway, a bad row is read as far as it goes, so that its other faults are found too.
    const read = setsAside
      ? open
      : [...open, ...bad.filter(({ index }) => index >= 0)].sort((a, b) => a.index - b.index);
    const [rowsOf, hiddenOf] = [byNumber(read), byNumber(keepsHidden ? hidden : [])];
    const unread = [
      ...(setsAside && keepsBad ? bad : []),
      ...(keepsHidden ? hidden.filter(({ faults }) => faults) : []),
    ];
    for (const number of byNumber(unread).keys()) {
      this.unread.add(number);
      if (this.keep(knownAs(number))) rowsOf.delete(number);
    }

    const { titles, mapped } = this.book.sheet;
    const lines = this.book.sheet.column('line');
    const isLineGuessed =
      lines !== undefined && !mapped.line && (titles.isLoose(lines) || !titles.is(lines, 'lineNumber', 'itemNumber'));
    for (const [number, rows] of rowsOf) {
      const [earlier, parts] = [knownAs(number), partsOf(rows)];
      const hiddenParts = groupBy(hiddenOf.get(number) ?? [], termsOf);
      const sameDay = parts.map(([{ due }]) => earlier.find((order) => order.due === due));
      const isTaken = (id: string): boolean =>
        numbers.has(id) || this.sources.has(id) || sameDay.some((order) => order?.id === id);
      // Parts that were counted before the line's column was recognised go on being counted, and so keep their ids.
      const isCounted =
        isLineGuessed && earlier.some(({ id }) => id === `${number}/1`) && !rows.some(({ line }) => line === '1');
      for (const [index, part] of parts.entries()) {
        // These ids hold for a plan from scratch. In a replan, the ledger says which part has which.
        const kept = sameDay.indexOf(sameDay[index]) === index ? sameDay[index]?.id : undefined;
        const id =
          kept ?? (parts.length === 1 ? number : newPartId(number, isCounted ? undefined : part[0].line, isTaken));
        const like = sameDay[index] ?? known.find(id) ?? earlier.at(0);
        this.addDraft(id, number, [...part, ...(hiddenParts.get(termsOf(part[0])) ?? [])], like);
      }
    }
    for (const number of hiddenOf.keys()) {
      const shown = new Set(rowsOf.get(number)?.map(({ due }) => due));
      this.keep(knownAs(number).filter(({ due }) => !shown.has(due)));
    }
    if (setsAside && keepsBad && bad.some(({ orderNumber }) => orderNumber === undefined)) {
      this.facts.isIncomplete = true;
      const listed = new Set([...numbers].flatMap(knownAs));
      if (this.keep(known.orders.filter((order) => !listed.has(order))))
        this.book.warn(
          'a row with no order number is set aside, so the orders that are missing from the table stay too',
        );
    }

    const others = [...closed, ...(keepsHidden ? hidden : [])].flatMap((row) => {
      const number = row.orderNumber === undefined || row.faults ? undefined : spell(row.orderNumber);
      if (number === undefined || !known.numbers.has(number)) return [];
      const state = row.isHidden ? 'hidden' : row.isFinished ? 'finished' : 'cancelled';
      const due = typeof row.due === 'number' ? { due: row.due } : {};
      return [{ ...listedRow(row, Math.max(0, unitsOf([row]))), number, state, ...due } as const];
    });
    if (others.length > 0) this.facts.otherRows = others;
  }

  /** Whether there was any order to keep. */
  private keep(orders: readonly Order[]): boolean {
    for (const order of orders) this.kept.set(order.id, order);
    return orders.length > 0;
  }

  /** `earlier` is the network's order, or another part of it, and has the fields for which the table has no column. */
  private addDraft(id: string, number: string, all: BookRow[], earlier?: Order): void {
    const { table } = this.book;
    const rows = all.filter(({ isHidden }) => !isHidden);
    const [{ due, plants, centers, index }] = rows;
    const most = (field: 'weight' | 'release'): unknown =>
      rows
        .map((row) => row[field])
        .reduce((one, other) => (one === undefined || Number(other) > Number(one) ? other : one));
    const draft: RowDraft = {
      id,
      ...this.goodsOf(all, earlier),
      due,
      weight: most('weight'),
      release: most('release'),
      plants,
      centers,
    };
    for (const field of PLANNERS_FIELDS) if (!this.book.has(field)) draft[field] = earlier?.[field];
    Object.assign(draft, this.routeOf(rows[0], number, earlier));

    this.findings.origins.set(draft, ([field, ...within]) => {
      if (field !== 'lines') return table.locator(index)([field, ...within]);
      const [line, column = 'demand'] = within;
      const product = (draft.lines as Line[]).at(Number(line))?.product;
      return table.locator(all.find((row) => row.product === product)?.index ?? index)([column]);
    });
    this.drafts.push(draft);
    this.sources.set(id, { number, rows });
  }

  /** A hidden row adds nothing to what the order has, and takes nothing from it. */
  private goodsOf(rows: BookRow[], earlier?: Order): Pick<Partial<Order>, 'demand' | 'lines'> {
    const lines = [...groupBy(rows, ({ product }) => product)].map(([product, same]) => {
      const shown = unitsOf(same.filter(({ isHidden }) => !isHidden));
      if (same.every(({ isHidden }) => !isHidden)) return { product, demand: shown };
      const had = product === undefined ? earlier : earlier?.lines?.find((line) => line.product === product);
      return { product, demand: Math.max(shown, Math.min(had?.demand ?? 0, unitsOf(same))) };
    });
    const named = lines.filter((line): line is Line => line.product !== undefined && line.demand > 0);
    if (named.length > 0) return { lines: named };
    const demand = sumOf(lines, (line) => line.demand);
    if (!earlier?.lines || this.book.has('product')) return { demand };
    // With no column for products, an order keeps its own. A new total that several would share is a fault.
    return earlier.lines.length === 1 ? { lines: [{ ...earlier.lines[0], demand }] } : { demand, lines: earlier.lines };
  }

  /** A table with no transit times keeps the routes that the network's orders have. */
  private routeOf(
    { customer, transit }: BookRow,
    number: string,
    earlier?: Order,
  ): Pick<Order, 'customer' | 'transit'> {
    const { table, network, source } = this.book;
    if (transit || source.isOwn) return { customer, transit };
    const isListed = customer !== undefined && network.customers.has(customer);
    if (table.lanes.size === 0 && !isListed) {
      if (earlier?.transit) return { customer, transit: earlier.transit };
      if (earlier && !this.book.has('customer')) return { customer: earlier.customer };
      // It has left the plan, and the ledger has its route.
      if (!earlier && !this.book.has('customer') && network.known.numbers.has(number)) return { transit: {} };
    }
    return { customer: customer ?? (network.customers.has(ANY) ? ANY : undefined) };
  }

  private checkRoutes(): void {
    const { table, source } = this.book;
    if (source.isOwn || this.book.has('customer') || table.lanes.size > 0 || this.drafts.length === 0) return;
    if (this.drafts.some(({ transit, customer }) => transit ?? customer)) return;
    const remedy = `name the customers’ column with ${mappingOf('customer')}, or add a customer "${ANY}" to the network`;
    throw refusal(source.at, `no route: it has no column for the customer, and none for a center; ${remedy}`);
  }
}

/** An order is packed and shipped whole, so rows that differ in these are parts of their own. */
function termsOf({ customer, due, plants, centers, transit }: BookRow): string {
  return JSON.stringify([customer, due, plants, centers, transit]);
}

function partsOf(rows: BookRow[]): BookRow[][] {
  if (rows.length === 1) return [rows];
  return [...groupBy(rows, termsOf).values()].sort((a, b) => Number(a[0].due) - Number(b[0].due) || 0);
}
