import { isDeepStrictEqual } from 'node:util';
import { byId } from '../../model/instance/instance.js';
import type { Problem } from '../../solver/problem.js';
import type { Situation } from '../situation.js';
import type { Portion } from './portion.js';

/**
 * Orders without which the others have a plan. The centers are filled with the orders that have begun, then with those
 * that are as they were, and then with the changed and new ones, each by due date.
 */
export function misfitsOf(
  problem: Problem,
  portions: Portion[],
  situation: Situation,
): { id: string; cause: string }[] {
  const { orders, demand, due, instance } = problem;
  const [before, entries] = [byId(situation.before.orders), byId(situation.previous.orders)];
  const wholes = new Map(portions.map(({ order, whole }) => [order.id, whole]));
  const routes = orders.map((_, order) =>
    [...instance.centers.keys()].filter((center) => problem.hasRoute(order, center)),
  );
  const seniority = orders.map((order) => {
    if (!isDeepStrictEqual(order, before.get(order.id))) return before.has(order.id) ? 2 : 3;
    return problem.kept.lotsOf(order.id).length > 0 ? 0 : 1;
  });
  const room = problem.capacity.slice();
  const misfits = new Map<string, string>();
  const seated = instance.centers.map((): number[] => []);
  const roomiest = (order: number, besides = -1): number | undefined =>
    routes[order]
      .filter((center) => center !== besides && room[center] >= demand[order])
      .sort((a, b) => room[b] - room[a] || 0)[0];
  const seat = (order: number, center: number): void => {
    room[center] -= demand[order];
    seated[center].push(order);
  };
  /** Sends orders that have another way elsewhere, until there is room. */
  const clear = (center: number, units: number): boolean => {
    const staying = seated[center].filter((other) => {
      const elsewhere = room[center] < units && routes[other].length > 1 ? roomiest(other, center) : undefined;
      if (elsewhere === undefined) return true;
      room[center] += demand[other];
      seat(other, elsewhere);
      return false;
    });
    seated[center] = staying;
    return room[center] >= units;
  };

  let clearings = MOST_CLEARINGS;
  for (const order of [...orders.keys()].sort((a, b) => seniority[a] - seniority[b] || due[a] - due[b])) {
    const { id } = orders[order];
    const former = routes[order].find((center) => instance.centers[center].id === entries.get(id)?.center);
    const center =
      (former !== undefined && room[former] >= demand[order] ? former : roomiest(order)) ??
      routes[order].find((other) => clearings-- > 0 && clear(other, demand[order]));
    if (center !== undefined) seat(order, center);
    else misfits.set(wholes.get(id) ?? id, routes[order].length === 0 ? NO_ROUTE : `${NO_ROOM} ${demand[order]} units`);
  }
  return [...misfits].map(([id, cause]) => ({ id, cause }));
}

/** Each clearing looks at all the orders of a center, so a book that is far too large does not get one for each order. */
const MOST_CLEARINGS = 1000;
const NO_ROUTE = 'no route: no center has lanes both from a plant that may make it and to its customer';
const NO_ROOM = 'no center on its routes has room left for its';
