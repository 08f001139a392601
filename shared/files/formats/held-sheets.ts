import { quote } from '../../model/faults.js';
import { refusal } from '../input-file.js';
import { type Cell, MOST_CELLS, MOST_ROWS, MOST_SHEETS, RowCollector, type RowRange, type Sheet } from './sheet.js';

export interface HeldRow {
  number: number;
  cells: Cell[];
  hidden?: boolean;
}

/** A sheet as its file has it, before any limit on its kind of table is known. */
export interface HeldSheet {
  /** A web page's only table has none. */
  title?: string;
  hidden?: boolean;
  rows: HeldRow[];
  merges: (RowRange & { column: number })[];
  /** The rows that a filter is at work on. */
  filters: RowRange[];
}

/**
 * The sheets of a format that keeps them all in one stream. They are read in one pass and held,
 * so the limits of one sheet apply to all of them together.
 */
export class HeldSheets {
  readonly sheets: HeldSheet[] = [];
  private readonly counts = { sheets: 0, rows: 0, cells: 0 };

  constructor(private readonly at: string) {}

  addSheet(title?: string): HeldSheet {
    this.count('sheets', 1, MOST_SHEETS);
    const sheet = { title, rows: [], merges: [], filters: [] };
    this.sheets.push(sheet);
    return sheet;
  }

  /** Leaves out an empty row. */
  addRow({ rows }: Pick<HeldSheet, 'rows'>, row: HeldRow): void {
    if (row.cells.length === 0) return;
    this.count('rows', 1, MOST_ROWS);
    rows.push(row);
  }

  /** Counts the gap before the cell too, since an array takes room for it. */
  setCell(cells: Cell[], column: number, cell: Cell): void {
    if (cell === undefined) return;
    this.count('cells', Math.max(1, column + 1 - cells.length), MOST_CELLS);
    cells[column] = cell;
  }

  copyOf(cells: Cell[]): Cell[] {
    this.count('cells', cells.length, MOST_CELLS);
    return cells.slice();
  }

  private count(what: keyof typeof this.counts, more: number, most: number): void {
    if ((this.counts[what] += more) > most) throw refusal(this.at, `has too many ${what}: the limit is ${most}`);
  }
}

/** A sheet with no title goes by `fallback`, as a CSV file goes by its file's name. */
export function sheetOf(file: string, { title, hidden, rows, merges, filters }: HeldSheet, fallback = ''): Sheet {
  const at = title === undefined ? file : `${file}, sheet ${quote(title)}`;
  return {
    name: title ?? fallback,
    at,
    hidden,
    async read(limit) {
      const collector = new RowCollector(at, limit);
      for (const row of rows) collector.add(row.number, row.cells, row.hidden);
      for (const merge of merges) collector.fillDown(merge, merge.column);
      collector.markFiltered(filters);
      return { rows: collector.rows };
    },
  };
}

/** A count that an attribute states, such as how often a cell is repeated. */
export function countOf(attribute: string | undefined, otherwise: number): number {
  const count = Number(attribute);
  return Number.isSafeInteger(count) && count > 0 ? count : otherwise;
}
