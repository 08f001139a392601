import { createHash } from 'node:crypto';
import { groupBy } from '../../model/group-by.js';
import type { Order } from '../../model/instance/instance.js';
import { type BookFacts, bookFactsOf, type ListedRow, withoutListing } from '../../model/instance/listing.js';
import { linesOf } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import type { CallOff } from '../ledger/call-offs.js';

/** A row of an order book, whatever form that came in. */
export interface Row extends ListedRow {
  number: string;
  due?: number;
  state: 'open' | 'finished' | 'cancelled' | 'hidden';
  /** Its `units` are what is still to be shipped. */
  isOpen?: boolean;
  /** For an open row: the order in which the book has it. */
  terms?: Order;
  /** Given where the book names the row's part, and not just its order number. */
  part?: string;
}

export interface Book {
  rows: Row[];
  facts: BookFacts;
  /** The same for two books that say the same, in whatever sequence. */
  digest: () => string;
}

export function readBook(orders: readonly Order[]): Book {
  const facts = bookFactsOf(orders);
  const { otherRows = [] } = facts;
  const withHidden = new Set(otherRows.flatMap(({ number, state }) => (state === 'hidden' ? [number] : [])));
  const rows = orders.flatMap((order): Row[] => {
    const [number, isOpen] = [numberOf(order), order.listing?.isOpen];
    const terms = withoutListing(order);
    return rowsOf(order, withHidden.has(number)).map((row) => ({
      ...row,
      number,
      due: order.due,
      state: 'open',
      isOpen,
      terms,
    }));
  });
  const isOpen = rows.some((row) => row.isOpen);
  const digest = (): string => {
    const said = rows.map(({ number, line, product, units, shipped, due }) =>
      [number, line, product, units, shipped, due].join('\t'),
    );
    return createHash('sha256')
      .update(`${facts.asOf?.from}\n${said.sort().join('\n')}`)
      .digest('hex')
      .slice(0, 16);
  };
  return { rows: [...rows, ...otherRows.map((row) => ({ ...row, isOpen }))], facts, digest };
}

/** A program may have renamed or copied the order since it was read, and then it is no longer that number's. */
function numberOf({ id, listing: { number = id } = {} }: Order): string {
  return id.startsWith(`${number}/`) ? number : id;
}

/** A program may have edited the order since it was read, and then its lines count and not the rows. */
function rowsOf(order: Order, hasHiddenRows: boolean): ListedRow[] {
  const listed = groupBy(order.listing?.rows ?? [], ({ product }) => product);
  return linesOf(order).flatMap(({ product, demand }) => {
    const rows = listed.get(product) ?? [];
    if (hasHiddenRows ? order.listing?.rows : sumOf(rows, ({ units }) => units) === demand) return rows;
    return [{ ...(rows.length === 1 && rows[0]), product, units: demand }];
  });
}

/** The ledger counts from here on, so what the row shows as shipped is only noted. */
export function newCallOff({ line, product, units, shipped }: Row, id: number, terms: Order): CallOff {
  return {
    id,
    line,
    product,
    units,
    due: terms.due,
    part: terms.id,
    shares: [],
    shippedBefore: shipped,
    origin: 'export',
  };
}
