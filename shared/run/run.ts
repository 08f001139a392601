import type { Instance } from '../model/instance/instance.js';
import type { InputNotes } from '../model/plan/input-notes.js';
import type { ReplanBrief } from '../replan/conclude.js';
import type { AttemptOutcome, AttemptSettings, SavedAttempt } from '../solver/attempt.js';
import type { Commitments } from '../solver/commitments.js';
import type { Schedule } from '../solver/schedule.js';
import type { Storage } from '../storage/storage.js';

/** Where one run lives. Both prefixes end in a slash, or are empty. */
export interface Run {
  storage: Storage;
  /** The prefix of what the steps pass to each other. Of no use once the run has ended. */
  work: string;
  /** The prefix of the run's results. */
  results: string;
}

/** What `prepareRun` leaves for the other steps. */
export interface Brief extends InputNotes {
  version: 1;
  instance: Instance;
  commitments: Commitments;
  start: Schedule;
  lowerBound: number;
  attempts: AttemptSettings[];
  /** Time spent on the start and the bound. It counts against each attempt's limit. */
  seconds: number;
  warnings: string[];
  /** Only for a replan, whose previous plan is at `previousKey`. */
  replan?: ReplanBrief;
}

/** An attempt's best so far and, while it has budget left, the state from which it goes on. */
export interface AttemptRecord {
  version: 1;
  outcome: AttemptOutcome;
  saved?: SavedAttempt;
}

export const briefKey = ({ work }: Run): string => `${work}brief.json`;
export const previousKey = ({ work }: Run): string => `${work}previous.json`;
/** Only the last step needs the ledger, so it is not in the brief that every attempt reads. */
export const ledgerKey = ({ work }: Run): string => `${work}ledger.json`;
export const attemptKey = ({ work }: Run, index: number): string => `${work}attempt-${index}.json`;

export const clock = (): number => performance.now() / 1000;
