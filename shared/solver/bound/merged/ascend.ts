import { Bundle, dot } from './bundle.js';

/** A Lagrangian relaxation: whatever its prices, its value is a lower bound. */
export interface Relaxation {
  readonly prices: Float64Array;
  /** Prices before this index may be negative. */
  readonly freePrices: number;
  /** Returns the bound at the current prices, and writes into `excess` how far each priced limit is then exceeded. */
  evaluate(excess: Float64Array): number;
}

/** What each price costs in one step, in operations. */
export const PRICE_COST = 60;
/** The gain that the first step aims for, as a share of the bound. */
const FIRST_AIM = 0.1;
/** A promised gain below this share of the bound is not worth a step. */
const CONVERGED = 1e-6;
/** A bound below this share of the ceiling may be stuck. */
const LOW_BOUND = 0.1;

/**
 * Raises the bound by a proximal bundle method, and leaves the prices that gave the best one.
 * `ceiling` is the value of some plan: it sets the first scale, and there is nothing to gain beyond it.
 */
export function ascend(relaxation: Relaxation, steps: number, ceiling: number): number {
  const { prices, freePrices } = relaxation;
  const excess = new Float64Array(prices.length);
  const bundle = new Bundle(prices.slice(), excess.slice().fill(-Infinity, 0, freePrices));
  let best = relaxation.evaluate(excess);
  bundle.add(best, excess);
  let stride = (FIRST_AIM * Math.max(Math.abs(best), ceiling / 20)) / dot(excess, excess);

  for (let step = 1; step < steps && best < ceiling && stride < Infinity; step++) {
    const promised = bundle.propose(stride, prices) - best;
    if (promised <= CONVERGED * Math.abs(best)) break;
    const value = relaxation.evaluate(excess);
    bundle.add(value, excess);
    // Near prices of 0 nearly all choices tie and short steps lead nowhere, so a low bound is pushed, ever less.
    const leastPromise = (LOW_BOUND * ceiling - best) * 0.01 ** (step / steps);
    stride *= promised < leastPromise ? 2 : strideFactor((value - best) / promised);
    if (value > best) {
      best = value;
      bundle.advance(prices);
    }
  }
  prices.set(bundle.anchor);
  return best;
}

/** The better the bundle kept its promise, the further it is trusted. */
function strideFactor(keptShare: number): number {
  if (keptShare > 0.5) return 2;
  if (keptShare > 0) return 1.1;
  return keptShare < -2 ? 0.85 : 1;
}
