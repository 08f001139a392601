import { quote } from '../../model/faults.js';
import { instanceSchema } from '../../model/instance/instance-schema.js';
import { ANY } from '../../model/instance/unlisted.js';
import type { ReadSettings } from '../../model/settings/read-settings.js';
import { IdIndex, textOf } from '../cells/text.js';
import { type InputFolder, openSheets } from '../formats/open-sheets.js';
import type { Grid, Sheet } from '../formats/sheet.js';
import type { InputFile } from '../input-file.js';
import { KnownOrders } from '../orders/known-orders.js';
import { OrderDrafts } from '../orders/order-drafts.js';
import { findOrderHeader } from '../orders/order-sheet.js';
import type { OrderSource } from '../orders/order-source.js';
import { OrderTable } from '../orders/order-table.js';
import { ChangeoverTable } from './changeovers.js';
import { type Clock, ColumnReader } from './column-reader.js';
import { Drafts, idsOf, matchCustomers } from './drafts.js';
import { type Draft, type Findings, listed } from './findings.js';
import { findHeader } from './header.js';
import { addLanes, type Rows } from './lanes.js';
import { LAYOUTS, type TableName, tableNamed } from './layouts.js';
import { csvHints, gridOf, soundSettings } from './reading.js';
import { SettingsTable } from './settings-table.js';
import { Table } from './table.js';

export interface TableOptions {
  given: ReadSettings;
  defaults?: ReadSettings;
  ownOrders: 'required' | 'optional' | 'skipped';
  /** Whether bad rows of orders are set aside, given the instance's settings. */
  setsAside(settings: unknown): boolean;
}

const REQUIRED: TableName[] = ['plants', 'centers', 'orders'];
const PLAIN = ['plants', 'centers', 'customers', 'products', 'lanes', 'downtime'] as const;
type PlainTables = Partial<Record<(typeof PLAIN)[number], Table>>;

/** Reads the tables of a workbook, zip or folder into the shape of a JSON instance, which is still to be checked. */
export async function readTables(
  input: InputFile | InputFolder,
  options: TableOptions,
  findings: Findings,
): Promise<Draft> {
  const { given, ownOrders } = options;
  const hints = csvHints(given, {}, findings);
  const sheets = sortSheets(input.name, await openSheets(input, hints), findings, ownOrders === 'required');
  if (ownOrders === 'skipped') sheets.delete('orders');

  const settingsSheet = sheets.get('settings');
  const settings =
    settingsSheet && new SettingsTable(settingsSheet.at, await gridOf(settingsSheet, 'settings'), findings);
  const top = settings?.draft ?? {};
  const stored = soundSettings(top.settings, options.defaults);
  Object.assign(hints, csvHints(given, stored, findings));

  let isWhole = true;
  const open = async <T>(name: TableName, make: (at: string, grid: Grid) => T | null): Promise<T | undefined> => {
    const sheet = sheets.get(name);
    if (!sheet) return undefined;
    const made = await findings.attempt(async () => {
      const grid = await gridOf(sheet, name);
      return grid.rows.length === 0 && !REQUIRED.includes(name) ? null : make(sheet.at, grid);
    });
    isWhole &&= made !== undefined;
    return made ?? undefined;
  };
  const tables: PlainTables = {};
  for (const name of PLAIN) {
    tables[name] = await open(name, (at, grid) => plainTable(name, at, grid, findings));
    // The ids so far help to tell the code page of the files that mention them.
    hints.expected = (hints.expected ?? []).concat(idsIn(tables[name]).ids);
  }
  const [plants, centers, customers, products] = PLAIN.map((name) => idsIn(tables[name]));
  const sites = { plants: centers, customers: centers, products: new IdIndex([...plants.ids, ...centers.ids]) };
  if (isWhole) for (const name of PLAIN) tables[name]?.claimColumns(sites[name as keyof typeof sites]);
  const families = familiesIn(tables.products);
  const changeovers = await open('changeovers', (at, grid) => new ChangeoverTable(at, grid, families, findings));
  const network = { plants, centers, customers, products, known: new KnownOrders() };
  const orders = await open(
    'orders',
    (at, grid) => new OrderTable(ownSource(at, grid, given, stored), network, findings),
  );
  // With a table missing, every mention of its rows would be a false alarm.
  if (!isWhole) findings.throwFaults();

  const clock: Clock = { timeUnit: instanceSchema.shape.timeUnit.safeParse(top.timeUnit).data };
  const all = [...Object.values(tables), changeovers?.table, orders?.table].filter((table) => table !== undefined);
  const reader = new ColumnReader(clock, { given, stored, tables: all }, findings);
  settings?.finish(reader);
  if (top.start !== undefined) clock.start = String(top.start);
  if (top.timeZone !== undefined) clock.timeZone = String(top.timeZone);

  const drafts = new Drafts(reader, findings);
  const rows = {
    plants: drafts.plants(tables.plants, families),
    centers: drafts.centers(tables.centers),
    customers: drafts.customers(tables.customers),
    products: drafts.products(tables.products),
    orders: orders
      ? new OrderDrafts(orders, reader, findings, { setsAside: options.setsAside(top.settings) }).drafts
      : [],
  };
  if (tables.lanes) addLanes(tables.lanes, rows, reader, findings, ownOrders === 'skipped');
  if (tables.downtime) drafts.addDowntime(tables.downtime, [...rows.plants, ...rows.centers]);
  if (orders) matchCustomers(rows.orders, idsOf(rows.customers), orders.table.at, findings);
  if (customers.has(ANY)) for (const order of rows.orders) if (!order.transit) order.customer ??= ANY;
  warnOfClosedLanes(rows, tables, findings);
  for (const [name, list] of Object.entries(rows))
    findings.origins.set(list, () => sheets.get(name as TableName)?.at ?? input.name);
  return Object.assign(top, rows, { changeovers: changeovers?.drafts(reader, plants) });
}

