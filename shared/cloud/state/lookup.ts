import { type Bucket, listAll, type Pin } from '../../storage/bucket.js';
import { isSameWrite } from './arrivals.js';
import { findCurrent, inParallel } from './change-log.js';
import type { Status } from './documents.js';
import { FOLDERS, lastFolderOf, replanId, RUN_ID_PREFIXES, runsPrefix, stampOf, turnOf } from './layout.js';
import { findStatus } from './status.js';

const HOUR = 3_600_000;
/** How far back to look for a name's latest uploads, in hours, before all are listed. */
const LOOK_BACK = [1, 24, 24 * 30];
/** The clock that dates an upload may be this far from the one that dates its file, or from its sender's. */
const CLOCK_SLACK = HOUR;

/** Every name that has a folder here. By default, those that something has been uploaded for. */
export async function listNames(bucket: Bucket, folder: string = FOLDERS.runs): Promise<string[]> {
  return (await listAll(bucket, folder, { folders: true })).map(lastFolderOf);
}

/** The ids of a name's uploads since a time, oldest first. */
export const listUploads = (bucket: Bucket, name: string, since = 0): Promise<string[]> =>
  listRuns(bucket, name, RUN_ID_PREFIXES.upload, RUN_ID_PREFIXES.upload + stampOf(since));

/** The ids of a name's replans from a turn on, oldest first. */
export const listReplans = (bucket: Bucket, name: string, from = 0): Promise<string[]> =>
  listRuns(bucket, name, RUN_ID_PREFIXES.replan, replanId(Math.max(0, from)));

/** The ids among which a write at about this time has its own. */
export const listUploadsAround = (bucket: Bucket, name: string, time: number): Promise<string[]> =>
  listUploads(bucket, name, time - CLOCK_SLACK);

/** The status of an upload or a run, or the receipt for an event. */
export async function findById(bucket: Bucket, name: string, id: string): Promise<Status | undefined> {
  return (await findStatus(bucket, { name, id, kind: 'plan' })) ?? findStatus(bucket, { name, id, kind: 'changes' });
}

/** The last `count` uploads and as many replans, the latest first. */
export async function recentStatuses(bucket: Bucket, name: string, count: number): Promise<Status[]> {
  const lists = await Promise.all([recentUploads(bucket, name, count), recentReplans(bucket, name, count)]);
  const statuses = await readStatuses(
    bucket,
    name,
    lists.flatMap((ids) => ids.slice(-count)),
  );
  const when = ({ time, updatedAt }: Status): number => Date.parse(time ?? updatedAt);
  return statuses.sort((a, b) => when(b) - when(a));
}

/** The status of the write that made `pin`, if it is among these uploads. Its id comes from its event. */
export async function findUpload(bucket: Bucket, name: string, pin: Pin, ids: string[]): Promise<Status | undefined> {
  return (await readStatuses(bucket, name, ids)).find(({ upload }) => upload && isSameWrite(upload, pin));
}

export async function readStatuses(bucket: Bucket, name: string, runIds: string[]): Promise<Status[]> {
  const statuses = await inParallel(runIds, (id) => findStatus(bucket, { name, id, kind: 'plan' }));
  return statuses.filter((status) => status !== undefined);
}

async function listRuns(bucket: Bucket, name: string, kind: string, after: string): Promise<string[]> {
  const prefix = runsPrefix(name);
  return (await listAll(bucket, prefix + kind, { folders: true, after: prefix + after })).map(lastFolderOf);
}

/** S3 lists only forwards, so the latest are found by starting further and further back. */
async function recentUploads(bucket: Bucket, name: string, count: number): Promise<string[]> {
  for (const hours of LOOK_BACK) {
    const ids = await listUploads(bucket, name, Date.now() - hours * HOUR);
    if (ids.length >= count) return ids;
  }
  return listUploads(bucket, name);
}

async function recentReplans(bucket: Bucket, name: string, count: number): Promise<string[]> {
  const settled = (await findCurrent(bucket, name))?.settled ?? [];
  const latest = settled.reduce((turn, { runId }) => Math.max(turn, turnOf(runId)), 0);
  return listReplans(bucket, name, latest - count + 1);
}
