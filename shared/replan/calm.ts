import { byId, type Instance } from '../model/instance.js';
import { rounded, sumOf } from '../model/numbers.js';
import type { Pledge } from '../solver/commitments.js';

/** By default, the work lists change only where that takes this share off the tardiness. */
export const LEAST_RELATIVE_GAIN = 0.01;

/** By default, to move one order must gain this share of the mean tardiness cost of an open order. */
const PENALTY_SHARE = Number(process.env.CALM ?? 0.1);
/** Where nothing is late, this still keeps the search from moving orders for no gain at all. */
const LEAST_PENALTY = 1e-3;

/** The change penalty where none is given. It follows the plan's own tardiness, so it suits any unit and any weights. */
export function calmPenalty({ orders }: Instance, pledges: readonly Pledge[]): number {
  const known = byId(orders);
  const tardiness = sumOf(pledges, ({ id, delivered }) => {
    const { due = Infinity, weight = 1 } = known.get(id) ?? {};
    return weight * Math.max(0, delivered - due);
  });
  return Math.max(LEAST_PENALTY, rounded((PENALTY_SHARE * tardiness) / Math.max(1, pledges.length)));
}
