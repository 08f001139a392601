import { InputError, quote } from '../../model/faults.js';
import { ANY } from '../../model/instance/unlisted.js';
import { isBlank, textOf } from '../cells/text.js';
import { type Cell, columnLetters, type Row } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import { remembering } from '../tables/column-reader.js';
import { rowsBelow } from '../tables/data-rows.js';
import type { Findings } from '../tables/findings.js';
import { checkHeader, findHeader, type Header, type Mapping } from '../tables/header.js';
import { headerKey, type Layout, LAYOUTS } from '../tables/layouts.js';
import { siteOfHeader } from '../tables/table.js';
import { type Choice, ColumnChooser, mappingOf } from './choose-columns.js';
import { isPlaceholder } from './due-dates.js';
import { OPEN_QUANTITIES, ORDER_DATES, ORDER_HEADERS, type OrderField, REMAINDERS } from './headers.js';
import type { Network } from './network.js';
import type { OrderSource } from './order-source.js';
import { RowFilter } from './row-filter.js';
import { rowCount } from './tally.js';

const OPEN_WORDS = /\b(open|outstanding|remaining|backordered|offene?|restante?|pendiente)\b/i;

/** With `dueAfter`, the date of an order will do for its due date. */
function orderLayout({ given, stored, dueIfAbsent }: Omit<OrderSource, 'at'>): Layout {
  const due = [...ORDER_HEADERS.due, ...((given.dueAfter ?? stored.dueAfter) === undefined ? [] : ORDER_DATES)];
  const required = LAYOUTS.orders.required.filter((field) => field !== 'due' || dueIfAbsent === undefined);
  return { ...LAYOUTS.orders, fields: { ...ORDER_HEADERS, due }, required };
}

export function findOrderHeader(source: Omit<OrderSource, 'at'>): Header | undefined {
  return findHeader(source.grid.rows, orderLayout(source), {
    given: source.given.columns,
    stored: source.stored.columns,
  });
}

/** A table of orders whose columns have been told apart. */
export class OrderSheet {
  readonly header: Header;
  readonly titles: string[];
  readonly rows: Row[];
  readonly filter: RowFilter;
  readonly columns: Choice = {};
  /** The columns that hold transit times. */
  readonly lanes: number[];
  /** It has the very headers that `convert` writes, so it is no export. */
  readonly isNative: boolean;
  /** Whether its quantities are what is still to be shipped. */
  readonly isOpenQuantity: boolean;
  /** Whether the units shipped have yet to be taken off them. */
  takesOffShipped = false;
  /** The rows that have the date of the order where the due date should be. */
  readonly undated = new Set<Row>();
  private readonly mapped: Mapping = {};

  /** Throws an InputError where a field has no column, or where there is no telling which. */
  constructor(
    private readonly source: OrderSource,
    network: Network,
    private readonly findings: Findings,
  ) {
    const { at, grid, given, stored } = source;
    const layout = orderLayout(source);
    const header = findOrderHeader(source);
    if (!header) throw refusal(at, `is empty: it needs the columns ${layout.required.join(', ')}`);
    this.header = header;
    this.titles = Array.from(header.row.cells, textOf);
    this.isNative = layout.required.every((field) => this.titles.includes(field));
    const mapped = new Map([...header.candidates].filter(([field]) => header.mapped.has(field)));
    checkHeader(at, { ...header, candidates: mapped }, { given: given.columns, stored: stored.columns }, (field) =>
      this.remedyFor(field),
    );
    this.rows = rowsBelow(at, grid, header, layout, findings);
    this.filter = new RowFilter(source, this.titles, this.rows);

    const taken = new Set([...mapped.values()].flat());
    const required = layout.required.flatMap((field) => header.candidates.get(field) ?? []);
    this.lanes = [...this.titles.keys()].filter(
      (column) =>
        !taken.has(column) && !required.includes(column) && siteOfHeader(this.titles[column], network.centers),
    );
    for (const column of [...this.lanes, ...(this.filter.isGuess ? this.filter.columns : [])]) taken.add(column);
    const open = this.rows.filter((row) => !this.filter.reasonFor(row));
    const chooser = new ColumnChooser(this.titles, open.length > 0 ? open : this.rows, network, taken);
    this.chooseColumns(chooser, layout, mapped);
    this.isOpenQuantity = this.settleQuantity(chooser);
    this.fillGaps(network, (column) => chooser.isAmong(column, ...ORDER_DATES));
    this.warnOfKilograms();
    for (const warning of [...chooser.warnings, ...this.filter.warnings]) findings.warn(at, warning);
  }

  column(field: OrderField): number | undefined {
    return this.columns[field]?.[0];
  }

  cell({ cells }: Row, field: OrderField): Cell {
    const column = this.column(field);
    return column === undefined ? undefined : cells[column];
  }

  has(row: Row, field: OrderField): boolean {
    return this.cell(row, field) !== undefined;
  }

  namesGoods(row: Row | undefined): boolean {
    return row !== undefined && (this.has(row, 'product') || this.has(row, 'line'));
  }

