import type { Change } from '../../model/change.js';
import { byId, type Order } from '../../model/instance.js';
import type { ChangeRecord } from '../state/documents.js';

/*
 * A change can arrive after a later one has been published. The plan cannot be wound back, so the late one is
 * trimmed to what would be left of it had they come in order.
 */

/** The order or site that a change is about. */
export function targetOf(change: Change): string {
  if (change.type === 'add-order') return `order ${change.order.id}`;
  if (change.type === 'downtime') return `site ${change.site}`;
  return `${change.type === 'update-site' ? 'site' : 'order'} ${change.id}`;
}

export const changesOf = (record: ChangeRecord): Change[] => (record.kind === 'changes' ? record.changes : []);

/** What is left of `changes`, given the records that came later and have been applied. */
export function trimChanges(changes: Change[], later: ChangeRecord[]): Change[] {
  const hasLaterBook = later.some(({ kind }) => kind === 'orders');
  const laterChanges = later.flatMap(changesOf);
  return changes.flatMap((change): Change[] => {
    const target = targetOf(change);
    const following = laterChanges.filter((other) => targetOf(other) === target);
    const isReplaced = following.some(({ type }) => type === 'add-order' || type === 'cancel-order');
    if (isReplaced || (hasLaterBook && target.startsWith('order '))) return [];

    const overwritten = new Set(following.flatMap(fieldsSetBy));
    if (change.type === 'downtime') return overwritten.has('downtime') ? [] : [change];
    if (!('set' in change) || following.length === 0) return [change];
    const set = Object.fromEntries(Object.entries(change.set).filter(([field]) => !overwritten.has(field)));
    if (Object.keys(set).length === 0) return [];
    // A new list of downtimes must not wipe out those that were added after it.
    return [{ ...change, set }, ...('downtime' in set ? following.filter(({ type }) => type === 'downtime') : [])];
  });
}

/** An order book, with what later changes did to its orders taken from the `standing` ones. */
export function amendBook(book: Order[], later: ChangeRecord[], standing: Order[]): Order[] {
  const [orders, known] = [byId(book), byId(standing)];
  for (const change of later.flatMap(changesOf)) {
    if (change.type === 'downtime' || change.type === 'update-site') continue;
    const id = change.type === 'add-order' ? change.order.id : change.id;
    const [listed, order] = [orders.get(id), known.get(id)];
    if (!order) orders.delete(id);
    else if (change.type === 'add-order') orders.set(id, order);
    else if (listed) {
      const fields = fieldsSetBy(change).map((field) => [field, order[field as keyof Order]]);
      orders.set(id, { ...listed, ...(Object.fromEntries(fields) as Partial<Order>) });
    }
  }
  return [...orders.values()];
}

function fieldsSetBy(change: Change): string[] {
  const fields = 'set' in change ? Object.keys(change.set) : [];
  // An order has its own lanes or its customer's: to set one is to remove the other.
  const setsRoute = change.type === 'update-order' && (fields.includes('customer') || fields.includes('transit'));
  return setsRoute ? [...fields, 'customer', 'transit'] : fields;
}
