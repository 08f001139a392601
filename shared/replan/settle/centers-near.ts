import type { Problem } from '../../solver/problem.js';

/**
 * The centers to ask `assignCenters` for in a replan. An order stays where `wishes` has it while it has a route there.
 * Any other takes its quickest route that still has room, or -1 where none has.
 */
export function centersNear(problem: Problem, wishes: ReadonlyMap<string, { center: string }>): Int32Array {
  const { centerCount, demand } = problem;
  const indexOf = new Map(problem.instance.centers.map(({ id }, center) => [id, center]));
  const room = problem.capacity.slice();
  const centerOf = Int32Array.from(problem.orders, ({ id }, order) => {
    const center = indexOf.get(wishes.get(id)?.center ?? '');
    if (center === undefined || !problem.hasRoute(order, center)) return -1;
    room[center] -= demand[order];
    return center;
  });

  // Counting the packing that newcomers bring spreads a whole new order book over the centers.
  const addedPacking = new Float64Array(centerCount);
  for (const order of centerOf.keys()) {
    if (centerOf[order] >= 0) continue;
    let least = Infinity;
    for (let center = 0; center < centerCount; center++) {
      if (!problem.hasRoute(order, center) || room[center] < demand[order]) continue;
      const time = addedPacking[center] + routeTime(problem, order, center);
      if (time < least) [least, centerOf[order]] = [time, center];
    }
    const center = centerOf[order];
    if (center < 0) continue;
    room[center] -= demand[order];
    addedPacking[center] += problem.packTime(order, center);
  }
  return centerOf;
}

/** From the nearest plants to the customer, with no waiting. */
function routeTime(problem: Problem, order: number, center: number): number {
  let inbound = 0;
  for (let line = problem.firstLine[order]; line < problem.firstLine[order + 1]; line++) {
    if (problem.toMake[line] === 0) continue;
    const lanes = Array.from(problem.makers(line), (plant) => problem.inbound[center * problem.plantCount + plant]);
    inbound = Math.max(inbound, Math.min(...lanes));
  }
  return inbound + problem.packTime(order, center) + problem.outbound[order * problem.centerCount + center];
}
