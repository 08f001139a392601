import type { Bucket } from '../../storage/bucket.js';
import type { Cloud } from '../cloud.js';
import { refuseWaiting } from '../intake/waiting.js';
import { ensureReplan, readTurn, startTurn } from '../ordering/turns.js';
import { findCurrent, inParallel, listEntries, listPending } from '../state/change-log.js';
import type { Job } from '../state/documents.js';
import { FOLDERS, idOfEntry, replanId } from '../state/layout.js';
import { findById, listNames } from '../state/lookup.js';
import { findStatus, subjectOf } from '../state/status.js';
import { concludeUnheard } from '../steps/conclude.js';
import type { UploadChecks } from '../steps/run-steps.js';
import { sweepInbox } from './sweep-inbox.js';
import { Troubles } from './troubles.js';

/** Does what a lost event, or a function that gave up, has left undone. Safe to repeat, and beside any other step. */
export async function sweep(cloud: Cloud, checks: UploadChecks): Promise<void> {
  const troubles = new Troubles();
  await sweepInbox(cloud, checks, troubles);
  await inParallel(await listNames(cloud.bucket, FOLDERS.changes), (name) =>
    troubles.tolerate(name, () => sweepLog(cloud, name)),
  );
  troubles.throwIfAny();
}

async function sweepLog(cloud: Cloud, name: string): Promise<void> {
  const { bucket } = cloud;
  await concludeEnded(cloud, name);
  const current = await findCurrent(bucket, name);
  if (current) {
    if (await isAnyWaiting(bucket, name, await listPending(bucket, current))) await ensureReplan(cloud, name);
  } else if (await isAnyWaiting(bucket, name, (await listEntries(bucket, name)).slice(-1))) {
    await refuseWaiting(bucket, name);
  }
}

async function concludeEnded(cloud: Cloud, name: string): Promise<void> {
  const jobAt = (turn: number): Job => ({ kind: 'replan', name, runId: replanId(turn) });
  const standing = await readTurn(cloud.bucket, name);
  for (const turn of standing.unheard ?? []) await concludeUnheard(cloud, jobAt(turn));
  const job = jobAt(standing.turn);
  const isBegun = (await findStatus(cloud.bucket, subjectOf(job))) !== undefined;
  if (isBegun && !(await startTurn(cloud, name, standing))) await concludeUnheard(cloud, job);
}

/** One that has failed waits for the next request, or a change that breaks every replan would start one each sweep. */
async function isAnyWaiting(bucket: Bucket, name: string, entries: string[]): Promise<boolean> {
  for (const entry of entries.toReversed()) {
    const status = await findById(bucket, name, idOfEntry(entry));
    if (!status || status.state === 'running') return true;
  }
  return false;
}
