import type { Evaluator } from '../evaluator.js';

/** Has two centers take each other's orders from position `from` to `to`, which keeps well-packed queues whole. */
export function crossQueues(list: Evaluator, from: number, to: number, one: number, other: number): boolean {
  const { orderAt, centerAt, trialOrder, trialCenter } = list;
  for (let position = from; position <= to; position++) {
    const center = centerAt[position];
    trialOrder[position] = orderAt[position];
    trialCenter[position] = center === one ? other : center === other ? one : center;
  }
  return list.offer(from, to);
}
