import { type ReadSettings, readSettingsSchema } from '../../model/settings/read-settings.js';
import { member, parseShape } from '../../model/shape.js';
import type { CsvHints } from '../formats/csv.js';
import type { Grid, Sheet } from '../formats/sheet.js';
import type { Findings } from './findings.js';
import { isKnownHeader, LAYOUTS, nameKey, type TableName } from './layouts.js';

const FIELDS = Object.entries(readSettingsSchema.shape);

/** The reading settings among a caller's options. Throws an InputError where one is wrong. */
export function givenSettings(options: ReadSettings): ReadSettings {
  return parseShape(readSettingsSchema, defined(FIELDS.map(([key]) => [key, member(options, key)])), 'options');
}

/** The stored settings that can be used at once, over the defaults. Those that cannot are reported with the instance. */
export function soundSettings(settings: unknown, defaults: ReadSettings = {}): ReadSettings {
  const stored = defined(FIELDS.map(([key, schema]) => [key, schema.safeParse(member(settings, key)).data]));
  return { ...givenSettings(defaults), ...stored };
}

export function csvHints(given: ReadSettings, stored: ReadSettings, findings: Findings): CsvHints {
  const mapped = [given, stored].flatMap(({ columns = {} }) => Object.values(columns).filter(Boolean).map(nameKey));
  return {
    encoding: given.encoding ?? stored.encoding,
    warn: findings.warn,
    isHeader: (text) => isKnownHeader(text) || mapped.includes(nameKey(text)),
  };
}

export function gridOf(sheet: Sheet, table: TableName): Promise<Grid> {
  return sheet.read({ most: LAYOUTS[table].mostRows, of: table === 'orders' ? 'rows of orders' : table });
}

function defined(entries: [string, unknown][]): ReadSettings {
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
