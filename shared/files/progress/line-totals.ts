import { quote } from '../../model/faults.js';
import type { Order } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import type { LineName } from './planned-work.js';
import type { PlacedReport, Reading } from './reading.js';

/** One row of a work list: a lot at a plant, or an order at a center. */
export interface ListRow {
  row: number;
  /** Names the cell that the site fills in. */
  at: string;
  /** The order's id in the plan, which may be that of a rest. */
  part: string;
  line: LineName;
  units: number;
  isDone: boolean;
  figure?: number;
}

/**
 * A report is the total for a line at a plant, but a site fills in each lot. So the lots that were already made
 * count too, whether their rows are left empty or have been deleted.
 */
export function madeReport(
  lots: ListRow[],
  plant: string,
  isCurrent: boolean,
  { work, findings }: Reading,
): PlacedReport[] {
  const first = lots.find(({ figure }) => figure !== undefined);
  if (!first) return [];
  const [done, open] = [lots.filter(({ isDone }) => isDone), lots.filter(({ isDone }) => !isDone)];
  if (open.length > 0 && open.every(({ figure }) => figure === undefined)) {
    // An empty cell is no report, and a total would say that this lot has not begun.
    if (done.every(({ figure, units }) => (figure ?? units) === units)) return [];
    findings.warn(open[0].at, `is taken as 0, since row ${first.row} reports on the same line`);
  }
  const unitsOf = (items: { units: number }[]): number => sumOf(items, ({ units }) => units);
  const deleted = isCurrent ? Math.max(0, unitsOf(work.madeLotsOf(first.line, plant)) - unitsOf(done)) : 0;
  const made = deleted + sumOf(lots, ({ figure, isDone, units }) => figure ?? (isDone ? units : 0));
  return [{ row: first.row, report: { type: 'progress', ...first.line, plant, made } }];
}

/** The totals for an order's lines. Where the row is a rest, the parts that were shipped before it count too. */
export function shippedReports(listRows: ListRow[], { work, passOver }: Reading): PlacedReport[] {
  const filled = listRows.filter(({ figure }) => figure !== undefined);
  if (filled.length === 0) return [];
  const [{ row, line }] = filled;
  const parts = work.partsOf(line.order);
  const indexOf = ({ part }: ListRow): number => parts.findIndex(({ id }) => id === part);
  const totals = new Map<string | undefined, number>();
  const add = (product: string | undefined, units: number): unknown =>
    totals.set(product, (totals.get(product) ?? 0) + units);
  const addAll = (orders: Order[], share = 1): void =>
    orders.flatMap(linesOf).forEach(({ product, demand }) => add(product, share * demand));

  const listed = new Set(filled.map(indexOf));
  addAll(parts.filter((_, index) => index < Math.max(...listed) && !listed.has(index)));
  for (const listRow of filled) {
    const { figure = 0, at } = listRow;
    // The list of an earlier plan has the order in one row, although it has been shipped in parts since.
    const covered = [parts.slice(indexOf(listRow), indexOf(listRow) + 1), parts.slice(indexOf(listRow))];
    const whole = covered.find((orders) => sumOf(orders, ({ demand }) => demand) === figure);
    const lines = covered[0].flatMap(linesOf);
    if (whole && figure > 0) addAll(whole);
    else if (lines.length <= 1) add(lines.at(0)?.product, figure);
    else if (figure === 0) addAll(covered[0], 0);
    else {
      passOver({
        at,
        cause: `${quote(listRow.part)} has several lines: report a part of it by product, in a progress table`,
      });
      return [];
    }
  }
  return [...totals].map(([product, shipped]) => ({
    row,
    report: { type: 'progress', order: line.order, ...(product !== undefined && { product }), shipped },
  }));
}
