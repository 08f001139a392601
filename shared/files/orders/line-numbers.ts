import { isBlank, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';

const ROWS_JUDGED = 2000;
const FIRST_NUMBERS = [1, 10, 100, 1000, 10_000];

/**
 * Whether a column counts the lines of each order: `surely` where it restarts in every one of several orders and never
 * skips, and `maybe` where most orders begin alike, as they do when some lines have been shipped.
 */
export function countsLines(rows: readonly Row[], id: number, column: number): 'surely' | 'maybe' | undefined {
  const orders = new Map<Cell, number[]>();
  let order: Cell;
  for (const { cells } of rows.slice(0, ROWS_JUDGED)) {
    order = cells[id] ?? order;
    if (isBlank(cells[column])) continue;
    if (!/^\d{1,7}$/.test(textOf(cells[column]))) return undefined;
    const numbers = orders.get(order) ?? [];
    orders.set(order, numbers);
    numbers.push(Number(textOf(cells[column])));
  }
  const runs = [...orders.values()].map((numbers) => [...new Set(numbers)].sort((a, b) => a - b));
  const first = Math.min(...runs.map(([number]) => number));
  if (!FIRST_NUMBERS.includes(first) || 2 * runs.filter(([number]) => number === first).length < runs.length)
    return undefined;
  const isRegular = runs.every((run) => run.every((number, index) => number === first * (index + 1)));
  return isRegular && runs.length > 1 && runs.some(({ length }) => length > 1) ? 'surely' : 'maybe';
}

/** Whether some order has one value in two rows. A priority or a count of boxes may also run 1, 2, but it repeats. */
export function repeatsWithinOrders(rows: readonly Row[], id: number, column: number): boolean {
  const seen = new Set<string>();
  let order: Cell;
  return rows.some(({ cells }) => {
    order = cells[id] ?? order;
    if (isBlank(cells[column])) return false;
    const key = `${Number(textOf(cells[column]))} ${textOf(order)}`;
    return seen.size === seen.add(key).size;
  });
}
