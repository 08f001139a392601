import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import type { StoredLedger } from '../../model/ledger/ledger.js';
import { newCallOff, readBook } from '../export/book.js';
import { doubtsOfBook } from '../questions/about-reading.js';
import { type Doubt, numbered } from '../questions/standing.js';
import { storedCallOff } from './store-ledger.js';

/** The ledger of a plan from scratch: the call-offs of its orders, of which nothing is made. */
export function firstLedger(orders: readonly Order[], now: number, others: Doubt[] = []): StoredLedger {
  const book = readBook(orders);
  const doubts = [...doubtsOfBook(book.facts), ...others];
  const isExport = book.facts.summary !== undefined;
  const listed = [...groupBy(book.rows, ({ number }) => number)].map(([number, rows]) => ({
    number,
    callOffs: rows
      .flatMap((row) => (row.terms ? [{ row, terms: row.terms }] : []))
      .map(({ row, terms }, index) => {
        const callOff = { ...newCallOff(row, index + 1, terms), origin: isExport ? ('export' as const) : undefined };
        return storedCallOff({ ...callOff, shares: [{ id: terms.id, units: callOff.units }] }, number);
      }),
  }));
  return {
    version: 1,
    orders: listed.filter(({ callOffs }) => callOffs.length > 0),
    ...(doubts.length > 0 && {
      questions: doubts.map((doubt, index) => numbered(doubt, index + 1)),
      asked: doubts.length,
    }),
    ...(isExport && {
      lastExport: { digest: book.digest(), at: now, ...(book.facts.asOf && { asOf: book.facts.asOf }) },
    }),
  };
}
