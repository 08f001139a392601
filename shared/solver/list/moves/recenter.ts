import type { Evaluator } from '../evaluator.js';

/** Sends one order through another center. */
export function recenter(list: Evaluator, position: number, center: number): boolean {
  list.trialOrder[position] = list.orderAt[position];
  list.trialCenter[position] = center;
  return list.offer(position, position);
}
