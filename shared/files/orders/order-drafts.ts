import { groupBy } from '../../model/group-by.js';
import type { Instance, Line, Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { ANY } from '../../model/instance/unlisted.js';
import { sumOf } from '../../model/numbers.js';
import type { OrderBookSummary } from '../../model/plan/input-notes.js';
import { columnLetters } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import type { ColumnReader } from '../tables/column-reader.js';
import type { RowDraft } from '../tables/drafts.js';
import type { Findings } from '../tables/findings.js';
import type { BookRow } from './book-rows.js';
import { mappingOf } from './choose-columns.js';
import type { KnownPart } from './network.js';
import type { OrderTable, SortedRows } from './order-table.js';
import { namedParts, type Part, partsOf, unitsOf } from './parts.js';

export interface DraftRules {
  /** A row with a fault is listed and left out, where it would refuse the whole table. */
  setsAside?: boolean;
  /** The network's order stays as it is where a filter hides its rows. */
  keepsHidden?: boolean;
  /** The network's order stays as it is where one of its rows is set aside. */
  keepsBad?: boolean;
}

const PLANNERS_FIELDS = ['weight', 'release', 'plants', 'centers'] as const;

/** Turns the rows of a table of orders into the orders of an instance, which are still to be checked. */
export class OrderDrafts {
  readonly drafts: RowDraft[] = [];
  /** The network's orders that stay as they are. */
  private readonly kept = new Map<string, Order>();
  /** By id: the rows that each draft was made from. */
  private readonly sources = new Map<string, BookRow[]>();
  /** The drafts that lack a line which has been shipped, and have no products by which a replan could tell. */
  private readonly partlyShipped = new Set<string>();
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
    const order = this.rules.keepsBad ? this.book.network.known.find((draft as RowDraft).id ?? '')?.order : undefined;
    if (order) this.sources.delete(order.id);
    return order;
  };

  /** The ids of the orders whose quantities are what is still to be shipped. */
  openQuantities(instance: Instance): string[] {
    const ids = this.ordersRead(instance).map(({ id }) => id);
    return this.book.sheet.isOpenQuantity ? ids : ids.filter((id) => this.partlyShipped.has(id));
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
      const rows = this.sources.get(order.id) ?? [];
      return rows.filter(({ product }) => product === undefined || products.has(product)).length;
    });
    const setAside = this.openRows - rowsUsed;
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
    const partsKnown = (number: string): KnownPart[] =>
      known.partsOf(number).filter(({ id }) => id === number || !numbers.has(id));

    for (const { faults = [], orderNumber } of bad)
      for (const fault of faults) this.findings.faultOfOrder(fault, orderNumber && spell(orderNumber), setsAside);
    // Where all is refused anyway, a bad row is read as far as it goes, so that its other faults are found too.
    const read = setsAside
      ? open
      : [...open, ...bad.filter(({ index }) => index >= 0)].sort((a, b) => a.index - b.index);
    const [rowsOf, closedOf] = [byNumber(read), byNumber(closed)];
    const hiddenOf = byNumber(keepsHidden ? hidden : []);
    const unread = [
      ...(setsAside && keepsBad ? bad : []),
      ...(keepsHidden ? hidden.filter(({ faults }) => faults) : []),
    ];
    for (const number of byNumber(unread).keys()) if (this.keep(partsKnown(number))) rowsOf.delete(number);

    for (const [number, rows] of rowsOf) {
      const earlier = partsKnown(number);
      const all = earlier.length > 0 ? [...rows, ...(hiddenOf.get(number) ?? [])] : rows;
      const parts = partsOf(all, closedOf.get(number) ?? [], earlier).filter((part) =>
        part.rows.some((row) => !row.isHidden),
      );
      const isTaken = (id: string): boolean =>
        id === number ? earlier.length > 0 : numbers.has(id) || Boolean(known.find(id));
      const sibling = earlier.find(({ order }) => order)?.order;
      const finished = (closedOf.get(number) ?? []).filter(({ isFinished, product }) => isFinished && !product);
      for (const [id, part] of namedParts(number, parts, isTaken)) {
        this.addDraft(id, part, part.known?.order ?? sibling);
        if (finished.some(({ due }) => due === part.rows[0].due)) this.partlyShipped.add(id);
      }
    }
    for (const number of hiddenOf.keys()) this.keep(partsKnown(number));
    if (setsAside && keepsBad && bad.some(({ orderNumber }) => orderNumber === undefined)) {
      const listed = new Set([...numbers].flatMap((number) => partsKnown(number).map(({ id }) => id)));
      if (this.keep(known.orders.flatMap((order) => (listed.has(order.id) ? [] : { id: order.id, order }))))
        this.book.warn(
          'a row with no order number is set aside, so the orders that are missing from the table stay too',
        );
    }
  }

  /** Whether there was any order to keep. */
  private keep(parts: readonly KnownPart[]): boolean {
    const orders = parts.flatMap(({ order }) =>
      order && !this.sources.has(order.id) ? this.book.network.known.withRests(order) : [],
    );
    for (const order of orders) this.kept.set(order.id, order);
    return orders.length > 0;
  }

  /** `earlier` is the network's order, or another part of it, and has the fields for which the table has no column. */
  private addDraft(id: string, { rows: all, known }: Part, earlier?: Order): void {
    const { table } = this.book;
    const rows = all.filter(({ isHidden }) => !isHidden);
    const [{ due, plants, centers, index }] = rows;
    const most = (field: 'weight' | 'release'): unknown =>
      rows
        .map((row) => row[field])
        .reduce((one, other) => (one === undefined || Number(other) > Number(one) ? other : one));
    const draft: RowDraft = {
      id,
      ...this.goodsOf(all, known?.order),
      due,
      weight: most('weight'),
      release: most('release'),
      plants,
      centers,
    };
    for (const field of PLANNERS_FIELDS) if (!this.book.has(field)) draft[field] = earlier?.[field];
    Object.assign(draft, this.routeOf(rows[0], earlier, known));

    this.findings.origins.set(draft, ([field, ...within]) => {
      if (field !== 'lines') return table.locator(index)([field, ...within]);
      const [line, column = 'demand'] = within;
      const product = (draft.lines as Line[]).at(Number(line))?.product;
      return table.locator(all.find((row) => row.product === product)?.index ?? index)([column]);
    });
    this.drafts.push(draft);
    this.sources.set(id, rows);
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
    earlier?: Order,
    known?: KnownPart,
  ): Pick<Order, 'customer' | 'transit'> {
    const { table, network, source } = this.book;
    if (transit || source.isOwn) return { customer, transit };
    const isListed = customer !== undefined && network.customers.has(customer);
    if (table.lanes.size === 0 && !isListed) {
      if (earlier?.transit) return { customer, transit: earlier.transit };
      if (earlier && !this.book.has('customer')) return { customer: earlier.customer };
      // It will not be planned again, so it needs no route.
      if (known && !known.order) return { transit: {} };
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
