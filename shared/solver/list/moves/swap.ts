import type { Evaluator } from '../evaluator.js';

/** Swaps the orders at two positions. Each center is that of the order which comes to stand there. */
export function swap(list: Evaluator, one: number, other: number, centerAtOne: number, centerAtOther: number): boolean {
  const { orderAt, trialOrder, trialCenter } = list;
  const from = Math.min(one, other);
  const to = Math.max(one, other);
  list.beginTrial(from, to);
  trialOrder[one] = orderAt[other];
  trialOrder[other] = orderAt[one];
  trialCenter[one] = centerAtOne;
  trialCenter[other] = centerAtOther;
  return list.offer(from, to);
}
