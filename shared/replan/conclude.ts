import { byId } from '../model/instance.js';
import { sumOf } from '../model/numbers.js';
import type { Plan } from '../model/plan.js';
import type { Difference } from '../model/difference.js';
import { validatePlan } from '../model/validate-plan.js';
import type { KeptWork } from '../solver/commitments.js';
import { Problem } from '../solver/problem.js';
import { planOf } from '../solver/plan-of.js';
import { LEAST_GAIN } from '../solver/search.js';
import { differenceOf } from './difference.js';

/** What the preparation of a replan leaves for its end. */
export interface ReplanBrief {
  /** For the new plan's `fulfilled`. */
  fulfilled: string[];
  /** For the report's `difference`. */
  tardiness: Omit<Difference['tardiness'], 'replanned'>;
}

/**
 * Ends a replan whose best attempt gave `found`. The search works times out afresh from rounded ones, so its plan
 * differs from the previous one even where it has found nothing. Unless it gains, the previous times stand.
 */
export function concludeReplan(
  problem: Problem,
  found: Plan,
  previous: Plan,
  { fulfilled, tardiness }: ReplanBrief,
): { plan: Plan; difference: Difference } {
  const { instance, changePenalty } = problem;
  const costOf = (plan: Plan): number => plan.objective + differenceOf(previous, plan, changePenalty).penalty;
  const standing = standingPlan(problem, previous);
  // Rounding moves each late order's delivery by up to a millionth, in either plan.
  const lateWeight = sumOf(instance.orders.entries(), ([index, { weight = 1 }]) =>
    standing?.orders[index].tardiness ? weight : 0,
  );

  let plan = found;
  if (standing && costOf(found) >= costOf(standing) - 2 * LEAST_GAIN * lateWeight) {
    const { algorithm, seed, iterations } = previous;
    const { objective, orders } = standing;
    const lowerBound = Math.min(objective, found.lowerBound ?? 0);
    plan = { ...found, objective, lowerBound, algorithm, seed, iterations, orders };
  }
  const isSameAsOld = standing && Math.abs(standing.objective - tardiness.oldSequence) <= 2 * LEAST_GAIN * lateWeight;
  const oldSequence = isSameAsOld ? standing.objective : tardiness.oldSequence;
  return {
    plan: fulfilled.length > 0 ? { ...plan, fulfilled } : plan,
    difference: {
      ...differenceOf(previous, plan, changePenalty),
      tardiness: { before: tardiness.before, oldSequence, replanned: plan.objective },
    },
  };
}

/** The previous plan's work, to the digit, if it is still a valid plan for the changed instance. */
function standingPlan({ instance, commitments }: Problem, previous: Plan): Plan | undefined {
  const entries = byId(previous.orders);
  const kept = instance.orders.flatMap(({ id }): KeptWork[] => {
    const { center, lots, packStart = 0, packEnd = 0 } = entries.get(id) ?? {};
    return center && lots ? [{ id, center, lots, packing: { from: packStart, to: packEnd } }] : [];
  });
  // The validator takes begun work as it is stated, so it would not notice that some has been paused.
  const isPaused = ({ id, lots, packing }: KeptWork): boolean =>
    (packing !== undefined && packing.to !== entries.get(id)?.packEnd) ||
    lots.some((lot) => !entries.get(id)?.lots.some(({ plant, end }) => plant === lot.plant && end === lot.end));
  if (kept.length < instance.orders.length || commitments.kept.some(isPaused)) return undefined;

  const plan = planOf(new Problem(instance, { ...commitments, kept }), { plants: [], centers: [] });
  return validatePlan(instance, plan, previous).length === 0 ? plan : undefined;
}
