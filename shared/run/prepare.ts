import type { DateTime } from 'luxon';
import type { Instance } from '../model/instance/instance.js';
import { withoutListings } from '../model/instance/listing.js';
import type { InputNotes } from '../model/plan/input-notes.js';
import { firstLedger } from '../replan/ledger/first-ledger.js';
import { doubtPastStart } from '../replan/questions/past-start.js';
import { checkAlgorithms } from '../solver/algorithms.js';
import type { AttemptSettings } from '../solver/attempt.js';
import { lowerBound } from '../solver/bound/lower-bound.js';
import { NO_COMMITMENTS } from '../solver/commitments.js';
import { Problem } from '../solver/problem.js';
import { timeSchedule } from '../solver/schedule.js';
import { firstSchedule } from '../solver/start/first-schedule.js';
import { writeDocument } from '../storage/storage.js';
import { type Brief, briefKey, clock, ledgerKey, type Run } from './run.js';

export interface RunRequest extends InputNotes {
  instance: Instance;
  /** From `listAttempts`. */
  attempts: AttemptSettings[];
  /** No work starts before this time. */
  now?: number;
  /** Given where the plan is for a factory to follow, so that its dates can lie in the past. */
  present?: DateTime;
}

/** The share of one attempt's budget that goes into the lower bound. */
const BOUND_SHARE = 0.1;
/** Only to size the bound's share of a budget that is given in iterations. */
const ITERATIONS_PER_SECOND = 2e6;

/** The first step of a run: finds a first plan and the lower bound, once for all attempts. Throws an InputError. */
export async function prepareRun(
  run: Run,
  { instance: listed, attempts, warnings = [], now, present, ...notes }: RunRequest,
): Promise<Brief> {
  const instance = withoutListings(listed);
  const doubts = present && now === undefined ? doubtPastStart(instance, present) : [];
  await writeDocument(run.storage, ledgerKey(run), firstLedger(listed.orders, now ?? 0, doubts));
  const began = clock();
  const problem = new Problem(instance, { ...NO_COMMITMENTS, now: now ?? 0 });
  checkAttempts(problem, attempts);
  return writeBrief(run, problem, began, { start: firstSchedule(problem), attempts, warnings, ...notes });
}

export function checkAttempts(problem: Problem, attempts: AttemptSettings[]): void {
  checkAlgorithms(
    problem,
    attempts.map(({ algorithm }) => algorithm),
  );
}

/** Adds the lower bound, and leaves the brief for the other steps. `began` is when the preparation did, by `clock`. */
export async function writeBrief(
  run: Run,
  problem: Problem,
  began: number,
  parts: Pick<Brief, 'start' | 'attempts' | 'warnings' | 'setAside' | 'orderBook' | 'replan'>,
): Promise<Brief> {
  const { timeLimit = Infinity, iterations = Infinity } = parts.attempts[0];
  const bound = lowerBound(problem, {
    upperBound: timeSchedule(problem, parts.start).tardiness,
    seconds: BOUND_SHARE * Math.min(timeLimit, iterations / ITERATIONS_PER_SECOND),
  });
  const { instance, commitments } = problem;
  const brief: Brief = { version: 1, instance, commitments, lowerBound: bound, seconds: clock() - began, ...parts };
  await writeDocument(run.storage, briefKey(run), brief);
  return brief;
}
