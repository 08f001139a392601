import { NoPlanError } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { Problem } from '../problem.js';
import { searchAllAssignments } from './all-assignments.js';
import { relieveOverloads } from './relieve-overloads.js';
import { findShortage } from './shortage.js';

/**
 * A center for each order, within routes and capacities. It stays near `preferred`, in which -1 means no
 * preference. This is bin packing, so a NoPlanError says whether no assignment exists or none was found.
 */
export function assignCenters(problem: Problem, preferred?: ArrayLike<number>): Int32Array {
  const centerOf = Int32Array.from(problem.orders, (_, order) => {
    const center = preferred?.[order] ?? -1;
    return center >= 0 && problem.hasRoute(order, center) ? center : -1;
  });
  const room = problem.capacity.slice();
  centerOf.forEach((center, order) => center >= 0 && (room[center] -= problem.demand[order]));
  if (!centerOf.includes(-1) && room.every((units) => units >= 0)) return centerOf;

  const shortage = findShortage(problem);
  if (shortage.length > 0) throw new NoPlanError(shortage, true);
  placeLargestFirst(problem, centerOf, room);
  if (relieveOverloads(problem, centerOf, room)) return centerOf;

  const result = searchAllAssignments(problem);
  if (typeof result !== 'string') return result;
  const cause =
    result === 'impossible'
      ? 'no plan exists: each order goes through one center whole, and no way of sharing them out fits the capacities'
      : 'no plan was found, though one may exist: the capacities leave almost no room for whole orders';
  throw new NoPlanError(
    [{ at: 'centers', cause: `${cause}. Raise a capacity, or split an order` }],
    result === 'impossible',
  );
}

export function canAssignCenters(instance: Instance): boolean {
  try {
    assignCenters(new Problem(instance));
    return true;
  } catch (error) {
    if (error instanceof NoPlanError) return false;
    throw error;
  }
}

function placeLargestFirst(problem: Problem, centerOf: Int32Array, room: Float64Array): void {
  const { demand } = problem;
  const unplaced = [...centerOf.keys()].filter((order) => centerOf[order] < 0).sort((a, b) => demand[b] - demand[a]);
  for (const order of unplaced) {
    let roomiest = -1;
    for (let center = 0; center < problem.centerCount; center++) {
      if (problem.hasRoute(order, center) && (roomiest < 0 || room[center] > room[roomiest])) roomiest = center;
    }
    centerOf[order] = roomiest;
    room[roomiest] -= demand[order];
  }
}
