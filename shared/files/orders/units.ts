import { quote } from '../../model/faults.js';
import { listed } from '../tables/findings.js';
import { keysOf, nameKey } from '../tables/layouts.js';
import type { BookRow } from './book-rows.js';
import { groupBy } from './parts.js';

const PIECES = new Set(
  keysOf(
    'ea, each, pc, pcs, pce, piece, pieces, unit, units, un, u, nos, st, stk, stck, stück, stuk, stuks, pièce, pièces, unité, unités, ud, uds, unidad, unidades, pz',
  ),
);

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

function nameOf({ unitOfMeasure = '' }: BookRow): string {
  return unitOfMeasure;
}

function unitKey(name: string): string {
  const key = nameKey(name);
  return PIECES.has(key) ? 'piece' : key.replace(/(?<=..)s$/, '');
}
