import { quote } from '../../model/faults.js';
import { sumOf } from '../../model/numbers.js';
import { type Grid, MOST_ROWS } from '../formats/sheet.js';
import { findHeader } from '../tables/header.js';
import { keysOf, type Layout, nameKey } from '../tables/layouts.js';
import { Table } from '../tables/table.js';
import type { LineName } from './planned-work.js';
import { grouped, type PlacedReport, type Reading, type SheetReports, unitsIn } from './reading.js';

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
  // A bare "date" may as well be the order's.
  at: ['as of, reported at, reported on, report date, timestamp'],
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

interface Entry {
  row: number;
  line: LineName;
  plant?: string;
  made?: number;
  shipped?: number;
  at?: number | string;
}

/** The reports of a table with a row for each piece of work. Undefined where the sheet is no such table. */
export function readProgressTable(at: string, grid: Grid, reading: Reading): SheetReports | undefined {
  const layout = LAYOUTS.find((each) => findHeader(grid.rows, each, {})?.missing.length === 0);
  if (!layout) return undefined;
  const table = new Table(at, grid, layout, reading.findings);
  table.claimColumns();
  const entries = entriesOf(table, reading);
  const reports = [...madeReports(entries), ...shippedReports(at, entries, reading)];
  return {
    reports: reports.sort((a, b) => a.row - b.row),
    content: grid.rows.map(({ cells }) => Array.from(cells, String)),
  };
}

function entriesOf(table: Table, { work, findings, readerOf }: Reading): Entry[] {
  const reader = readerOf(table);
  const [orders, products, plants] = ['order', 'product', 'plant'].map((field) => reader.texts(table.column(field)));
  const [made, shipped] = ['made', 'shipped'].map((field) => unitsIn(table.column(field), reader, findings));
  const times = reader.times(table.column('at'));

  return table.rows.flatMap(({ number }, index): Entry[] => {
    const [order, typedPlant, place] = [orders[index], plants[index], table.locator(index)];
    if (made[index] === undefined && shipped[index] === undefined) return [];
    if (order === undefined) {
      findings.fault(place(['order']), 'is empty: say which order the figure is for');
      return [];
    }
    const line = work.lineOf(order, products[index]);
    const planned = [...new Set(work.lotsOf(line).map(({ plant }) => plant))];
    if (typedPlant === undefined && made[index] !== undefined && planned.length !== 1) {
      const choice = planned.length > 1 ? `, since the plan has them at ${planned.map(quote).join(' and ')}` : '';
      findings.fault(place(['plant']), `needs the plant where the units of ${quote(order)} were made${choice}`);
    }
    const plant = typedPlant === undefined ? planned.at(0) : work.plantId(typedPlant);
    return [{ row: number, line, plant, made: made[index], shipped: shipped[index], at: times[index] }];
  });
}

/** A line's rows at one plant add up, unless they hold as of different times. */
function madeReports(entries: Entry[]): PlacedReport[] {
  const filled = entries.filter(({ made }) => made !== undefined);
  return grouped(filled, ({ line, plant, at }) => [line, plant, at]).map((rows) => {
    const [{ row, line, plant, at }] = rows;
    const made = sumOf(rows, ({ made = 0 }) => made);
    return { row, report: { type: 'progress', ...line, plant, made, ...(at !== undefined && { at }) } };
  });
}

/** What is shipped is the line's total, so a table with a row for each of its plants repeats the figure. */
function shippedReports(source: string, entries: Entry[], { findings }: Reading): PlacedReport[] {
  const filled = entries.filter(({ shipped }) => shipped !== undefined);
  return grouped(filled, ({ line, at }) => [line, at]).map((rows) => {
    const [{ row, line, at }] = rows;
    const totals = grouped(rows, ({ plant }) => [plant]).map((atPlant) => sumOf(atPlant, ({ shipped = 0 }) => shipped));
    const [shipped = 0, other] = new Set(totals.filter((total) => total > 0));
    if (other !== undefined) {
      const cause = `${quote(line.order)} has both ${shipped} and ${other} units shipped: give the line’s total once`;
      findings.fault(`${source}, row ${row}`, cause);
    }
    return { row, report: { type: 'progress', ...line, shipped, ...(at !== undefined && { at }) } };
  });
}
