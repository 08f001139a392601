import { Leveller } from '../../timing/leveller.js';
import { scheduleOf } from '../order-list.js';
import type { Problem } from '../problem.js';
import type { Schedule } from '../schedule.js';
import { assignCenters } from './assign-centers.js';
import { dispatch } from './dispatch/dispatch.js';

/** Where an order could go through more centers, only so many, the likeliest, are tried. */
const MOST_TRIED = 12;

/** A feasible schedule. Throws a NoPlanError. */
export function firstSchedule(problem: Problem): Schedule {
  const orderAt = dispatch(problem);
  const centerOf = assignCenters(problem, quickestCenters(problem, orderAt));
  return scheduleOf(problem, { orderAt, centerAt: orderAt.map((order) => centerOf[order]) });
}

/** Sends each order in turn through the center that delivers it first and still has room; -1 where none has. */
function quickestCenters(problem: Problem, orderAt: number[]): Int32Array {
  const { centers, centerCount, demand } = problem;
  const leveller = new Leveller(problem);
  const [plantFree, centerFree, room] = [
    problem.plants.readyAt.slice(),
    centers.readyAt.slice(),
    problem.capacity.slice(),
  ];
  const allCenters = [...room.keys()];
  const trial = plantFree.slice();
  const centerOf = new Int32Array(problem.orderCount).fill(-1);
  for (const order of orderAt) {
    let earliest = Infinity;
    const open = allCenters.filter((center) => problem.hasRoute(order, center) && room[center] >= demand[order]);
    if (open.length > MOST_TRIED) {
      const made = Math.min(...plantFree);
      const guess = centerFree.map((free, center) =>
        problem.lateness(order, center, Math.max(free, made) + demand[order] * centers.unitTime[center]),
      );
      open.sort((a, b) => guess[a] - guess[b]).length = MOST_TRIED;
    }
    for (const center of open) {
      trial.set(plantFree);
      const packEnd = centers.finish(
        center,
        Math.max(centerFree[center], leveller.split(order, center, trial)),
        demand[order],
      );
      const delivered = packEnd + problem.outbound[order * centerCount + center];
      if (delivered < earliest) [earliest, centerOf[order]] = [delivered, center];
    }
    const center = centerOf[order];
    if (center < 0) continue;
    const packEnd = centers.finish(
      center,
      Math.max(centerFree[center], leveller.split(order, center, plantFree)),
      demand[order],
    );
    if (!centers.isInstant(center)) centerFree[center] = packEnd;
    room[center] -= demand[order];
  }
  return centerOf;
}
