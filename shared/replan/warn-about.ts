import { quote } from '../model/faults.js';

const MOST_NAMES = 10;

/** A warning about some orders, which names the first few and may end with advice; none if there are no orders. */
export function warnAbout(orders: readonly { id: string }[], warning: string, advice?: string): string[] {
  return orders.length === 0 ? [] : [`${warning}: ${namesOf(orders)}.${advice ? ` ${advice}` : ''}`];
}

export function namesOf(orders: readonly { id: string }[]): string {
  const names = orders.slice(0, MOST_NAMES).map(({ id }) => quote(id));
  return names.join(', ') + (orders.length > names.length ? ` and ${orders.length - names.length} more` : '');
}
