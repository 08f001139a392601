import { quote } from '../../model/faults.js';
import { timelineOf } from '../../model/time/timeline.js';
import type { Batch } from '../../replan/inputs/batch.js';
import { asPlaced } from '../../replan/situation.js';
import type { Bucket } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import { nowOf } from '../ordering/event-time.js';
import { changesOf } from '../ordering/targets.js';
import { inParallel } from '../state/change-log.js';
import type { ChangeRecord, Outcome, Status } from '../state/documents.js';
import { changesPrefix, entryOf, resultKey, RUN_ID_PREFIXES, turnOf } from '../state/layout.js';
import { listReplans, listUploads, readStatuses } from '../state/lookup.js';
import { type Published, readPublished } from '../state/published.js';
import { findStatus, refusalFor } from '../state/status.js';
import { firstOf } from '../steps/remarks.js';
import { batchOf, type Reader } from './batches.js';

type WholeUpload = { id: string; kind: 'plan' };

/** What lies between the current plan and the run that a rollback names. */
export interface WayBack {
  runId: string;
  target: Published;
  /** The requests that have taken effect since that run, oldest first. */
  since: (ChangeRecord | WholeUpload)[];
  passesUpload: boolean;
}

/** An upload's id tells when it was made, and its run may end this much later. */
const LONGEST_RUN = 7 * 86_400_000;
/** Replans whose statuses are read at a time. */
const CHUNK = 64;
const MOST_NAMED = 20;
const FACTS = ['progress', 'not-begun', 'close-question'];

/** Reports and answers about what has happened are facts, and a request that only replans has changed nothing. */
export function isUndoable(record: ChangeRecord): boolean {
  if (record.kind === 'changes') return record.changes.some(({ type }) => !FACTS.includes(type));
  return ['orders', 'network', 'rollback'].includes(record.kind);
}

/** Resolves to a refusal where there is no such way. `later` are the applied records that were sent after this one. */
export async function findWayBack(
  bucket: Bucket,
  { name, runId: asked }: ChangeRecord & { kind: 'rollback' },
  later: ChangeRecord[],
): Promise<WayBack | Outcome> {
  const overtaking = later.filter(isUndoable).map(({ id }) => id);
  if (overtaking.length > 0)
    return refusalFor(`it would also undo what was sent after it (${firstOf(overtaking)}): send it again if it should`);

  // The status of an order book names the replan that took it.
  const status = await findStatus(bucket, { name, id: asked, kind: 'plan' });
  const [run] = status?.runId === undefined ? [] : await readStatuses(bucket, name, [status.runId]);
  if (!run || !(await bucket.describe(resultKey({ name, runId: run.id }, 'plan.json')))) {
    const cause = status ? `is ${status.state}, and has no plan` : 'is no run of this network, or has been deleted';
    return refusalFor(`${quote(asked)} ${cause}`);
  }
  const since = (await inParallel(await runsAfter(bucket, run), (one) => requestsOf(bucket, one))).flat();
  const target = await readPublished(bucket, { name, runId: run.id });
  return { runId: run.id, target, since, passesUpload: since.some(({ kind }) => kind === 'plan') };
}

/** The progress that was reported since the run, on the orders that it knows. */
export async function reportsSince(cloud: Reader, { target, since }: WayBack): Promise<Batch[]> {
  const known = new Set([
    ...asPlaced(target.instance, target.previous).orders.map(({ id }) => id),
    ...(target.previous.ledger?.orders.map(({ number }) => number) ?? []),
  ]);
  const timeline = timelineOf(target.instance);
  const batches: Batch[] = [];
  for (const record of since) {
    if (record.kind === 'plan') continue;
    const at = nowOf(record, timeline);
    const changes = changesOf(record).filter((change) => change.type === 'progress' && known.has(change.order));
    if (changes.length > 0) batches.push({ source: record.id, at, changes });
    const sheets = record.kind === 'progress' && (await batchOf(cloud, { record, later: [], at }, target));
    if (sheets && !('state' in sheets)) batches.push(sheets);
  }
  return batches;
}

export function describeUndone({ runId }: WayBack, undone: NonNullable<Outcome['undone']>): string {
  const ids = undone.map(({ id }) => id);
  return `Rolled back to the orders and the network of ${runId}. Undone: ${firstOf(ids, MOST_NAMED) || 'nothing'}.`;
}

/** The runs that have published a plan since this one, oldest first. */
async function runsAfter(bucket: Bucket, { name, id, updatedAt }: Status): Promise<Status[]> {
  const isReplan = id.startsWith(RUN_ID_PREFIXES.replan);
  const replans = await listReplans(bucket, name, isReplan ? turnOf(id) + 1 : 0);
  const uploads = await listUploads(bucket, name, Date.parse(updatedAt) - LONGEST_RUN);
  const published = async (ids: string[]): Promise<Status[]> =>
    (await readStatuses(bucket, name, ids)).filter((status) => status.runId === status.id && status.kind !== 'study');

  const runs = await published(uploads);
  for (let end = replans.length; end > 0; end -= CHUNK) {
    const chunk = await published(replans.slice(Math.max(0, end - CHUNK), end));
    runs.push(...chunk);
    if (chunk.some((status) => status.updatedAt <= updatedAt)) break;
  }
  return runs.filter((status) => status.updatedAt > updatedAt).sort((a, b) => a.updatedAt.localeCompare(b.updatedAt));
}

async function requestsOf(bucket: Bucket, { name, id, kind, changes = [] }: Status): Promise<WayBack['since']> {
  if (kind === 'plan') return [{ id, kind }];
  const records: ChangeRecord[] = [];
  for (const change of changes.filter(({ state }) => state === 'done')) {
    const time = (await findStatus(bucket, { name, ...change }))?.time;
    const record =
      time && (await findDocument<ChangeRecord>(bucket, changesPrefix(name) + entryOf({ ...change, time })));
    if (record) records.push(record);
  }
  return records;
}
