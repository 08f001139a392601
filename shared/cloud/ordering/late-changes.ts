import { type AnyChange, isLedgerChange, type Progress } from '../../model/change/change.js';
import { byId, type Instance } from '../../model/instance/instance.js';
import { member } from '../../model/shape.js';
import type { ChangeRecord } from '../state/documents.js';
import { changesOf, fieldsSetBy, haveOneTarget, type Table, targetOf } from './targets.js';

/*
 * A change can arrive after a later one has been published. The plan cannot be wound back, so the late one is
 * trimmed to what would be left of it had they come in order.
 */

/** Whether the later order books left a field of an order as it was. */
export type LeftByBooks = (order: string, field: string) => boolean;

/** What is left of `changes`, given the records that came later and have been applied. */
export function trimChanges(
  changes: AnyChange[],
  later: ChangeRecord[],
  isLeftByBooks: LeftByBooks = () => false,
): AnyChange[] {
  const kinds = new Set(later.map(({ kind }) => kind));
  const laterChanges = later.flatMap(changesOf);
  return changes.flatMap((change): AnyChange[] => {
    const { table, id, effect } = targetOf(change);
    // The replan refuses an answer to a question that later news has settled.
    if (isLedgerChange(change)) return [change];
    const following = laterChanges.filter((other) => haveOneTarget(change, other));
    const doing = (...effects: string[]): AnyChange[] =>
      following.filter((other) => effects.includes(targetOf(other).effect));

    if (doing('adds', 'removes').length > 0) return [];
    if (change.type === 'progress') return trimReport(change, following);
    // Downtime that came as a change outlives a network's workbook.
    if (kinds.has('rollback') || (kinds.has('network') && table !== 'orders' && effect !== 'closes')) return [];

    const hasLaterBook = table === 'orders' && kinds.has('orders');
    const overwritten = new Set(following.flatMap(fieldsSetBy));
    if (!('set' in change)) {
      if (hasLaterBook || (effect === 'closes' && overwritten.has('downtime'))) return [];
      // Later updates went to the order that had this id before, and belong to the new one.
      return effect === 'adds' ? [change, ...doing('sets')] : [change];
    }
    const isLeft = (field: string): boolean => !overwritten.has(field) && (!hasLaterBook || isLeftByBooks(id, field));
    const set = Object.fromEntries(Object.entries(change.set).filter(([field]) => isLeft(field)));
    if (Object.keys(set).length === 0 && Object.keys(change.set).length > 0) return [];
    // A new list of downtimes must not wipe out those that were added after it.
    return [{ ...change, set } as AnyChange, ...('downtime' in set ? doing('closes') : [])];
  });
}

/** The replan passes over a report that is older than another. But reports of one second have the same time. */
function trimReport(report: Progress, following: AnyChange[]): Progress[] {
  if (report.at !== undefined) return [report];
  const newer = following.filter(
    (other): other is Progress =>
      other.type === 'progress' &&
      other.at === undefined &&
      (!other.product || !report.product || other.product === report.product),
  );
  const left = { ...report };
  if (newer.some(({ made, plant }) => made !== undefined && plant === report.plant)) delete left.made;
  if (newer.some(({ shipped }) => shipped !== undefined)) delete left.shipped;
  return left.made === undefined && left.shipped === undefined ? [] : [left];
}

/** The rows of a late file, with what later changes did to them taken from the `standing` ones. */
export function amendRows<Row extends { id: string }>(
  table: Table,
  listed: readonly Row[],
  later: ChangeRecord[],
  standing: readonly Row[],
): Row[] {
  const [rows, known] = [byId(listed), byId(standing)];
  for (const change of later.flatMap(changesOf)) {
    const { id, effect, table: changed } = targetOf(change);
    if (changed !== table) continue;
    const [row, present] = [rows.get(id), known.get(id)];
    if (effect === 'removes') rows.delete(id);
    else if (present && effect === 'adds') rows.set(id, present);
    else if (present && row) {
      const fields = fieldsSetBy(change).map((field): [string, unknown] => [field, member(present, field)]);
      rows.set(id, { ...row, ...Object.fromEntries(fields) });
    }
  }
  return [...rows.values()];
}

export function amendNetwork(network: Instance, later: ChangeRecord[], standing: Instance): Instance {
  const customers = amendRows('customers', network.customers ?? [], later, standing.customers ?? []);
  const products = amendRows('products', network.products ?? [], later, standing.products ?? []);
  return {
    ...network,
    plants: amendRows('sites', network.plants, later, standing.plants),
    centers: amendRows('sites', network.centers, later, standing.centers),
    ...(customers.length > 0 && { customers }),
    ...(products.length > 0 && { products }),
  };
}
