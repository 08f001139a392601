import { byId, type Order } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { withUnlistedNames } from '../../model/instance/unlisted.js';
import { hasBegun } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import { SiteTimes } from '../../model/time/site-times.js';
import { noFacts, type OrderFacts } from '../facts/order-facts.js';
import type { OrderBook } from '../inputs/batch.js';
import { factsFor, type Inputs, termsFinder, withMerged, withNotes } from '../inputs/inputs.js';
import { isLive, type LedgerOrder } from '../ledger/call-offs.js';
import { postParts } from '../ledger/order-changes.js';
import { regrouped } from '../ledger/parts.js';
import { ExportQuestions } from '../questions/about-exports.js';
import { doubtsAfterBook } from '../questions/about-reading.js';
import { isRepeatedRequest, type Situation } from '../situation.js';
import { type Book, readBook } from './book.js';
import { underKnownNumbers } from './known-numbers.js';
import { positionsOf } from './positions.js';
import { postingLag } from './posting-lag.js';
import { refuseMassCancel, refuseOlder } from './refusals.js';
import { type ExportContext, OrderUpdate } from './take-order.js';

/**
 * The inputs with a new order book, whose rows become the call-offs. `inform` adds the reports that come after the book
 * and hold by its time, since its quantities allow for those already.
 */
export function takeBook(
  given: Inputs,
  batch: OrderBook & { source: string; at: number },
  inform: (inputs: Inputs, at: number) => Inputs,
  situation: Situation,
): Inputs {
  const { source } = batch;
  const parsed = parseInstance({ ...given.instance, orders: batch.orders }, { source, underway: true });
  const book = readBook(parsed.orders);
  const rules = situation.rulesFor(given.instance);
  const at = Math.max(0, Math.min(batch.at, situation.now, book.facts.asOf?.to ?? Infinity));
  const ask = new ExportQuestions(given.instance, source, at);
  if (!rules.allowOlderExport) refuseOlder(book, given, source);

  const { ledger, rowsOf } = underKnownNumbers(book, given.ledger, situation);
  const inputs = withMerged(given, ledger, situation);
  const informed = inform(inputs, at);
  const facts = factsFor(informed, situation);
  const isPosted = postingLag(given.instance, rules.postingLag, at);
  const context: ExportContext = {
    source,
    at,
    lastAt: given.lastExport?.at ?? 0,
    facts: book.facts,
    situation,
    ask,
    termsOf: termsFinder(inputs, situation),
  };

  const [inPlan, unread] = [byId(given.instance.orders), new Set(book.facts.unread?.map((id) => ledger.numberOf(id)))];
  const [orders, parts, updates] = [[] as LedgerOrder[], new Map<string, Order>(), [] as OrderUpdate[]];
  for (const number of new Set([...rowsOf.keys(), ...[...ledger.orders()].map((order) => order.number)])) {
    const [known = { number, callOffs: [] }, rows] = [ledger.find(number), rowsOf.get(number)];
    const planned = known.callOffs.flatMap(({ part }) => inPlan.get(part) ?? []);
    if (
      unread.has(number)
        ? !rows || planned.length > 0
        : !rows && (book.facts.isIncomplete || !known.callOffs.some(isLive))
    ) {
      for (const part of planned) parts.set(part.id, part);
      continue;
    }
    const own = facts.orders.get(number) ?? noFacts(situation.now);
    const update = new OrderUpdate(
      known,
      rows ?? [],
      positionsOf(informed.ledger.find(number) ?? known, own, at, isPosted),
      context,
    );
    const placed = partsAfter(update, known, own, context, (id) => ledger.find(id) !== undefined || rowsOf.has(id));
    for (const part of placed.parts) parts.set(part.id, part);
    orders.push(placed.order);
    updates.push(update);
  }
  if (!rules.allowMassCancel) refuseMassCancel(book, updates, parts, inputs, facts, source);

  // Orders keep their sequence, which is that of the search too.
  const sequence = new Set([...inPlan.keys(), ...parts.keys()]);
  const instance = withUnlistedNames({ ...parsed, orders: [...sequence].flatMap((id) => parts.get(id) ?? []) });
  const lastExport = withoutUndefined({ digest: book.digest(), at, asOf: trustedDate(book, given, situation) });
  const doubts = [
    ...(isStale(lastExport, given, situation) ? [ask.sameExport(given.lastExport?.at ?? 0)] : []),
    ...updates.flatMap((update) => update.doubts),
    ...ask.notInExport(
      orders,
      ledger,
      (id) => parts.get(id) ?? context.termsOf(id),
      situation.previous.ledger?.questions,
    ),
  ];
  const taken = {
    ...inputs,
    instance,
    ledger: ledger.with(orders),
    lastExport,
    doubts: [...doubtsAfterBook(inputs, book.facts), ...doubts],
  };
  const notes = { orderBook: batch.orderBook ?? book.facts.summary, setAside: batch.setAside ?? book.facts.setAside };
  if (!batch.amend) return withNotes(taken, notes);
  const amended = parseInstance({ ...instance, orders: batch.amend(instance.orders) }, { source, underway: true });
  return withNotes(
    { ...taken, instance: amended, ledger: postParts(taken.ledger, instance.orders, amended.orders, situation) },
    notes,
  );
}

/** The order with each call-off in its part, and those parts. A table leaves the fields that it has no column for. */
function partsAfter(
  { order, placements }: OrderUpdate,
  known: LedgerOrder,
  facts: OrderFacts,
  { termsOf, facts: { unstated = [] } }: ExportContext,
  isTaken: (id: string) => boolean,
): { order: LedgerOrder; parts: Order[] } {
  return regrouped(order, known, placements, facts, {
    termsOf,
    isTaken,
    complete(terms, earlier) {
      const kept = earlier && Object.fromEntries(unstated.map((field) => [field, earlier[field]]));
      return withoutUndefined({ ...terms, ...kept });
    },
  });
}

/** A date well after the replan's is not the export's own, and would have every later export refused. */
function trustedDate({ facts: { asOf } }: Book, { instance }: Inputs, { now }: Situation): Book['facts']['asOf'] {
  return asOf && asOf.from <= now + new SiteTimes(instance).day ? asOf : undefined;
}

/** An export may well be the same as the last while no plant works, unless it states the same date too. */
function isStale(
  { digest, at, asOf }: NonNullable<Inputs['lastExport']>,
  { lastExport, instance }: Inputs,
  { now }: Situation,
): boolean {
  if (digest !== lastExport?.digest) return false;
  if (asOf) return hasBegun(asOf.to, now) && !isRepeatedRequest(instance, lastExport.at, now);
  const times = new SiteTimes(instance);
  const since = Math.max(lastExport.at, at - 14 * times.day);
  return (
    !isRepeatedRequest(instance, lastExport.at, at) &&
    instance.plants.some((plant) => times.open(plant, since, at).length > 0)
  );
}
