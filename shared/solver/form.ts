import type { Problem } from './problem.js';
import type { Random } from './random.js';
import type { Scale } from './scale.js';
import { type Schedule, timeSchedule } from './schedule.js';
import { LEAST_GAIN } from './search.js';

/** What the search on any form works with. */
export interface Setting {
  problem: Problem;
  scale: Scale;
  random: Random;
}

/** A schedule with its true cost. */
export interface Priced {
  schedule: Schedule;
  cost: number;
}

/**
 * The search on one form of a plan. It works in episodes, each of which tries to improve the plan, or one
 * window of it. Costs are local in time, so a gain in one window survives failures in all the others.
 */
export interface Form<State = unknown> {
  /** Moves tried, and effort spent, since the attempt began. */
  readonly moves: number;
  readonly effort: number;
  /** The cost of `best()`, or a close estimate of it. */
  readonly bestCost: number;
  /** Makes moves for a moment, and says whether that ended an episode. */
  advance(): boolean;
  /** Leaves the course of the search as it is. */
  best(): Priced;
  save(): State;
  restore(saved: State): void;
}

export interface Review {
  found: Priced;
  /** Since the last review. */
  gain: number;
}

/** The form that suits a problem best, and does most of the search. */
export interface Leader<State = unknown> extends Form<State> {
  readonly name: 'list' | 'targets' | 'sequence';
  /** Hands in its best plan at the end of its turn, and learns of the best that any form has found. */
  review(champion: Priced): Review;
}

export function priced(problem: Problem, schedule: Schedule): Priced {
  return { schedule, cost: timeSchedule(problem, schedule).cost };
}

/** The challenger, if it gains more than rounding. */
export function better(holder: Priced, challenger: Priced): Priced {
  return challenger.cost < holder.cost - LEAST_GAIN ? challenger : holder;
}
