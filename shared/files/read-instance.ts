import type { Instance } from '../model/instance.js';
import { LIMITS } from '../model/limits.js';
import { parseInstance } from '../model/parse-instance.js';
import { member } from '../model/shape.js';
import type { InputFolder } from './formats/open-sheets.js';
import { baseName, formatOf, type InputFile, refusal } from './input-file.js';
import type { LoadedInstance, ReadOptions } from './loaded.js';
import { readJson } from './read-json.js';
import { readOrderBook } from './read-order-book.js';
import { Findings } from './tables/findings.js';
import { readTables } from './tables/read-tables.js';
import { givenSettings } from './tables/reading.js';

/** Reads an instance from JSON, a workbook or a zip of CSV files. Throws an InputError with every fault. */
export async function readInstance(input: InputFile | InputFolder, options: ReadOptions = {}): Promise<LoadedInstance> {
  const { orders, underway } = options;
  const given = givenSettings(options);
  const findings = new Findings();
  const name = baseName(input.name).slice(0, LIMITS.idLength) || undefined;
  // Orders that are about to be replaced need not be plannable.
  const parsing = { source: input.name, name, underway: underway || orders !== undefined };

  let instance: Instance;
  if ('content' in input && formatOf(input) === 'json') {
    const data = readJson(input, { encoding: given.encoding, warn: findings.warn });
    if (member(data, 'objective') !== undefined && !member(data, 'plants'))
      throw refusal(input.name, 'is the result of a run, not an instance: give the instance.json that is beside it');
    instance = parseInstance(orders && isObject(data) ? { orders: [], ...data } : data, parsing);
  } else {
    const draft = await readTables(input, orders ? { ...given, columns: {} } : given, findings, !orders);
    instance = findings.toInstance(draft, parsing);
  }
  if (!orders) return { instance, warnings: findings.warnings };
  const book = await readOrderBook(orders, instance, options);
  return { instance: book.instance, warnings: [...findings.warnings, ...book.warnings] };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
