import type { ColumnChoice, OrderBookSummary } from '../../model/plan/input-notes.js';
import { columnLetters } from '../formats/sheet.js';
import type { BookRow } from './book-rows.js';
import type { OrderTable } from './order-table.js';
import { shown } from './sample.js';

// The summary is stored with every report, so it has examples and never whole lists.
export const MOST_SAMPLE_ROWS = 5;
const MOST_RIVALS = 5;
const MOST_IGNORED = 40;

type Explanation = Pick<OrderBookSummary, 'choices' | 'ignoredColumns' | 'sampleRows' | 'sampleLeftOut'>;

/** Why a table was read as it was, with examples. `planned` are some of the rows that gave orders. */
export function explain(book: OrderTable, planned: readonly BookRow[]): Explanation {
  const { sheet, table, leftOut } = book;
  const { titles, sample } = sheet;
  const describe = (column: number): ColumnChoice['rivals'][number] => ({
    header: shown(titles.texts[column]),
    letter: columnLetters(column),
    cells: sample.examples(column),
  });
  const choices = sheet.chosen.flatMap(([field, { columns, why, rivals }]) => {
    // A rival that turned out to hold another field is none.
    const others = rivals.filter((column) => (table.columns[column].field ?? field) === field);
    const choice = { field, ...describe(columns[0]), why, rivals: others.slice(0, MOST_RIVALS).map(describe) };
    return book.has(field) ? [choice] : [];
  });
  const read = [...table.columns.keys()].filter((column) => table.columns[column].field);
  return {
    choices,
    ignoredColumns: book.ignored.slice(0, MOST_IGNORED).map(describe),
    sampleRows: planned.slice(0, MOST_SAMPLE_ROWS).map(({ index, units }) => {
      const { number, cells } = table.rows[index];
      return { row: number, cells: read.map((column) => shown(cells[column])), units };
    }),
    sampleLeftOut: leftOut.examples,
  };
}
