import type { Fault } from '../../model/faults.js';
import { sumOf } from '../../model/numbers.js';
import { numberReadings, timeUnitNamed } from '../cells/numbers.js';
import { isTotalLabel } from '../cells/text.js';
import type { Cell, Grid, Row } from '../formats/sheet.js';
import type { Findings } from './findings.js';
import type { Header } from './header.js';
import type { Layout } from './layouts.js';

type Top = Pick<Header, 'row' | 'candidates'>;

/** The rows below a header, without its repeats, ruled lines, rows of units or totals, and rows whose cells have slipped. */
export function dataRows(at: string, grid: Grid, header: Top, layout: Layout, findings: Findings): Row[] {
  const required = requiredColumns(header, layout);
  const warn = (row: Row): void => findings.warn(`${at}, row ${row.number}`, 'ignored as a row of totals');
  const lines = rowsBelow(at, grid, header, layout, findings).filter((row) => {
    // With its id alone missing, a row in the middle may be one for a customer called Total.
    const isSubtotal =
      isLabelledTotal(row, required) && required.slice(1).some((index) => row.cells[index] === undefined);
    if (isSubtotal) warn(row);
    return !isSubtotal;
  });
  const rows = withoutLastTotals(lines, required, warn);
  const slipIn = slipFinder(at, grid, header, rows);
  return rows.filter((row) => {
    const slip = slipIn(row);
    if (slip) findings.fault(slip.at, slip.cause);
    return !slip;
  });
}

/** The rows below a header, without its repeats, ruled lines and a row of units. */
export function rowsBelow(at: string, grid: Grid, header: Top, layout: Layout, findings: Findings): Row[] {
  const titles = header.row.cells;
  const isRepeat = ({ cells }: Row): boolean =>
    titles.length > 1 && titles.every((title, index) => cells[index] === title);
  const rows = grid.rows.filter((row) => row.number > header.row.number && !isRepeat(row) && !isRule(row));
  if (rows.length > 1 && isUnits(rows[0], requiredColumns(header, layout), layout))
    findings.warn(`${at}, row ${rows.shift()?.number}`, 'ignored as a row of units');
  return rows;
}

/** A total may have a subtotal above it. */
export function withoutLastTotals(all: Row[], required: readonly number[], leaveOut: (row: Row) => void): Row[] {
  let rows = all;
  for (let left = 2; left > 0 && rows.length > 0; left--) {
    const [above, last] = [rows.slice(0, -1), rows[rows.length - 1]];
    if (!isTotals(last, above, required)) break;
    leaveOut(last);
    rows = above;
  }
  return rows;
}

/** A separator inside an unquoted cell, as in 1,250, moves every later cell into the wrong column. */
export function slipFinder(
  at: string,
  { separator }: Grid,
  header: Top,
  rows: readonly Row[],
): (row: Row) => Fault | undefined {
  const width = header.row.cells.length;
  const isUsualWidth = 2 * rows.filter(({ cells }) => cells.length === width).length >= rows.length;
  return ({ number, cells }) => {
    if (!separator || cells.length <= width) return undefined;
    const overflows = cells.slice(width).some((cell) => cell !== undefined);
    if (!overflows && !(isUsualWidth && cells[width - 1] !== undefined)) return undefined;
    const remedy = `put a cell that holds ${JSON.stringify(separator)} in quotation marks`;
    return { at: `${at}, row ${number}`, cause: `has ${cells.length} cells, but the header has ${width}: ${remedy}` };
  };
}

function requiredColumns({ candidates }: Top, { required }: Layout): number[] {
  return required.flatMap((field) => candidates.get(field)?.[0] ?? []);
}

/** No id, and no figure anywhere. Units of time are not skipped: they may differ from the instance's. */
function isUnits({ cells }: Row, [id, ...others]: readonly number[], { hasHeadings }: Layout): boolean {
  const isLabel = (cell: Cell): boolean =>
    typeof cell === 'string' && !/\d/.test(cell) && !timeUnitNamed(cell.replace(/\W/g, ''));
  const namesUnit = !hasHeadings || others.some((index) => cells[index] !== undefined);
  return cells[id] === undefined && namesUnit && cells.every((cell) => cell === undefined || isLabel(cell));
}

/** A line of dashes, as in a printed list. */
function isRule({ cells }: Row): boolean {
  const isLine = (cell: Cell): boolean => cell === undefined || (typeof cell === 'string' && /^[-=+]+$/.test(cell));
  return cells.every(isLine) && cells.some((cell) => /^[-=+]{4}/.test(String(cell)));
}

function isLabelledTotal({ cells }: Row, [id]: readonly number[]): boolean {
  return cells[id] === undefined ? cells.some(isTotalLabel) : isTotalLabel(cells[id]);
}

/** The label alone is not enough: a customer may be called Total. */
function isTotals(row: Row, above: readonly Row[], required: readonly number[]): boolean {
  if (!isLabelledTotal(row, required)) return false;
  const { cells } = row;
  if (required.some((index) => cells[index] === undefined)) return true;
  return (['point', 'comma'] as const).some((mark) =>
    cells.some((cell, index) => {
      const total = numberReadings(cell)[mark];
      if (!total || (required.length > 1 && !required.includes(index))) return false;
      return Math.abs(total - sumOf(above, (row) => numberReadings(row.cells[index])[mark] ?? 0)) < 1e-6 * total;
    }),
  );
}
