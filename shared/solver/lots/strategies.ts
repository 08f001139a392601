import { acceptedWorsening } from '../metropolis.js';
import { LOTS_SA, LOTS_VNS } from '../parameters.js';
import type { Random } from '../random.js';

/** How an episode on explicit lots leaves the plan that it starts from. All figures are in natural costs. */
export interface LotStrategy {
  /** The random moves that are forced first, for each order of the window, after so many episodes with no gain. */
  kicksPerOrder(failures: number): number;
  /** How much worse a move may make the plan, when this share of the episode is over. */
  level(progress: number, isSweep: boolean): number;
  /** A factor on that, for each move. */
  draw(random: Random): number;
}

/** Simulated annealing: the Metropolis rule, at a temperature that falls geometrically. */
export const ANNEALING: LotStrategy = {
  kicksPerOrder: () => 0,
  level(progress, isSweep) {
    const { sweep, first, last } = LOTS_SA.temperature;
    const hottest = isSweep ? sweep : first;
    return hottest * (last / hottest) ** progress;
  },
  draw: acceptedWorsening,
};

/**
 * Variable neighbourhood search: a shake that grows while it brings no gain, and then a descent. The cost is a
 * staircase on which a strict descent stops at once, so this one takes any move under a threshold that shrinks to 0.
 */
export const SHAKE_AND_DESCEND: LotStrategy = {
  kicksPerOrder: (failures) => (LOTS_VNS.kicks.most * (1 + (failures % LOTS_VNS.kicks.levels))) / LOTS_VNS.kicks.levels,
  level: (progress, isSweep) => (isSweep ? LOTS_VNS.threshold.sweep : LOTS_VNS.threshold.first) * (1 - progress) ** 2,
  draw: () => 1,
};
