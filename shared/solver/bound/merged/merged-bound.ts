import type { Groundwork } from '../groundwork.js';
import { canAffordChain, chainBound } from './chain-bound.js';
import { flowBound } from './flow-bound.js';
import { mergedCenters, mergedPlants } from './merged-site.js';
import { splitLanes } from './split-lanes.js';

/** The share of the budget for the flow bounds, where they only prepare the chain bound. */
const FLOW_SHARE = 0.15;
/** What it costs for each order to merge the centers too, in operations. */
const MERGING_COST = 2000;

/** Treats all plants as one site, and all centers as another. Only for problems with one product. */
export function mergedBound({ problem, alone, workload, ceiling }: Groundwork, operations: number): number {
  const lanes = splitLanes(problem);
  const plants = mergedPlants(problem, alone, lanes, workload.horizon);
  const hasChain = canAffordChain(problem, (1 - FLOW_SHARE) * operations);
  const flowOperations = hasChain ? FLOW_SHARE * operations : operations;

  // Where the plants explain tardiness, the centers seldom explain more.
  const making = flowBound(plants, ceiling, 0.7 * flowOperations);
  if (making.value > 0 && MERGING_COST * problem.orderCount > operations) return making.value;
  const centers = mergedCenters(problem, alone, workload.horizon);
  const packing = flowBound(centers, ceiling, (making.value > 0 ? 0.3 : 0.7) * flowOperations);
  const flow = Math.max(making.value, packing.value);
  if (!hasChain || flow >= ceiling) return flow;
  const flows = { alone, atCenter: lanes.atCenter, plants, making, packing };
  return Math.max(flow, chainBound(problem, flows, ceiling, operations - flowOperations));
}
