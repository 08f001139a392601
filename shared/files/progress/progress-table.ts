import type { Progress, ProgressSheet } from '../../model/change/change.js';
import { type Fault, quote } from '../../model/faults.js';
import { sumOf } from '../../model/numbers.js';
import { withoutUndefined } from '../../model/shape.js';
import { type Grid, MOST_ROWS } from '../formats/sheet.js';
import { says } from '../orders/cell-words.js';
import { findHeader } from '../tables/header.js';
import { keysOf, type Layout, nameKey } from '../tables/layouts.js';
import { Table } from '../tables/table.js';
import { logDates } from './log-dates.js';
import type { LineName } from './planned-work.js';
import { grouped, NO_ORDER, type PlacedReport, type Reading, type SheetReports, SoundRows } from './reading.js';

const FIELDS = {
  order: [
    'order id, order no, order nr, order number, sales order, sales order no, sales order number, so number',
    'auftrag, auftragsnummer, auftragsnr, commande, pedido',
    'id',
  ],
  product: ['product id, product code, item, item no, item code, article, material, sku, part number, artikel'],
  plant: ['plant id, factory, werk', 'site, site id'],
  made: [
    'units made, qty made, made qty, quantity made, made quantity, made so far, good units, good qty, good quantity',
    'produced, units produced, qty produced, produced qty, quantity produced, produced quantity, gutmenge',
  ],
  shipped: ['units shipped, qty shipped, shipped qty, quantity shipped, shipped quantity, shipped so far'],
  line: ['line no, line nr, line number, order line, pos, position'],
  complete: ['completed, done, finished, final, endrückmeldung'],
  at: ['as of, reported at, reported on, report date, timestamp'],
  // A bare date may as well be the order's, so it counts only where it tells the rows of a line apart.
  date: ['day, datum'],
};
const HEADER_KEYS = new Set(Object.entries(FIELDS).flatMap(([field, names]) => [field, ...names].flatMap(keysOf)));
const LAYOUTS = ['made', 'shipped'].map((figure): Layout => ({
  names: 'progress',
  mostRows: MOST_ROWS,
  fields: FIELDS,
  required: ['order', figure],
}));

export function isProgressHeader(text: string): boolean {
  return HEADER_KEYS.has(nameKey(text));
}

type Doubt = NonNullable<ProgressSheet['doubts']>[number];

interface Entry {
  row: number;
  line: LineName;
  plant?: string;
  made?: number;
  shipped?: number;
  complete?: boolean;
  at?: number | string;
  date?: string;
  /** Why it has no date, where the table has a column for it. */
  undated?: Fault;
}

/** The reports of a table with a row for each piece of work. Undefined where the sheet is no such table. */
export function readProgressTable(at: string, grid: Grid, reading: Reading): SheetReports | undefined {
  const layout = LAYOUTS.find((each) => findHeader(grid.rows, each, {})?.missing.length === 0);
  if (!layout) return undefined;
  const table = new Table(at, grid, layout, reading.findings);
  table.claimColumns();
  const entries = entriesOf(table, reading);
  const made = madeReports(entries);
  for (const { undated } of made)
    if (undated) reading.findings.warn(undated.at, `${undated.cause}, so the rows of its line are added up`);
  const blanks = entries.filter((entry) => table.column('made') && (entry.made ?? entry.shipped) === undefined);
  return {
    reports: [...made, ...shippedReports(at, entries, reading)].sort((a, b) => a.row - b.row),
    blanks: blanks.map(({ line: { order, product }, plant }) => ({ order, product, plant })),
    doubts: made.flatMap(({ doubt }) => doubt ?? []),
    content: grid.rows.map(({ cells }) => Array.from(cells, String)),
  };
}

