import { InputError } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { rounded } from '../../model/numbers.js';
import type { Report } from '../../model/plan/report.js';
import { listAttempts } from '../../run/attempt-settings.js';
import type { AttemptSettings } from '../../solver/attempt.js';
import type { StackSettings } from '../cloud.js';

/** The most items in the state machine's Map: its history holds these even if each uses up all its retries. */
export const MOST_TASKS = 440;

/** List prices in us-east-1, for Lambda on arm64 and a Standard workflow. */
const USD_PER_GB_SECOND = 0.0000133334;
const USD_PER_TRANSITION = 0.000025;
/** The states of the workflow. A run's include its start, its end and a replan's wait. */
const TRANSITIONS = { perRun: 9, perCall: 2, perTask: 1 };
/** About how long one call searches before it saves its state. */
const SECONDS_PER_CALL = 840;

export interface Budget {
  attempts: AttemptSettings[];
  warnings: string[];
}

/** The attempts of a run in the cloud, shortened to the stack's cap. Throws an InputError if they are too many. */
export function budgetFor(instance: Instance, settings: StackSettings, effort = 1): Budget {
  const asked = listAttempts(instance, {}, settings.search);
  if (asked.length > MOST_TASKS) {
    const cause = `${asked.length} attempts are asked for, and a run in the cloud makes at most ${MOST_TASKS}`;
    throw new InputError([{ at: 'settings.runs', cause }]);
  }
  const cap = settings.maxRunSeconds / asked.length;
  const attempts = asked.map(({ timeLimit = Infinity, iterations, ...attempt }) => ({
    ...attempt,
    timeLimit: Math.min(cap, timeLimit * effort),
    iterations: iterations && Math.round(iterations * effort),
  }));
  const { timeLimit = 0 } = asked[0];
  const warning =
    `The stack allows ${settings.maxRunSeconds} s of search in a run, ` +
    `so each attempt had ${rounded(cap)} s in place of ${rounded(timeLimit * effort)} s.`;
  return { attempts, warnings: timeLimit * effort > cap ? [warning] : [] };
}

/** Prices a run from the seconds of each attempt and of the other steps. Retries and S3 are left out. */
export function estimateCost(
  settings: StackSettings,
  attemptSeconds: number[],
  stepSeconds: number,
): NonNullable<Report['estimatedCost']> {
  let gbSeconds = (stepSeconds * settings.stepMemoryMb) / 1024;
  let stateTransitions = TRANSITIONS.perRun;
  for (const seconds of attemptSeconds) {
    gbSeconds += (seconds * settings.attemptMemoryMb) / 1024;
    stateTransitions += TRANSITIONS.perTask + TRANSITIONS.perCall * (1 + Math.floor(seconds / SECONDS_PER_CALL));
  }
  const usd = gbSeconds * USD_PER_GB_SECOND + stateTransitions * USD_PER_TRANSITION;
  return { usd: rounded(usd), gbSeconds: rounded(gbSeconds), stateTransitions };
}
