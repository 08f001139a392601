import { isBlank, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';

export interface GapRules {
  /** The columns of the order number and of the quantity. */
  id: number;
  demand: number;
  isGap: (cell: Cell) => boolean;
  /** Each line has a cell of its own, so none leaves it to an earlier row. */
  isOfLine: boolean;
  /** A line with neither cell, and no order number, takes `from` of its order's first row. */
  takesFromOrder?: boolean;
}

/** Fills the gaps of the column `to` from the column `from`, and gives the rows that took their cell from there. */
export function fillGaps(rows: readonly Row[], to: number, from: number, rules: GapRules): Row[] {
  const { id, demand, isGap, isOfLine, takesFromOrder } = rules;
  const filled = new Map<Cell, Row>();
  let head: Row | undefined;
  return rows.filter((row) => {
    const { cells } = row;
    if (cells[id] !== undefined) head = row;
    if (!isGap(cells[to])) filled.set(cells[id], row);
    const goesOn = takesFromOrder && cells[id] === undefined && !isBlank(cells[demand]);
    const cell = cells[from] ?? (goesOn ? head?.cells[from] : undefined);
    if (!isGap(cells[to]) || isGap(cell)) return false;
    // A name with no quantity is a note. And a row may leave a cell empty because an earlier row of its order has it.
    const isLeft = isOfLine ? isBlank(cells[demand]) : textOf(filled.get(cells[id])?.cells[from]) === textOf(cell);
    cells[to] = isLeft ? undefined : cell;
    return !isLeft;
  });
}

/** Whether some order has two different cells in a column, which shows that the column is about its lines. */
export function differsWithinOrders(rows: readonly Row[], id: number, column: number): boolean {
  const seen = new Map<Cell, string>();
  let order: Cell;
  return rows.some(({ cells }) => {
    order = cells[id] ?? order;
    if (isBlank(cells[column])) return false;
    const [earlier, text] = [seen.get(order), textOf(cells[column])];
    seen.set(order, text);
    return earlier !== undefined && earlier !== text;
  });
}
