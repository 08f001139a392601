import { type Fault, quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import type { BookDoubt } from '../../model/instance/listing.js';
import { textOf } from '../cells/text.js';
import type { Row } from '../formats/sheet.js';
import type { ColumnReader } from '../tables/column-reader.js';
import { slipFinder, withoutLastTotals } from '../tables/data-rows.js';
import type { Findings } from '../tables/findings.js';
import { LAYOUTS } from '../tables/layouts.js';
import { Table } from '../tables/table.js';
import { type BookRow, readBookRows } from './book-rows.js';
import { evidenceOf } from './doubts.js';
import type { OrderField } from './headers.js';
import type { Network } from './network.js';
import { OrderSheet } from './order-sheet.js';
import type { OrderSource } from './order-source.js';
import { Outline, TOTAL } from './outline.js';
import { checkUnits, doubtsAboutQuantities, rowsOfOneLine } from './quantities.js';
import { openDoubts, packDoubts, quantityDoubts, scaleDoubts, wordDoubts } from './quantity-doubts.js';
import { rowDoubts } from './row-doubts.js';
import { rowCount, Tally } from './tally.js';

/** The rows of a table of orders, by what is to become of them. */
export interface SortedRows {
  open: BookRow[];
  closed: BookRow[];
  hidden: BookRow[];
  /** Open, but with faults. */
  bad: BookRow[];
}

/** A table of orders, be it an export or an instance's own. It knows which of its rows are open orders. */
export class OrderTable {
  readonly table: Table;
  readonly sheet: OrderSheet;
  readonly leftOut = new Tally();
  /** What may have been misread, once the rows are sorted. */
  doubts: BookDoubt[] = [];
  private readonly lastTotals: number[] = [];
  /** Rows whose cells have slipped into the wrong columns. */
  private readonly slipped: BookRow[] = [];

  /** Throws an InputError where there is no sound header. */
  constructor(
    readonly source: OrderSource,
    readonly network: Network,
    private readonly findings: Findings,
  ) {
    const { at, grid } = source;
    const sheet = (this.sheet = new OrderSheet(source, network, findings));
    const slipIn = slipFinder(at, grid, sheet.header, sheet.rows);
    const whole = sheet.rows.filter((row) => this.isWhole(row, slipIn(row)));
    const { lines, warnings } = new Outline(sheet, whole, network.products, this.leftOut);
    for (const warning of warnings) this.warn(warning);
    const required = (['id', 'demand', 'due'] as const).flatMap((field) => sheet.column(field) ?? []);
    const rows = withoutLastTotals(lines, required, ({ number }) => {
      // Only its label tells it from an order, so it is named.
      findings.warn(`${at}, row ${number}`, 'ignored as a row of totals');
      this.lastTotals.push(number);
    });

    const isPassedOver = ([field, [column]]: [string, number[]]): boolean =>
      field === 'product' && network.products.size === 0 && rows.some(({ cells }) => cells[column] !== undefined);
    const chosen = sheet.chosen
      .map(([field, { columns }]): [string, number[]] => [field, columns])
      .filter((entry) => !isPassedOver(entry));
    const fields = [
      ...chosen.flatMap(([field, columns]) => columns.map((column) => [field, column] as const)),
      ...sheet.filter.columns.map((column) => ['status', column] as const),
    ];
    this.table = new Table(at, grid, LAYOUTS.orders, findings, { header: sheet.header.row, fields, rows });
    this.table.claimColumns(network.centers);
  }

  /** The columns that have a header, but from which nothing is read. */
  get ignored(): number[] {
    const { columns } = this.table;
    return [...columns.keys()].filter((column) => columns[column].title && !columns[column].field);
  }

  has(field: OrderField): boolean {
    return this.table.column(field) !== undefined;
  }

  sortRows(reader: ColumnReader): SortedRows {
    const { table, sheet, source, leftOut } = this;
    const sorted: SortedRows = { open: [], closed: [], hidden: [], bad: [] };
    const readsAll = source.given.allRows ?? source.stored.allRows;
    const isFiltered = ({ filtered }: Row): boolean => Boolean(filtered) && !readsAll;
    const all = readBookRows(table, sheet, source, this.network, reader);
    let mayReadMore = false;
    for (const row of all) {
      const cells = table.rows[row.index];
      // A planner who filters the instance's own sheet is looking at it, not choosing the orders.
      row.isHidden = isFiltered(cells) && !source.isOwn;
      const status = row.isHidden ? 'hidden by a filter' : sheet.filter.reasonFor(cells);
      const reason = status ?? (row.units <= 0 ? 'nothing left to deliver' : undefined);
      if (reason) leftOut.add(reason, cells.number);
      if (reason) row.isFinished = status ? sheet.filter.isFinished(cells) : !row.isWithdrawn;
      mayReadMore ||= row.isHidden || (status !== undefined && sheet.filter.isGuess);
      sorted[row.isHidden ? 'hidden' : reason ? 'closed' : 'open'].push(row);
    }
    const open = this.withoutRepeats(sorted.open);
    this.checkGoods(open);
    sorted.open = open.filter(({ faults }) => !faults);
    sorted.bad = [...open.filter(({ faults }) => faults), ...this.slipped];

    const remedy = mayReadMore ? '; --all-rows reads the closed and hidden ones too' : '';
    if (leftOut.total > 0) this.warn(leftOut.describe() + remedy);
    for (const number of this.lastTotals) leftOut.add(TOTAL, number);
    if (source.isOwn && table.rows.some(isFiltered)) this.warn('the rows that its filter hides are planned too');
    for (const doubt of doubtsAboutQuantities(sorted.open, ({ index }) => table.rows[index].number)) this.warn(doubt);
    if (!sheet.isNative || !source.isOwn) this.doubts = this.doubtsAbout(sorted.open);
    // An instance's own orders bring no listing along, so nothing could ask later.
    if (source.isOwn) for (const { text } of this.doubts) this.warn(text);
    return sorted;
  }

  private doubtsAbout(open: readonly BookRow[]): BookDoubt[] {
    const evidence = evidenceOf(this, open);
    const doubts = [openDoubts, quantityDoubts, packDoubts, wordDoubts, scaleDoubts, rowDoubts].flatMap((find) =>
      find(evidence),
    );
    return [...groupBy(doubts, ({ code, topic }) => `${code} ${topic}`).values()].map(([first]) => first);
  }

  warn(cause: string): void {
    this.findings.warn(this.source.at, cause);
  }

  private isWhole({ cells }: Row, slip: Fault | undefined): boolean {
    if (!slip) return true;
    // Only the first cell is sure to be in its place.
    const orderNumber = this.sheet.column('id') === 0 && cells[0] !== undefined ? textOf(cells[0]) : undefined;
    this.slipped.push({ index: -1, orderNumber, units: 1, due: 0, faults: [slip] });
    return false;
  }

  /** An export that joins two tables may repeat a line. Only a line number tells that from two lines that are alike. */
  private withoutRepeats(rows: BookRow[]): BookRow[] {
    const repeats = new Set<BookRow>();
    for (const same of rowsOfOneLine(rows)) {
      for (const [, ...copies] of groupBy(same, ({ index }) => JSON.stringify(this.table.rows[index].cells)).values())
        for (const copy of copies) repeats.add(copy);
    }
    for (const { index } of repeats) this.leftOut.add('repeats of a line', this.table.rows[index].number);
    return rows.filter((row) => !repeats.has(row));
  }

  private checkGoods(rows: BookRow[]): void {
    const refuse = (row: BookRow, field: OrderField, cause: string): void => {
      row.faults = [...(row.faults ?? []), { at: this.table.locator(row.index)([field]), cause }];
    };
    const warning = checkUnits(rows, (row, cause) => refuse(row, this.has('unit') ? 'unit' : 'demand', cause));
    if (warning) this.warn(warning);
    if (this.network.products.size === 0) return;

    const withProducts = new Set(
      rows.flatMap(({ orderNumber, product }) => (product === undefined ? [] : [orderNumber])),
    );
    const nameless = rows.filter(({ product }) => product === undefined);
    for (const row of nameless.filter(({ orderNumber }) => orderNumber !== undefined && withProducts.has(orderNumber)))
      refuse(row, 'product', `is missing, while other rows of ${quote(row.orderNumber)} name a product`);
    const plain = nameless.filter(({ faults }) => !faults).length;
    if (plain > 0 && !(this.sheet.isNative && this.has('product'))) {
      const remedy = this.has('product') ? '' : '; name the products’ column with --column product=HEADER';
      this.warn(
        `no product in ${rowCount(plain)}: a new order is then made at each site's own unit time, with no changeover${remedy}`,
      );
    }
  }
}
