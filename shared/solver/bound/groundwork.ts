import type { Problem } from '../problem.js';
import type { Alone } from './alone.js';
import type { Workload } from './workload.js';

/** What a bound on the orders' waiting starts from. */
export interface Groundwork {
  problem: Problem;
  alone: Alone;
  workload: Workload;
  /** What waiting adds to the tardiness of some plan. It sets the scale of prices, and no bound can exceed it. */
  ceiling: number;
}
