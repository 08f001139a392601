/** A row or an order that could not be planned, and was left out so that the rest could be. */
export interface SetAside {
  /** Such as `orders.csv, row 12, Due date`. */
  at: string;
  cause: string;
  /** Its order number, where it has one. */
  order?: string;
}

/** A column of an order book, with a few of its cells. */
export interface ColumnSample {
  header: string;
  letter: string;
  cells: string[];
}

export interface ColumnChoice extends ColumnSample {
  field: string;
  /** Such as `it holds the network’s products`. */
  why: string;
  rivals: ColumnSample[];
}

/** How many of an order book's names fell to `*`, and the first of them. */
export type UnlistedNames = Partial<Record<'customers' | 'products', { count: number; names: string[] }>>;

/** How an order book was understood. */
export interface OrderBookSummary {
  file: string;
  /** The column from which each field was read. */
  columns: { field: string; header: string; letter: string }[];
  rowsUsed: number;
  /** Such as 3 rows with the reason `status "Cancelled"`. */
  rowsLeftOut: { reason: string; rows: number }[];
  orders: number;
  lines: number;
  units: number;
  /** For each field: its column, why that was chosen, and the others that could have held it. */
  choices?: ColumnChoice[];
  /** The first 40 of the columns from which nothing is read. */
  ignoredColumns?: ColumnSample[];
  /** The first rows that are planned: each one's number in the file, its cell for each of `columns`, and its units. */
  sampleRows?: { row: number; cells: string[]; units: number }[];
  /** The numbers of the first rows that are left out for each reason. */
  sampleLeftOut?: { reason: string; rows: number[] }[];
  unlisted?: UnlistedNames;
}

/** What reading the input brought out, for the report to pass on. */
export interface InputNotes {
  warnings?: string[];
  setAside?: SetAside[];
  orderBook?: OrderBookSummary;
}
