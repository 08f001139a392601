import { z } from 'zod';
import { quote } from '../../model/faults.js';
import { instanceSchema } from '../../model/instance/instance-schema.js';
import { settingsSchema } from '../../model/settings/settings.js';
import { suggestion } from '../../model/shape.js';
import { isSpan } from '../../model/time/spans.js';
import { timeUnitNamed } from '../cells/numbers.js';
import { itemsOf, textOf, valuesOf } from '../cells/text.js';
import { type Cell, columnLetters, type Grid } from '../formats/sheet.js';
import type { ColumnReader } from './column-reader.js';
import type { Draft, Findings } from './findings.js';
import { findHeader } from './header.js';
import { LAYOUTS, nameKey } from './layouts.js';
import type { Column } from './table.js';

export interface Setting {
  /** As the table spells it, such as `timeZone` or `columns.due`. */
  name: string;
  /** Where an instance keeps it. */
  path: string[];
  schema: z.core.$ZodType;
}

const { version, name, start, timeUnit, timeZone } = instanceSchema.shape;

/** These have a row for each of their entries, such as `where.Status`. */
export const RECORDS = { where: true, leaveOut: true, customerAliases: true, productAliases: true } as const;

/** The other rows that a settings table may have, straight from the schemas. */
export const SETTINGS: Setting[] = [
  ...settingsIn(z.object({ version, name, start, timeUnit, timeZone }), []),
  ...settingsIn(settingsSchema.omit(RECORDS), ['settings']),
];
const SPANS = ['freeze', 'makeAhead', 'dueAfter', 'postingLag'];

export function entrySetting(record: string, key: string): Setting {
  return { name: `${record}.${key}`, path: ['settings', record, key], schema: z.string() };
}

function settingsIn(schema: z.core.$ZodType, path: string[]): Setting[] {
  if (schema instanceof z.ZodOptional) return settingsIn(schema.unwrap(), path);
  if (schema instanceof z.ZodObject)
    return Object.entries<z.core.$ZodType>(schema.shape).flatMap(([key, inner]) => settingsIn(inner, [...path, key]));
  return [{ name: path.join('.').replace(/^settings\./, ''), path, schema }];
}

function settingNamed(cell: Cell): Setting | undefined {
  const [, start = '', entry] = /^(?:settings\.)?(\w+)[ .](.+)$/is.exec(textOf(cell)) ?? [];
  const record = Object.keys(RECORDS).find((each) => nameKey(each) === nameKey(start));
  if (record && entry !== '__proto__') return entrySetting(record, entry);
  const key = nameKey(
    textOf(cell)
      .replace(/^settings\./i, '')
      .replace(/^column[ .]/i, 'columns.'),
  );
  return SETTINGS.find((setting) => nameKey(setting.name) === key);
}

/** A table of names and values. Its words say how to read the other tables, whose style says how to read its numbers. */
export class SettingsTable {
  /** The top of an instance: `name`, `start`, `settings` and so on. */
  readonly draft: Draft = {};
  private readonly values = new Map<Setting, Column>();

  constructor(at: string, grid: Grid, findings: Findings) {
    const table = { separator: grid.separator, columns: [] as Column[] };
    for (const { key, value, keyAt, valueAt, spills } of pairsIn(at, grid)) {
      const setting = settingNamed(key);
      const known = SETTINGS.map((each) => each.name);
      if (!setting) findings.fault(keyAt, `unknown setting ${quote(textOf(key))}${suggestion(textOf(key), known)}`);
      else if ([...this.values.keys()].some(({ name }) => name === setting.name))
        findings.fault(keyAt, `${setting.name} is set twice`);
      else if (spills)
        findings.fault(
          valueAt,
          `has more cells than the header: put a value that holds ${quote(grid.separator)} in quotation marks`,
        );
      else if (value !== undefined) {
        const place = `${valueAt} (${setting.name})`;
        const column = {
          table,
          title: 'date',
          field: isNumber(setting) ? 'value' : 'id',
          cells: [value],
          at: () => place,
        };
        table.columns.push(column);
        this.values.set(setting, column);
        this.set(setting, wordsOf(setting, value));
      }
    }
    findings.origins.set(this.draft, (path) => {
      const found = [...this.values].find(([setting]) => setting.path.every((key, index) => key === path[index]));
      return found?.[1].at(0) ?? at;
    });
  }

