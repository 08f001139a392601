import { type Fault, quote } from '../../model/faults.js';
import type { TimeUnit } from '../../model/time/time-unit.js';
import { dateOfNumber, dateReadings, isSerial } from '../cells/dates.js';
import { converted, type DecimalMark, numberReadings, quantityReadings, spanReadings } from '../cells/numbers.js';
import type { Readings } from '../cells/style.js';
import { isBlank, isErrorValue, textOf } from '../cells/text.js';
import { type Cell, UNCALCULATED } from '../formats/sheet.js';
import { doubtAbout, LEAST_DATE_CODE, wholeDays } from './date-column.js';
import type { Findings } from './findings.js';
import { type StyleHints, Styles } from './styles.js';
import type { Column } from './table.js';

/** One value for each row, or none at all where there is no such column. */
type Values<T> = (T | undefined)[];

export interface Clock {
  timeUnit?: TimeUnit;
  start?: string;
  timeZone?: string;
}

/** Stands for a cell that has been reported, so that its row is not taken for sound. */
const UNREADABLE = NaN;
const A_DATE = 'a date such as 2027-03-01 or 2027-03-01 14:30';
const A_TIME = `a number or ${A_DATE}`;
const FARTHEST_DAYS = 3650;

/** Turns columns into the values of an instance, and reports each cell that it cannot read. */
export class ColumnReader {
  private readonly styles: Styles;

  constructor(
    readonly clock: Clock,
    private readonly hints: StyleHints,
    private readonly findings: Findings,
    private readonly blame = (_row: number, { at, cause }: Fault): void => findings.fault(at, cause),
  ) {
    this.styles = new Styles(hints, findings);
  }

  /** A reader that tells `blame` of each cell that it cannot read. The faults of a whole column go where they did. */
  blaming(blame: (row: number, fault: Fault) => void): ColumnReader {
    return new ColumnReader(this.clock, this.hints, this.findings, blame);
  }

  texts(column?: Column): Values<string> {
    return (column?.cells ?? []).map((cell, index) => {
      if (column && isErrorValue(cell)) this.refuse(column, index, 'text');
      return cell === undefined ? undefined : textOf(cell);
    });
  }

  numbers(column?: Column): Values<number> {
    return column ? this.readNumbers(column, column.cells, numberReadings, 'a number') : [];
  }

  /** Numbers as order lists print them, such as `5-` or `12 PC`. */
  quantities(column?: Column): Values<number> {
    return column ? this.readNumbers(column, column.cells, quantityReadings, 'a number') : [];
  }

  /** `isEmpty` names further cells that stand for no value. */
  spans(column?: Column, isEmpty?: (cell: Cell) => boolean): Values<number> {
    if (!column) return [];
    const cells = isEmpty ? column.cells.map((cell) => (isEmpty(cell) ? undefined : cell)) : column.cells;
    return this.readSpans(column, cells, 'a number');
  }

  /** Points in time: numbers, or ISO 8601 dates. */
  times(column?: Column): Values<number | string> {
    if (!column) return [];
    const year = Number(this.clock.start?.slice(0, 4)) || 2000;
    const readings = wholeDays(column.cells).map(remembering((cell) => dateReadings(cell, year)));
    const isDate = readings.map((each) => Object.values(each).some(Boolean));
    const others = column.cells.map((cell, index) => (isDate[index] ? undefined : cell));
    const order = this.styles.dateOrder(column, readings);
    const doubt = order && doubtAbout(column, readings);
    if (doubt) this.findings.warn(column.at(0), doubt);

    // 14:30 alone is a time of day with no day, not a span after the start.
    const numbers = this.readSpans(column, others, A_TIME, (cell) => !this.clock.start || !String(cell).includes(':'));
    const plain = this.datesAmong(column, numbers, isDate.includes(true));
    return plain.map((value, index) =>
      isDate[index] ? (order ? readings[index][order] : this.skip(column, index)) : value,
    );
  }

