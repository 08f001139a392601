/** The rows by key, in their order. A row with no key is left out. */
export function groupBy<Row, Key>(rows: Iterable<Row>, keyOf: (row: Row) => Key | undefined): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (key !== undefined && !groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}
