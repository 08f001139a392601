import { quantityReadings } from '../cells/numbers.js';
import { isBlank, isSubtotalLabel, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';
import type { OrderField } from './headers.js';
import type { OrderSheet } from './order-sheet.js';

export const HEADING = 'headings and notes';
export const TOTAL = 'totals';

const MARKS = ['point', 'comma'] as const;
const OF_THE_ORDER = ['id', 'customer', 'due', 'weight', 'release', 'plants', 'centers'] as const;
/** A group and the number of its rows, as in `Alder (3)`. */
const COUNTED = /\S \(\d+\)$/;

/**
 * Reads the layout of a printed list. Gives the rows that are lines of orders, each with the cells of its order
 * filled in, and tells `leaveOut` of the headings and totals.
 */
export function linesIn(sheet: OrderSheet, rows: readonly Row[], leaveOut: (reason: string) => void): Row[] {
  const outline = new Outline(sheet, rows);
  const lines = rows.filter((_, index) => {
    const reason = outline.visit(index);
    if (reason) leaveOut(reason);
    return !reason;
  });
  outline.passOnStatus();
  return lines;
}

class Outline {
  private readonly sums: RunningSums;
  /** The latest row of each order number. */
  private readonly latest = new Map<Cell, Row>();
  /** Each row that leaves out its order's cells, and the row that has them. */
  private readonly heads = new Map<Row, Row>();
  /** The row that one with no order number goes on from. */
  private above?: Row;
  /** What the latest heading has in the customer's column. */
  private customer: Cell;

  constructor(
    private readonly sheet: OrderSheet,
    private readonly rows: readonly Row[],
  ) {
    const isPlainLine = (row: Row): boolean => this.namesGoods(row) || (this.has(row, 'id') && this.has(row, 'due'));
    this.sums = new RunningSums(rows.map((row) => (isPlainLine(row) ? this.cell(row, 'demand') : undefined)));
  }

  /** Why a row is no line, or undefined where it is one. Rows must be visited from the top. */
  visit(index: number): string | undefined {
    const row = this.rows[index];
    if (this.isTotal(row, index)) return TOTAL;
    if (this.isHeading(row, index)) {
      if (!this.has(row, 'id') && this.has(row, 'customer'))
        [this.customer, this.above] = [this.cell(row, 'customer'), undefined];
      if (this.has(row, 'id')) this.adopt(row);
      return HEADING;
    }
    this.adopt(row);
    return undefined;
  }

  /** A status that only the first row of each order has is that of the whole order. */
  passOnStatus(): void {
    const { filter, titles } = this.sheet;
    for (const column of filter.columns) {
      if (/line|item|pos|reject|absage/i.test(titles[column])) continue;
      if ([...this.heads.keys()].some(({ cells }) => cells[column] !== undefined)) continue;
      for (const [row, head] of this.heads) row.cells[column] = head.cells[column];
    }
  }

  private isTotal(row: Row, index: number): boolean {
    if (this.has(row, 'id') && this.has(row, 'due') && this.has(row, 'demand')) return false;
    const [id, quantity, goods] = [this.cell(row, 'id'), this.cell(row, 'demand'), this.cell(row, 'product')];
    // A customer may be called Total, and a product Total Care.
    const labels = this.has(row, 'due')
      ? [id]
      : row.cells.filter((cell) => id === undefined || cell === id || cell === goods);
    if (labels.some((cell) => isSubtotalLabel(cell) && (cell !== goods || this.sums.endsAt(index, quantity))))
      return true;
    if (this.namesGoods(row) || isBlank(quantity)) return false;

    const addsUp = this.sums.endsAt(index, quantity) || this.sums.beginsAt(index, quantity);
    if (id !== undefined && !this.latest.has(id)) return addsUp && COUNTED.test(textOf(id));
    if (id === undefined && !this.has(row, 'due') && (this.has(row, 'customer') || this.namesGoods(this.above)))
      return addsUp || !this.saysMore(row);
    return addsUp && !this.saysMore(row);
  }

  private isHeading(row: Row, index: number): boolean {
    if (this.has(row, 'demand') || this.has(row, 'product')) return false;
    const id = this.cell(row, 'id');
    if (id === undefined) return !(this.has(row, 'due') && this.has(row, 'customer'));
    if (this.sheet.isNative) return false;
    const isAlone = !this.has(row, 'due') && !this.has(row, 'customer');
    if (isAlone && (this.latest.has(id) || !/^\S*\d\S*$/.test(textOf(id)))) return true;
    // An order may have a row of its own above its lines, and a line of nothing but text among them.
    const next = this.rows.at(index + 1);
    const leadsLines = next && this.has(next, 'demand') && (this.cell(next, 'id') ?? id) === id;
    return this.sheet.column('product') !== undefined || Boolean(leadsLines && !this.has(next, 'due'));
  }

  /** Fills in what a row leaves to the earlier rows of its order. */
  private adopt(row: Row): void {
    const id = this.cell(row, 'id');
    const head = id === undefined ? this.continued(row) : this.latest.get(id);
    if (head) {
      if (OF_THE_ORDER.slice(0, 3).some((field) => this.has(head, field) && !this.has(row, field)))
        this.heads.set(row, head);
      if (!this.has(row, 'due') && this.sheet.undated.has(head)) this.sheet.undated.add(row);
      const { lanes } = this.sheet;
      const columns = OF_THE_ORDER.flatMap((field) => this.sheet.column(field) ?? []);
      if (lanes.every((column) => row.cells[column] === undefined)) columns.push(...lanes);
      for (const column of columns) row.cells[column] ??= head.cells[column];
    }
    const customer = this.sheet.column('customer');
    if (customer !== undefined && this.customer !== undefined) row.cells[customer] ??= this.customer;
    this.above = this.has(row, 'id') ? row : undefined;
    if (this.above) this.latest.set(this.cell(row, 'id'), row);
  }

  /** A row with no order number belongs to the order above, unless it reads like an order of its own. */
  private continued(row: Row): Row | undefined {
    const { above } = this;
    if (!this.has(row, 'customer'))
      return this.namesGoods(row) || !this.has(row, 'due') || (above && this.has(above, 'customer'))
        ? above
        : undefined;
    return above && this.cell(row, 'customer') === this.cell(above, 'customer') && this.namesGoods(row)
      ? above
      : undefined;
  }

  /** Whether a row has words that the line above has not, such as the description of other goods. */
  private saysMore({ cells }: Row): boolean {
    return cells.some((cell, column) => {
      const isNew = cell !== undefined && textOf(cell) !== textOf(this.above?.cells[column]);
      return isNew && (column === this.sheet.column('due') || /\p{L}{4}/u.test(textOf(cell)));
    });
  }

  private namesGoods(row: Row | undefined): boolean {
    return row !== undefined && (this.has(row, 'product') || this.has(row, 'line'));
  }

  private has(row: Row, field: OrderField): boolean {
    return this.cell(row, field) !== undefined;
  }

  private cell({ cells }: Row, field: OrderField): Cell {
    return cells[this.sheet.column(field) ?? -1];
  }
}

/** Tells whether a figure is the sum of the rows just above or below it, with either decimal mark. */
class RunningSums {
  /** By decimal mark: the sum of the rows above each row, in thousandths. */
  private readonly before: number[][];
  private readonly reached: Set<number>[];

  constructor(quantities: readonly Cell[]) {
    const readings = quantities.map(remembering(quantityReadings));
    this.before = MARKS.map((mark) => {
      let sum = 0;
      return [0, ...readings.map((each) => (sum += thousandths(each[mark] ?? 0)))];
    });
    this.reached = this.before.map((sums) => new Set(sums));
  }

  endsAt(index: number, quantity: Cell): boolean {
    return this.reaches(index, quantity, -1);
  }

  beginsAt(index: number, quantity: Cell): boolean {
    return this.reaches(index + 1, quantity, 1);
  }

  private reaches(index: number, quantity: Cell, direction: number): boolean {
    const readings = quantityReadings(quantity);
    return MARKS.some((mark, style) =>
      this.reached[style].has(this.before[style][index] + direction * thousandths(readings[mark] ?? NaN)),
    );
  }
}

function thousandths(value: number): number {
  return Math.round(1000 * value);
}
