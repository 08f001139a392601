import { LIST } from '../parameters.js';
import type { Problem } from '../problem.js';
import { LEAST_GAIN } from '../search.js';
import { EstimatedProduction } from './estimated-production.js';

/** The estimate knows one product. A change penalty falls due at the least delay, so it needs true times. */
export function startsEstimated(problem: Problem): boolean {
  if (problem.changePenalty > 0 || problem.product.some((product) => product !== undefined)) return false;
  return EstimatedProduction.suits(problem) || problem.orderCount > LIST.longList;
}

/**
 * Whether the estimate's error has come to matter more than what a phase with it truly gains. An estimate that is too
 * high hides gains from the search. One that is too low because of releases leaves losses that explicit lots mend.
 */
export function hasOutgrownEstimate(problem: Problem, phase: { cost: number; error: number; gain: number }): boolean {
  const isMendable = phase.error > 0 && EstimatedProduction.suits(problem);
  const bearable = phase.cost * (isMendable ? LIST.bearableError.low : LIST.bearableError.high);
  return Math.abs(phase.error) > Math.max(bearable, phase.gain, LEAST_GAIN);
}
