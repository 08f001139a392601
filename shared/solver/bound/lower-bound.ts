import { TIME_TOLERANCE } from '../../model/plan.js';
import type { Problem } from '../problem.js';
import { Alone } from './alone.js';
import { canAffordChain, chainBound } from './chain-bound.js';
import { flowBound } from './flow-bound.js';
import { mergedCenters, mergedPlants } from './merged-sites.js';
import { splitLanes } from './split-lanes.js';
import { hasWholeOptimum } from './whole-numbers.js';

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
/** What it costs for each order to merge the sites, besides a look at each site. */
const MERGING_COST = 500;
/** The share of the budget for the flow bounds, where they only prepare the chain bound. */
const FLOW_SHARE = 0.15;
/** Taken off a bound, as a share of it, for the rounding errors in its sums. */
const SUMMING_ERROR = 1e-10;

/** No plan of the problem has a lower objective. Change penalties are no part of it. See docs/bound.md. */
export function lowerBound(problem: Problem, { upperBound, seconds }: BoundBudget): number {
  const { keptTardiness } = problem;
  if (upperBound <= keptTardiness) return upperBound;
  const hasLines = problem.product.some((product) => product !== undefined);
  const hasTrucks = [...problem.plants.trucks, ...problem.centers.trucks].some(Boolean);
  const isEncumbered = problem.resumptions.some(Boolean) || problem.reservations.plantsUntil.some(Number.isFinite);
  if (hasLines || hasTrucks || isEncumbered || problem.minLot.some((units) => units > 1)) return keptTardiness;
  const operations = Math.min(seconds, MOST_SECONDS) * OPERATIONS_PER_SECOND;
  const alone = new Alone(problem, FREE_OPERATIONS + operations / 10);
  const ceiling = upperBound - keptTardiness - alone.tardiness;
  const open = alone.tardiness + (1 - SUMMING_ERROR) * waitingBound(problem, alone, ceiling, operations);
  const whole = hasWholeOptimum(problem) ? Math.ceil(open * (1 - SUMMING_ERROR) - TIME_TOLERANCE) : 0;
  return Math.min(upperBound, keptTardiness + Math.max(open, whole));
}

/** The least tardiness that comes from orders waiting for each other. */
function waitingBound(problem: Problem, alone: Alone, ceiling: number, operations: number): number {
  const { orderCount, plantCount, centerCount } = problem;
  const mergeCost = orderCount * (MERGING_COST + plantCount + centerCount);
  if (ceiling <= 0 || orderCount < 2 || mergeCost > operations) return 0;
  const lanes = splitLanes(problem);
  const plants = mergedPlants(problem, alone, lanes);
  const hasChain = canAffordChain(problem, (1 - FLOW_SHARE) * operations);
  const flowOperations = hasChain ? FLOW_SHARE * operations : operations;

  // Where the plants explain tardiness, the centers seldom explain more.
  const making = flowBound(plants, ceiling, 0.7 * flowOperations);
  if (making.value > 0 && 4 * mergeCost > operations) return making.value;
  const packing = flowBound(mergedCenters(problem, alone), ceiling, (making.value > 0 ? 0.3 : 0.7) * flowOperations);
  const flow = Math.max(making.value, packing.value);
  if (!hasChain || flow >= ceiling) return flow;
  const groundwork = { alone, atCenter: lanes.atCenter, plants, making, packing };
  return Math.max(flow, chainBound(problem, groundwork, ceiling, operations - flowOperations));
}
