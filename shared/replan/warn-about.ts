import { quote } from '../model/faults.js';

const MOST_NAMES = 10;

/** A warning about some orders, which names the first few; none if there are no orders. */
export function warnAbout(orders: readonly { id: string }[], warning: string): string[] {
  if (orders.length === 0) return [];
  const names = orders.slice(0, MOST_NAMES).map(({ id }) => quote(id));
  const more = orders.length > names.length ? ` and ${orders.length - names.length} more` : '';
  return [`${warning}: ${names.join(', ')}${more}.`];
}
