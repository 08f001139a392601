import { type Bucket, listAll, type Pin } from '../../storage/bucket.js';
import { inParallel } from './change-log.js';
import type { Status } from './documents.js';
import { FOLDERS, lastFolderOf, RUN_ID_PREFIXES, runsPrefix } from './layout.js';
import { findStatus } from './status.js';

/** Every name that something has been uploaded for. */
export async function listNames(bucket: Bucket): Promise<string[]> {
  return (await listAll(bucket, FOLDERS.runs, { folders: true })).map(lastFolderOf);
}

/** The ids of a name's uploads, or of its replans, oldest first. */
export async function listRunIds(bucket: Bucket, name: string, of: keyof typeof RUN_ID_PREFIXES): Promise<string[]> {
  return (await listAll(bucket, runsPrefix(name) + RUN_ID_PREFIXES[of], { folders: true })).map(lastFolderOf);
}

/** The status of an upload or a run, or the receipt for an event. */
export async function findById(bucket: Bucket, name: string, id: string): Promise<Status | undefined> {
  return (await findStatus(bucket, { name, id, kind: 'plan' })) ?? findStatus(bucket, { name, id, kind: 'changes' });
}

/** The last `count` uploads and as many replans, the latest first. */
export async function recentStatuses(bucket: Bucket, name: string, count: number): Promise<Status[]> {
  const lists = await Promise.all([listRunIds(bucket, name, 'upload'), listRunIds(bucket, name, 'replan')]);
  const statuses = await readStatuses(
    bucket,
    name,
    lists.flatMap((ids) => ids.slice(-count)),
  );
  const when = ({ time, updatedAt }: Status): number => Date.parse(time ?? updatedAt);
  return statuses.sort((a, b) => when(b) - when(a));
}

/**
 * The status of the write that made `pin`, once the stack has seen it. A run's id comes from the event, which the
 * sender never sees, so it is looked for among the uploads that were not there `before`.
 */
export async function findUpload(
  bucket: Bucket,
  name: string,
  pin: Pin,
  before: string[],
): Promise<Status | undefined> {
  const old = new Set(before);
  const ids = (await listRunIds(bucket, name, 'upload')).filter((id) => !old.has(id));
  return (await readStatuses(bucket, name, ids)).find(
    ({ upload }) =>
      upload?.key === pin.key &&
      upload.etag === pin.etag &&
      (!pin.versionId || !upload.versionId || upload.versionId === pin.versionId),
  );
}

async function readStatuses(bucket: Bucket, name: string, ids: string[]): Promise<Status[]> {
  const statuses = await inParallel(ids, (id) => findStatus(bucket, { name, id, kind: 'plan' }));
  return statuses.filter((status) => status !== undefined);
}
