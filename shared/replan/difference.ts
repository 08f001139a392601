import { byId } from '../model/instance.js';
import { rounded } from '../model/numbers.js';
import { type Plan, type PlannedOrder, TIME_TOLERANCE } from '../model/plan.js';
import type { Difference } from '../model/difference.js';
import { isShipped } from './begun-work.js';

/** How the orders of `plan` differ from those of the plan that it replaces. */
export function differenceOf(previous: Plan, plan: Plan, changePenalty: number): Omit<Difference, 'tardiness'> {
  const [before, after] = [byId(previous.orders), byId(plan.orders)];
  const pairs = plan.orders.flatMap((entry) => {
    const old = before.get(entry.id);
    return old ? [{ old, entry }] : [];
  });
  const moved = pairs
    .filter(({ old, entry }) => entry.center !== old.center || entry.delivered > old.delivered + TIME_TOLERANCE)
    .map(({ old, entry: { id, center, delivered } }) => {
      return { id, centerBefore: old.center, center, deliveredBefore: old.delivered, delivered };
    });
  return {
    now: plan.now,
    added: plan.orders.filter(({ id }) => !before.has(id)).map(({ id }) => id),
    gone: previous.orders
      .filter(({ id }) => !after.has(id))
      .map((old) => ({ id: old.id, reason: isShipped(old, plan.now) ? 'delivered' : 'cancelled' })),
    moved,
    newlyLate: pairs.filter(({ old, entry }) => !isLate(old) && isLate(entry)).map(({ entry }) => entry.id),
    recovered: pairs.filter(({ old, entry }) => isLate(old) && !isLate(entry)).map(({ entry }) => entry.id),
    penalty: rounded(changePenalty * moved.length),
  };
}

function isLate({ tardiness }: PlannedOrder): boolean {
  return tardiness > 0;
}
