import type { Problem } from '../problem.js';
import { LEAST_GAIN } from '../search.js';
import { EstimatedProduction } from './estimated-production.js';

/** Levelling is so slow on a longer list that even a rough estimate is worth a first phase. */
const LONG_LIST = 300;
/**
 * As shares of the cost. An estimate that is too high hides gains from the search. One that is too low because of
 * releases leaves losses that the polish mostly mends.
 */
const BEARABLE_ERROR = { usual: 0.008, mendable: 0.05 };

/** A change penalty falls due at the least delay, so it needs true times. */
export function startsEstimated(problem: Problem): boolean {
  if (problem.product.some((product) => product !== undefined)) return false;
  return problem.changePenalty === 0 && (EstimatedProduction.suits(problem) || problem.orderCount > LONG_LIST);
}

/** Whether the estimate's error has come to matter more than what a phase with it truly gains. */
export function hasOutgrownEstimate(problem: Problem, phase: { cost: number; error: number; gain: number }): boolean {
  const isMendable = phase.error > 0 && EstimatedProduction.suits(problem);
  const bearable = phase.cost * (isMendable ? BEARABLE_ERROR.mendable : BEARABLE_ERROR.usual);
  return Math.abs(phase.error) > Math.max(bearable, phase.gain, LEAST_GAIN);
}
