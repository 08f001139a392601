import { byId } from '../model/instance/instance.js';
import { sumOf } from '../model/numbers.js';
import type { Difference } from '../model/plan/difference.js';
import { beginOf, hasBegun, type Plan, TIME_TOLERANCE } from '../model/plan/plan.js';
import { validatePlan } from '../model/validate/validate-plan.js';
import type { KeptWork } from '../solver/commitments.js';
import { lean } from '../solver/lots/lean.js';
import { planOf } from '../solver/plan-of.js';
import { Problem } from '../solver/problem.js';
import { emptySchedule, type Schedule } from '../solver/schedule.js';
import { LEAST_GAIN } from '../solver/search.js';
import type { Stage } from '../timing/stage.js';
import { LEAST_RELATIVE_GAIN } from './calm/calm.js';
import { differenceOf, type Findings, movedOrders } from './difference/difference.js';

/** What the preparation of a replan leaves for its end. */
export interface ReplanBrief extends Pick<Plan, 'fulfilled' | 'history'> {
  /** For the report's `difference`. */
  tardiness: Omit<Difference['tardiness'], 'replanned'>;
  findings?: Findings;
  /** The old sequences, where no change penalty was given. They stand unless the search gains enough. */
  calm?: Schedule;
}

/** A plan of the replan's problem, with what the next replan needs. */
export function withHistory(plan: Plan, { fulfilled, history }: Partial<ReplanBrief> = {}): Plan {
  return { ...plan, ...(fulfilled?.length ? { fulfilled } : {}), ...(history ? { history } : {}) };
}

/**
 * Ends a replan whose best attempt gave `found`. The search works times out afresh from rounded ones, so its plan
 * differs from the previous one even where it has found nothing. Unless it gains, the previous times stand.
 */
export function concludeReplan(
  problem: Problem,
  found: Plan,
  previous: Plan,
  brief: ReplanBrief,
): { plan: Plan; difference: Difference } {
  const { instance, changePenalty } = problem;
  const { tardiness, calm, findings = { shipped: brief.fulfilled ?? [] } } = brief;
  const costOf = (plan: Plan): number => plan.objective + changePenalty * movedOrders(previous, plan).length;
  const standing = standingPlan(problem, previous, found);
  // Rounding moves each late order's delivery by up to a millionth, in either plan.
  const lateWeight = sumOf(instance.orders.entries(), ([index, { weight = 1 }]) =>
    standing?.orders[index].tardiness ? weight : 0,
  );
  const rounding = 2 * LEAST_GAIN * lateWeight;
  const gainsTooLittle = (old: Plan): boolean =>
    costOf(found) >= costOf(old) - rounding ||
    (calm !== undefined && found.objective >= (1 - LEAST_RELATIVE_GAIN) * old.objective);

  const ifItStands = (old?: Plan): Plan | undefined => (old && gainsTooLittle(old) ? old : undefined);
  const old = ifItStands(standing) ?? ifItStands(calm && planOf(problem, calm));
  let plan = found;
  if (old) {
    const { algorithm, seed, iterations } = old === standing ? previous : found;
    // The old sequences have the new orders fitted in, with splits that may gain nothing.
    const { objective, orders } = old === standing || !calm ? old : planOf(problem, lean(problem, calm, 0));
    plan = {
      ...found,
      objective,
      lowerBound: Math.min(objective, found.lowerBound ?? 0),
      algorithm,
      seed,
      iterations,
      orders,
    };
  }
  const isSameAsOld = standing && Math.abs(standing.objective - tardiness.oldSequence) <= rounding;
  const oldSequence = isSameAsOld ? standing.objective : tardiness.oldSequence;
  return {
    plan,
    difference: {
      ...differenceOf(previous, plan, changePenalty, findings),
      tardiness: { before: tardiness.before, oldSequence, replanned: plan.objective },
    },
  };
}

/** The facts, and from now on the previous plan's work to the digit, if that is still a valid plan. */
function standingPlan(problem: Problem, previous: Plan, { fulfilled, history, ledger }: Plan): Plan | undefined {
  const { instance, commitments } = problem;
  const { now, interrupted = [] } = commitments;
  const [entries, facts] = [byId(previous.orders), byId(commitments.kept)];
  const kept = instance.orders.flatMap(({ id, demand }): KeptWork[] => {
    const [entry, work] = [entries.get(id), facts.get(id)];
    if (work?.packing && hasBegun(work.packing.from, now)) return [work];
    if (!entry || hasBegun(entry.packStart, now) || (work?.center ?? entry.center) !== entry.center) return [];
    const begun = work?.lots.filter((lot) => hasBegun(beginOf(lot), now)) ?? [];
    const lots = [...begun, ...entry.lots.filter((lot) => !hasBegun(beginOf(lot), now))];
    const isSound =
      sumOf(lots, ({ units }) => units) === demand && lots.every(({ plant }) => problem.kept.plantOf(plant) >= 0);
    if (!isSound || problem.kept.centerOf(entry.center) < 0) return [];
    return [{ id, center: entry.center, lots, packing: { from: entry.packStart, to: entry.packEnd } }];
  });
  if (kept.length < instance.orders.length || interrupted.length > 0) return undefined;
  if (kept.some((work) => startsWhileClosed(problem, work))) return undefined;

  const settled = new Problem(instance, { ...commitments, kept });
  const plan = { ...planOf(settled, emptySchedule(settled)), fulfilled, history, ledger };
  return validatePlan(instance, plan, previous).length === 0 ? plan : undefined;
}

/** Version 1.0 could tell work to start while its site was closed. Such a plan is valid, but is timed anew. */
function startsWhileClosed(
  { plants, centers, kept, commitments }: Problem,
  { center, lots, packing }: KeptWork,
): boolean {
  const isClosed = (stage: Stage, site: number, start: number): boolean =>
    start >= commitments.now && hasBegun(start, stage.start(site, Math.max(0, start - TIME_TOLERANCE)));
  return (
    lots.some(({ plant, start }) => isClosed(plants, kept.plantOf(plant), start)) ||
    (packing !== undefined && isClosed(centers, kept.centerOf(center), packing.from))
  );
}
