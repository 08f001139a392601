import { isDeepStrictEqual } from 'node:util';
import type { Change, OrderFields } from '../model/change.js';
import { quote } from '../model/faults.js';
import { byId, type Instance, type Order, outboundLanes } from '../model/instance.js';
import type { FactoryOrderInput } from '../model/instance-schema.js';
import { parseInstance } from '../model/parse-instance.js';
import type { Plan } from '../model/plan.js';
import { orderContradictions } from './begun-work.js';
import type { Situation } from './situation.js';
import { warnAbout } from './warn-about.js';

const FIELDS = ['demand', 'due', 'weight', 'release', 'plants', 'customer', 'transit'] as const;

/**
 * The changes that turn the instance's orders into those of a new order book. A book is an export of everything, so
 * a row that comes too late for the work done is passed over with a warning, and does not hold up the rest.
 */
export function changesFromBook(
  instance: Instance,
  book: { source: string; orders: readonly FactoryOrderInput[] },
  { previous, now }: Pick<Situation, 'previous' | 'now'>,
): { changes: Change[]; warnings: string[] } {
  const listed = byId(
    parseInstance({ ...instance, orders: book.orders }, { source: book.source, underway: true }).orders,
  );
  const [known, entries, lanesOf] = [byId(instance.orders), byId(previous.orders), outboundLanes(instance)];
  const fulfilled = new Set(previous.fulfilled);
  const changes: Change[] = [];
  const warnings: string[] = [];

  for (const { id } of instance.orders) if (!listed.has(id)) changes.push({ type: 'cancel-order', id });
  for (const order of listed.values()) {
    const [old, entry] = [known.get(order.id), entries.get(order.id)];
    if (!old) {
      if (!fulfilled.has(order.id)) changes.push({ type: 'add-order', order });
      continue;
    }
    const tooLate = entry ? orderContradictions(order, lanesOf(order), entry, now) : [];
    for (const { field, cause } of tooLate)
      warnings.push(`${book.source}, order ${quote(order.id)}, ${field} stays as it was: it ${cause}.`);
    const set = differingFields(old, order, (field) =>
      tooLate.every((barred) => barred.field !== (field === 'customer' ? 'transit' : field)),
    );
    if (Object.keys(set).length > 0) changes.push({ type: 'update-order', id: order.id, set });
  }
  const relisted = book.orders.filter(({ id }) => fulfilled.has(id));
  warnings.push(...warnAbout(relisted, `${book.source} lists orders that have been shipped, which are not made again`));
  return { changes, warnings };
}

function differingFields(old: Order, order: Order, mayChange: (field: keyof OrderFields) => boolean): OrderFields {
  const fields = FIELDS.filter((field) => !isDeepStrictEqual(old[field], order[field]) && mayChange(field));
  // Setting one kind of route takes the other away, so those two are never removed by name.
  const given = fields.filter((field) => order[field] !== undefined || (field !== 'customer' && field !== 'transit'));
  return Object.fromEntries(given.map((field) => [field, order[field] ?? null]));
}

/**
 * The network against which to read a new order book. A book with no routes of its own takes those of the orders that
 * the network has, so shipped orders that it may list again are given an empty one.
 */
export function networkForBook(instance: Instance, { fulfilled = [] }: Plan): Instance {
  const shipped = fulfilled.map((id): Order => ({ id, demand: 1, due: 0, transit: {} }));
  return { ...instance, orders: [...shipped, ...instance.orders] };
}
