import { groupBy } from '../../model/group-by.js';

/** The rows that share each key, in order of first appearance. A key may be a list of values. */
export function groupsOf<Row>(rows: readonly Row[], keyOf: (row: Row) => unknown): Row[][] {
  return [...groupBy(rows, (row) => JSON.stringify(keyOf(row))).values()];
}