  /** Reads the numbers and the start, once the other tables are there to show their style. */
  finish(reader: ColumnReader): void {
    for (const [setting, column] of this.values) {
      const text = textOf(column.cells[0]);
      // A span with its unit may stay as it is written, except that of `freeze`.
      const isWritten = setting.name !== 'freeze' && isSpan(text) && /[a-z]$/i.test(text);
      if (SPANS.includes(setting.name)) this.set(setting, isWritten ? text : reader.spans(column)[0]);
      else if (isNumber(setting)) this.set(setting, reader.numbers(column)[0]);
      else if (setting.name === 'start' && !/^\d{4}-\d\d-\d\dT/.test(text)) this.set(setting, reader.times(column)[0]);
      else reader.texts(column);
    }
  }

  private set({ path }: Setting, value: unknown): void {
    const owner = path.slice(0, -1).reduce((draft, key) => (draft[key] ??= {}) as Draft, this.draft);
    owner[path[path.length - 1]] = value;
  }
}

function isNumber({ schema }: Setting): boolean {
  return schema instanceof z.ZodNumber || schema instanceof z.ZodLiteral;
}

function wordsOf({ name, schema }: Setting, cell: Cell): unknown {
  const text = textOf(cell);
  if (/^(where|leaveOut)\./.test(name)) return valuesOf(typeof cell === 'string' ? cell : text);
  if (name === 'timeUnit') return timeUnitNamed(text) ?? text;
  if (schema instanceof z.ZodArray) return itemsOf(cell).map((item) => item.toLowerCase());
  if (schema instanceof z.ZodEnum)
    return schema.options.find((option) => nameKey(String(option)) === nameKey(text)) ?? text;
  if (schema instanceof z.ZodBoolean) return z.stringbool().safeParse(text).data ?? text;
  return text;
}

interface Pair {
  key: Cell;
  value: Cell;
  keyAt: string;
  valueAt: string;
  /** An unquoted separator has cut the value short. */
  spills?: boolean;
}

/** Names down a column, with or without a header, or along a row with the values below. */
function pairsIn(at: string, { rows, separator }: Grid): Pair[] {
  const place = (row: number, column: number): string => `${at}, row ${row}, column ${columnLetters(column)}`;
  const found = findHeader(rows, LAYOUTS.settings, {});
  const header = found?.missing.length === 0 ? found : undefined;
  // Above the settings there may be titles, which have one cell.
  const top = header?.row ?? rows.find(({ cells }) => cells.filter(Boolean).length > 1 || cells.some(settingNamed));
  if (!top) return [];
  const below = rows.filter(({ number }) => number > top.number);

  if (!header && below.length === 1 && top.cells.filter((cell) => cell && settingNamed(cell)).length > 1) {
    const [{ number, cells }] = below;
    return top.cells.flatMap((key, index) =>
      key === undefined
        ? []
        : { key, value: cells[index], keyAt: place(top.number, index), valueAt: place(number, index) },
    );
  }
  const [keys] = header?.candidates.get('setting') ?? [top.cells.findIndex((cell) => cell !== undefined)];
  const [values] = header?.candidates.get('value') ?? [keys + 1];
  return (header ? below : [top, ...below])
    .filter(({ cells }) => cells[values] !== undefined)
    .map(({ number, cells }) => ({
      key: cells[keys],
      value: cells[values],
      keyAt: place(number, keys),
      valueAt: place(number, values),
      spills: Boolean(separator) && cells.slice(header ? top.cells.length : values + 1).some(Boolean),
    }));
}
