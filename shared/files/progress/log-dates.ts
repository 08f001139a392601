import { type Fault, quote } from '../../model/faults.js';
import { dateOfNumber, type DateOrder, dateReadings } from '../cells/dates.js';
import { numberReadings } from '../cells/numbers.js';
import type { Readings } from '../cells/style.js';
import { textOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import { wholeDays } from '../tables/date-column.js';
import type { Column } from '../tables/table.js';

/** The date of a row in a log, or why it has none. */
type LogDate = { date: string } | { undated: Fault };

/**
 * The dates of a table with a row for each day. They only tell the rows of a line apart, so a bad cell is no fault.
 * `rows` are the indexes of the rows with a figure: a footer says nothing of how the dates are written.
 */
export function logDates(column: Column, rows: number[], year: number, setting?: DateOrder): Map<number, LogDate> {
  const cells = wholeDays(column.cells);
  const readings = rows.map((index) => readingsOf(cells[index], year));
  const order = likeliestOrder(readings, setting);
  return new Map(
    rows.map((index, place): [number, LogDate] => {
      const [cell, date] = [cells[index], readings[place][order]];
      const cause =
        cell === undefined ? 'is empty' : `${quote(textOf(cell))} is not a date like the rest of its column`;
      return [index, date ? { date } : { undated: { at: column.at(index), cause } }];
    }),
  );
}

/** A date that has lost its format is a bare number. */
function readingsOf(cell: Cell, year: number): Readings<DateOrder, string> {
  const { point, comma } = numberReadings(cell);
  const date = dateOfNumber(point ?? comma ?? NaN);
  return dateReadings(date ? { date } : cell, year);
}

function likeliestOrder(readings: Readings<DateOrder, string>[], setting?: DateOrder): DateOrder {
  const read = (order: DateOrder): string[] => readings.flatMap((each) => each[order] ?? []);
  // The days of a log lie close together, and read the wrong way round they are months apart.
  const months = (order: DateOrder): number => new Set(read(order).map((date) => date.slice(0, 7))).size;
  const orders: DateOrder[] = ['day-first', 'month-first'];
  return orders.sort(
    (a, b) => read(b).length - read(a).length || +(b === setting) - +(a === setting) || months(a) - months(b),
  )[0];
}
