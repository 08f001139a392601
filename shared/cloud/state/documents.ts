import type { AnyChange } from '../../model/change/change.js';
import type { Fault } from '../../model/faults.js';
import type { QuestionKind } from '../../report/questions/kinds.js';
import type { FileInfo } from '../../storage/bucket.js';

/** The files that revise a network that has a plan. */
export const UPDATE_KINDS = ['orders', 'progress', 'network'] as const;
export type UpdateKind = (typeof UPDATE_KINDS)[number];
/** What comes as an event, and has a receipt. */
export const EVENT_KINDS = ['changes', 'rollback', 'retire', 'nightly'] as const;
/** What the state machine runs. */
export const RUN_KINDS = ['plan', 'replan', 'study'] as const;
export type Kind = (typeof RUN_KINDS)[number] | ChangeRecord['kind'];

/** All that an execution is told. The rest is in the bucket. */
export interface Job {
  kind: (typeof RUN_KINDS)[number];
  name: string;
  runId: string;
}

/** One write to the inbox, as its event describes it or as the sweep found it. */
export interface Upload extends FileInfo {
  /** Orders the writes to one key. Only an event has it. */
  sequencer?: string;
}

export interface Outcome {
  state: 'running' | 'done' | 'superseded' | 'refused' | 'failed';
  reason?: string;
  faults?: Fault[];
  /** What a rollback took back, oldest first. */
  undone?: { id: string; kind: Kind }[];
}

/** status.json of an upload or a run, and the receipt for an event. */
export interface Status extends Outcome {
  version: 1;
  name: string;
  id: string;
  kind: Kind;
  updatedAt: string;
  /** When it was asked for. A replan, which many may have asked for, has none. */
  time?: string;
  upload?: Upload;
  /** Once done: the run whose files hold the result. */
  runId?: string;
  objective?: number;
  /** What people should hear of a run's plan, in plain sentences. */
  remarks?: string[];
  /** How many questions that plan leaves open, if any. */
  openQuestions?: number;
  /** Those that this run is the first to ask, of which people should hear too. */
  newQuestions?: QuestionKind[];
  /** What a replan took up, and what became of each. */
  changes?: { id: string; kind: Kind; state: Outcome['state']; reason?: string }[];
}

/** A file under changes/<name>/: one request to replan a network. */
export type ChangeRecord = {
  version: 1;
  name: string;
  id: string;
  time: string;
  recordedAt: string;
  /** The sender's word on the order of its events within one second. */
  sequence?: number;
  /** How far work has come, where the instance has no start. */
  now?: number;
} & (
  | { kind: 'changes'; changes: AnyChange[] }
  | { kind: UpdateKind; upload: Upload }
  | { kind: 'rollback'; runId: string }
  | { kind: 'nightly' }
  | { kind: 'retire' }
);

/** What a replan made of one record. */
export interface Verdict extends Outcome {
  entry: string;
  kind: ChangeRecord['kind'];
  time: string;
  /** Its id had come before, in another event. The receipt is that event's. */
  isRepeat?: boolean;
}

/**
 * current.json. The plan and the list of the changes that it holds move in one conditional write, which is what
 * makes each change count exactly once.
 */
export interface Current {
  version: 1;
  name: string;
  runId: string;
  /** The prefix of the published run's files. */
  results: string;
  objective: number;
  publishedAt: string;
  retiredAt?: string;
  /** The run that was current before this one. */
  previousRunId?: string;
  /** The whole instance from which this plan descends. */
  origin: Upload & { runId: string };
  /** Rises with every write. */
  revision: number;
  /** The change log is closed before this time. What lies after it is pending, unless it is in `settled`. */
  horizon: string;
  settled: { entry: string; state: Outcome['state']; runId: string }[];
}

/** The `detail` of a "Plan Published" event. */
export interface PlanPublished extends Pick<
  Current,
  'version' | 'name' | 'runId' | 'results' | 'objective' | 'revision'
> {
  bucket: string;
}

/** Orders uploads and changes by when they happened, not by when they were heard of. */
export function compareMoments(a: Moment, b: Moment): number {
  const byTime = Date.parse(a.time) - Date.parse(b.time);
  if (!a.upload || a.upload.key !== b.upload?.key) return byTime;
  const [first, second] = [a.upload.sequencer, b.upload.sequencer];
  if (first && second) return Number(BigInt(`0x${first}`) - BigInt(`0x${second}`));
  // The sweep takes only the last write of its second.
  return byTime || Number(!first) - Number(!second);
}

interface Moment {
  time: string;
  upload?: Upload;
}
