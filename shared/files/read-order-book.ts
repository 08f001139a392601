import { quote } from '../model/faults.js';
import { byId, type Instance } from '../model/instance.js';
import { parseInstance } from '../model/parse-instance.js';
import { member } from '../model/shape.js';
import { openSheets } from './formats/open-sheets.js';
import type { Grid, Sheet } from './formats/sheet.js';
import { formatOf, type InputFile, refusal } from './input-file.js';
import type { LoadedInstance, ReadOptions } from './loaded.js';
import { readJson } from './read-json.js';
import { ColumnReader } from './tables/column-reader.js';
import { Drafts, idsOf, type RowDraft } from './tables/drafts.js';
import { Findings, listed } from './tables/findings.js';
import { findHeader, type Mappings } from './tables/header.js';
import { LAYOUTS, nameKey, tableNamed } from './tables/layouts.js';
import { csvHints, givenSettings, gridOf, soundSettings } from './tables/reading.js';
import { Table } from './tables/table.js';

export type OrderBookOptions = Omit<ReadOptions, 'orders'>;

/** The network with the orders of an order book in place of its own. Throws an InputError with every fault. */
export async function readOrderBook(
  file: InputFile,
  network: Instance,
  options: OrderBookOptions = {},
): Promise<LoadedInstance> {
  const [given, stored] = [givenSettings(options), soundSettings(network.settings)];
  const findings = new Findings();
  const parsing = { source: file.name, underway: options.underway };
  const [plants, centers, customers] = [network.plants, network.centers, network.customers].map(idsOf);
  const hints = { ...csvHints(given, stored, findings), expected: [...customers.ids, ...centers.ids, ...plants.ids] };
  if (formatOf(file) === 'json') {
    const data = readJson(file, hints);
    const orders = Array.isArray(data) ? data : member(data, 'orders');
    return { instance: parseInstance({ ...network, orders }, parsing), warnings: findings.warnings };
  }

  const mappings = { given: given.columns, stored: stored.columns };
  const { sheet, grid } = await findOrders(file.name, await openSheets(file, hints), mappings, findings);
  const table = new Table(sheet.at, grid, LAYOUTS.orders, findings, mappings);
  warnOfAbsentColumns(table, mappings, findings);
  table.claimColumns(centers);
  if (table.rows.length === 0) findings.warn(sheet.at, 'lists no orders');

  const reader = new ColumnReader(network, { given: { ...stored, ...given }, tables: [table] }, findings);
  const drafts = new Drafts(reader, findings);
  const orders = drafts.orders(table, plants);
  if (table.lanes.size === 0) keepRoutes(table, orders, network);
  drafts.matchCustomers(orders, customers, sheet.at);
  findings.origins.set(orders, () => sheet.at);
  return { instance: findings.toInstance({ ...network, orders }, parsing), warnings: findings.warnings };
}

function warnOfAbsentColumns(table: Table, { given = {}, stored = {} }: Mappings, findings: Findings): void {
  for (const [field, header] of Object.entries(stored)) {
    if (!header || field in given || nameKey(table.column(field)?.title ?? '') === nameKey(header)) continue;
    findings.warn(table.at, `has no column ${quote(header)}, which the setting "columns.${field}" names`);
  }
}

/** A book with no transit times keeps the routes of the orders that the network already has. */
function keepRoutes(table: Table, orders: RowDraft[], network: Instance): void {
  const [earlier, customers] = [byId(network.orders), idsOf(network.customers)];
  const namesCustomers = table.column('customer') !== undefined;
  for (const order of orders) {
    const { transit, customer } = earlier.get(order.id ?? '') ?? {};
    if (!namesCustomers && customer !== undefined) order.customer = customer;
    if (transit && customers.find(order.customer ?? '') === undefined) order.transit = transit;
  }
  if (namesCustomers || orders.length === 0 || orders.some((order) => order.transit ?? order.customer)) return;
  const remedy = 'name the customers’ column with --column customer=HEADER or the setting "columns.customer"';
  throw refusal(table.at, `no route: it has no column for the customer, and none for a center; ${remedy}`);
}

/** The sheet that is called "orders" or else the only one with the columns of an order book. */
async function findOrders(
  at: string,
  sheets: Sheet[],
  mappings: Mappings,
  findings: Findings,
): Promise<{ sheet: Sheet; grid: Grid }> {
  const named = sheets.filter(({ name }) => tableNamed(name) === 'orders');
  let best: { sheet: Sheet; grid: Grid; missing: number } | undefined;
  for (const sheet of named.length > 0 ? named : sheets.filter(({ hidden }) => !hidden)) {
    const grid = await gridOf(sheet, 'orders');
    const missing = findHeader(grid.rows, LAYOUTS.orders, mappings)?.missing.length ?? Infinity;
    if (missing === 0 && best?.missing === 0)
      throw refusal(
        at,
        `both ${quote(best.sheet.name)} and ${quote(sheet.name)} hold orders: call only the right one "orders"`,
      );
    if (!best || missing < best.missing) best = { sheet, grid, missing };
  }
  if (!best) throw refusal(at, 'has no visible sheet');
  const ignored = sheets.filter((sheet) => sheet !== best.sheet).map(({ name }) => quote(name));
  if (ignored.length > 0) findings.warn(at, `ignored tables: ${listed(ignored)}`);
  return best;
}
