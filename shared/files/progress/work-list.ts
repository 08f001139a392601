import { quote } from '../../model/faults.js';
import { WORK_SHEET, WORK_STATUS } from '../../model/plan/work-sheet.js';
import { textOf } from '../cells/text.js';
import { type Grid, HEADER_ROWS, MOST_ROWS } from '../formats/sheet.js';
import { type Layout, nameKey } from '../tables/layouts.js';
import { Table } from '../tables/table.js';
import { type ListRow, madeReport, shippedReports } from './line-totals.js';
import { grouped, NO_ORDER, type Reading, type SheetReports, SoundRows } from './reading.js';

/** The reports of a site's sheet in plan.xlsx. Undefined where the sheet is no such list. */
export function readWorkList(at: string, grid: Grid, reading: Reading): SheetReports | undefined {
  const list = findList(at, grid, reading);
  if (!list) return undefined;
  const { table, site, isPlant } = list;
  const { work, findings, readerOf } = reading;
  const rows = new SoundRows(readerOf(table), reading);
  const figures = rows.unitsIn(table.column('figure'));
  if (figures.every((figure) => figure === undefined)) return { reports: [], content: [] };

  const [orders, products, statuses, plans] = ['order', 'product', 'status', 'plan'].map((field) =>
    rows.reader.texts(table.column(field)),
  );
  const units = rows.unitsIn(table.column('units'));
  const listRows = table.rows.flatMap(({ number }, index): ListRow[] => {
    const [order, figure, place] = [orders[index], figures[index], table.locator(index)];
    if (order === undefined) {
      if (figure !== undefined) rows.passOver(index, { at: place(['order']), cause: NO_ORDER });
      return [];
    }
    const [part, line] = [work.partId(order), work.lineOf(order, products[index])];
    const isDone = statuses[index]?.toLowerCase() === WORK_STATUS.done;
    return [{ row: number, at: place(['figure']), part, line, units: units[index] ?? 0, isDone, figure }];
  });

  const plan = plans.find(Boolean);
  const isCurrent = plan === undefined || plan.startsWith(work.stamp);
  if (!isCurrent) findings.warn(at, `is the list of another plan, ${quote(plan)}: its figures are taken all the same`);
  const reports = isPlant
    ? grouped(listRows, ({ line }) => [line]).flatMap((lots) =>
        madeReport(lots, work.plantId(site), isCurrent, reading),
      )
    : grouped(listRows, ({ line }) => [line.order]).flatMap((parts) => shippedReports(parts, reading));
  // Sorting the rows, or saving them in another format, does not make a new sheet.
  const filled = listRows.filter(({ figure }) => figure !== undefined);
  const said = filled.map(({ part, line, units, figure }) => JSON.stringify([part, line.product, units, figure]));
  const blanks = listRows
    .filter(({ figure, isDone }) => isPlant && figure === undefined && !isDone)
    .map(({ line }) => ({ ...line, plant: work.plantId(site) }));
  return { reports, namesParts: true, blanks, content: [plan, site, said.sort()] };
}

/** The header of the orders' column says which site the list is for. */
function findList(
  at: string,
  grid: Grid,
  { findings }: Reading,
): { table: Table; site: string; isPlant: boolean } | undefined {
  for (const [index, row] of grid.rows.slice(0, HEADER_ROWS).entries()) {
    for (const prefix of [WORK_SHEET.orderAtPlant, WORK_SHEET.orderAtCenter]) {
      const title = row.cells.find(
        (cell): cell is string => typeof cell === 'string' && nameKey(cell.slice(0, prefix.length)) === nameKey(prefix),
      );
      if (!title) continue;
      const isPlant = prefix === WORK_SHEET.orderAtPlant;
      const figure = isPlant ? WORK_SHEET.made : WORK_SHEET.shipped;
      if (!row.cells.some((cell) => nameKey(textOf(cell)) === nameKey(figure))) return undefined;
      const header = { ...row, cells: row.cells.map((cell) => (cell === title ? 'Order' : cell)) };
      const rows = [header, ...grid.rows.slice(index + 1)];
      const table = new Table(at, { ...grid, rows }, layoutWith(figure), findings);
      return { table, site: title.slice(prefix.length), isPlant };
    }
  }
  return undefined;
}

function layoutWith(figure: string): Layout {
  const { units, product, status, plan } = WORK_SHEET;
  const fields = { order: [], figure: [figure], units: [units], product: [product], status: [status], plan: [plan] };
  return { names: 'work list', mostRows: MOST_ROWS, fields, required: ['order', 'figure'] };
}
