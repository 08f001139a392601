import { LOTS } from '../../parameters.js';
import type { Places } from './places.js';

/** Moves an order a few places in its center's queue, or swaps it with the order there. */
export function requeue({ plan, random }: Places, order: number): boolean {
  const { sequences, centerOf } = plan.centers;
  const center = centerOf[order];
  const from = sequences.placeOf[order];
  const place = from + random.shortOffset(LOTS.reach.queue);
  if (!sequences.holds(center, place)) return false;
  const isSwap = random.below(3) === 0;
  plan.repack(order, center, place > from && !isSwap ? place + 1 : place);
  if (isSwap) plan.repack(sequences.at[place], center, from);
  return plan.offer();
}

/** Sends an order through another center. */
export function recenter(places: Places, order: number): boolean {
  const center = otherCenter(places, order);
  if (center < 0) return false;
  places.plan.follow(order, center, places.random.fraction() ** 2);
  return places.plan.offer();
}

/** Gives each of two orders the other's center. Full centers allow this where they allow no single order in. */
export function tradeCenters(places: Places, order: number): boolean {
  const { plan, problem, random } = places;
  const { sequences, centerOf, ready } = plan.centers;
  const own = centerOf[order];
  const center = otherCenter(places, order);
  if (center < 0) return false;
  const offset = random.below(3) === 0 ? 0 : random.shortOffset(LOTS.reach.beside);
  const place = plan.centers.placeAt(center, ready[order]) + offset;
  const other = sequences.at[place];
  if (!sequences.holds(center, place) || !problem.hasRoute(other, own)) return false;
  if (random.below(2) === 0) {
    plan.repack(order, center, place);
    plan.repack(other, own, sequences.placeOf[order]);
  } else {
    places.follow(order, center);
    places.follow(other, own);
  }
  return plan.offer();
}

/** Any center but the order's own, or -1 if the one drawn has no route. */
function otherCenter({ plan, problem, random }: Places, order: number): number {
  const center = (plan.centers.centerOf[order] + 1 + random.below(problem.centerCount - 1)) % problem.centerCount;
  return problem.hasRoute(order, center) ? center : -1;
}
