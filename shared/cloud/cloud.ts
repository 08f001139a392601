import type { ReplanSettings } from '../model/replan-settings.js';
import type { SearchSettings } from '../model/settings.js';
import type { Bucket } from '../storage/bucket.js';
import type { Run } from '../run/run.js';
import type { Current, Job } from './state/documents.js';
import { resultsPrefix, type RunName, workPrefix } from './state/layout.js';

/** What the stack sets for all of its runs. */
export interface StackSettings {
  /** Defaults, which an instance's own settings override. */
  search: SearchSettings;
  replan: ReplanSettings;
  /** Seconds of search, summed over a run's attempts. */
  maxRunSeconds: number;
  maxStudySeconds: number;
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
  /** Makes sure that the job's one execution has been started. Resolves to false if it has also ended. */
  start(job: Job): Promise<boolean>;
  /** Emits "Plan Published". */
  announce(current: Current): Promise<void>;
}

export const EVENTS = {
  source: 'dueline',
  change: 'Change Requested',
  retire: 'Retirement Requested',
  published: 'Plan Published',
} as const;

/** What the functions count, for the stack's alarms and for dashboards. */
export type Metric = 'PlansPublished' | 'AttemptsFailed' | 'NetworksSkipped';

export function runIn(bucket: Bucket, run: RunName): Run {
  return { storage: bucket, work: workPrefix(run), results: resultsPrefix(run) };
}
