import { quote } from '../model/faults.js';

const MOST_NAMES = 10;

interface Named {
  id: string;
  detail?: string;
}

/** A warning about some orders, which names the first few and may end with advice; none if there are no orders. */
export function warnAbout(orders: readonly Named[], warning: string, advice?: string): string[] {
  return orders.length === 0 ? [] : [`${warning}: ${namesOf(orders)}.${advice ? ` ${advice}` : ''}`];
}

export function namesOf(orders: readonly Named[]): string {
  const names = orders.slice(0, MOST_NAMES).map(({ id, detail }) => quote(id) + (detail ? ` (${detail})` : ''));
  return names.join(', ') + (orders.length > names.length ? ` and ${orders.length - names.length} more` : '');
}
