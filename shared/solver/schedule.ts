import { PlantState } from './plant-state.js';
import type { Problem } from './problem.js';

/** Every decision in a plan, by the problem's indices. The times follow, since all work starts as soon as it can. */
export interface Schedule {
  /** Each plant's new lots, in sequence. */
  plants: [line: number, units: number][][];
  /** Each center's orders, in packing sequence. */
  centers: number[][];
}

export interface Timing {
  /** What a search minimises: `tardiness` plus change penalties. */
  cost: number;
  /** The plan's objective. */
  tardiness: number;
  center: Int32Array;
  packStart: Float64Array;
  packEnd: Float64Array;
}

export function emptySchedule({ instance }: Problem): Schedule {
  return { plants: instance.plants.map(() => []), centers: instance.centers.map(() => []) };
}

/** Works out a schedule's times from scratch. */
export function timeSchedule(
  problem: Problem,
  schedule: Schedule,
  onLot?: (line: number, plant: number, units: number, start: number, end: number, isResumed: boolean) => void,
): Timing {
  const { plants, centers, orderCount, orderOf } = problem;
  const centerOf = new Int32Array(orderCount);
  schedule.centers.forEach((orders, center) => orders.forEach((order) => (centerOf[order] = center)));

  const arrival = Float64Array.from(centerOf, (center, order) => problem.keptArrival(order, center));
  const state = new PlantState(problem);
  schedule.plants.forEach((lots, plant) => {
    state.enter(plant);
    for (const [line, units] of lots) {
      const order = orderOf[line];
      state.make(line, units);
      arrival[order] = Math.max(arrival[order], problem.arrival(plant, centerOf[order], state.end));
      onLot?.(line, plant, units, plants.start(plant, state.ready), state.end, state.isResumed);
    }
  });

  const [packStart, packEnd] = [new Float64Array(orderCount), new Float64Array(orderCount)];
  let [cost, tardiness] = [problem.keptTardiness, problem.keptTardiness];
  schedule.centers.forEach((orders, center) => {
    let free = centers.readyAt[center];
    for (const order of orders) {
      packStart[order] = problem.packStart(order, center, Math.max(free, arrival[order]));
      packEnd[order] = problem.packEnd(order, center, packStart[order]);
      if (problem.packTime(order, center) > 0) free = packEnd[order];
      cost += problem.cost(order, center, packEnd[order]);
      tardiness += problem.tardinessCost(order, center, packEnd[order]);
    }
  });
  return { cost, tardiness, center: centerOf, packStart, packEnd };
}
