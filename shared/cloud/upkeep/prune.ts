import { type Bucket, listAll } from '../../storage/bucket.js';
import type { Cloud } from '../cloud.js';
import { findCurrent, inParallel, listPending } from '../state/change-log.js';
import { idOfEntry, resultKey, resultsPrefix, type RunName, STATUS_FILE } from '../state/layout.js';
import { listNames, listReplans, listUploads, readStatuses } from '../state/lookup.js';
import { Troubles } from './troubles.js';

/** Runs whose statuses are read at a time. */
const CHUNK = 64;

/** Deletes the runs that ended more than `keepRunsDays` ago. What is left at the `deadline` goes the next time. */
export async function pruneRuns({ bucket, settings }: Cloud, deadline: number): Promise<void> {
  if (settings.keepRunsDays === undefined) return;
  const cutoff = Date.now() - settings.keepRunsDays * 86_400_000;
  const troubles = new Troubles();
  for (const name of await listNames(bucket))
    await troubles.tolerate(name, () => pruneName(bucket, name, cutoff, deadline));
  troubles.throwIfAny();
}

async function pruneName(bucket: Bucket, name: string, cutoff: number, deadline: number): Promise<void> {
  const [uploads, replans] = [await listUploads(bucket, name), await listReplans(bucket, name)];
  const needed = await neededRuns(bucket, name, uploads);
  for (const ids of [uploads, replans]) {
    for (let first = 0; first < ids.length && Date.now() < deadline; first += CHUNK) {
      const statuses = await readStatuses(bucket, name, ids.slice(first, first + CHUNK));
      const old = statuses.filter(({ updatedAt }) => Date.parse(updatedAt) < cutoff);
      const spent = old.filter(({ id, state }) => state !== 'running' && !needed.has(id));
      await inParallel(spent, ({ id }) => removeRun(bucket, { name, runId: id }));
      // The ids are in order of time, so the rest are younger still.
      if (old.length === 0 && statuses.length > 0) break;
    }
  }
}

/** The runs that stay however old they are. */
async function neededRuns(bucket: Bucket, name: string, uploads: string[]): Promise<Set<string | undefined>> {
  const current = await findCurrent(bucket, name);
  if (!current) {
    // A study has no current plan, and its latest result stands in for one.
    const statuses = await readStatuses(bucket, name, uploads);
    return new Set([statuses.findLast(({ state }) => state === 'done')?.id]);
  }
  // A file in the open log may be read again, and someone may just be reading the plan that was replaced.
  const logged = [...current.settled.map(({ entry }) => entry), ...(await listPending(bucket, current))];
  return new Set([current.runId, current.previousRunId, ...logged.map(idOfEntry)]);
}

/** The status goes last, so that a crash leaves a run that is found again. */
async function removeRun(bucket: Bucket, run: RunName): Promise<void> {
  const status = resultKey(run, STATUS_FILE);
  for (const key of await listAll(bucket, resultsPrefix(run))) if (key !== status) await bucket.remove(key);
  await bucket.remove(status);
}
