import { createHash } from 'node:crypto';
import type { Plan } from './plan.js';

/** The headers by which a work list of plan.xlsx is read when a site sends it back. */
export const WORK_SHEET = {
  /** Each is followed by the site's id. The sheet's name may be cut short, and is lost when it is saved as CSV. */
  orderAtPlant: 'Order to make at ',
  orderAtCenter: 'Order to pack at ',
  units: 'Units',
  product: 'Product',
  status: 'Status',
  made: 'Made',
  shipped: 'Shipped',
  /** Its cells begin with the plan's stamp. */
  plan: 'Plan',
} as const;

/** What the status column says of work that had ended, or had only begun, by the plan's `now`. */
export const WORK_STATUS = { done: 'done', inProgress: 'in progress' } as const;

/** Eight characters that tell one plan's work lists from another's. */
export function planStamp({ instance, now, orders }: Pick<Plan, 'instance' | 'now' | 'orders'>): string {
  const hash = createHash('sha256').update(JSON.stringify([instance, now]));
  for (const { id, center, lots, packStart } of orders) {
    const work = lots.map(({ plant, product, units, start }) => [plant, product, units, start]);
    hash.update(JSON.stringify([id, center, packStart, work]));
  }
  return hash.digest('hex').slice(0, 8);
}
