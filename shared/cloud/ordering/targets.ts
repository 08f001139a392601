import type { AnyChange } from '../../model/change/change.js';
import type { ChangeRecord } from '../state/documents.js';

/** Plants and centers share their ids, and a change does not say which of the two it means. */
export type Table = 'orders' | 'sites' | 'customers' | 'products' | 'ledger';

/** The row that a change is about, and what it does to it. */
export interface Target {
  table: Table;
  id: string;
  effect: 'adds' | 'removes' | 'sets' | 'closes' | 'reports' | 'answers';
}

export function targetOf(change: AnyChange): Target {
  switch (change.type) {
    case 'add-order':
      return { table: 'orders', id: change.order.id, effect: 'adds' };
    case 'update-order':
      return { table: 'orders', id: change.id, effect: 'sets' };
    case 'cancel-order':
      return { table: 'orders', id: change.id, effect: 'removes' };
    case 'progress':
      return { table: 'orders', id: change.order, effect: 'reports' };
    case 'add-call-off':
    case 'update-call-off':
    case 'merge-order':
    case 'set-reading':
    case 'not-begun':
    case 'close-question':
      return { table: 'ledger', id: '', effect: 'answers' };
    case 'add-plant':
      return { table: 'sites', id: change.plant.id, effect: 'adds' };
    case 'add-center':
      return { table: 'sites', id: change.center.id, effect: 'adds' };
    case 'update-site':
      return { table: 'sites', id: change.id, effect: 'sets' };
    case 'downtime':
      return { table: 'sites', id: change.site, effect: 'closes' };
    case 'add-customer':
      return { table: 'customers', id: change.customer.id, effect: 'adds' };
    case 'update-customer':
      return { table: 'customers', id: change.id, effect: 'sets' };
    case 'add-product':
      return { table: 'products', id: change.product.id, effect: 'adds' };
    case 'update-product':
      return { table: 'products', id: change.id, effect: 'sets' };
  }
}

export const changesOf = (record: ChangeRecord): AnyChange[] => (record.kind === 'changes' ? record.changes : []);

export function haveOneTarget(a: AnyChange, b: AnyChange): boolean {
  const [first, second] = [targetOf(a), targetOf(b)];
  return first.id === second.id && first.table === second.table;
}

/** An order has one field of each pair, so to set one is to remove the other. */
const EITHER_OR = [
  ['customer', 'transit'],
  ['demand', 'lines'],
];

/** The fields of its row that an update overwrites. */
export function fieldsSetBy(change: AnyChange): string[] {
  const fields = 'set' in change ? Object.keys(change.set) : [];
  if (change.type !== 'update-order') return fields;
  return fields.flatMap((field) => EITHER_OR.find((pair) => pair.includes(field)) ?? field);
}

/** Whether `refused` might have been accepted, had `cure` come before it. */
export function mayCure(cure: ChangeRecord, refused: ChangeRecord): boolean {
  if (refused.kind !== 'changes' && !('upload' in refused)) return false;
  if (cure.kind !== 'changes') return ['orders', 'network', 'rollback'].includes(cure.kind);
  return cure.changes.some((change) => {
    const { table, effect } = targetOf(change);
    // A site, a customer or a product may be what any order lacks.
    if (table !== 'orders') return effect !== 'closes' && effect !== 'answers';
    if (refused.kind === 'progress') return effect === 'adds';
    return effect !== 'reports' && changesOf(refused).some((other) => haveOneTarget(change, other));
  });
}
