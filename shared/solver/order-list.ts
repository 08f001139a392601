import { Leveller } from '../timing/leveller.js';
import type { Problem } from './problem.js';
import { type Schedule, timeSchedule } from './schedule.js';

/**
 * What the tuned searches work on: one list of the orders, and a center for each position.
 * Every site takes its work in list order, and lots are levelled.
 */
export interface OrderList {
  orderAt: ArrayLike<number>;
  centerAt: ArrayLike<number>;
}

export function scheduleOf(problem: Problem, { orderAt, centerAt }: OrderList): Schedule {
  const { instance } = problem;
  const schedule: Schedule = { plants: instance.plants.map(() => []), centers: instance.centers.map(() => []) };
  const leveller = new Leveller(problem);
  const free = problem.plants.readyAt.slice();
  for (let position = 0; position < orderAt.length; position++) {
    const order = orderAt[position];
    leveller.split(order, centerAt[position], free);
    for (let plant = 0; plant < problem.plantCount; plant++) {
      if (leveller.units[plant] > 0) schedule.plants[plant].push([order, leveller.units[plant]]);
    }
    schedule.centers[centerAt[position]].push(order);
  }
  return schedule;
}

/** The list that agrees with the schedule's sequences, as far as those agree with each other. */
export function listOf(problem: Problem, schedule: Schedule): OrderList {
  const { center, packStart } = timeSchedule(problem, schedule);
  const predecessors = problem.orders.map((): number[] => []);
  const link = (orders: number[]): void =>
    orders.slice(1).forEach((order, index) => predecessors[order].push(orders[index]));
  schedule.plants.forEach((lots, plant) => problem.plants.isInstant(plant) || link(lots.map(([order]) => order)));
  schedule.centers.forEach((orders, index) => problem.centers.isInstant(index) || link(orders));

  // A depth-first topological sort, in which an edge that would close a cycle is passed over.
  const orderAt: number[] = [];
  const isSeen = new Uint8Array(problem.orderCount);
  for (const root of [...problem.orders.keys()].sort((a, b) => packStart[a] - packStart[b])) {
    const stack = isSeen[root] ? [] : [root];
    while (stack.length > 0) {
      const order = stack[stack.length - 1];
      isSeen[order] = 1;
      const earlier = predecessors[order].find((other) => !isSeen[other]);
      if (earlier !== undefined) stack.push(earlier);
      else orderAt.push(...stack.splice(-1));
    }
  }
  return { orderAt, centerAt: orderAt.map((order) => center[order]) };
}
