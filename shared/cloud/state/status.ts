import { InputError } from '../../model/faults.js';
import { type Bucket, updateDocument } from '../../storage/bucket.js';
import { findDocument, writeDocument } from '../../storage/storage.js';
import type { Job, Outcome, Status } from './documents.js';
import { noticeKey, statusKey } from './layout.js';

/** What a status is about. */
export type Subject = Pick<Status, 'name' | 'id' | 'kind' | 'time' | 'upload'>;
export type Ending = Outcome &
  Pick<Status, 'runId' | 'objective' | 'remarks' | 'openQuestions' | 'newQuestions' | 'changes'>;

/** A file under notices/: a status that people have yet to be told of. */
export type Notice = Pick<Status, 'version' | 'name' | 'id' | 'kind' | 'state' | 'updatedAt'>;

const MOST_FAULTS = 1000;

export const subjectOf = ({ name, runId, kind }: Job): Subject => ({ name, id: runId, kind });

export function findStatus(bucket: Bucket, subject: Subject): Promise<Status | undefined> {
  return findDocument<Status>(bucket, statusKey(subject));
}

/** Marks the subject as running, unless it has a status already. Resolves to the one that stands. */
export async function openStatus(bucket: Bucket, subject: Subject, reason?: string): Promise<Status> {
  const opened = statusOf(subject, { state: 'running', reason });
  const standing = await updateDocument<Status>(bucket, statusKey(subject), (status) =>
    isFree(status, subject) ? opened : undefined,
  );
  return standing ?? opened;
}

/**
 * Ends a status that is running or has failed. Any other stays, so a late or repeated call does no harm.
 * An ending that `isEcho` follows from another, and people are told only of that one.
 */
export function closeStatus(bucket: Bucket, subject: Subject, ending: Ending, { isEcho = false } = {}): Promise<void> {
  return endStatus(bucket, subject, isEcho, (status) => {
    if (!status || isFree(status, subject)) return statusOf(subject, ending);
    const isOpen = status.state === 'running' || (status.state === 'failed' && ending.state !== 'failed');
    return isOpen && !isOfAnother(status, subject) ? statusOf(status, ending) : undefined;
  });
}

/** As `closeStatus`, for a verdict that current.json holds: that is the truth, whatever was said before. */
export function settleStatus(bucket: Bucket, subject: Subject, ending: Ending): Promise<void> {
  return endStatus(bucket, subject, false, (status) =>
    status?.state === ending.state && status.runId === ending.runId ? undefined : statusOf(status ?? subject, ending),
  );
}

export function refusal({ message, faults }: Pick<InputError, 'message' | 'faults'>): Outcome {
  return { state: 'refused', reason: message, faults: faults.slice(0, MOST_FAULTS) };
}

/** For a fault of the request as a whole. */
export const refusalFor = (cause: string): Outcome => refusal(new InputError([{ at: '', cause }]));

/** The notice is written first: once the status has ended, a call that is repeated after a crash does nothing. */
async function endStatus(
  bucket: Bucket,
  subject: Subject,
  isEcho: boolean,
  end: (status: Status | undefined) => Status | undefined,
): Promise<void> {
  await updateDocument<Status>(bucket, statusKey(subject), async (status) => {
    const ended = end(status);
    if (ended && !isEcho && isNews(ended)) {
      const { version, name, id, kind, state, updatedAt } = ended;
      await writeDocument<Notice>(bucket, noticeKey(ended), { version, name, id, kind, state, updatedAt });
    }
    return ended;
  });
}

const isNews = ({ state, remarks, newQuestions }: Status): boolean =>
  state === 'refused' || state === 'failed' || !!remarks || !!newQuestions;

/** Whether the status belongs to another event that had the same id. */
const isOfAnother = (status: Status, { time }: Subject): boolean => time !== undefined && time !== status.time;

/** An event that was refused does not use up its id. */
function isFree(status: Status | undefined, subject: Subject): boolean {
  return !status || (status.state === 'refused' && isOfAnother(status, subject));
}

function statusOf({ name, id, kind, time, upload }: Subject, ending: Ending): Status {
  return { version: 1, name, id, kind, ...ending, time, updatedAt: new Date().toISOString(), upload };
}
