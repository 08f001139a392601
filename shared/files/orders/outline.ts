import { type IdIndex, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import type { OrderSheet } from './order-sheet.js';
import { rowCount, type Tally } from './tally.js';
import { Totals } from './totals.js';

export const TOTAL = 'totals';
const HEADING = 'headings and notes';

const KEY_FIELDS = ['id', 'customer', 'due'] as const;
const OF_THE_ORDER = [...KEY_FIELDS, 'weight', 'release', 'plants', 'centers'] as const;

/** Reads the layout of a printed list: its headings and totals, and the cells that a row leaves to the rows above it. */
export class Outline {
  /** The rows that are lines of orders, each with the cells of its order filled in. */
  readonly lines: Row[] = [];
  readonly warnings: string[] = [];
  /** The columns that say something of a whole order. */
  private readonly ofOrder: number[];
  /** The latest row of each order number. */
  private readonly latest = new Map<Cell, Row>();
  /** Each row that leaves out its order's cells, and the row that has them. */
  private readonly heads = new Map<Row, Row>();
  /** The numbers of the rows that took another's due date, though they may just have none yet. */
  private readonly datedFromAbove: number[] = [];
  /** The row that one with no order number goes on from. */
  private above?: Row;
  /** The customer of the group that is being read, and how many orders have been given a group's customer. */
  private readonly group: { customer?: Cell; orders: number } = { orders: 0 };

  constructor(
    private readonly sheet: OrderSheet,
    private readonly rows: readonly Row[],
    products: IdIndex,
    leftOut: Tally,
  ) {
    this.ofOrder = OF_THE_ORDER.flatMap((field) => sheet.column(field) ?? []);
    const totals = new Totals(sheet, rows, products);
    const isGrouped = this.namesEachCustomerOnce();
    let bare = 0;
    rows.forEach((row, index) => {
      const [id, customer] = [sheet.cell(row, 'id'), sheet.cell(row, 'customer')];
      if (totals.includes(index, this.above, !this.latest.has(id))) return leftOut.add(TOTAL, row.number);
      const isHeading = this.isHeading(row, index);
      if (customer !== undefined && (isGrouped || (isHeading && id === undefined)))
        [this.group.customer, this.above] = [customer, undefined];
      if (!isHeading && id === undefined && this.above && !sheet.namesGoods(row) && totals.isBare(index)) bare++;
      if (!isHeading || id !== undefined) this.adopt(row);
      if (isHeading) leftOut.add(HEADING, row.number);
      else this.lines.push(row);
    });
    this.passOnStatus();
    if (bare > 0)
      this.warnings.push(`added to the order above, as no subtotal: ${rowCount(bare)} with only a quantity`);
    if (this.datedFromAbove.length > 0)
      this.warnings.push(
        `took the due date of an earlier row of the order for ${rowCount(this.datedFromAbove.length)} with none, such as row ${this.datedFromAbove[0]}`,
      );
    if (this.group.orders > 0)
      this.warnings.push(`took the customer named above for ${rowCount(this.group.orders)} with none`);
  }

  /** As a pivot table does, in a column before the order numbers. */
  private namesEachCustomerOnce(): boolean {
    const { sheet, rows } = this;
    if (!((sheet.column('customer') ?? Infinity) < (sheet.column('id') ?? 0))) return false;
    const names = rows.flatMap((row) => (sheet.has(row, 'id') ? (sheet.cell(row, 'customer') ?? []) : []));
    return new Set(names).size === names.length;
  }

  private isHeading(row: Row, index: number): boolean {
    const { sheet } = this;
    if (sheet.has(row, 'demand') || sheet.has(row, 'product')) return false;
    const id = sheet.cell(row, 'id');
    if (id === undefined) return !(sheet.has(row, 'due') && sheet.has(row, 'customer'));
    if (sheet.isNative) return false;
    const isAlone = !sheet.has(row, 'due') && !sheet.has(row, 'customer');
    if (isAlone && (this.latest.has(id) || !/^\S*\d\S*$/.test(textOf(id)))) return true;
    // An order may have a row of its own above its lines, and a line of nothing but text among them.
    const next = this.rows.at(index + 1);
    const leadsLines = next && sheet.has(next, 'demand') && (sheet.cell(next, 'id') ?? id) === id;
    return sheet.column('product') !== undefined || Boolean(leadsLines && !sheet.has(next, 'due'));
  }

  /** Fills in what a row leaves to the earlier rows of its order, or to its group. */
  private adopt(row: Row): void {
    const { sheet, group } = this;
    const id = sheet.cell(row, 'id');
    const head = id === undefined ? this.continued(row) : this.latest.get(id);
    if (head) {
      const first = this.heads.get(head) ?? head;
      const lacksOnlyDate = this.lacksOnlyDate(row, first);
      // Where each line has a date of its own, that of the line above says nothing.
      const ownColumn = lacksOnlyDate && sheet.hasUndatedLines ? sheet.column('due') : undefined;
      if (ownColumn === undefined && this.leavesOut(row, first)) this.heads.set(row, first);
      if (ownColumn === undefined && !sheet.has(row, 'due')) {
        if (sheet.undated.has(head)) sheet.undated.add(row);
        const isDoubtful = sheet.hasUndatedLines || (lacksOnlyDate && sheet.has(row, 'customer'));
        if (isDoubtful && sheet.has(row, 'demand') && sheet.has(head, 'due')) this.datedFromAbove.push(row.number);
      }
      const hasLanes = sheet.lanes.some((column) => row.cells[column] !== undefined);
      for (const column of hasLanes ? this.ofOrder : [...this.ofOrder, ...sheet.lanes])
        if (column !== ownColumn) row.cells[column] ??= head.cells[column];
    }
    const customer = sheet.column('customer');
    if (customer !== undefined && group.customer !== undefined && row.cells[customer] === undefined) {
      row.cells[customer] = group.customer;
      group.orders++;
    }
    this.above = sheet.has(row, 'id') ? row : undefined;
    if (this.above) this.latest.set(sheet.cell(row, 'id'), row);
  }

  private lacksOnlyDate(row: Row, first: Row): boolean {
    const { sheet } = this;
    if (sheet.isNative || sheet.has(row, 'due') || !sheet.has(row, 'id') || !sheet.has(first, 'demand')) return false;
    return sheet.has(row, 'customer') || !sheet.has(first, 'customer');
  }

  /** A row with no order number belongs to the order above, unless it reads like an order of its own. */
  private continued(row: Row): Row | undefined {
    const { sheet, above } = this;
    if (!above) return undefined;
    const goesOn = sheet.has(row, 'customer')
      ? sheet.cell(row, 'customer') === sheet.cell(above, 'customer') && sheet.namesGoods(row)
      : sheet.namesGoods(row) || !sheet.has(row, 'due') || sheet.has(above, 'customer');
    return goesOn ? above : undefined;
  }

  /** Whether a row leaves to `first` what is said of the whole order. One empty cell may be just that. */
  private leavesOut(row: Row, first: Row): boolean {
    if (KEY_FIELDS.some((field) => this.sheet.has(first, field) && !this.sheet.has(row, field))) return true;
    return first.cells.filter((cell, column) => cell !== undefined && row.cells[column] === undefined).length > 3;
  }

  /** A status that only the first row of each order has is that of the whole order. */
  private passOnStatus(): void {
    const { filter, titles } = this.sheet;
    for (const column of filter.columns) {
      if (/line|item|pos|reject/i.test(titles.texts[column]) || titles.is(column, 'rejectionReason')) continue;
      if ([...this.heads.keys()].some(({ cells }) => cells[column] !== undefined)) continue;
      for (const [row, head] of this.heads) row.cells[column] = head.cells[column];
    }
  }
}
