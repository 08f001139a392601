import { refusal } from '../input-file.js';

/** A workbook's date, as `2027-03-01` or, where the cell has or shows a time of day, `2027-03-01T14:30`. */
export interface DateCell {
  date: string;
}

/** Text is trimmed and never empty: an empty cell is undefined. */
export type Cell = string | number | DateCell | undefined;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
  /** A filter hides it. A row that is hidden by hand, or in a collapsed group, is not marked. */
  filtered?: true;
}

/** A worksheet or a CSV file, read only when it turns out to be needed. */
export interface Sheet {
  name: string;
  /** For messages, such as `week-12.xlsx, sheet "orders"`. */
  at: string;
  hidden?: boolean;
  read(limit: RowLimit): Promise<Grid>;
}

export interface Grid {
  /** Empty rows are left out. */
  rows: Row[];
  /** Of a CSV file. */
  separator?: string;
}

export interface RowLimit {
  most: number;
  /** What the rows are, such as "orders". */
  of: string;
}

/** Rows by their numbers, with both ends included. */
export interface RowRange {
  first: number;
  last: number;
}

/** How far down the column names may stand, below titles and notes. */
export const HEADER_ROWS = 50;
export const MOST_COLUMNS = 1000;
/** As in Excel, empty rows included. */
export const MOST_ROWS = 2 ** 20;
/** Room for the most orders, each with a lane from the most centers. */
export const MOST_CELLS = 12e6;
export const ALL_ROWS: RowRange = { first: 1, last: MOST_ROWS };
export const MOST_SHEETS = 1000;

/** Stands for a formula that was saved without its result, as scripts write them. */
export const UNCALCULATED = '#UNCALCULATED';

/** Gathers rows, and stops the reading as soon as there are too many. */
export class RowCollector {
  readonly rows: Row[] = [];
  private cells = 0;
  private readonly hidden: Row[] = [];
  private rowsByNumber?: Map<number, Row>;

  constructor(
    private readonly at: string,
    private readonly limit: RowLimit,
  ) {}

  add(number: number, cells: Cell[], isHidden = false): void {
    const { most, of } = this.limit;
    if (number > MOST_ROWS) throw refusal(this.at, `has too many rows: the limit is ${MOST_ROWS}`);
    if (cells.length > MOST_COLUMNS)
      throw refusal(`${this.at}, row ${number}`, `has too many columns: the limit is ${MOST_COLUMNS}`);
    if (!cells.some((cell) => cell !== undefined)) return;
    const row = { number, cells };
    if (isHidden) this.hidden.push(row);
    if (this.rows.push(row) > most + 2 * HEADER_ROWS)
      throw refusal(this.at, `has too many rows: the limit is ${most} ${of}`);
    if ((this.cells += cells.length) > MOST_CELLS)
      throw refusal(this.at, `has too many cells: the limit is ${MOST_CELLS}`);
  }

  /** A cell merged down over several rows holds for each of them. Call this once all rows are in. */
  fillDown({ first, last }: RowRange, column: number): void {
    const rows = (this.rowsByNumber ??= new Map(this.rows.map((row) => [row.number, row])));
    const cell = rows.get(first)?.cells[column];
    for (let number = first + 1; cell !== undefined && number <= last; number++) {
      const cells = rows.get(number)?.cells;
      if (!cells || cells[column] !== undefined) break;
      cells[column] = cell;
    }
  }

  /** Most formats say only that a row is hidden, and elsewhere which rows a filter is at work on. */
  markFiltered(filters: RowRange[]): void {
    for (const row of this.hidden)
      if (filters.some(({ first, last }) => row.number >= first && row.number <= last)) row.filtered = true;
  }
}

/** Text without what cannot be seen: padding, no-break spaces, and accents stored apart from their letters. */
export function tidy(text: string): string | undefined {
  if (!/[^ -~]/.test(text)) return text.trim() || undefined;
  const plain = text.replace(/[\0\u200b\ufeff]/g, '').replace(/[\u00a0\u2007\u2009\u202f]/g, ' ');
  return plain.trim().normalize() || undefined;
}

/** A for 0, AA for 26. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
