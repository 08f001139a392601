import type { OrderBook } from '../../model/change/order-book.js';
import { InputError, quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { wholeIdOf } from '../../model/plan/history.js';
import type { Plan } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import { type Facts, isSealed, isShipped, type OrderFacts } from '../facts/facts.js';
import { demandOf, type Quantities, quantitiesOf, withDemand } from '../facts/stock.js';
import type { Situation } from '../situation.js';
import { warnAbout } from '../warn-about.js';
import { asMade, type Inputs, withNotes } from './inputs.js';
import { OrderIds } from './order-ids.js';

/** What a planner may set by hand, and an export often knows nothing of. */
const PLANNERS_FIELDS = ['weight', 'release', 'plants', 'centers'] as const;
/** A book that cancels this many orders, and more than half of the open ones, is more likely a broken export. */
const MASS_CANCEL = 10;
export const CANNOT_RISE = 'cannot rise, because packing has begun: add the rest as a new order';

const DOUBTS = {
  shippedByPlan: {
    warning: 'lists orders that only the plan has shipped, and that are not made again',
    advice: 'To have what is missing made, report progress: the units "shipped" (0 if none) and the units "made".',
  },
  fewerOpen: {
    warning: 'lists fewer open units than the plan has made of these orders, so the open ones are not planned anew',
    advice: 'If the others have left, report the units "shipped" and "made" along with the book to have the rest made.',
  },
  gone: {
    warning: 'lists orders that have been shipped, which are not made again',
    advice: 'To have one made after all, report "shipped": 0 for it along with the book.',
  },
};
type Doubt = keyof typeof DOUBTS | 'tooLate';
type Book = OrderBook & { source: string };
type Row = { order: Order; isOpen: boolean };

/**
 * The inputs with the orders of a new order book. A book is an export of everything, so a row that comes too late for
 * the work done is passed over with a warning, and does not hold up the rest.
 */
export function takeBook(inputs: Inputs, book: Book, facts: Facts, situation: Situation): Inputs {
  const { source } = book;
  const parsed = parseInstance({ ...inputs.instance, orders: book.orders }, { source, underway: true });
  const missing = situation.previous.history?.missing?.map(({ order }) => order) ?? [];
  const known = byId([...missing, ...inputs.instance.orders]);
  const listed = underKnownIds(
    parsed.orders,
    book,
    new Set([...known.keys(), ...inputs.fulfilled]),
    situation.previous,
  );
  if (!situation.rulesFor(inputs.instance).allowMassCancel) refuseMassCancel(inputs.instance, listed, facts, source);

  const read = book.orderBook && new Set(book.orderBook.columns.map(({ field }) => field));
  const absent = PLANNERS_FIELDS.filter((field) => read && !read.has(field));
  const orders = byId(inputs.instance.orders.filter(({ id }) => listed.has(id)));
  const doubts: { id: string; doubt: Doubt }[] = [];
  for (const [id, row] of listed) {
    if (inputs.fulfilled.has(id)) {
      doubts.push({ id, doubt: 'gone' });
      continue;
    }
    const old = known.get(id);
    const { order, found } = withQuantities(row, old, facts.orders.get(id), situation);
    const kept = old && Object.fromEntries(absent.map((field) => [field, old[field]]));
    orders.set(id, withoutUndefined({ ...order, ...kept }));
    doubts.push(...found.map((doubt) => ({ id, doubt })));
  }

  const warnings = [...groupBy(doubts, ({ doubt }) => doubt)].flatMap(([doubt, some]) =>
    doubt === 'tooLate'
      ? some.map(({ id }) => `${source}, order ${quote(id)}, demand stays as it was: it ${CANNOT_RISE}.`)
      : warnAbout(some, `${source} ${DOUBTS[doubt].warning}`, DOUBTS[doubt].advice),
  );
  return withNotes({ ...inputs, instance: { ...parsed, orders: [...orders.values()] } }, { warnings });
}

/** The row's order with the total that counts, and where the row and the facts disagree. */
function withQuantities(
  { order: row, isOpen }: Row,
  old: Order | undefined,
  facts: OrderFacts | undefined,
  situation: Situation,
): { order: Order; found: Doubt[] } {
  const order = isOpen ? withShipped(row, facts) : row;
  if (!old || !facts) return { order, found: [] };
  const [before, after] = [old, order].map((each) => demandOf(asMade(each, situation)));
  const hasFallen = isOpen && exceeds(before, after);
  if (!isSealed(facts)) {
    const isBelowMade = [...demandOf(asMade(row, situation))].some(
      ([product, units]) => units < facts.stock.total(product),
    );
    return { order, found: hasFallen && isBelowMade ? ['fewerOpen'] : [] };
  }
  const found: Doubt[] = exceeds(after, before) ? ['tooLate'] : [];
  // A smaller open quantity tells of a shipment that nobody has reported, and not of a smaller order.
  const staysAsItWas = found.length > 0 || isOpen;
  if (isShipped(facts, 0)) found.push('shippedByPlan');
  else if (hasFallen) found.push('fewerOpen');
  return { order: staysAsItWas ? withDemand(order, demandOf(old)) : order, found };
}

/** The book's rows by the ids that the plan has for them. A row for the rest of an order counts for the whole. */
function underKnownIds(
  rows: readonly Order[],
  { openQuantities }: Book,
  known: ReadonlySet<string>,
  previous: Plan,
): Map<string, Row> {
  const [exact, open, wholeId] = [byId(rows), new Set(openQuantities), wholeIdOf(previous)];
  const ids = new OrderIds(new Set([...known].filter((id) => !exact.has(id))));
  const meant = rows.map(({ id }) => (known.has(id) ? id : (ids.find(id) ?? id)));
  const claims = quantitiesOf(meant.map((id) => ({ product: id, units: 1 })));
  const listed = new Map<string, Row>();
  rows.forEach((row, index) => {
    const id = wholeId(claims.get(meant[index]) === 1 ? meant[index] : row.id);
    const first = listed.get(id)?.order;
    const order = first ? withDemand(first, added(demandOf(first), demandOf(row))) : { ...row, id };
    listed.set(id, { order, isOpen: open.has(row.id) });
  });
  return listed;
}

function refuseMassCancel({ orders }: Instance, listed: ReadonlyMap<string, unknown>, facts: Facts, at: string): void {
  const open = orders.filter(({ id, demand }) => !isShipped(facts.orders.get(id), demand));
  const cancelled = open.filter(({ id }) => !listed.has(id)).length;
  if (listed.size > 0 && (cancelled < MASS_CANCEL || cancelled <= open.length / 2)) return;
  const harm =
    listed.size === 0 ? 'lists no orders' : `would cancel ${cancelled} of the ${open.length} orders not yet shipped`;
  const remedy = 'If it is right, use --allow-mass-cancel or the setting "allowMassCancel"';
  throw new InputError([{ at, cause: `${harm}, so it is more likely a broken export. ${remedy}` }]);
}

/** The total of an order whose row says what is still to be shipped. */
function withShipped(row: Order, facts: OrderFacts | undefined): Order {
  const lots = facts?.packings.flatMap(({ isReported, lots }) => (isReported ? lots : [])) ?? [];
  if (lots.length === 0) return row;
  const shipped = quantitiesOf(lots);
  // Where one side has lines and the other has none, only the sums can be added.
  const isPlain = !row.lines || shipped.has(undefined);
  const total = [...added(demandOf(row), shipped)].map(([product, units]) => ({
    product: isPlain ? undefined : product,
    units,
  }));
  return withDemand(row, quantitiesOf(total));
}

function added(...terms: Quantities[]): Quantities {
  return quantitiesOf(terms.flatMap((term) => [...term].map(([product, units]) => ({ product, units }))));
}

export function exceeds(quantities: Quantities, limits: Quantities): boolean {
  return [...quantities].some(([product, units]) => units > (limits.get(product) ?? 0));
}
