import { quote } from '../model/faults.js';
import type { Instance, Order } from '../model/instance/instance.js';
import type { BookFacts, Listing } from '../model/instance/listing.js';
import { withFactorySettings } from '../model/settings/factory-settings.js';
import { type ReadSettings, withReading } from '../model/settings/read-settings.js';
import { member } from '../model/shape.js';
import { timelineOf } from '../model/time/timeline.js';
import { openSheets } from './formats/open-sheets.js';
import type { Sheet } from './formats/sheet.js';
import { formatOf, type InputFile, refusal } from './input-file.js';
import type { LoadedInstance, ReadOptions } from './loaded.js';
import { exportDate } from './orders/export-date.js';
import { networkOf } from './orders/network.js';
import { OrderDrafts } from './orders/order-drafts.js';
import { findOrderHeader } from './orders/order-sheet.js';
import type { OrderSource } from './orders/order-source.js';
import { OrderTable } from './orders/order-table.js';
import { findUnlisted, type NameFindings } from './orders/unlisted-names.js';
import { readJson } from './read-json.js';
import { ColumnReader } from './tables/column-reader.js';
import { matchCustomers } from './tables/drafts.js';
import { Findings, listed } from './tables/findings.js';
import { tableNamed } from './tables/layouts.js';
import { csvHints, givenSettings, gridOf, soundSettings } from './tables/reading.js';

export type OrderBookOptions = Omit<ReadOptions, 'orders' | 'withoutOrders'>;

/**
 * The network with the orders of an order book in place of its own. Throws an InputError with every fault.
 * `isFresh` says that the orders will be planned from scratch, so that there is no plan whose orders could stay.
 * `network` is the path of the network's file, for a command that a refusal suggests.
 */
export async function readOrderBook(
  file: InputFile,
  forNetwork: Instance,
  options: OrderBookOptions = {},
  { isFresh = false, network: networkPath }: { isFresh?: boolean; network?: string } = {},
): Promise<LoadedInstance> {
  const [given, stored] = [givenSettings(options), soundSettings(forNetwork.settings, options.defaults)];
  const instance = withAliases(withFactorySettings(forNetwork, options), given);
  const settings = { ...stored, ...given };
  const findings = new Findings();
  const network = networkOf(instance, options.shipped);
  const expected = [network.customers, network.centers, network.plants, network.products].flatMap(({ ids }) => ids);
  const hints = { ...csvHints(given, stored, findings), expected };
  const { underway, dueIfAbsent } = options;
  const parsing = { source: file.name, underway, setsAside: settings.setAside };

  if (formatOf(file) === 'json') {
    const data = readJson(file, hints);
    const orders = Array.isArray(data) ? data : member(data, 'orders');
    const kept = new Set<unknown>();
    const substitute = (order: unknown): unknown => {
      const earlier = underway ? network.known.find(String(member(order, 'id'))) : undefined;
      kept.add(earlier?.id);
      return earlier;
    };
    const loaded = findings.toInstance({ ...instance, orders }, { ...parsing, substitute });
    const isOpen = ({ id }: Order): boolean => settings.quantityIs === 'open' && !kept.has(id);
    const { doubts } = checkNames(loaded.instance, (id) => id, file.name, findings);
    const listed = withListings(
      loaded,
      (order) => (isOpen(order) ? { ...order.listing, isOpen: true } : order.listing),
      {
        ...(kept.size > 0 && { unread: [...kept].filter((id) => typeof id === 'string') }),
        ...(doubts.length > 0 && { doubts }),
      },
    );
    const openQuantities = loaded.instance.orders.filter(isOpen).map(({ id }) => id);
    return settings.quantityIs === 'open' ? { ...listed, openQuantities } : listed;
  }

  const source = await findOrders(
    file.name,
    await openSheets(file, hints),
    { given, stored, dueIfAbsent, network: networkPath },
    findings,
  );
  const book = new OrderTable(source, network, findings);
  if (book.table.rows.length === 0) book.warn('lists no orders');
  const reader = new ColumnReader(instance, { given: settings, tables: [book.table] }, findings);
  const rules = { setsAside: settings.setAside, keepsHidden: !isFresh, keepsBad: underway };
  const drafts = new OrderDrafts(book, reader, findings, rules);
  matchCustomers(drafts.drafts, network.customers, source.at, findings);
  const { orders, substitute } = drafts;
  findings.origins.set(orders, () => source.at);

  const loaded = findings.toInstance({ ...instance, orders }, { ...parsing, substitute });
  const openQuantities = drafts.openQuantities(loaded.instance);
  const names = checkNames(loaded.instance, drafts.numberOf, source.at, findings);
  const summary = {
    ...drafts.summary(file.name, loaded.instance),
    ...(names.unlisted && { unlisted: names.unlisted }),
  };
  const doubts = [...book.doubts, ...names.doubts];
  const timeline = timelineOf(instance);
  const asOf = timeline && exportDate(book.sheet, source, timeline);
  return {
    ...withListings(loaded, (order) => drafts.listingOf(order), {
      ...drafts.bookFacts(),
      ...(asOf && { asOf }),
      summary,
      ...(doubts.length > 0 && { doubts }),
    }),
    orderBook: summary,
    ...(openQuantities.length > 0 && { openQuantities }),
  };
}

