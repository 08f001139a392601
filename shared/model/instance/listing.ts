import { z } from 'zod';
import { readingChangeSchema } from '../settings/read-settings.js';

const units = z.int().min(0);

/** One row of an export. */
const rowSchema = z.strictObject({
  line: z.string().optional(),
  product: z.string().optional(),
  units,
  /** Only where the export has a column for it. `units` are then the open ones. */
  shipped: units.optional(),
});

/** What a planner may set by hand, and an export often knows nothing of. */
export const PLANNERS_FIELDS = ['weight', 'release', 'plants', 'centers'] as const;

const columnSample = { header: z.string(), letter: z.string(), cells: z.array(z.string()) };
const names = z.strictObject({ count: z.number(), names: z.array(z.string()) });

const summarySchema = z.strictObject({
  file: z.string(),
  columns: z.array(z.strictObject({ field: z.string(), header: z.string(), letter: z.string() })),
  rowsUsed: z.number(),
  rowsLeftOut: z.array(z.strictObject({ reason: z.string(), rows: z.number() })),
  orders: z.number(),
  lines: z.number(),
  units: z.number(),
  choices: z
    .array(
      z.strictObject({
        field: z.string(),
        ...columnSample,
        why: z.string(),
        rivals: z.array(z.strictObject(columnSample)),
      }),
    )
    .optional(),
  ignoredColumns: z.array(z.strictObject(columnSample)).optional(),
  sampleRows: z.array(z.strictObject({ row: z.number(), cells: z.array(z.string()), units: z.number() })).optional(),
  sampleLeftOut: z.array(z.strictObject({ reason: z.string(), rows: z.array(z.number()) })).optional(),
  unlisted: z.strictObject({ customers: names, products: names }).partial().optional(),
});

/** Something that may have been misread. A run makes a question of it. */
const doubtSchema = z.strictObject({
  code: z.enum(['ignored-column', 'large-quantities', 'unknown-status', 'similar-name']),
  /** The column, value or name. It is the same in each export that raises this doubt. */
  topic: z.string(),
  text: z.string(),
  orders: z.array(z.string()),
  /** The first is how the book has been read. The others say what to `set` for another reading. */
  answers: z.array(z.strictObject({ name: z.string(), label: z.string(), set: readingChangeSchema.optional() })),
});

/** What an export says besides its open rows. */
const bookSchema = z
  .strictObject({
    /** The date that it states for itself: a moment, or a whole day. */
    asOf: z.strictObject({ from: z.number(), to: z.number() }),
    /** The fields that it has no column for, and so leaves as they are. */
    unstated: z.array(z.enum([...PLANNERS_FIELDS, 'customer', 'transit'])),
    /** The rows of known orders that are no longer open, or that a filter hides. */
    otherRows: z.array(
      rowSchema.extend({
        number: z.string(),
        due: z.number().optional(),
        state: z.enum(['finished', 'cancelled', 'hidden']),
      }),
    ),
    /** The order numbers of rows that could not be read. */
    unread: z.array(z.string()),
    /** A row's order number could not be read, so any order that is missing may be that one. */
    isIncomplete: z.literal(true),
    setAside: z.array(z.strictObject({ at: z.string(), cause: z.string(), order: z.string().optional() })),
    summary: summarySchema,
    doubts: z.array(doubtSchema),
  })
  .partial();

/**
 * How an order book listed an order. It is plain data on the order, because a program hands `solve` and `replan` only
 * the orders that it has read, and may copy or store them on the way. A run moves it into the plan's ledger.
 */
export const listingSchema = z
  .strictObject({
    /** The order number, where the order is one of several parts of it. */
    number: z.string(),
    /** Left out where each line of the order is one row that says no more. */
    rows: z.array(rowSchema),
    /** Its quantities are what is still to be shipped, and not the total. */
    isOpen: z.literal(true),
    /** Only on the book's first order. */
    book: bookSchema,
  })
  .partial();

export type Listing = z.infer<typeof listingSchema>;
export type ListedRow = z.infer<typeof rowSchema>;
export type BookFacts = z.infer<typeof bookSchema>;
export type BookDoubt = z.infer<typeof doubtSchema>;

export function bookFactsOf(orders: readonly { listing?: Listing }[]): BookFacts {
  return orders.find(({ listing }) => listing?.book)?.listing?.book ?? {};
}

/** Some of a book's orders, of which the first has its facts, even if the one that had them is not among them. */
export function withBookFacts<Row extends { listing?: Listing }>(some: readonly Row[], all: readonly Row[]): Row[] {
  const book = all.find(({ listing }) => listing?.book)?.listing?.book;
  return some.map((order, index) => (book && index === 0 ? { ...order, listing: { ...order.listing, book } } : order));
}

export function withoutListing<Row extends { listing?: Listing }>(order: Row): Row {
  if (!order.listing) return order;
  const bare = { ...order };
  delete bare.listing;
  return bare;
}

/** The instance as it is planned and stored. */
export function withoutListings<Whole extends { orders: { listing?: Listing }[] }>(instance: Whole): Whole {
  return { ...instance, orders: instance.orders.map(withoutListing) };
}
