/** A row or an order that could not be planned, and was left out so that the rest could be. */
export interface SetAside {
  /** Such as `orders.csv, row 12, Due date`. */
  at: string;
  cause: string;
  /** Its order number, where it has one. */
  order?: string;
}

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
}

/** What reading the input brought out, for the report to pass on. */
export interface InputNotes {
  warnings?: string[];
  setAside?: SetAside[];
  orderBook?: OrderBookSummary;
}