/** A workbook may well have a sheet of products for another purpose, such as a price list. */
function plainTable(name: TableName, at: string, grid: Grid, findings: Findings): Table | null {
  if (name !== 'products' || findHeader(grid.rows, LAYOUTS.products, {})?.candidates.size)
    return new Table(at, grid, LAYOUTS[name], findings);
  findings.warn(at, 'ignored, since it has no column "id"');
  return null;
}

function idsIn(table?: Table): IdIndex {
  return new IdIndex(table?.column('id')?.cells.map(textOf).filter(Boolean) ?? []);
}

function familiesIn(products?: Table): IdIndex {
  const [ids = [], families = []] = ['id', 'family'].map((field) => products?.column(field)?.cells);
  return new IdIndex(ids.map((id, index) => textOf(families[index] ?? id)).filter((name) => name && name !== ANY));
}

function sortSheets(at: string, all: Sheet[], findings: Findings, needsOrders: boolean): Map<TableName, Sheet> {
  const sheets = new Map<TableName, Sheet>();
  const ignored: string[] = [];
  // A spreadsheet that exports all its sheets puts its own name first: week-12-plants.csv.
  const prefix = /^.*[-_ ]/.exec(all[0]?.name ?? '')?.[0] ?? '';
  const isPrefixed = all.every(({ name }) => name.startsWith(prefix));
  for (const sheet of all) {
    const name = tableNamed(sheet.name) ?? (isPrefixed ? tableNamed(sheet.name.slice(prefix.length)) : undefined);
    const earlier = name && sheets.get(name);
    if (earlier) findings.fault(sheet.at, `is a second table of ${name}, after ${earlier.at}`);
    else if (name) sheets.set(name, sheet);
    else ignored.push(quote(sheet.name));
  }
  const missing = REQUIRED.filter((name) => !sheets.has(name) && (needsOrders || name !== 'orders'));
  if (missing.length > 0) {
    const hint =
      missing.includes('plants') && missing.includes('centers')
        ? '; an order book goes with --orders, beside its network'
        : '';
    const found = listed(all.map(({ name }) => quote(name)));
    findings.fault(at, `has no sheet or CSV file called ${missing.map(quote).join(' or ')}, only ${found}${hint}`);
  }
  findings.throwFaults();
  if (ignored.length > 0) findings.warn(at, `ignored tables: ${listed(ignored)}`);
  return sheets;
}

/** What is said of columns and rows is chiefly meant for order books, so an instance's own orders may keep their usual headers. */
function ownSource(at: string, grid: Grid, given: ReadSettings, stored: ReadSettings): OrderSource {
  const fits = (source: OrderSource): boolean => findOrderHeader(source)?.missing.length === 0;
  const mapped = { at, grid, given, stored, isOwn: true };
  if (Object.keys(given.columns ?? {}).length > 0 && fits(mapped)) return mapped;
  const plain = { ...mapped, given: { ...given, columns: {} }, stored: { allRows: stored.allRows } };
  return fits({ ...plain, given: { columns: { id: 'id', demand: 'demand', due: 'due' } } }) ? plain : mapped;
}

function warnOfClosedLanes(rows: Rows, tables: PlainTables, findings: Findings): void {
  for (const name of ['plants', 'customers'] as const) {
    const cutOff = rows[name].flatMap(({ id, transit = {} }) =>
      id && Object.keys(transit).length === 0 ? quote(id) : [],
    );
    if (cutOff.length > 0) findings.warn(tables[name]?.at ?? name, `no lane is open for ${listed(cutOff)}`);
  }
}
