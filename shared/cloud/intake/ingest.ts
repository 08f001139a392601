import { checkFileSize, type InputFile } from '../../files/input-file.js';
import { InputError } from '../../model/faults.js';
import { LIMITS } from '../../model/limits.js';
import type { Bucket } from '../../storage/bucket.js';
import type { Cloud } from '../cloud.js';
import type { Upload } from '../state/documents.js';
import { FOLDERS, guessInboxFile, parseInboxKey, pinnedKey, type RunName, uploadId } from '../state/layout.js';
import { recordChange } from './record.js';
import type { UploadChecks } from '../steps/run-steps.js';
import { closeStatus, openStatus, refusal } from '../state/status.js';

/** Takes one write to the inbox: pins its content, checks it, and starts its run. Safe to repeat from any point. */
export async function ingestUpload(cloud: Cloud, event: Upload, steps: UploadChecks): Promise<void> {
  // The console makes an empty object for each folder.
  if (!event.key.startsWith(FOLDERS.inbox) || event.key.endsWith('/')) return;
  const { bucket } = cloud;
  const upload = { ...event, key: await trueKey(bucket, event) };
  const { kind, name } = guessInboxFile(upload.key);
  const runId = uploadId(event);
  const subject = { name, id: runId, kind, time: upload.time, upload };
  if ((await openStatus(bucket, subject)).state !== 'running') return;

  try {
    parseInboxKey(upload.key);
    checkFileSize(upload.key, upload.size);
    const file = await pin(bucket, { name, runId }, upload);
    if (!file) {
      const reason = 'The file was replaced or removed before it could be read.';
      await closeStatus(bucket, subject, { state: 'superseded', reason });
    } else if (kind === 'orders') {
      // An order book can only be judged against the network as it stands at its turn.
      await recordChange(cloud, { version: 1, ...subject, kind, recordedAt: new Date().toISOString() });
    } else {
      await steps[kind].check(cloud, name, file);
      await cloud.start({ kind, name, runId });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await closeStatus(bucket, subject, refusal(error));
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
