import { quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { listed } from '../tables/findings.js';
import { nameKey } from '../tables/layouts.js';
import type { BookRow } from './book-rows.js';
import { says } from './cell-words.js';
import { rowCount } from './tally.js';

/** A quantity this many times the next largest may have lost its decimal mark. */
const OUTLIER = 500;

/**
 * Quantities are planned as they stand, whatever they count. That cannot be right for one product in two units, so
 * `refuse` is told of the rows in the rarer one. Without products it may be right, and a warning is returned.
 */
export function checkUnits(
  rows: readonly BookRow[],
  refuse: (row: BookRow, cause: string) => void,
): string | undefined {
  let warning: string | undefined;
  const measured = rows.filter(({ unitOfMeasure }) => unitOfMeasure !== undefined);
  const keys = new Map([...new Set(measured.map(nameOf))].map((name) => [name, unitKey(name)]));
  if (new Set(keys.values()).size < 2) return undefined;

  for (const [product, same] of groupBy(measured, (row) => row.product)) {
    const [usual, ...others] = [...groupBy(same, (row) => keys.get(nameOf(row))).values()].sort(
      (a, b) => b.length - a.length,
    );
    if (others.length === 0) continue;
    if (product === undefined) {
      const names = listed([usual, ...others].map(([row]) => quote(nameOf(row))));
      warning = `the quantities are in different units (${names}), but are planned as if they were the same`;
      continue;
    }
    for (const row of others.flat()) {
      const cause = `${quote(product)} is counted in ${quote(nameOf(row))} here, but in ${quote(nameOf(usual[0]))} in another row`;
      refuse(row, `${cause}: export its quantities in one unit`);
    }
  }
  return warning;
}

/** What a planner should check about quantities that can be planned, but may not be what was meant. */
export function doubtsAboutQuantities(rows: readonly BookRow[], numberOf: (row: BookRow) => number): string[] {
  const doubts: string[] = [];
  const example = (row: BookRow): string => `${row.units} in row ${numberOf(row)}`;
  const fractions = rows.filter(({ units }) => !Number.isInteger(units));
  if (fractions.length > 0)
    doubts.push(`rounded up to whole units: ${rowCount(fractions.length)}, such as ${example(fractions[0])}`);

  const [largest, second, third] = rows.toSorted((a, b) => b.units - a.units);
  if (third && largest.units >= OUTLIER * second.units)
    doubts.push(`check the quantity of ${example(largest)}: the next largest is ${second.units}`);

  // A list of schedule lines may repeat the whole line's quantity beside each of its dates.
  const twice = rowsOfOneLine(rows)
    .flatMap((same) => [...groupBy(same, ({ product, units }) => `${units} ${product}`).values()])
    .find((same) => same.length > 1);
  if (twice)
    doubts.push(
      `rows ${twice.slice(0, 2).map(numberOf).join(' and ')} have the same line and quantity, and both are planned: check that the column does not repeat a total`,
    );
  return doubts;
}

/** Each set of several rows that have the same order number and line number. */
export function rowsOfOneLine(rows: readonly BookRow[]): BookRow[][] {
  const numbered = rows.filter(({ line }) => line !== undefined);
  return [...groupBy(numbered, ({ orderNumber }) => orderNumber).values()]
    .filter((order) => new Set(order.map(({ line }) => line)).size < order.length)
    .flatMap((order) => [...groupBy(order, ({ line }) => line).values()].filter((same) => same.length > 1));
}

function nameOf({ unitOfMeasure = '' }: BookRow): string {
  return unitOfMeasure;
}

function unitKey(name: string): string {
  const key = nameKey(name);
  return says(name, 'piece') ? 'piece' : key.replace(/(?<=..)s$/, '');
}
