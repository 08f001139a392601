import type { ListedRow } from '../../model/instance/listing.js';
import { sumOf } from '../../model/numbers.js';
import { asShown, type BookRow } from './book-rows.js';

/** Whole units: a fraction is rounded up. */
export function unitsOf(rows: readonly BookRow[]): number {
  return Math.ceil(asShown(sumOf(rows, ({ units }) => units)));
}

/** The rows of one order in whole units, which add up to the same for each product as its lines do. */
export function listedRows(rows: readonly BookRow[]): ListedRow[] {
  const sums = new Map<string | undefined, number>();
  return rows.flatMap((row) => {
    const before = sums.get(row.product) ?? 0;
    sums.set(row.product, before + row.units);
    const units = Math.ceil(asShown(before + row.units)) - Math.ceil(asShown(before));
    return units > 0 ? [listedRow(row, units)] : [];
  });
}

export function listedRow({ line, product, shipped }: BookRow, units: number): ListedRow {
  const row: ListedRow = { units };
  if (line !== undefined) row.line = line;
  if (product !== undefined) row.product = product;
  if (shipped !== undefined) row.shipped = Math.max(0, Math.floor(shipped));
  return row;
}
