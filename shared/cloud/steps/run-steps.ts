import type { InputFile } from '../../files/input-file.js';
import { InputError, messageOf } from '../../model/faults.js';
import { findDocument, writeDocument } from '../../storage/storage.js';
import { inParallel } from '../state/change-log.js';
import type { Cloud } from '../cloud.js';
import type { Job } from '../state/documents.js';
import { failureKey } from '../state/layout.js';
import { closeStatus, refusal, subjectOf } from '../state/status.js';

/** How one kind of job fills the state machine's steps. Each may be called again after a crash. */
export interface RunSteps {
  /** Resolves to the number of tasks: the items of the Map. With none, there is nothing to compare. */
  prepare(cloud: Cloud, job: Job): Promise<number>;
  attempt(cloud: Cloud, job: Job, task: number, pauseAfter: number): Promise<{ finished: boolean }>;
  /** `failures` says why tasks failed, by their number. */
  compare(cloud: Cloud, job: Job, failures: ReadonlyMap<number, string>): Promise<void>;
}

export interface UploadCheck {
  /** Throws an InputError if the file cannot be run on this stack. */
  check(cloud: Pick<Cloud, 'settings'>, name: string, file: InputFile): Promise<unknown>;
}
export type UploadChecks = Record<'plan' | 'study', UploadCheck>;

interface TaskFailure {
  version: 1;
  error: string;
  reason: string;
}

const REASON_LENGTH = 500;

/** Input that proves bad only now, such as orders that no packing fits into the centers, is refused, not failed. */
export async function prepareJob(cloud: Cloud, job: Job, steps: RunSteps): Promise<number[]> {
  try {
    return Array.from({ length: await steps.prepare(cloud, job) }, (_, task) => task);
  } catch (error) {
    if (!(error instanceof InputError) || job.kind === 'replan') throw error;
    await closeStatus(cloud.bucket, subjectOf(job), refusal(error));
    return [];
  }
}

/** An error's message goes by way of the bucket: those of all the tasks would not fit into the workflow's state. */
export async function attemptTask(
  cloud: Cloud,
  { job, task, pauseAfter }: { job: Job; task: number; pauseAfter: number },
  steps: RunSteps,
): Promise<{ finished: boolean }> {
  try {
    return await steps.attempt(cloud, job, task, pauseAfter);
  } catch (error) {
    const name = error instanceof Error ? error.name : 'Error';
    const failure: TaskFailure = { version: 1, error: name, reason: messageOf(error).slice(0, REASON_LENGTH) };
    // If this write fails too, the first error is still the one to report.
    await writeDocument(cloud.bucket, failureKey(job, task), failure).catch(() => undefined);
    throw error;
  }
}

/** `errors` has, for each task, the name of the error with which it ended, if any. */
export async function compareJob(
  cloud: Cloud,
  job: Job,
  errors: (string | undefined)[],
  steps: RunSteps,
): Promise<void> {
  const failed = [...errors.entries()].filter((entry): entry is [number, string] => entry[1] !== undefined);
  const reasons = await inParallel(failed, async ([task, error]): Promise<[number, string]> => {
    const failure = await findDocument<TaskFailure>(cloud.bucket, failureKey(job, task));
    return [task, failure?.error === error ? failure.reason : error];
  });
  await steps.compare(cloud, job, new Map(reasons));
}
