import type { PaperSaSettings } from '../model/settings/settings.js';
import type { Problem } from './problem.js';
import type { Random } from './random.js';
import type { Schedule } from './schedule.js';

/** A cost must fall by more than this to count as a gain, and not as rounding. */
export const LEAST_GAIN = 1e-6;

/**
 * A search that can be stopped after any step. It knows neither the clock nor its budget: its course depends on
 * the seed alone, which is why a seed and a number of iterations reproduce a plan that was stopped by time.
 */
export interface Search<State = unknown> {
  /** Moves tried so far. Every step adds at least one. */
  readonly iterations: number;
  /** The cost of `best()`, or a close estimate of it. */
  readonly bestCost: number;
  /** A few milliseconds of work at most. */
  step(): void;
  /** Leaves the course of the search as it is. */
  best(): Schedule;
  /** The best schedule with last touches that take some time, if the search has any. It also leaves the course as it is. */
  finished?(): Schedule;
  /** Everything but the random generator, as JSON. */
  save(): State;
  restore(saved: State): void;
}

export interface SearchContext {
  problem: Problem;
  /** A feasible schedule: the first plan of a new run, or the repaired previous plan of a replan. */
  start: Schedule;
  random: Random;
  paperSa?: PaperSaSettings;
}

export type CreateSearch = (context: SearchContext) => Search;
