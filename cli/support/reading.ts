import { describeFault, printable } from '../../shared/model/faults.js';
import type { InputNotes, OrderBookSummary } from '../../shared/model/plan/input-notes.js';
import { describeOrderBook } from '../../shared/report/input-wording.js';
import { figure, printWarnings } from './summary.js';

const MOST_LISTED = 100;

/** Prints the warnings, and what has been set aside, on standard error. */
export function printReading({ warnings = [], setAside = [] }: InputNotes): void {
  printWarnings(warnings);
  for (const fault of setAside.slice(0, MOST_LISTED)) console.error(`Set aside: ${describeFault(fault)}`);
  if (setAside.length > MOST_LISTED) console.error(`… and ${setAside.length - MOST_LISTED} more`);
}

/** How an order book was understood: its totals, the column of each field, and the rows that were left out. */
export function understanding(orderBook: OrderBookSummary): string {
  const { columns, rowsLeftOut } = orderBook;
  return [
    describeOrderBook(orderBook),
    ...columns.map(({ field, header, letter }) => `  ${field.padEnd(9)} column ${letter.padEnd(2)} ${header}`),
    ...rowsLeftOut.map(({ reason, rows }) => `  left out: ${reason} (${figure(rows)})`),
  ]
    .map(printable)
    .join('\n');
}
