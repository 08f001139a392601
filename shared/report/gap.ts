import { optimalityGap, type Plan } from '../model/plan/plan.js';
import type { AttemptReport } from '../model/plan/report.js';
import { MILLISECONDS } from '../model/time/time-unit.js';
import { figure, percentAtMost } from './figures.js';
import type { Wording } from './wording.js';

type Bounded = Pick<Plan, 'objective' | 'lowerBound'>;

/** A bound that leaves a wider gap than this, in percent, cannot tell a good plan from a poor one. */
const WIDEST_USEFUL_GAP = 25;
/** An attempt that ends within this many percent of the plan agrees with it. */
const CLOSE = 1;

/** How near to the plan's tardiness the attempts ended. */
export interface Agreement {
  attempts: number;
  /** How many of them ended close to it. */
  close: number;
  /** How far from it the farthest one ended, in percent. */
  spread: number;
}

/**
 * For a plan above its bound. It is an amount where a percentage would tell a planner nothing: over a tiny bound, and
 * where hours vanish beside a huge one, as with an order that is on hold for years.
 */
export function distanceFromOptimal(plan: Bounded, wording: Wording): string {
  const gap = optimalityGap(plan) ?? Infinity;
  const amount = plan.objective - (plan.lowerBound ?? 0);
  const hidesHours = gap < 0.1 && wording.unit && amount * MILLISECONDS[wording.unit] > MILLISECONDS.hours;
  return gap > 100 || hidesHours ? wording.total(amount, 'ceil') : percentAtMost(gap);
}

export function describeGap(plan: Bounded, wording: Wording): string {
  const gap = optimalityGap(plan);
  if (gap === 0) return 'optimal';
  if (gap === null) return 'not proven optimal (the lower bound is 0)';
  return `at most ${distanceFromOptimal(plan, wording)} above optimal`;
}

/** What to lead with in place of the gap. Undefined where the bound says enough, or there is nothing to compare. */
export function agreementOf(
  plan: Bounded,
  attempts: Pick<AttemptReport, 'objective' | 'iterations'>[],
): Agreement | undefined {
  // Attempts that had no time to search return the same first plan, and so agree for no good reason.
  const searched = attempts.filter(({ iterations }) => iterations > 0);
  if ((optimalityGap(plan) ?? Infinity) <= WIDEST_USEFUL_GAP || searched.length < 2) return undefined;
  const distances = searched.map(({ objective }) => (100 * Math.abs(objective - plan.objective)) / plan.objective);
  return {
    attempts: searched.length,
    close: distances.filter((distance) => distance <= CLOSE).length,
    spread: Math.max(...distances),
  };
}

export function describeAgreement({ attempts, close, spread }: Agreement): string {
  const all = attempts === 2 ? 'Both attempts' : `All ${figure(attempts)} attempts`;
  if (spread === 0) return `${all} reached the same tardiness`;
  const within = `${all} ended within ${percentAtMost(spread)} of this plan`;
  if (close === attempts) return within;
  if (close > 1) return `${within}, and ${figure(close)} within ${percentAtMost(CLOSE)}`;
  return `${within}, so a longer search may find a better one`;
}

/** Words that follow "This is no proof:". */
export function describeWeakBound({ lowerBound = 0 }: Bounded, wording: Wording): string {
  return lowerBound > 0
    ? `all that is proven is that no plan gets below ${wording.total(lowerBound, 'floor')}`
    : 'the lower bound is 0';
}
