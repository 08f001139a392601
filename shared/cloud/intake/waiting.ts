import { quote } from '../../model/faults.js';
import type { Bucket } from '../../storage/bucket.js';
import { findArrivals } from '../state/arrivals.js';
import { findCurrent, inParallel, listEntries, readRecords } from '../state/change-log.js';
import { guessInboxFile, instancesPrefix } from '../state/layout.js';
import { closeStatus, findStatus, refusalFor } from '../state/status.js';

/*
 * A change may come before its network's first plan, and then waits for it. None waits for a plan that will not come:
 * a sender opens its status and then looks for the upload, and an upload ends its status and then reads the log.
 */

export const noNetwork = (name: string): string => `there is no network ${quote(name)}: upload a whole instance first`;

/** Whether the network has no plan, and no upload is under way that could give it one. */
export async function isHopeless(bucket: Bucket, name: string): Promise<boolean> {
  if (await findCurrent(bucket, name)) return false;
  // An upload may have published its plan in between.
  return !(await isPlanComing(bucket, name)) && !(await findCurrent(bucket, name));
}

/** Refuses all that waits for the network's first plan, if none is coming. */
export async function refuseWaiting(bucket: Bucket, name: string): Promise<void> {
  if (!(await isHopeless(bucket, name))) return;
  const records = await readRecords(bucket, name, await listEntries(bucket, name));
  // The sweep looks at the last to see whether this is done.
  for (const some of [records.slice(0, -1), records.slice(-1)])
    await inParallel(some, (record) => closeStatus(bucket, record, refusalFor(noNetwork(name))));
}

async function isPlanComing(bucket: Bucket, name: string): Promise<boolean> {
  for (const [key, etag] of await bucket.listTags(instancesPrefix(name))) {
    const file = guessInboxFile(key);
    if (file.kind !== 'plan' || file.name !== name) continue;
    const arrivals = await findArrivals(bucket, key);
    if (!arrivals.some(({ upload }) => upload.etag === etag)) return true;
    const open = arrivals.filter(({ stage }) => stage !== 'closed');
    const statuses = await inParallel(open, ({ runId }) => findStatus(bucket, { name, id: runId, kind: 'plan' }));
    if (statuses.some((status) => !status || status.state === 'running')) return true;
  }
  return false;
}