  private chooseColumns(chooser: ColumnChooser, layout: Layout, mapped: Map<string, number[]>): void {
    const { at, given, stored, isOwn } = this.source;
    const wanted: Mapping = { ...stored.columns, ...given.columns };
    for (const field of Object.keys(ORDER_HEADERS) as OrderField[]) {
      const header = wanted[field];
      if (mapped.has(field)) this.mapped[field] = header;
      else if (header && !isOwn)
        this.findings.warn(at, `has no column ${quote(header)}, which the setting "columns.${field}" names`);
      // Other tables rely on the ids of an instance's own orders, so there a field's own name comes before all others.
      const isNamed = (isOwn || this.isNative) && this.titles.some((title) => headerKey(title) === field);
      const ranks = isNamed ? [field] : layout.fields[field];
      const columns = mapped.get(field) ?? (header === '' ? [] : chooser.choose(field, ranks));
      if (columns.length > 0) this.columns[field] = columns;
      else if (layout.required.includes(field)) chooser.faults.push(`no column for ${field}${this.remedyFor(field)}`);
    }
    const place = `${at}, row ${this.header.row.number}`;
    if (chooser.faults.length > 0) throw new InputError(chooser.faults.map((cause) => ({ at: place, cause })));
  }

  /** What has been shipped is taken off an ordered quantity, unless the user has said what that column means. */
  private settleQuantity(chooser: ColumnChooser): boolean {
    const { at, given, stored } = this.source;
    const [demand = 0, shipped] = [this.column('demand'), this.column('shipped')];
    const stated = given.quantityIs ?? stored.quantityIs;
    const isOpen = chooser.isAmong(demand, ...OPEN_QUANTITIES, REMAINDERS) || OPEN_WORDS.test(this.titles[demand]);
    const isSettled = isOpen || stated !== undefined || this.mapped.demand !== undefined || this.isNative;
    if (shipped !== undefined && this.mapped.shipped === undefined) {
      const [total, less] = [demand, shipped].map((column) => quote(this.titles[column]));
      if (isSettled && (!isOpen || stated === 'total' || this.source.isOwn)) delete this.columns.shipped;
      else if (!isSettled)
        this.findings.warn(
          at,
          `took ${total} less ${less} for demand; to plan all that was ordered, give --column shipped=`,
        );
    }
    this.takesOffShipped = !isSettled || this.mapped.shipped !== undefined;
    return stated ? stated === 'open' : isOpen || this.columns.shipped !== undefined;
  }

  /** An order with no promised date is due when it was requested, and one with no known ship-to party goes to the buyer. */
  private fillGaps({ customers }: Network, isOrderDate: (column: number) => boolean): void {
    const gapTests = {
      customer: remembering((cell) => isBlank(cell) || !(customers.has(ANY) || customers.find(textOf(cell)))),
      due: remembering((cell) => isBlank(cell) || isPlaceholder(cell)),
      product: isBlank,
    };
    const { at, given, stored } = this.source;
    const hasLead = (given.dueAfter ?? stored.dueAfter) !== undefined;
    for (const field of ['customer', 'due', 'product'] as const) {
      const [first, ...others] = this.columns[field] ?? [];
      const isLead = (column: number): boolean =>
        field === 'due' && hasLead && (isOrderDate(column) || this.mapped.due !== undefined);
      if (isLead(first)) for (const row of this.rows) this.undated.add(row);
      const used = others.filter((column) => {
        const gaps = this.fill(field, first, column, gapTests[field]);
        if (isLead(column)) for (const row of gaps) this.undated.add(row);
        const [from, to] = [column, first].map((each) => quote(this.titles[each]));
        if (gaps.length > 0)
          this.findings.warn(
            at,
            `took ${from} for ${field} in ${rowCount(gaps.length)} where ${to} is empty or unknown`,
          );
        return gaps.length > 0;
      });
      if (first !== undefined) this.columns[field] = [first, ...used];
    }
  }

  /** Gives the rows that took their cell from the column `from`. */
  private fill(field: OrderField, to: number, from: number, isGap: (cell: Cell) => boolean): Row[] {
    const [id = 0, demand = 0] = [this.column('id'), this.column('demand')];
    const filled = new Map<Cell, Row>();
    return this.rows.filter((row) => {
      const { cells } = row;
      if (!isGap(cells[to])) filled.set(cells[id], row);
      if (!isGap(cells[to]) || isGap(cells[from])) return false;
      // A name with no quantity is a note. And a row may leave a cell empty because an earlier row of its order has it.
      const isLeft =
        field === 'product'
          ? isBlank(cells[demand])
          : textOf(filled.get(cells[id])?.cells[from]) === textOf(cells[from]);
      cells[to] = isLeft ? undefined : cells[from];
      return !isLeft;
    });
  }

  private warnOfKilograms(): void {
    const column = this.column('weight');
    if (column === undefined || this.isNative || this.mapped.weight || headerKey(this.titles[column]) !== 'weight')
      return;
    if (this.rows.every(({ cells }) => isBlank(cells[column]))) return;
    this.findings.warn(
      this.source.at,
      `took column ${columnLetters(column)} (${quote(this.titles[column])}) for the cost of each order's tardiness. ` +
        'If it holds kilograms, turn it off with --column weight= or an empty setting "columns.weight"',
    );
  }

  private remedyFor(field: string): string {
    const lead = field === 'due' ? '; for an export that has only the date of each order, give --due-after' : '';
    return `; name the right one, by its header or its letter, with ${mappingOf(field)}${lead}`;
  }
}
