import type { Evaluator } from '../evaluator.js';

/** Gives each of two orders the other's center. Full centers allow this where they allow no single order in. */
export function tradeCenters(list: Evaluator, one: number, other: number): boolean {
  const from = Math.min(one, other);
  const to = Math.max(one, other);
  list.beginTrial(from, to);
  list.trialCenter[from] = list.centerAt[to];
  list.trialCenter[to] = list.centerAt[from];
  return list.offer(from, to);
}
