import { groupBy } from '../../model/group-by.js';
import { likelyNumberOf } from '../../model/ledger/part-ids.js';
import { OrderIds } from '../inputs/order-ids.js';
import type { LedgerOrder } from '../ledger/call-offs.js';
import type { Ledger } from '../ledger/ledger.js';
import { unclaimedParts, withoutProducts, withPartsClaimed } from '../ledger/merge.js';
import { isBegunPlain } from '../ledger/order-changes.js';
import type { Situation } from '../situation.js';
import type { Book, Row } from './book.js';
import { dividedByRows } from './divide-call-offs.js';

/** The book's rows by the ledger's numbers, and the ledger in the shape that the rows give its orders. */
export function underKnownNumbers(
  book: Book,
  given: Ledger,
  situation: Situation,
): { ledger: Ledger; rowsOf: Map<string, Row[]> } {
  const typed = new Set(book.rows.map(({ number }) => number));
  const known = new Set([
    ...given.ids(),
    ...unclaimedParts(given).flatMap(({ number }) => likelyNumberOf(number) ?? []),
  ]);
  const unlisted = new OrderIds(new Set([...known].filter((id) => !typed.has(id))));
  const claims = groupBy(
    [...typed].filter((id) => !known.has(id)),
    (id) => unlisted.find(id),
  );
  const spelling = new Map(
    [...claims].flatMap(([id, same]) => (id !== undefined && same.length === 1 ? [[same[0], id]] : [])),
  );
  const spell = (id: string): string => spelling.get(id) ?? id;
  const claimed = withPartsClaimed(given, new Set([...typed].map(spell)));

  const numberOf = (id: string): string => {
    const whole = book.facts.summary || claimed.find(id) ? undefined : likelyNumberOf(id);
    // A list of orders has no other way to say that it has split one.
    return claimed.numberOf(whole !== undefined && typed.has(whole) && claimed.find(whole) ? whole : id);
  };
  const rowsOf = groupBy(book.rows, ({ number }) => numberOf(spell(number)));
  const reshaped: LedgerOrder[] = [];
  for (const [number, listed] of rowsOf) {
    const was = claimed.find(number);
    let rows = listed;
    // A book that has the plan's own ids says itself which part each row is in.
    if (listed.some((row) => spell(row.number) !== number))
      rows = listed.map((row) => ({
        ...row,
        part: row.terms?.id === row.number ? situation.wholeId(spell(row.number)) : undefined,
      }));
    if (!was) {
      rowsOf.set(number, rows);
      continue;
    }
    const losesLines =
      rows.every(({ product }) => product === undefined) && was.callOffs.some(({ product }) => product);
    if (isBegunPlain(was, situation)) rows = rows.map((row) => ({ ...row, product: undefined }));
    const order = dividedByRows(losesLines ? withoutProducts(was) : was, rows);
    if (order !== was) reshaped.push(order);
    rowsOf.set(number, rows);
  }
  return { ledger: claimed.with(reshaped), rowsOf };
}
