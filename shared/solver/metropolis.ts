import type { Random } from './random.js';

/** Quantiles of the exponential distribution: a logarithm for each move would cost as much as a short move. */
const QUANTILES = Float64Array.from({ length: 1024 }, (_, index) => -Math.log((index + 0.5) / 1024));

/**
 * The worsening that the Metropolis rule accepts this time, at a temperature of 1.
 * It is drawn before the move, so that pricing can stop as soon as it is passed.
 */
export function acceptedWorsening(random: Random): number {
  return QUANTILES[random.below(QUANTILES.length)];
}
