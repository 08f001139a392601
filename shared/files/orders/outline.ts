import { quantityReadings } from '../cells/numbers.js';
import { type IdIndex, isBlank, isSubtotalLabel, isTotalLabel, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';
import type { OrderField } from './headers.js';
import type { OrderSheet } from './order-sheet.js';
import { groupBy } from '../../model/group-by.js';

export const HEADING = 'headings and notes';
export const TOTAL = 'totals';

const MARKS = ['point', 'comma'] as const;
const KEY_FIELDS = ['id', 'customer', 'due'] as const;
const OF_THE_ORDER = [...KEY_FIELDS, 'weight', 'release', 'plants', 'centers'] as const;
/** A group and the number of its rows, as in `Alder (3)`. */
const COUNTED = /\S \(\d+\)$/;

/**
 * Reads the layout of a printed list. Gives the rows that are lines of orders, each with the cells of its order
 * filled in, and tells `leaveOut` of the headings and totals.
 */
export function linesIn(
  sheet: OrderSheet,
  rows: readonly Row[],
  products: IdIndex,
  leaveOut: (reason: string) => void,
): Row[] {
  const outline = new Outline(sheet, rows, products);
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
  /** The columns that say something of a whole order. */
  private readonly ofOrder: number[];
  /** Labels such as `Order Total` that mostly stand beside the sum of the rows above. */
  private readonly totalLabels: Set<Cell>;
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
    private readonly products: IdIndex,
  ) {
    this.ofOrder = OF_THE_ORDER.flatMap((field) => sheet.column(field) ?? []);
    const labels = rows.map((row) => this.labelOf(row));
    const isLine = (row: Row, index: number): boolean =>
      labels[index] === undefined &&
      (this.namesGoods(row) || (!this.namesGoods(rows[index - 1]) && this.has(row, 'id') && this.has(row, 'due')));
    this.sums = new RunningSums(rows.map((row, index) => (isLine(row, index) ? this.cell(row, 'demand') : undefined)));
    const endsRun = (index: number): boolean => {
      const [row, next] = [rows[index], rows.at(index + 1)];
      const goesOn =
        next &&
        labels[index + 1] === undefined &&
        this.has(row, 'id') &&
        this.cell(next, 'id') === this.cell(row, 'id');
      return !goesOn && this.sums.endsAt(index, this.cell(row, 'demand'));
    };
    const uses = groupBy(
      [...rows.keys()].filter((index) => labels[index] !== undefined),
      (index) => labels[index],
    );
    this.totalLabels = new Set(
      [...uses].flatMap(([label, at]) => (2 * at.filter(endsRun).length > at.length ? [label] : [])),
    );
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

  /** A word such as "Total" in a row that may be one of totals. A customer may be called Total, and so may a product. */
  private labelOf(row: Row): Cell {
    const [id, goods] = [this.cell(row, 'id'), this.cell(row, 'product')];
    if (this.has(row, 'line') || this.sheet.isNative) return undefined;
    if (isSubtotalLabel(id) && !isTotalLabel(id)) return id;
    if (goods !== undefined) return isSubtotalLabel(goods) && !this.products.has(textOf(goods)) ? goods : undefined;
    return row.cells.find((cell) => cell !== id && cell !== this.cell(row, 'customer') && isSubtotalLabel(cell));
  }

  private isTotal(row: Row, index: number): boolean {
    const [id, quantity] = [this.cell(row, 'id'), this.cell(row, 'demand')];
    if (this.totalLabels.has(this.labelOf(row))) return true;
    if (this.namesGoods(row)) return false;
    if (id !== undefined && this.has(row, 'due') && quantity !== undefined) {
      // Only its lack of a product tells such a row from a line.
      const followsLines = this.namesGoods(this.above) && this.cell(this.above ?? row, 'id') === id;
      return followsLines && this.sums.endsAt(index, quantity) && !this.saysMore(row);
    }
    if ((id === undefined && !this.has(row, 'due') ? row.cells : [id]).some(isSubtotalLabel)) return true;
    if (isBlank(quantity)) return false;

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
      const first = this.heads.get(head) ?? head;
      if (this.leavesOut(row, first)) this.heads.set(row, first);
      if (!this.has(row, 'due') && this.sheet.undated.has(head)) this.sheet.undated.add(row);
      const { lanes } = this.sheet;
      const columns = lanes.some((column) => row.cells[column] !== undefined)
        ? this.ofOrder
        : [...this.ofOrder, ...lanes];
      for (const column of columns) row.cells[column] ??= head.cells[column];
    }
    const customer = this.sheet.column('customer');
    if (customer !== undefined && this.customer !== undefined) row.cells[customer] ??= this.customer;
    this.above = this.has(row, 'id') ? row : undefined;
    if (this.above) this.latest.set(this.cell(row, 'id'), row);
  }

  /** Whether a row leaves to `first` what is said of the whole order. One empty cell may be just that. */
  private leavesOut(row: Row, first: Row): boolean {
    if (KEY_FIELDS.some((field) => this.has(first, field) && !this.has(row, field))) return true;
    return first.cells.filter((cell, column) => cell !== undefined && row.cells[column] === undefined).length > 3;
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
