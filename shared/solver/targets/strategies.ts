import { acceptedWorsening } from '../metropolis.js';
import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';

/** How a search on targets chooses its rebuilds, and which it keeps. */
export interface TargetStrategy {
  /** How many items to take off the board, from 1 to `most`, after so many rebuilds in a row with no gain. */
  size(most: number, failures: number, random: Random): number;
  /** How much worse the rebuild may be, at a temperature of 1. */
  allowance(random: Random): number;
}

/** Simulated annealing: rebuilds of any size, under the Metropolis rule. */
export const ANNEAL_TARGETS: TargetStrategy = {
  size: (most, _, random) => 1 + random.below(most),
  allowance: acceptedWorsening,
};

/** Skewed variable neighbourhood search: the rebuilds grow until one gains, and a loss within a threshold is kept. */
export const WIDEN_REBUILDS: TargetStrategy = {
  size(most, failures) {
    const { levels } = TARGETS.vns;
    return Math.ceil((most * (1 + (failures % levels))) / levels);
  },
  allowance: () => TARGETS.vns.threshold,
};
