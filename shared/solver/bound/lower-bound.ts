import { sumOf } from '../../model/numbers.js';
import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import { isEndless } from '../endless.js';
import type { Problem } from '../problem.js';
import { scaleOf } from '../scale.js';
import { Alone } from './alone.js';
import { mergedBound } from './merged/merged-bound.js';
import { canAffordSiteBound, siteBound } from './sites/site-bound.js';
import { hasWholeOptimum } from './whole-numbers.js';
import { estimateWorkload } from './workload.js';

export interface BoundBudget {
  /** The objective of some feasible plan. */
  upperBound: number;
  /** Roughly how long to work. It is turned into a count of operations, so the result is repeatable. */
  seconds: number;
}

/** An operation is about one arc of a shortest path. So many take under a second, even on code that is still cold. */
const OPERATIONS_PER_SECOND = 1.2e8;
/** More work than this gains too little. */
const MOST_SECONDS = 3;
/** Even with no budget, a small problem gets the bound of its orders alone. */
const FREE_OPERATIONS = 1e6;
/** What it costs to lay the groundwork for each line, in operations: once, and again for each site. */
const GROUNDWORK_COST = { line: 500, site: 4 };
/** An operation of the site bound takes about so many of the others. */
const SITE_OPERATION = 1.5;
/** The merged bound's share of the budget, where the site bound is likely to beat it. */
const MERGED_SHARE = 0.15;
/** Plants count as alike if they may make this share of the orders, on average. */
const NEARLY_ALL = 0.95;
/** Taken off a bound, as a share of it, for the rounding errors in its sums. */
const SUMMING_ERROR = 1e-10;

/** No plan of the problem has a lower objective. Change penalties are no part of it. See docs/bound.md. */
export function lowerBound(problem: Problem, { upperBound, seconds }: BoundBudget): number {
  const { keptTardiness } = problem;
  if (upperBound <= keptTardiness) return upperBound;
  const operations = Math.min(seconds, MOST_SECONDS) * OPERATIONS_PER_SECOND;
  const alone = new Alone(problem, FREE_OPERATIONS + operations / 10);
  const ceiling = upperBound - keptTardiness - alone.tardiness;
  const open = alone.tardiness + (1 - SUMMING_ERROR) * waitingBound(problem, alone, ceiling, operations);
  const whole = hasWholeOptimum(problem) ? Math.ceil(open * (1 - SUMMING_ERROR) - TIME_TOLERANCE) : 0;
  return Math.min(upperBound, keptTardiness + Math.max(open, whole));
}

/** The least tardiness that comes from orders waiting for each other. */
function waitingBound(problem: Problem, alone: Alone, ceiling: number, operations: number): number {
  const { orderCount, lineCount, plantCount, centerCount } = problem;
  const groundworkCost = lineCount * (GROUNDWORK_COST.line + GROUNDWORK_COST.site * (plantCount + centerCount));
  if (ceiling <= 0 || orderCount === 0 || groundworkCost > operations) return 0;
  if (isEndless(problem, scaleOf(problem))) return 0;
  const groundwork = { problem, alone, ceiling, workload: estimateWorkload(problem) };

  const canMerge = orderCount > 1 && problem.product.every((product) => product === undefined);
  const siteOperations = ((canMerge ? 1 - MERGED_SHARE : 1) * operations) / SITE_OPERATION;
  if ((canMerge && losesLittleByMerging(problem)) || !canAffordSiteBound(problem, siteOperations))
    return canMerge ? mergedBound(groundwork, operations) : 0;
  const merged = canMerge ? mergedBound(groundwork, MERGED_SHARE * operations) : 0;
  return merged < ceiling ? Math.max(merged, siteBound(groundwork, siteOperations)) : merged;
}

/** Whether nearly any plant may make any order, and no center's hours, truck or frozen work keeps goods waiting. */
function losesLittleByMerging(problem: Problem): boolean {
  const { instance, lineCount, plantCount, reservations } = problem;
  const makers = sumOf(problem.toMake.keys(), (line) => problem.makers(line).length);
  return (
    makers >= NEARLY_ALL * lineCount * plantCount &&
    instance.centers.every(({ hours }) => hours === undefined) &&
    [...instance.plants, ...instance.centers].every(({ departures }) => departures === undefined) &&
    [...reservations.atPlants, ...reservations.atCenters].every((reserved) => reserved.length === 0)
  );
}