function entriesOf(table: Table, reading: Reading): Entry[] {
  const { work, readerOf } = reading;
  const rows = new SoundRows(readerOf(table), reading);
  const [orders, products, plants, marks] = ['order', 'product', 'plant', 'complete'].map((field) =>
    rows.reader.texts(table.column(field)),
  );
  // Under "Line", a plant may as well mean its production line.
  const lines = rows.reader
    .texts(table.column('line'))
    .map((text) => /^0*(\d+(?:\.\d+)??)(?:\.0)?$/.exec(text ?? '')?.[1]);
  const [made, shipped] = ['made', 'shipped'].map((field) => rows.unitsIn(table.column(field)));
  const times = rows.reader.times(table.column('at'));
  const dateColumn = table.column('at') ? undefined : table.column('date');
  const filled = [...table.rows.keys()].filter((index) => (made[index] ?? shipped[index]) !== undefined);
  const dates = dateColumn && logDates(dateColumn, filled, work.year, reading.dateOrder);

  return table.rows.flatMap(({ number }, index): Entry[] => {
    const [order, typedPlant] = [orders[index], plants[index]];
    if (order === undefined && (made[index] ?? shipped[index]) !== undefined)
      rows.passOver(index, { at: table.locator(index)(['order']), cause: NO_ORDER });
    if (order === undefined || !rows.isSound(index) || Number.isNaN(times[index])) return [];
    const line = { ...work.lineOf(order, products[index]), ...(lines[index] !== undefined && { line: lines[index] }) };
    const planned = work.plantsOf(line);
    const plant = typedPlant === undefined ? (planned.length === 1 ? planned[0] : undefined) : work.plantId(typedPlant);
    const complete = says(marks[index] ?? '', 'yes') || undefined;
    const figures = { made: made[index], shipped: shipped[index], complete };
    return [{ row: number, line, plant, ...figures, at: times[index], ...dates?.get(index) }];
  });
}

function reportOf({ line, at }: Entry, rows: Entry[], figure: Partial<Progress>): Progress {
  const complete = rows.some((row) => row.complete) || undefined;
  return withoutUndefined({ type: 'progress', ...line, ...figure, complete, at });
}

/** A line's rows at one plant add up, unless they hold as of different times. */
function madeReports(entries: Entry[]): (PlacedReport & { doubt?: Doubt; undated?: Fault })[] {
  const filled = entries.filter(({ made }) => made !== undefined);
  return grouped(filled, ({ line, plant, at }) => [line, plant, at]).map((rows) => {
    const [first] = rows;
    const madeIn = (some: Entry[]): number => sumOf(some, ({ made = 0 }) => made);
    const sum = reportOf(first, rows, { plant: first.plant, made: madeIn(rows) });
    const days = byDate(rows);
    const undated = rows.length > 1 ? rows.find((row) => row.undated)?.undated : undefined;
    if (days.length < 2) return { row: first.row, report: sum, undated };

    // Figures that never fall from one day to the next are likelier totals so far than each day's output.
    const last = days[days.length - 1];
    const total = { ...sum, made: madeIn(last), at: last[0].date };
    const rises = days.slice(1).map((day, index) => madeIn(day) - madeIn(days[index]));
    const isAddedUp = rises.some((rise) => rise < 0) || rises.every((rise) => rise === 0);
    const [taken, other] = isAddedUp ? [sum, total] : [total, sum];
    return { row: first.row, report: taken, doubt: { taken, other, isAddedUp } };
  });
}

function byDate(rows: Entry[]): Entry[][] {
  if (rows.some(({ date }) => date === undefined)) return [rows];
  return grouped(rows, ({ date }) => [date]).sort((a, b) => String(a[0].date).localeCompare(String(b[0].date)));
}

/** What is shipped is the line's total, so a table with a row for each of its plants repeats the figure. */
function shippedReports(source: string, entries: Entry[], { passOver }: Reading): PlacedReport[] {
  const filled = entries.filter(({ shipped }) => shipped !== undefined);
  const totals = new Set(
    madeReports(entries).flatMap(({ report, doubt }) => (doubt && !doubt.isAddedUp ? report.order : [])),
  );
  return grouped(filled, ({ line, at }) => [line, at]).flatMap((all) => {
    const [{ row, line }] = all;
    const rows = totals.has(line.order) ? (byDate(all).at(-1) ?? all) : all;
    const figures = grouped(rows, ({ plant }) => [plant]).map((atPlant) =>
      sumOf(atPlant, ({ shipped = 0 }) => shipped),
    );
    const [shipped = 0, other] = new Set(figures.filter((total) => total > 0));
    // Beside units made, the mark is about those.
    if (other === undefined)
      return [
        {
          row,
          report: reportOf(
            all[0],
            rows.filter(({ made }) => made === undefined),
            { shipped },
          ),
        },
      ];
    const cause = `${quote(line.order)} has both ${shipped} and ${other} units shipped: give the line’s total once`;
    passOver({ at: `${source}, row ${row}`, cause });
    return [];
  });
}
