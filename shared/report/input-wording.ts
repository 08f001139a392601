import { sumOf } from '../model/numbers.js';
import type { OrderBookSummary, SetAside } from '../model/plan/input-notes.js';
import { count, figure } from './figures.js';

export function describeSetAside({ length }: SetAside[]): string {
  return `${figure(length)} ${length === 1 ? 'row or order' : 'rows or orders'} could not be planned`;
}

/** The totals that a planner can check against the system from which the file came. */
export function describeOrderBook({
  file,
  orders,
  lines,
  units,
  rowsUsed,
  rowsLeftOut,
  unlisted = {},
}: OrderBookSummary): string {
  const totals = `${count(orders, 'order')}, ${count(lines, 'line')} and ${count(units, 'unit')}`;
  const leftOut = sumOf(rowsLeftOut, ({ rows }) => rows);
  const fallen = Object.entries(unlisted).map(([table, names]) => count(names.count, `unlisted ${table.slice(0, -1)}`));
  const starred = fallen.length > 0 ? `; ${fallen.join(' and ')} took "*"` : '';
  return `${file} gave ${totals} from ${count(rowsUsed, 'row')}${leftOut > 0 ? `, with ${figure(leftOut)} more left out` : ''}${starred}`;
}
