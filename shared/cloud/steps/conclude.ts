import type { Report } from '../../model/report.js';
import type { Bucket } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import { findCurrent, inParallel, listPending, readRecords } from '../state/change-log.js';
import { findClaim, findVerdicts } from '../ordering/claim.js';
import type { Cloud } from '../cloud.js';
import type { Current, Job, Outcome, Verdict } from '../state/documents.js';
import { idOfEntry, resultKey, turnOf } from '../state/layout.js';
import { closeStatus, type Ending, findStatus, settleStatus, subjectOf } from '../state/status.js';
import { ensureReplan, passTurn } from '../ordering/turns.js';

/**
 * Ends a run, well or with a `failure`: writes the statuses that it owes, starts the replan that is due, announces.
 * It goes by current.json alone, so a run that breaks down after it has published is still done. Safe to repeat.
 */
export async function concludeJob(cloud: Cloud, job: Job, failure?: string): Promise<void> {
  const { bucket } = cloud;
  const failed: Outcome | undefined = failure === undefined ? undefined : { state: 'failed', reason: failure };
  const current = job.kind === 'study' ? undefined : await findCurrent(bucket, job.name);
  let givenUp: string[] = [];

  if (job.kind !== 'replan') {
    const reason = `A later upload is current: ${current?.origin.runId}.`;
    const isPublished = current?.origin.runId === job.runId;
    const ending = isPublished ? await doneBy(bucket, job) : (failed ?? { state: 'superseded', reason });
    await closeStatus(bucket, subjectOf(job), ending);
    if (!isPublished) return;
  } else {
    if (current?.settled.some(({ runId }) => runId === job.runId)) await reportVerdicts(bucket, job);
    else if (failed) givenUp = await reportFailure(bucket, job, current, failed);
    else {
      const reason = 'Another run had dealt with its changes, or an upload replaced the plan that it started from.';
      await closeStatus(bucket, subjectOf(job), { state: 'superseded', reason });
    }
    await passTurn(bucket, job.name, turnOf(job.runId));
  }

  // Read again, now that the turn has passed. What has just failed starts no run, or it might do so for ever.
  const latest = await findCurrent(bucket, job.name);
  const pending = new Set(latest ? await listPending(bucket, latest) : []);
  for (const entry of givenUp) pending.delete(entry);
  if (pending.size > 0) await ensureReplan(cloud, job.name);
  if (current?.runId === job.runId) await cloud.announce(current);
}

async function doneBy(bucket: Bucket, job: Job): Promise<Ending> {
  const report = await findDocument<Report>(bucket, resultKey(job, 'report.json'));
  return { state: 'done', ...(report && { runId: job.runId, objective: report.objective }) };
}

async function reportVerdicts(bucket: Bucket, job: Job): Promise<void> {
  const verdicts = await findVerdicts(bucket, job);
  const done = await doneBy(bucket, job);
  await inParallel(
    verdicts.filter(({ isRepeat }) => !isRepeat),
    ({ entry, kind, time, state, reason, faults }) => {
      const subject = { name: job.name, id: idOfEntry(entry), kind, time };
      return settleStatus(bucket, subject, state === 'done' ? done : { state, reason, faults });
    },
  );
  const changes = verdicts.map(({ entry, kind, state, reason }) => ({ id: idOfEntry(entry), kind, state, reason }));
  await closeStatus(bucket, subjectOf(job), { ...(overall(verdicts) ?? done), changes });
}

/** How a replan ended in which nothing was done. */
function overall(verdicts: Verdict[]): Outcome | undefined {
  if (verdicts.some(({ state }) => state === 'done')) return undefined;
  const { state, reason } = verdicts.find(({ state }) => state === 'refused') ?? verdicts[0];
  return { state, reason };
}

/** Resolves to the entries that the run should have dealt with. They stay pending. */
async function reportFailure(
  bucket: Bucket,
  job: Job,
  current: Current | undefined,
  failed: Outcome,
): Promise<string[]> {
  const pending = current ? await listPending(bucket, current) : [];
  const claimed = new Set((await findClaim(bucket, job))?.pending ?? pending);
  const entries = pending.filter((entry) => claimed.has(entry));
  // A failure is heard of twice, and by the second time other changes may be pending.
  if ((await findStatus(bucket, subjectOf(job)))?.state === 'failed') return entries;
  const reason = `${job.runId} failed, and the next replan takes this up again: ${failed.reason}`;
  await inParallel(await readRecords(bucket, job.name, entries), (record) =>
    closeStatus(bucket, record, { state: 'failed', reason }),
  );
  await closeStatus(bucket, subjectOf(job), failed);
  return entries;
}
