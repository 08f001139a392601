import { quote } from '../../model/faults.js';
import type { ReadSettings } from '../../model/settings/read-settings.js';
import { asOperand, shellWord } from '../../model/shell-words.js';
import { listCell, valuesOf } from '../cells/text.js';
import { columnLetters } from '../formats/sheet.js';
import { listed } from '../tables/findings.js';
import { mappingOf } from './choose-columns.js';
import { ORDER_DATES, type OrderField } from './headers.js';
import type { OrderSource } from './order-source.js';
import type { Sample } from './sample.js';
import type { Titles } from './titles.js';
import { englishWords } from './words/lexicon.js';

const MOST_SUGGESTED = 3;
/** A spreadsheet's serial date, or text with a year in it. */
const MAY_BE_DATE = /^[45]\d{4}$|[ ./-]20\d\d( |$)/;
/** Words that make a column likelier to hold a field, and less likely. */
const HINTS: Partial<Record<OrderField, [RegExp, RegExp]>> = {
  id: [/order|document|\b(no|id|reference)\b/, /customer|product|item|line|phone|zip|post|price|amount/],
  demand: [/quantity|unit|piece|count|volume|open/, /price|amount|total|cost|value|weight|discount|tax|\b(id|no)\b/],
  due: [/due|deliver|ship|promis|request|requir|need|expect|plan|end|finish/, /creat|order|actual|birth|invoic|start/],
};

/** Why each of these fields has no column, with the likeliest of the `free` ones and the command that stores them. */
export function describeMissing(
  fields: readonly OrderField[],
  free: readonly number[],
  { titles, sample, source }: { titles: Titles; sample: Sample; source: OrderSource },
): string[] {
  const flags = Object.entries(source.given.columns ?? {}).map(([field, header]) => columnFlag(field, header));
  const spoken = new Set<number>();
  // Dates and figures are told by their cells, so they are served before the order number, which may be anything.
  const likeliest = new Map(
    fields.toReversed().map((field) => {
      const columns = rank(
        field,
        free.filter((column) => !spoken.has(column)),
        titles,
        sample,
      );
      spoken.add(columns[0]);
      return [field, columns];
    }),
  );
  const causes = fields.map((field) => {
    const columns = likeliest.get(field) ?? [];
    const shown = columns.map(
      (column) => `${titles.nameOf(column)} with ${sample.examples(column).map(quote).join(', ')}`,
    );
    // The day on which an order was placed must not be stored as its due date.
    if (field === 'due' && titles.is(columns[0], ...ORDER_DATES)) flags.push('--due-after 14d');
    else flags.push(columnFlag(field, columns.length > 0 ? plainName(titles, columns[0]) : 'HEADER'));
    return [
      `no column for ${field} among ${listed(titles.texts.filter(Boolean).map(quote), 40)}`,
      ...(shown.length > 0 ? [`the likeliest ${shown.length > 1 ? 'are' : 'is'} ${shown.join(', or ')}`] : []),
      `name the right one, by its header or its letter, with ${mappingOf(field)}`,
      ...(field === 'due'
        ? ['for an export that has only the date of each order, give --due-after with your lead time']
        : []),
    ].join('; ');
  });
  if (causes.length > 0 && !source.isOwn)
    causes.push(`${causes.pop()}. To store the likeliest with the network: ${storingCommand(flags, source)}`);
  return causes;
}

function rank(field: OrderField, columns: number[], titles: Titles, sample: Sample): number[] {
  const fits = (column: number): boolean => {
    if (sample.count(column) === 0) return false;
    if (field === 'due')
      return sample.holdsDates(column) || sample.share(column, (text) => MAY_BE_DATE.test(text)) > 0.5;
    if (sample.holdsDates(column)) return false;
    return field === 'demand' ? sample.holdsAmounts(column) : sample.share(column, (text) => /\s.*\s/.test(text)) < 0.5;
  };
  const scoreOf = (column: number): number => {
    const words = englishWords(titles.texts[column]).join(' ');
    const [likely, unlikely] = (HINTS[field] ?? []).map((pattern) => Number(pattern.test(words)));
    const distinct = new Set(sample.rows.map(({ cells }) => cells[column])).size / sample.rows.length;
    const byCells =
      field === 'demand'
        ? sample.share(column, (text) => /^[1-9]\d{0,3}([.,]0+)?$/.test(text)) - 0.5 * Number(column === 0)
        : sample.share(column, (text) => /\d/.test(text) && !/^\d+[.,]\d+$/.test(text)) + distinct / 4;
    return likely - unlikely + byCells - column / 50;
  };
  const scores = new Map(columns.filter(fits).map((column) => [column, scoreOf(column)]));
  return [...scores]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SUGGESTED)
    .map(([column]) => column);
}

/** A header that a shell could take for more than text is given by its letter. */
function plainName(titles: Titles, column: number): string {
  const name = titles.settingFor(column);
  return /^[\p{L}\p{N} _.,:/()#°-]+$/u.test(name) ? name : columnLetters(column);
}

export function columnFlag(field: string, header: string): string {
  return `--column ${shellWord(`${field}=${header}`)}`;
}

/** The flags that give these settings, but for the columns. `leaveOut` and the aliases have none. */
function readingFlags(given: ReadSettings): string[] {
  const conditions = Object.entries(given.where ?? {}).flatMap(([header, values]) =>
    // The values of a header add up, so each can have a flag of its own.
    (typeof values === 'string' ? valuesOf(values) : values).map(
      (value) => `--where ${shellWord(`${header}=${value && listCell([value])}`)}`,
    ),
  );
  const valued = (['quantityIs', 'dueAfter', 'dateOrder', 'decimalMark', 'serialDates', 'encoding'] as const)
    .filter((key) => given[key] !== undefined)
    .map((key) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()} ${shellWord(String(given[key]))}`);
  return [
    ...conditions,
    ...(given.allRows ? ['--all-rows'] : []),
    ...(given.setAside === undefined ? [] : [given.setAside ? '--set-aside' : '--no-set-aside']),
    ...valued,
  ];
}

/** It writes a new file, since a workbook that is written afresh loses its formats and its other sheets. */
function storingCommand(flags: string[], { network = 'network.json', given }: OrderSource): string {
  const path = network.replace(/[/\\]+$/, '');
  const [, stem = path, ending = ''] = /^(.*)(\.\w{2,4})$/s.exec(path) ?? [];
  const out = `${stem}-mapped${/^\.(json|zip)$/i.test(ending) ? ending : '.xlsx'}`;
  return [
    'dueline convert',
    shellWord(asOperand(path)),
    ...flags,
    ...readingFlags(given),
    '--out',
    shellWord(out),
  ].join(' ');
}
