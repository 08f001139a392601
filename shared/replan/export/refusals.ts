import { InputError } from '../../model/faults.js';
import type { Order } from '../../model/instance/instance.js';
import { hasBegun } from '../../model/plan/plan.js';
import type { Facts } from '../facts/facts.js';
import { isShipped } from '../facts/order-facts.js';
import type { Inputs } from '../inputs/inputs.js';
import { Phrases } from '../questions/phrases.js';
import type { Book } from './book.js';
import type { OrderUpdate } from './take-order.js';

/** A book that cancels this many orders, and more than half of the open ones, is more likely a broken export. */
const MASS_CANCEL = 10;

export function refuseOlder({ facts: { asOf } }: Book, { lastExport, instance }: Inputs, at: string): void {
  const last = lastExport?.asOf;
  if (!asOf || !last || !hasBegun(asOf.from, last.from) || hasBegun(last.from, asOf.to)) return;
  const say = new Phrases(instance);
  const [own, other] = [asOf, last].map(({ from, to }) => (to > from ? say.due(to) : say.time(from)));
  const remedy = 'To take it all the same, use --allow-older-export or the setting "allowOlderExport"';
  throw new InputError([
    { at, cause: `is dated ${own}, and so is older than the last export, of ${other}. ${remedy}` },
  ]);
}

/** `staying` are the parts that the book leaves in the plan. */
export function refuseMassCancel(
  { rows }: Book,
  updates: readonly OrderUpdate[],
  staying: ReadonlyMap<string, Order>,
  { instance, ledger }: Inputs,
  facts: Facts,
  at: string,
): void {
  const open = instance.orders.filter(({ id }) => !isShipped(id, ledger, facts));
  const dropped = new Set(updates.flatMap((update) => update.dropped.map(({ part }) => part)));
  const cancelled = open.filter(({ id }) => dropped.has(id) && !staying.has(id)).length;
  const isEmpty = rows.length === 0 && cancelled > 0;
  if (!isEmpty && (cancelled < MASS_CANCEL || cancelled <= open.length / 2)) return;
  const harm = isEmpty ? 'lists no orders' : `would cancel ${cancelled} of the ${open.length} orders not yet shipped`;
  const remedy = 'If it is right, use --allow-mass-cancel or the setting "allowMassCancel"';
  throw new InputError([{ at, cause: `${harm}, so it is more likely a broken export. ${remedy}` }]);
}
