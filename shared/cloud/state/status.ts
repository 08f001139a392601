import type { InputError } from '../../model/faults.js';
import { type Bucket, createDocument, updateDocument } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Job, Outcome, Status } from './documents.js';
import { statusKey } from './layout.js';

/** What a status is about. */
export type Subject = Pick<Status, 'name' | 'id' | 'kind' | 'time' | 'upload'>;
export type Ending = Outcome & Pick<Status, 'runId' | 'objective' | 'changes'>;

const MOST_FAULTS = 1000;

export const subjectOf = ({ name, runId, kind }: Job): Subject => ({ name, id: runId, kind });

export function findStatus(bucket: Bucket, subject: Subject): Promise<Status | undefined> {
  return findDocument<Status>(bucket, statusKey(subject));
}

/** Marks the subject as running, unless it has a status already. Resolves to the one that stands. */
export function openStatus(bucket: Bucket, subject: Subject, reason?: string): Promise<Status> {
  return createDocument(bucket, statusKey(subject), statusOf(subject, { state: 'running', reason }));
}

/** Ends a status that is running or has failed. Any other stays, so a late or repeated call does no harm. */
export async function closeStatus(bucket: Bucket, subject: Subject, ending: Ending): Promise<void> {
  await updateDocument<Status>(bucket, statusKey(subject), (status) => {
    const isOpen = !status || status.state === 'running' || (status.state === 'failed' && ending.state !== 'failed');
    return isOpen ? statusOf(status ?? subject, ending) : undefined;
  });
}

/** As `closeStatus`, for a verdict that current.json holds: that is the truth, whatever was said before. */
export async function settleStatus(bucket: Bucket, subject: Subject, ending: Ending): Promise<void> {
  await updateDocument<Status>(bucket, statusKey(subject), (status) =>
    status?.state === ending.state && status.runId === ending.runId ? undefined : statusOf(status ?? subject, ending),
  );
}

export function refusal({ message, faults }: Pick<InputError, 'message' | 'faults'>): Outcome {
  return { state: 'refused', reason: message, faults: faults.slice(0, MOST_FAULTS) };
}

function statusOf({ name, id, kind, time, upload }: Subject, ending: Ending): Status {
  return { version: 1, name, id, kind, ...ending, time, updatedAt: new Date().toISOString(), upload };
}