/** An alias holds for as long as its name is in the plan, so one that is given as an option is stored. */
function withAliases(instance: Instance, { customerAliases, productAliases }: ReadSettings): Instance {
  if (!customerAliases && !productAliases) return instance;
  return { ...instance, settings: withReading(instance.settings ?? {}, { customerAliases, productAliases }) };
}

function checkNames(
  instance: Instance,
  numberOf: (id: string) => string,
  at: string,
  findings: Findings,
): NameFindings {
  const names = findUnlisted(instance, numberOf);
  for (const warning of names.warnings) findings.warn(at, warning);
  return names;
}

function withListings(
  loaded: LoadedInstance,
  listingOf: (order: Order) => Listing | undefined,
  facts: BookFacts,
): LoadedInstance {
  const book = loaded.setAside ? { ...facts, setAside: loaded.setAside } : facts;
  const hasFacts = Object.keys(book).length > 0;
  const orders = loaded.instance.orders.map((order, index) => {
    const listing = index === 0 && hasFacts ? { ...listingOf(order), book } : listingOf(order);
    return listing ? { ...order, listing } : order;
  });
  return { ...loaded, instance: { ...loaded.instance, orders } };
}

/** The sheet that is called "orders" or else the only one with the columns of an order book. */
async function findOrders(
  at: string,
  sheets: Sheet[],
  settings: Omit<OrderSource, 'at' | 'grid'>,
  findings: Findings,
): Promise<OrderSource> {
  const named = sheets.filter(({ name }) => tableNamed(name) === 'orders');
  let best: { sheet: Sheet; source: OrderSource; missing: number } | undefined;
  for (const sheet of named.length > 0 ? named : sheets.filter(({ hidden }) => !hidden)) {
    const source = { at: sheet.at, grid: await gridOf(sheet, 'orders'), ...settings };
    const missing = findOrderHeader(source)?.missing.length ?? Infinity;
    if (missing === 0 && best?.missing === 0)
      throw refusal(
        at,
        `both ${quote(best.sheet.name)} and ${quote(sheet.name)} hold orders: call only the right one "orders"`,
      );
    if (!best || missing < best.missing) best = { sheet, source, missing };
  }
  if (!best) throw refusal(at, 'has no visible sheet');
  const ignored = sheets.filter((sheet) => sheet !== best.sheet).map(({ name }) => quote(name));
  if (ignored.length > 0) findings.warn(at, `ignored tables: ${listed(ignored)}`);
  return best.source;
}
