import { checkFileSize, type InputFile } from '../../files/input-file.js';
import { InputError } from '../../model/faults.js';
import { LIMITS } from '../../model/limits.js';
import type { Bucket } from '../../storage/bucket.js';
import type { Cloud } from '../cloud.js';
import { type Arrival, noteArrival, updateArrival } from '../state/arrivals.js';
import type { Upload } from '../state/documents.js';
import {
  FOLDERS,
  guessInboxFile,
  isUpdate,
  parseInboxKey,
  pinnedKey,
  type RunName,
  uploadId,
} from '../state/layout.js';
import { closeStatus, openStatus, refusal, type Subject } from '../state/status.js';
import type { UploadChecks } from '../steps/run-steps.js';
import { recordChange } from './record.js';
import { refuseWaiting } from './waiting.js';

/** The console makes an empty object for each folder. */
export const isInboxFile = (key: string): boolean => key.startsWith(FOLDERS.inbox) && !key.endsWith('/');

/** Takes the event of one write to the inbox. Safe to repeat from any point. */
export async function ingestUpload(cloud: Cloud, event: Upload, checks: UploadChecks): Promise<void> {
  if (!isInboxFile(event.key)) return;
  const upload = { ...event, key: await trueKey(cloud.bucket, event) };
  const arrival = await noteArrival(cloud.bucket, { runId: uploadId(event), upload, stage: 'noted' });
  if (arrival.stage === 'noted') await takeArrival(cloud, arrival, checks);
}

export function subjectOfArrival({ runId, upload }: Arrival): Subject {
  return { ...guessInboxFile(upload.key), id: runId, time: upload.time, upload };
}

/** Pins the file's content, checks it, and starts its run. One that has failed before it had a run may do so yet. */
export async function takeArrival(cloud: Cloud, arrival: Arrival, checks: UploadChecks): Promise<void> {
  const { bucket } = cloud;
  const subject = subjectOfArrival(arrival);
  const { state } = await openStatus(bucket, subject);
  try {
    if (state === 'running' || state === 'failed') await handOn(cloud, arrival, checks);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await closeStatus(bucket, subject, refusal(error));
  }
  if (subject.kind === 'plan') await refuseWaiting(bucket, subject.name);
  await updateArrival(bucket, arrival, { stage: 'taken' });
}

async function handOn(cloud: Cloud, arrival: Arrival, checks: UploadChecks): Promise<void> {
  const { runId, upload } = arrival;
  const { kind, name } = parseInboxKey(upload.key);
  checkFileSize(upload.key, upload.size);
  const file = await pin(cloud.bucket, { name, runId }, upload);
  if (!file) {
    const reason = 'The file was replaced or removed before it could be read.';
    await closeStatus(cloud.bucket, subjectOfArrival(arrival), { state: 'superseded', reason });
  } else if (isUpdate(kind)) {
    // It can only be judged against the network as it stands at its turn.
    const recordedAt = new Date().toISOString();
    await recordChange(cloud, { version: 1, name, id: runId, kind, time: upload.time, recordedAt, upload });
  } else {
    await checks[kind].check(cloud, name, file);
    await cloud.start({ kind, name, runId });
  }
}

/** Copies the very version that the event names to the run's folder, where nothing overwrites it. */
async function pin(bucket: Bucket, run: RunName, upload: Upload): Promise<InputFile | undefined> {
  const key = pinnedKey(run, upload.key);
  let content = await bucket.read(key);
  if (!content) {
    content = await bucket.readPinned(upload);
    if (content) await bucket.writeIf(key, content, undefined);
  }
  return content && { name: upload.key, content };
}

/** S3 URL-encodes the keys in its older notifications, and promises neither way for these. So the bucket is asked. */
async function trueKey(bucket: Bucket, event: Upload): Promise<string> {
  const { key } = event;
  const decoded = new URLSearchParams(`key=${key.replaceAll('&', '%26')}`).get('key') ?? key;
  const exists = async (candidate: string): Promise<boolean> => {
    for await (const first of bucket.list(candidate)) return first === candidate;
    return false;
  };
  const holdsContent = async (candidate: string): Promise<boolean> =>
    event.size <= LIMITS.fileBytes && (await bucket.readPinned({ ...event, key: candidate })) !== undefined;

  if (decoded === key || !(await exists(decoded))) return key;
  return !(await exists(key)) || (!(await holdsContent(key)) && (await holdsContent(decoded))) ? decoded : key;
}
