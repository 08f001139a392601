import type { BookDoubt } from '../../model/instance/listing.js';
import { isBlank } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';
import type { Table } from '../tables/table.js';
import type { BookRow } from './book-rows.js';
import type { OrderSheet } from './order-sheet.js';
import type { OrderSource } from './order-source.js';

/** A question names this many of its orders. */
const MOST_ORDERS = 20;

/** A row that is planned, with the cells that it was read from. */
export interface PlannedRow {
  orderNumber?: string;
  units: number;
  cells: Cell[];
}

/** What doubts about a table are drawn from. */
export interface Evidence {
  sheet: OrderSheet;
  source: OrderSource;
  /** The columns that no field is read from. */
  ignored: number[];
  /** The planned rows whose cell in a column meets a test. */
  rowsWhere: (column: number, holds: (cell: Cell) => boolean) => PlannedRow[];
  /** The different cells of the planned rows, or none at all where there are more than `most`. */
  valuesIn(column: number, most: number): Cell[];
  rowsPlanned: number;
}

/** Doubts look at every planned row and not at a sample, since one cancelled row is enough. */
export function evidenceOf(
  { sheet, source, ignored, table }: Pick<Evidence, 'sheet' | 'source' | 'ignored'> & { table: Table },
  open: readonly BookRow[],
): Evidence {
  const cellsOf = ({ index }: BookRow): Cell[] => table.rows[index].cells;
  return {
    ...{ sheet, source, ignored, rowsPlanned: open.length },
    rowsWhere(column, holds) {
      const meets = remembering(holds);
      return open
        .filter((row) => meets(cellsOf(row)[column]))
        .map((row) => ({ orderNumber: row.orderNumber, units: row.units, cells: cellsOf(row) }));
    },
    valuesIn(column, most) {
      const values = new Set<Cell>();
      const isVaried = open.some((row) => values.add(cellsOf(row)[column]).size > most);
      return isVaried ? [] : [...values].filter((cell) => !isBlank(cell));
    },
  };
}

export function ordersOf(rows: readonly { orderNumber?: string }[]): BookDoubt['orders'] {
  return [...new Set(rows.flatMap(({ orderNumber }) => orderNumber ?? []))].slice(0, MOST_ORDERS);
}

export function unitCount(units: number): string {
  const whole = Math.round(units);
  return `${whole.toLocaleString('en-US')} ${whole === 1 ? 'unit' : 'units'}`;
}
