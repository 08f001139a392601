import { quote } from '../../model/faults.js';
import { instanceSchema } from '../../model/instance-schema.js';
import type { ReadSettings } from '../../model/read-settings.js';
import { IdIndex, textOf } from '../cells/text.js';
import { type InputFolder, openSheets } from '../formats/open-sheets.js';
import type { Grid, Sheet } from '../formats/sheet.js';
import type { InputFile } from '../input-file.js';
import { type Clock, ColumnReader } from './column-reader.js';
import { Drafts, idsOf } from './drafts.js';
import { type Draft, type Findings, listed } from './findings.js';
import { findHeader, type Mappings } from './header.js';
import { addLanes, type Rows } from './lanes.js';
import { type Layout, LAYOUTS, type TableName, tableNamed } from './layouts.js';
import { csvHints, gridOf, soundSettings } from './reading.js';
import { SettingsTable } from './settings-table.js';
import { Table } from './table.js';

const REQUIRED: TableName[] = ['plants', 'centers', 'orders'];

/** Reads the tables of a workbook, zip or folder into the shape of a JSON instance, which is still to be checked. */
export async function readTables(
  input: InputFile | InputFolder,
  given: ReadSettings,
  findings: Findings,
  needsOrders: boolean,
): Promise<Draft> {
  const hints = csvHints(given, {}, findings);
  const sheets = sortSheets(input.name, await openSheets(input, hints), findings, needsOrders);

  const settingsSheet = sheets.get('settings');
  const settings =
    settingsSheet && new SettingsTable(settingsSheet.at, await gridOf(settingsSheet, 'settings'), findings);
  const top = settings?.draft ?? {};
  const stored = soundSettings(top.settings);
  Object.assign(hints, csvHints(given, stored, findings));

  const tables: Partial<Record<TableName, Table>> = {};
  let isWhole = true;
  for (const name of Object.keys(LAYOUTS) as TableName[]) {
    const sheet = sheets.get(name);
    if (!sheet || name === 'settings') continue;
    const table = await findings.attempt(async () => {
      const grid = await gridOf(sheet, name);
      if (grid.rows.length === 0 && !REQUIRED.includes(name)) return null;
      return new Table(
        sheet.at,
        grid,
        LAYOUTS[name],
        findings,
        name === 'orders' ? ownMappings(grid, given, stored) : {},
      );
    });
    isWhole &&= table !== undefined;
    if (table) tables[name] = table;
    // The ids so far help to tell the code page of the files that mention them.
    if (name !== 'orders') hints.expected = (hints.expected ?? []).concat(table?.column('id')?.cells.map(textOf) ?? []);
  }
  // With a table missing, every mention of its rows would be a false alarm.
  if (!isWhole) findings.throwFaults();

  const centers = new IdIndex(tables.centers?.column('id')?.cells.map(textOf).filter(Boolean) ?? []);
  for (const [name, table] of Object.entries(tables))
    table.claimColumns((LAYOUTS[name as TableName] as Layout).hasLanes ? centers : undefined);

  const clock: Clock = { timeUnit: instanceSchema.shape.timeUnit.safeParse(top.timeUnit).data };
  const reader = new ColumnReader(clock, { given, stored, tables: Object.values(tables) }, findings);
  settings?.finish(reader);
  if (top.start !== undefined) clock.start = String(top.start);

  const rows = readRows(tables, reader, findings);
  for (const [name, list] of Object.entries(rows))
    findings.origins.set(list, () => sheets.get(name as TableName)?.at ?? input.name);
  return Object.assign(top, rows);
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

/** Mappings are chiefly meant for order books, so an instance's own orders may keep their usual headers. */
function ownMappings({ rows }: Grid, given: ReadSettings, stored: ReadSettings): Mappings {
  const fits = (mappings: Mappings): boolean => findHeader(rows, LAYOUTS.orders, mappings)?.missing.length === 0;
  const mapped = { given: given.columns, stored: stored.columns };
  if (Object.keys(given.columns ?? {}).length > 0 && fits(mapped)) return mapped;
  return fits({ given: { id: 'id', demand: 'demand', due: 'due' } }) ? {} : mapped;
}

function readRows(tables: Partial<Record<TableName, Table>>, reader: ColumnReader, findings: Findings): Rows {
  const drafts = new Drafts(reader, findings);
  const plants = tables.plants ? drafts.plants(tables.plants) : [];
  const rows: Rows = {
    plants,
    centers: tables.centers ? drafts.centers(tables.centers) : [],
    customers: tables.customers ? drafts.customers(tables.customers) : [],
    orders: tables.orders ? drafts.orders(tables.orders, idsOf(plants)) : [],
  };
  if (tables.lanes) addLanes(tables.lanes, rows, reader, findings);
  if (tables.downtime) drafts.addDowntime(tables.downtime, [...plants, ...rows.centers]);
  if (tables.orders) drafts.matchCustomers(rows.orders, idsOf(rows.customers), tables.orders.at);
  for (const name of ['plants', 'customers'] as const) {
    const cutOff = rows[name].flatMap(({ id, transit = {} }) =>
      id && Object.keys(transit).length === 0 ? quote(id) : [],
    );
    if (cutOff.length > 0) findings.warn(tables[name]?.at ?? name, `no lane is open for ${listed(cutOff)}`);
  }
  return rows;
}
