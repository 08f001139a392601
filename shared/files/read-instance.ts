import { doubtsAboutInstance } from '../model/instance/doubts.js';
import { LIMITS } from '../model/limits.js';
import { withFactorySettings } from '../model/settings/factory-settings.js';
import { member } from '../model/shape.js';
import type { InputFolder } from './formats/open-sheets.js';
import { baseName, formatOf, type InputFile, refusal } from './input-file.js';
import type { LoadedInstance, ReadOptions } from './loaded.js';
import { readJson } from './read-json.js';
import { readOrderBook } from './read-order-book.js';
import { Findings } from './tables/findings.js';
import { readTables } from './tables/read-tables.js';
import { givenSettings, soundSettings } from './tables/reading.js';

/** Reads an instance from JSON, a workbook or a zip of CSV files. Throws an InputError with every fault. */
export async function readInstance(input: InputFile | InputFolder, options: ReadOptions = {}): Promise<LoadedInstance> {
  const { orders, underway, withoutOrders, defaults } = options;
  // The columns and the rows that are asked for are those of the order book, where there is one.
  const given = { ...givenSettings(options), ...(orders && { columns: {}, where: {}, dueAfter: undefined }) };
  const findings = new Findings();
  // Work that is underway has a plan, and that needs each of the instance's orders.
  const setsAside = (settings: unknown): boolean =>
    !underway && Boolean(given.setAside ?? soundSettings(settings, defaults).setAside);

  let data: unknown;
  if ('content' in input && formatOf(input) === 'json') {
    data = readJson(input, { encoding: given.encoding, warn: findings.warn });
    if (member(data, 'objective') !== undefined && !member(data, 'plants'))
      throw refusal(input.name, 'is the result of a run, not an instance: give the instance.json that is beside it');
    if (isObject(data) && (withoutOrders || (orders && !('orders' in data)))) data = { ...data, orders: [] };
  } else {
    const ownOrders = withoutOrders ? 'skipped' : orders ? 'optional' : 'required';
    data = await readTables(input, { given, defaults, ownOrders, setsAside }, findings);
  }
  const network = findings.toInstance(data, {
    source: input.name,
    name: baseName(input.name).slice(0, LIMITS.idLength) || undefined,
    // Orders that are about to be replaced need not be plannable.
    underway: underway || orders !== undefined,
    setsAside: setsAside(member(data, 'settings')),
  });
  const loaded = orders
    ? await readOrderBook(orders, network.instance, options, { isFresh: !underway, network: input.name })
    : { ...network, instance: withFactorySettings(network.instance, options), warnings: [] };
  const doubts = doubtsAboutInstance(loaded.instance, { network: input.name, orders: (orders ?? input).name });
  return { ...loaded, warnings: [...network.warnings, ...loaded.warnings, ...doubts] };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
