import { SEQUENCE } from '../parameters.js';
import type { Problem } from '../problem.js';
import type { Schedule } from '../schedule.js';
import { NO_FAMILY } from '../../timing/changeovers.js';

/**
 * A problem in which nothing is left to decide but one plant's sequence. Job `line + 1` makes that line. Job 0 stands
 * for the plant's state at first, and one more job for the end of the plan. Times count from when the plant is ready.
 */
export interface Jobs {
  /** With those two. */
  count: number;
  duration: Float64Array;
  due: Float64Array;
  weight: Float64Array;
  /** At `from * count + to`. */
  changeover: Float64Array;
}

/** Whether the cost depends on the sequence alone, and each order's on nothing but when its one lot ends. */
export function isOneSequence(problem: Problem): boolean {
  const { plants, centers, orderCount, reservations } = problem;
  const hasOneRoute = problem.plantCount === 1 && problem.centerCount === 1;
  const isAlwaysOpen = ![plants, centers].some(({ calendars, trucks }) => calendars[0] ?? trucks[0]);
  const isCenterReady = centers.readyAt[0] <= plants.readyAt[0];
  const isUnpledged = problem.changePenalty === 0 && reservations.atPlants[0].length === 0;
  const isOneJob = (order: number): boolean =>
    problem.firstLine[order + 1] === order + 1 &&
    problem.toMake[order] > 0 &&
    problem.family[order] !== NO_FAMILY &&
    problem.release[order] <= plants.readyAt[0] &&
    problem.packTime(order, 0) === 0;
  const isOfUsefulSize = orderCount > 1 && orderCount <= SEQUENCE.mostJobs;
  return (
    hasOneRoute &&
    isAlwaysOpen &&
    isCenterReady &&
    isUnpledged &&
    isOfUsefulSize &&
    problem.orders.every((_, order) => isOneJob(order))
  );
}

export function jobsOf(problem: Problem): Jobs {
  const count = problem.lineCount + 2;
  const perJob = (valueOf: (line: number) => number): Float64Array =>
    Float64Array.of(0, ...problem.toMake.map((_, line) => valueOf(line)), 0);
  const family = [problem.setUpFor[0], ...problem.family, NO_FAMILY];
  return {
    count,
    duration: perJob((line) => problem.toMake[line] * problem.unitTime(line, 0)),
    due: perJob((order) => problem.dueAtCenter(order, 0) - problem.inbound[0] - problem.plants.readyAt[0]),
    weight: perJob((order) => problem.weight[order]),
    changeover: Float64Array.from({ length: count * count }, (_, pair) =>
      problem.changeovers.time(0, family[Math.floor(pair / count)], family[pair % count]),
    ),
  };
}

export function sequenceOf({ plants: [lots] }: Schedule): number[] {
  return [0, ...lots.map(([line]) => line + 1), lots.length + 1];
}

export function scheduleOfSequence({ toMake }: Problem, jobAt: number[]): Schedule {
  const lines = jobAt.slice(1, -1).map((job) => job - 1);
  return { plants: [lines.map((line) => [line, toMake[line]])], centers: [lines] };
}
