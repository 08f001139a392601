import { BY_HEADER } from '../../shared/files/orders/choose-columns.js';
import { columnFlag } from '../../shared/files/orders/missing-columns.js';
import { describeFault, printable, quote } from '../../shared/model/faults.js';
import type { BookDoubt } from '../../shared/model/instance/listing.js';
import type { ColumnChoice, InputNotes, OrderBookSummary } from '../../shared/model/plan/input-notes.js';
import type { ReadingChange } from '../../shared/model/settings/read-settings.js';
import { count } from '../../shared/report/figures.js';
import { describeOrderBook } from '../../shared/report/input-wording.js';
import { figure, printWarnings } from './summary.js';

const MOST_LISTED = 100;
const ROWS_SHOWN = 3;

/** Prints the warnings, and what has been set aside, on standard error. */
export function printReading({ warnings = [], setAside = [] }: InputNotes): void {
  printWarnings(warnings);
  for (const fault of setAside.slice(0, MOST_LISTED)) console.error(`Set aside: ${describeFault(fault)}`);
  if (setAside.length > MOST_LISTED) console.error(`… and ${setAside.length - MOST_LISTED} more`);
}

/** How an order book was understood: its totals, the column of each field and why, and the rows that were left out. */
export function understanding(orderBook: OrderBookSummary): string {
  const { columns, rowsLeftOut, sampleRows = [], sampleLeftOut = [], unlisted = {} } = orderBook;
  const firstRows = new Map(sampleLeftOut.map(({ reason, rows }) => [reason, rows]));
  return [
    describeOrderBook(orderBook),
    ...columns.flatMap(({ field, header, letter }) => [
      `  ${field.padEnd(9)} column ${letter.padEnd(2)} ${header}`,
      ...reasons(orderBook.choices?.find((choice) => choice.letter === letter && choice.field === field)),
    ]),
    ...sampleRows
      .slice(0, ROWS_SHOWN)
      .map(({ row, cells, units }) => `  row ${row}: ${cells.join(' | ')} gives ${count(units, 'unit')}`),
    ...rowsLeftOut.map(({ reason, rows }) => {
      const first = firstRows.get(reason)?.map(String) ?? [];
      const where = first.length > 0 ? `, in ${rows > 1 ? 'rows' : 'row'} ${some(first, rows)}` : '';
      return `  left out: ${reason} (${figure(rows)})${where}`;
    }),
    ...Object.entries(unlisted).map(
      ([table, { count, names }]) => `  ${table} that took "*": ${some(names.map(quote), count)}`,
    ),
  ]
    .map(printable)
    .join('\n');
}

/** A header that speaks for itself needs no reason. */
function reasons(choice?: ColumnChoice): string[] {
  if (!choice || (choice.why === BY_HEADER && choice.rivals.length === 0)) return [];
  const rivals = choice.rivals.map(({ letter, header }) => `${letter} (${quote(header)})`);
  return [`${' '.repeat(12)}${rivals.length > 0 ? `not ${rivals.join(' or ')}, ` : ''}because ${choice.why}`];
}

function some(first: readonly string[], all: number): string {
  return first.join(', ') + (all > first.length ? ', …' : '');
}

/** The questions that a plan of an order book would ask, each with the settings that would answer it beforehand. */
export function describeDoubts(doubts: readonly BookDoubt[]): string[] {
  const lines = doubts
    .slice(0, MOST_LISTED)
    .flatMap(({ code, text, answers }) => [
      `Question (${code}): ${text}`,
      ...answers.flatMap(({ label, set }) => (set ? [`  ${label}: ${remedyFor(set)}`] : [])),
    ]);
  if (doubts.length > MOST_LISTED) lines.push(`… and ${doubts.length - MOST_LISTED} more questions`);
  return lines.map(printable);
}

function remedyFor({ columns, quantityIs, ...others }: ReadingChange): string {
  if (!columns) return `store the setting ${JSON.stringify(others).slice(1, -1)}`;
  const flags = Object.entries(columns).map(([field, header]) => columnFlag(field, header));
  return `give ${[...flags, ...(quantityIs ? [`--quantity-is ${quantityIs}`] : [])].join(' ')}`;
}
