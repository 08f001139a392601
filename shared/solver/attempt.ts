import { rounded } from '../model/numbers.js';
import { TIME_TOLERANCE } from '../model/plan/plan.js';
import type { Trace } from '../model/plan/report.js';
import type { Algorithm, PaperSaSettings } from '../model/settings/settings.js';
import { SEARCHES } from './algorithms.js';
import { LEAN } from './parameters.js';
import type { Problem } from './problem.js';
import { Random } from './random.js';
import { type Schedule, timeSchedule } from './schedule.js';
import type { Search } from './search.js';

/** Seconds since some fixed moment. */
export type Clock = () => number;

export interface AttemptSettings {
  algorithm: Algorithm;
  seed: number;
  /** At least one of `timeLimit` and `iterations` is given. The first to be reached ends the attempt. */
  timeLimit?: number;
  iterations?: number;
  paperSa?: PaperSaSettings;
}

export interface AttemptContext {
  problem: Problem;
  start: Schedule;
  /** Reaching it ends the attempt. */
  lowerBound: number;
  clock: Clock;
  /** Time already used on this attempt's behalf. It counts against the limit. */
  secondsSpent: number;
}

export interface AttemptOutcome {
  schedule: Schedule;
  /** The objective plus change penalties. */
  cost: number;
  iterations: number;
  seconds: number;
  trace: Trace;
}

export interface SavedAttempt {
  seconds: number;
  trace: Trace;
  random: number[];
  search: unknown;
}

/** A trace takes a new point once time has grown by this factor, which keeps it short and even on a log scale. */
const TRACE_SPACING = 1.1;

/** One search with one seed, run against its budget in as many sittings as the caller likes. */
export class Attempt {
  private readonly random: Random;
  private readonly search: Search;
  private readonly trace: Trace;
  private readonly origin: number;
  /** When the search must stop, for its last touches to end within the time limit. */
  private readonly searchTime: number;
  /** The estimate of the best cost that was last checked against the lower bound. */
  private checkedCost = Infinity;
  private isOptimal = false;

  constructor(
    private readonly settings: AttemptSettings,
    private readonly context: AttemptContext,
    saved?: SavedAttempt,
  ) {
    const { problem, start, clock, secondsSpent } = context;
    const began = clock();
    this.origin = began - secondsSpent - (saved?.seconds ?? 0);
    this.random = new Random(settings.seed);
    this.search = SEARCHES[settings.algorithm]({ problem, start, random: this.random, paperSa: settings.paperSa });
    const { timeLimit = Infinity } = settings;
    const layoutShare = Math.min(LEAN.layout.mostShare, (LEAN.layout.factor * (clock() - began)) / timeLimit);
    this.searchTime = timeLimit * (this.search.finished ? 1 - LEAN.timeShare - layoutShare : 1);
    this.trace = saved?.trace ?? [];
    if (saved) {
      this.search.restore(saved.search);
      this.random.restore(saved.random);
    }
    this.observe();
  }

  get seconds(): number {
    return this.context.clock() - this.origin;
  }

  get bestCost(): number {
    return this.search.bestCost;
  }

  /** The share of the budget that is used, from 0 to 1. The attempt is over at 1. */
  get progress(): number {
    const { iterations = Infinity } = this.settings;
    if (this.isOptimal || this.search.iterations >= iterations) return 1;
    return Math.min(1, Math.max(this.seconds / this.searchTime, this.search.iterations / iterations));
  }

  /** Searches for about so many seconds, or until the attempt is over. */
  advance(seconds: number): void {
    const until = this.seconds + seconds;
    while (this.progress < 1) {
      this.search.step();
      this.observe();
      if (this.seconds >= until) return;
    }
  }

  outcome(): AttemptOutcome {
    const schedule = this.search.finished?.() ?? this.search.best();
    const { cost } = timeSchedule(this.context.problem, schedule);
    const seconds = rounded(this.seconds);
    // Earlier points may be estimates, and none may lie below the true end.
    const trace = this.trace.map(([time, value]): Trace[number] => [time, Math.max(value, rounded(cost))]);
    return { schedule, cost, iterations: this.search.iterations, seconds, trace: [...trace, [seconds, rounded(cost)]] };
  }

  save(): SavedAttempt {
    return { seconds: this.seconds, trace: this.trace, random: this.random.save(), search: this.search.save() };
  }

  private observe(): void {
    const { problem, lowerBound } = this.context;
    const cost = this.search.bestCost;
    const [lastTime, lastCost] = this.trace.at(-1) ?? [0, Infinity];
    if (rounded(cost) < lastCost && this.seconds >= lastTime * TRACE_SPACING)
      this.trace.push([rounded(this.seconds), rounded(cost)]);

    const target = lowerBound + TIME_TOLERANCE / 2;
    if (problem.orderCount === 0) this.isOptimal = true;
    else if (cost <= target && cost < this.checkedCost) {
      this.checkedCost = cost;
      this.isOptimal = timeSchedule(problem, this.search.best()).cost <= target;
    }
  }
}
