import { acceptedWorsening } from '../metropolis.js';
import { SEQUENCE } from '../parameters.js';
import type { Random } from '../random.js';

/** How an episode on one sequence leaves the plan that it starts from. */
export interface SequenceStrategy {
  /** The random exchanges that are forced first, after so many episodes with no gain. */
  kicks(failures: number): number;
  /** How much worse a move may make the plan, at a temperature of 1. */
  allowance(random: Random): number;
}

/** Simulated annealing: the Metropolis rule. */
export const ANNEAL_SEQUENCE: SequenceStrategy = { kicks: () => 0, allowance: acceptedWorsening };

/** Variable neighbourhood search: a shake that grows while it brings no gain, and a descent under a threshold. */
export const SHAKE_SEQUENCE: SequenceStrategy = {
  kicks: (failures) => Math.floor(failures / SEQUENCE.vns.failuresPerKick),
  allowance: () => SEQUENCE.vns.threshold,
};
