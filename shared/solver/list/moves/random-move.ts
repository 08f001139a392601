import { Mix } from '../../mix.js';
import { LIST } from '../../parameters.js';
import type { Random } from '../../random.js';
import type { Evaluator } from '../evaluator.js';
import { crossQueues } from './cross-queues.js';
import { insert } from './insert.js';
import { recenter } from './recenter.js';
import { swap } from './swap.js';
import { tradeCenters } from './trade-centers.js';

const MOVES = new Mix(LIST.moveMix);

/** Offers one short move of the order at `position`. */
export function randomMove(list: Evaluator, random: Random, position: number): boolean {
  const { centerAt } = list;
  const own = centerAt[position];
  const drawn = random.below(list.problem.centerCount);
  const kind = MOVES.draw(random);
  if (kind === 'recenter') return drawn !== own && recenter(list, position, drawn);
  if (kind === 'crossQueues') {
    const last = Math.min(centerAt.length - 1, position + random.shortDistance(LIST.reach.crossQueues));
    return drawn !== own && crossQueues(list, position, last, own, drawn);
  }

  const other = position + random.shortOffset(kind === 'swapPlaces' ? LIST.reach.swapPlaces : LIST.reach.near);
  if (other < 0 || other >= centerAt.length) return false;
  const its = centerAt[other];
  switch (kind) {
    case 'tradeCenters':
      return its !== own && tradeCenters(list, position, other);
    case 'insert':
    case 'insertElsewhere':
      return insert(list, position, other, kind === 'insert' ? own : drawn);
    case 'swap':
    case 'swapElsewhere':
      return swap(list, position, other, kind === 'swap' ? its : drawn, own);
    case 'swapPlaces':
      return swap(list, position, other, own, its);
  }
}
