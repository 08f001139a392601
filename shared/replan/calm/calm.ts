import { byId, type Instance } from '../../model/instance/instance.js';
import { rounded, sumOf } from '../../model/numbers.js';
import type { PlannedOrder } from '../../model/plan/plan.js';
import type { Pledge } from '../../solver/commitments.js';

/*
 * How calm a replan is where no change penalty is given. Every figure is a share of the tardiness of the open orders,
 * so that it suits any time unit and any weights. bench/calm.ts measures them.
 */

/** The work lists change only where that takes this share off the tardiness. */
export const LEAST_RELATIVE_GAIN = 0.01;
/** To move one order must gain this many times the mean tardiness of an order, counted over at least so many orders. */
const PRICE = 2;
const FEWEST_ORDERS = 100;
/** Changes that add this share of tardiness by themselves halve the penalty. */
const TOLERABLE_DAMAGE = 0.03;
/** From this share on there is no penalty, because the search must be free to rebuild the plan. */
const GRAVE_DAMAGE = 0.1;
/** Where nothing is late, this still keeps the search from moving orders for no gain at all. */
const LEAST_PENALTY = 1e-3;

/**
 * The default change penalty. `waited` are the orders as they come out if the old sequences are kept and new orders
 * go last. The more a breakdown costs there, the less the old plan is worth protecting. New orders do not count,
 * because they come every day, and one that pushes a large order back would set the whole plan free.
 */
export function calmPenalty(
  { orders }: Instance,
  pledges: readonly Pledge[],
  waited: readonly PlannedOrder[] = [],
): number {
  const [known, outcomes] = [byId(orders), byId(waited)];
  const costOf = ({ id, delivered }: Pick<Pledge, 'id' | 'delivered'>): number => {
    const { due = Infinity, weight = 1 } = known.get(id) ?? {};
    return weight * Math.max(0, delivered - due);
  };
  const tardiness = sumOf(pledges, costOf);
  if (tardiness === 0) return LEAST_PENALTY;
  const damage = Math.max(0, sumOf(pledges, (pledge) => costOf(outcomes.get(pledge.id) ?? pledge)) / tardiness - 1);
  if (damage >= GRAVE_DAMAGE) return 0;
  const undisturbed = (PRICE * tardiness) / Math.max(FEWEST_ORDERS, pledges.length);
  return Math.max(LEAST_PENALTY, rounded(undisturbed / (1 + (damage / TOLERABLE_DAMAGE) ** 2)));
}
