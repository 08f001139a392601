import { groupBy } from '../../model/group-by.js';
import { type IdIndex, isBlank, isSubtotalLabel, isTotalLabel, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import type { OrderSheet } from './order-sheet.js';
import { RunningSums } from './running-sums.js';

/** A group and the number of its rows, as in `Alder (3)`. */
const COUNTED = /\S \(\d+\)$/;
/** Text that is no figure, not even one with its currency before it. */
const WORDS = /^(?![A-Z]{3} [\d.,]+$)\[?\p{L}/u;

/** Tells the rows of totals and subtotals from the lines of orders, by their labels and by their sums. */
export class Totals {
  private readonly sums: RunningSums;
  /** Labels such as `Order Total` that mostly stand beside the sum of the rows above. */
  private readonly labels: Set<Cell>;
  /** Where no goods are named, rows of nothing but figures are subtotals throughout, or lines throughout. */
  private readonly areBareRowsLines: boolean;

  constructor(
    private readonly sheet: OrderSheet,
    private readonly rows: readonly Row[],
    private readonly products: IdIndex,
  ) {
    const labels = rows.map((row) => this.labelOf(row));
    const sumsOf = (counts: (row: Row, index: number) => boolean): RunningSums =>
      new RunningSums(
        rows,
        rows.map((row, index) => (counts(row, index) ? sheet.cell(row, 'demand') : undefined)),
      );
    const isLine = (row: Row, index: number): boolean => labels[index] === undefined && this.looksLikeLine(row, index);
    const sums = sumsOf(isLine);
    const addsUp = (index: number): boolean => sums.endsAt(index, sheet.cell(rows[index], 'demand'));

    const bare = [...rows.keys()].filter((index) => this.isBare(index));
    this.areBareRowsLines = bare.length > 0 && !rows.some((row) => sheet.namesGoods(row)) && !most(bare, addsUp);
    this.sums = this.areBareRowsLines ? sumsOf((row, index) => isLine(row, index) || this.isBare(index)) : sums;

    const endsOrder = (index: number): boolean => {
      const [id, next] = [sheet.cell(rows[index], 'id'), rows.at(index + 1)];
      return id === undefined || !next || labels[index + 1] !== undefined || sheet.cell(next, 'id') !== id;
    };
    const labelled = [...rows.keys()].filter((index) => labels[index] !== undefined);
    const uses = [...groupBy(labelled, (index) => labels[index])];
    this.labels = new Set(
      uses.filter(([, at]) => most(at, (index) => endsOrder(index) && addsUp(index))).map(([label]) => label),
    );
  }

  /** `above` is the latest line, and `isNewOrder` says that no line so far has this row's order number. */
  includes(index: number, above: Row | undefined, isNewOrder: boolean): boolean {
    const { sheet, sums } = this;
    const row = this.rows[index];
    const [id, quantity] = [sheet.cell(row, 'id'), sheet.cell(row, 'demand')];
    if (this.labels.size > 0 && this.labels.has(this.labelOf(row))) return true;
    if (sheet.namesGoods(row)) return false;
    const repeatsAbove = (): boolean => sums.endsAt(index, quantity) && !this.saysMore(row, above);
    if (id !== undefined && sheet.has(row, 'due') && quantity !== undefined)
      // Only its lack of a product tells such a row from a line.
      return sheet.namesGoods(above) && sheet.cell(above ?? row, 'id') === id && repeatsAbove();
    if ((id === undefined && !sheet.has(row, 'due') ? row.cells : [id]).some(isSubtotalLabel)) return true;
    if (isBlank(quantity)) return false;

    if (this.areBareRowsLines && this.isBare(index)) return index > 1 && sums.coversAllAbove(index, quantity);
    const sumsUpGroup = sums.endsAt(index, quantity) || sums.beginsAt(index, quantity);
    if (id !== undefined && isNewOrder) {
      const isName = !/\d/.test(textOf(id)) && sheet.column('customer') !== undefined && !sheet.has(row, 'customer');
      return sumsUpGroup && (isName || COUNTED.test(textOf(id)));
    }
    if (id === undefined && !sheet.has(row, 'due') && (sheet.has(row, 'customer') || sheet.namesGoods(above)))
      return sumsUpGroup || !this.saysMore(row, above);
    return repeatsAbove();
  }

  /** It has a quantity, and no customer, date or word, nor the number of another order. */
  isBare(index: number): boolean {
    const { sheet, rows } = this;
    const [row, id] = [rows[index], sheet.cell(rows[index], 'id')];
    if (id !== undefined && (index === 0 || id !== sheet.cell(rows[index - 1], 'id'))) return false;
    return sheet.has(row, 'demand') && !sheet.has(row, 'due') && !sheet.has(row, 'customer') && !this.hasWords(row);
  }

  private looksLikeLine(row: Row, index: number): boolean {
    const { sheet } = this;
    if (sheet.namesGoods(row)) return true;
    if (sheet.namesGoods(this.rows[index - 1])) return false;
    if (sheet.has(row, 'due')) return sheet.has(row, 'id') || this.hasWords(row);
    return !sheet.has(row, 'customer') && this.hasWords(row) && !row.cells.some(isSubtotalLabel);
  }

  /** A word such as "Total" in a row that may be one of totals. A customer may be called Total, and so may a product. */
  private labelOf(row: Row): Cell {
    const { sheet } = this;
    const [id, goods] = [sheet.cell(row, 'id'), sheet.cell(row, 'product')];
    if (sheet.has(row, 'line') || sheet.isNative) return undefined;
    if (isSubtotalLabel(id) && !isTotalLabel(id)) return id;
    if (goods !== undefined) return isSubtotalLabel(goods) && !this.products.has(textOf(goods)) ? goods : undefined;
    return row.cells.find((cell) => cell !== id && cell !== sheet.cell(row, 'customer') && isSubtotalLabel(cell));
  }

  /** Whether a row has words that the line above has not, such as the description of other goods, or another date. */
  private saysMore({ cells }: Row, above: Row | undefined): boolean {
    return cells.some((cell, column) => {
      const isNew = cell !== undefined && textOf(cell) !== textOf(above?.cells[column]);
      return isNew && (column === this.sheet.column('due') || WORDS.test(textOf(cell)));
    });
  }

  private hasWords({ cells }: Row): boolean {
    const others = [this.sheet.column('id'), this.sheet.column('unit'), this.sheet.column('due')];
    return cells.some((cell, column) => typeof cell === 'string' && !others.includes(column) && WORDS.test(cell));
  }
}

function most(indexes: readonly number[], holds: (index: number) => boolean): boolean {
  return 2 * indexes.filter(holds).length > indexes.length;
}
