import type { Evaluator } from '../evaluator.js';

/** Takes the order at `from` out of the list, and puts it in at `to`, going through `center`. */
export function insert(list: Evaluator, from: number, to: number, center: number): boolean {
  const { orderAt, centerAt, trialOrder, trialCenter } = list;
  const direction = to > from ? 1 : -1;
  for (let position = from; position !== to; position += direction) {
    trialOrder[position] = orderAt[position + direction];
    trialCenter[position] = centerAt[position + direction];
  }
  trialOrder[to] = orderAt[from];
  trialCenter[to] = center;
  return to > from ? list.offer(from, to) : list.offer(to, from);
}