  /** Dates that lost their format are bare numbers, and so are times after the start. The column is one or the other. */
  private datesAmong(column: Column, numbers: Values<number>, hasDates: boolean): Values<number | string> {
    const isBare = (index: number): boolean => !column.unit && !/[a-z:]$/i.test(String(column.cells[index]));
    const dates = numbers.map((value, index) => (value && isBare(index) ? dateOfNumber(value) : undefined));
    const first = dates.findIndex(Boolean);
    const { start, timeUnit = 'hours' } = this.clock;
    const setting = this.hints.given.serialDates ?? this.hints.stored?.serialDates;
    const isSaidToBeDates = setting ?? (hasDates || /date|datum|fecha/i.test(column.title));
    if (first < 0) {
      // Such as 271115 or 202746: a date in some other code, which as a time would never make an order late.
      const isCode = (value = 0): boolean =>
        value >= LEAST_DATE_CODE && converted(value, timeUnit, 'days') > FARTHEST_DAYS;
      return numbers.map((value, index) =>
        start && isSaidToBeDates && !hasDates && isBare(index) && isCode(value)
          ? this.refuse(column, index, A_DATE)
          : value,
      );
    }
    const bare = numbers.filter((value, index) => value !== undefined && isBare(index));
    if (setting === false || !(isSaidToBeDates || (start && dates.filter(Boolean).length >= 0.9 * bare.length)))
      return numbers;

    // 46447 hours are five years, which no one plans ahead; 46447 minutes are a month.
    if (!isSaidToBeDates && timeUnit === 'minutes' && isSerial(Number(numbers[first]))) {
      const remedy = 'say which with --serial-dates or the setting "serialDates": true for dates, false for minutes';
      this.findings.fault(
        column.at(first),
        `${numbers[first]} could be ${dates[first]} or minutes after the start; ${remedy}`,
      );
      return numbers;
    }
    return numbers.map((value, index) => {
      if (dates[index] || value === undefined || Number.isNaN(value) || !isBare(index) || hasDates)
        return dates[index] ?? value;
      return this.refuse(column, index, 'a date like the rest of its column');
    });
  }

  private readSpans(
    column: Column,
    cells: Cell[],
    kind: string,
    accepts: (cell: Cell) => boolean = () => true,
  ): Values<number> {
    const { timeUnit = 'hours' } = this.clock;
    const { unit = timeUnit } = column;
    const spans = this.readNumbers(column, cells, (cell) => (accepts(cell) ? spanReadings(cell, unit) : {}), kind);
    return spans.map((span) => span && converted(span, unit, timeUnit));
  }

  private readNumbers(
    column: Column,
    cells: Cell[],
    read: (cell: Cell) => Readings<DecimalMark, number>,
    kind: string,
  ): Values<number> {
    const readings = cells.map(remembering(read));
    const mark = this.styles.decimalMark(column, readings);
    return cells.map((cell, index) => {
      if (isBlank(cell)) return undefined;
      const { point, comma } = readings[index];
      if (point === undefined && comma === undefined) return this.refuse(column, index, kind);
      return mark ? readings[index][mark] : this.skip(column, index);
    });
  }

  private refuse(column: Column, index: number, kind: string): number {
    const cell = column.cells[index];
    let cause = `must be ${kind}, not ${typeof cell === 'object' ? `the date ${cell.date}` : quote(cell)}`;
    if (isErrorValue(cell)) cause = `holds the spreadsheet error ${cell}`;
    if (cell === UNCALCULATED) cause = 'holds a formula with no result: open the workbook in a spreadsheet and save it';
    this.blame(index, { at: column.at(index), cause });
    return UNREADABLE;
  }

  /** For a cell whose whole column has been refused. */
  private skip(column: Column, index: number): number {
    this.findings.settle(column.at(index));
    return UNREADABLE;
  }
}

/** Columns repeat their values. */
export function remembering<T>(read: (cell: Cell) => T): (cell: Cell) => T {
  const known = new Map<Cell, T>();
  return (cell) => {
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell) as T;
  };
}
