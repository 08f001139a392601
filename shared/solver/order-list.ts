import type { Problem } from './problem.js';
import { emptySchedule, type Schedule, timeSchedule } from './schedule.js';
import { Splitter } from './splitter.js';

/**
 * What the tuned searches work on: one list of the orders, and a center for each position.
 * Every site takes its work in list order, and lots are levelled.
 */
export interface OrderList {
  orderAt: ArrayLike<number>;
  centerAt: ArrayLike<number>;
}

export function scheduleOf(problem: Problem, { orderAt, centerAt }: OrderList): Schedule {
  const schedule = emptySchedule(problem);
  const splitter = new Splitter(problem);
  const state = splitter.firstState();
  splitter.onLot = (line, plant, units) => schedule.plants[plant].push([line, units]);
  for (let position = 0; position < orderAt.length; position++) {
    const order = orderAt[position];
    splitter.split(order, centerAt[position], state);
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
  schedule.plants.forEach(
    (lots, plant) => problem.plants.isInstant(plant) || link(lots.map(([line]) => problem.orderOf[line])),
  );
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
