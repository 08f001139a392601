import type { ReadSettings } from '../model/settings/read-settings.js';
import type { ReplanSettings } from '../model/settings/replan-settings.js';
import type { SearchSettings } from '../model/settings/settings.js';
import type { Run } from '../run/run.js';
import type { Bucket } from '../storage/bucket.js';
import type { Current, Job } from './state/documents.js';
import { resultsPrefix, type RunName, workPrefix } from './state/layout.js';

/** What the stack sets for all of its runs. */
export interface StackSettings {
  /** Defaults, which an instance's own settings override. */
  search: SearchSettings;
  replan: ReplanSettings;
  read: ReadSettings;
  /** Seconds of search, summed over a run's attempts. */
  maxRunSeconds: number;
  maxStudySeconds: number;
  /** How long a burst may pause and still count as one. */
  mergeSeconds: number;
  /** From the end of a network's replan to the start of its next. */
  minReplanSeconds: number;
  /** How far beyond its arrival a request may be dated, where its time sets `now`. */
  maxAheadSeconds: number;
  keepRunsDays?: number;
  /** A nightly replan has this many times the usual budget. */
  nightlyEffort: number;
  nightlyNetworksAtOnce: number;
  attemptMemoryMb: number;
  stepMemoryMb: number;
}

/** All that the steps in this folder need of AWS. */
export interface Cloud {
  bucket: Bucket;
  settings: StackSettings;
  /**
   * Makes sure that the job's one execution has been started. Resolves to false if it has also ended.
   * It first waits until `notBefore`, which must be the same in every call for one job.
   */
  start(job: Job, notBefore?: string): Promise<boolean>;
  /** Emits "Plan Published". */
  announce(current: Current): Promise<void>;
}

/** How often the stack looks for what was lost or is stuck, and sends word to people. */
export const UPKEEP_MINUTES = 5;

/** The source of dueline's own events, and the type of each event on the bus. */
export const EVENTS = {
  source: 'dueline',
  changes: 'Change Requested',
  retire: 'Retirement Requested',
  rollback: 'Rollback Requested',
  published: 'Plan Published',
} as const;

/** What the functions count, for the stack's alarms and for dashboards. */
export type Metric = 'PlansPublished' | 'AttemptsFailed' | 'NetworksSkipped';

export function runIn(bucket: Bucket, run: RunName): Run {
  return { storage: bucket, work: workPrefix(run), results: resultsPrefix(run) };
}
