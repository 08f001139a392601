import type { Report } from '../../model/plan/report.js';
import type { Bucket } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Cloud } from '../cloud.js';
import { refuseWaiting } from '../intake/waiting.js';
import { findClaim, findVerdicts } from '../ordering/claim.js';
import { ensureReplan, passTurn } from '../ordering/turns.js';
import { findCurrent, inParallel, listEntries, listPending, readRecords, TOO_LATE } from '../state/change-log.js';
import type { Current, Job, Outcome, Verdict } from '../state/documents.js';
import { idOfEntry, resultKey, turnOf } from '../state/layout.js';
import { closeStatus, type Ending, findStatus, refusalFor, settleStatus, subjectOf } from '../state/status.js';
import { questionsIn, remarksOn } from './remarks.js';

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
    if (current?.origin.runId !== job.runId) {
      const reason = `A later upload is current: ${current?.origin.runId}.`;
      await closeStatus(bucket, subjectOf(job), failed ?? { state: 'superseded', reason });
      if (job.kind === 'plan') await refuseWaiting(bucket, job.name);
      return;
    }
    if (current.revision === 1) await refuseOvertaken(bucket, current, {});
    await closeStatus(bucket, subjectOf(job), await doneBy(bucket, job, current));
  } else {
    if (current?.settled.some(({ runId }) => runId === job.runId)) await reportVerdicts(bucket, job, current);
    else if (failed) givenUp = await reportFailure(bucket, job, current, failed);
    else {
      const reason = 'Another run had dealt with its changes, or an upload replaced the plan that it started from.';
      await closeStatus(bucket, subjectOf(job), { state: 'superseded', reason });
    }
    await passTurn(cloud, job.name, turnOf(job.runId));
  }

  // Read again, now that the turn has passed. What has just failed starts no run, or it might do so for ever.
  const latest = await findCurrent(bucket, job.name);
  const pending = new Set(latest ? await listPending(bucket, latest) : []);
  for (const entry of givenUp) pending.delete(entry);
  if (pending.size > 0) await ensureReplan(cloud, job.name);
  if (current?.runId === job.runId) await cloud.announce(current);
}

/** Ends a run whose execution is over, though neither its last step nor the news of its end has done so. */
export function concludeUnheard(cloud: Cloud, job: Job): Promise<void> {
  return concludeJob(cloud, job, 'The execution ended before its last step.');
}

async function doneBy(bucket: Bucket, job: Job, current: Current): Promise<Ending> {
  const report = await findDocument<Report>(bucket, resultKey(job, 'report.json'));
  if (!report) return { state: 'done' };
  const remarks = await remarksOn(bucket, job, report, current);
  return {
    state: 'done',
    runId: job.runId,
    objective: report.objective,
    ...questionsIn(report),
    ...(remarks.length > 0 && { remarks }),
  };
}

async function reportVerdicts(bucket: Bucket, job: Job, current: Current): Promise<void> {
  const [claim, verdicts] = await Promise.all([findClaim(bucket, job), findVerdicts(bucket, job)]);
  // Only the run's own status has the news, or people would hear it once for each change.
  const { remarks, newQuestions, ...done } = await doneBy(bucket, job, current);
  // An id that was refused may have been sent again, and its receipt is that of its last event.
  const owed = new Map(verdicts.filter(({ isRepeat }) => !isRepeat).map((one) => [idOfEntry(one.entry), one]));
  await inParallel([...owed], ([id, { kind, time, state, reason, faults, undone }]) =>
    settleStatus(
      bucket,
      { name: job.name, id, kind, time },
      state === 'done' ? { ...done, undone } : { state, reason, faults },
    ),
  );
  if (claim) {
    const judged = [...claim.base.settled, ...verdicts].map(({ entry }) => entry);
    await refuseOvertaken(bucket, current, { from: claim.base.horizon, judged });
  }
  const changes = verdicts.map(({ entry, kind, state, reason }) => ({ id: idOfEntry(entry), kind, state, reason }));
  const nothingDone = overall(verdicts);
  const ending = { ...(nothingDone ?? { ...done, remarks, newQuestions }), changes };
  await closeStatus(bucket, subjectOf(job), ending, { isEcho: nothingDone !== undefined });
}

/** A run moves the time before which the log is closed. What was recorded meanwhile, and lies before it, is too late. */
async function refuseOvertaken(
  bucket: Bucket,
  { name, horizon }: Current,
  { from, judged }: { from?: string; judged?: string[] },
): Promise<void> {
  const known = new Set(judged);
  const entries = (await listEntries(bucket, name, { from, before: horizon })).filter((entry) => !known.has(entry));
  await inParallel(await readRecords(bucket, name, entries), (record) =>
    closeStatus(bucket, record, refusalFor(TOO_LATE)),
  );
}

/** How a replan ended in which nothing was done. */
function overall(verdicts: Verdict[]): Outcome | undefined {
  if (verdicts.some(({ state }) => state === 'done')) return undefined;
  const verdict = verdicts.find(({ state }) => state === 'refused') ?? verdicts.at(0);
  return verdict && { state: verdict.state, reason: verdict.reason };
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
    closeStatus(bucket, record, { state: 'failed', reason }, { isEcho: true }),
  );
  await closeStatus(bucket, subjectOf(job), failed);
  return entries;
}
