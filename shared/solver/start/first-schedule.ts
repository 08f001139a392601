import { better, priced } from '../form.js';
import { scheduleOf } from '../order-list.js';
import type { Problem } from '../problem.js';
import { scaleOf } from '../scale.js';
import type { Schedule } from '../schedule.js';
import { Splitter } from '../splitter.js';
import { assignCenters } from './assign-centers.js';
import { dispatch } from './dispatch/dispatch.js';
import { dueAtPlants } from './dispatch/machine.js';
import { runGatherer } from './gather-runs.js';

/** Where an order could go through more centers, only so many, the likeliest, are tried. */
const MOST_TRIED = 12;
/** How far ahead a plant may work to save a changeover, in the time that it needs for a mean order. */
const LOOK_AHEADS = [2, 5, 12, 30];

/** A feasible schedule. Throws a NoPlanError. */
export function firstSchedule(problem: Problem): Schedule {
  const orderAt = dispatch(problem);
  const centerOf = assignCenters(problem, quickestCenters(problem, orderAt));
  const listed = scheduleOf(problem, { orderAt, centerAt: orderAt.map((order) => centerOf[order]) });
  if (!problem.changeovers.exist) return listed;

  const gather = runGatherer(problem, centerOf, dueAtPlants(problem));
  const lotTime = scaleOf(problem).step * problem.plantCount;
  return LOOK_AHEADS.map((lots) => priced(problem, gather(lots * lotTime))).reduce(better, priced(problem, listed))
    .schedule;
}

/** Sends each order in turn through the center that delivers it first and still has room; -1 where none has. */
function quickestCenters(problem: Problem, orderAt: number[]): Int32Array {
  const { demand } = problem;
  const splitter = new Splitter(problem);
  const [plantState, centerFree, room] = [
    splitter.firstState(),
    problem.centers.readyAt.slice(),
    problem.capacity.slice(),
  ];
  const packEndAt = (order: number, center: number, state: Float64Array): number =>
    problem.packEnd(order, center, Math.max(centerFree[center], splitter.split(order, center, state)));
  const allCenters = [...room.keys()];
  const trial = plantState.slice();
  const centerOf = new Int32Array(problem.orderCount).fill(-1);
  for (const order of orderAt) {
    const open = allCenters.filter((center) => problem.hasRoute(order, center) && room[center] >= demand[order]);
    if (open.length > MOST_TRIED) {
      const made = Math.min(...plantState.subarray(0, problem.plantCount));
      const guess = centerFree.map((free, center) =>
        problem.lateness(order, center, Math.max(free, made) + problem.packTime(order, center)),
      );
      open.sort((a, b) => guess[a] - guess[b]).length = MOST_TRIED;
    }
    let earliest = Infinity;
    for (const center of open) {
      trial.set(plantState);
      const delivered = problem.delivery(order, center, packEndAt(order, center, trial));
      if (delivered < earliest) [earliest, centerOf[order]] = [delivered, center];
    }
    const center = centerOf[order];
    if (center < 0) continue;
    const packEnd = packEndAt(order, center, plantState);
    if (problem.packTime(order, center) > 0) centerFree[center] = packEnd;
    room[center] -= demand[order];
  }
  return centerOf;
}
