import type { AnyChange } from '../../model/change/change.js';
import { InputError } from '../../model/faults.js';
import type { Batch, Standing } from '../../replan/inputs/batch.js';
import { asPlaced } from '../../replan/situation.js';
import { readBookBatch } from '../../run/read-batch.js';
import type { Cloud } from '../cloud.js';
import { amendNetwork, amendRows, type LeftByBooks, trimChanges } from '../ordering/late-changes.js';
import { changesOf, fieldsSetBy, targetOf } from '../ordering/targets.js';
import type { ChangeRecord, Outcome, UpdateKind } from '../state/documents.js';
import { type Published, readUpload } from '../state/published.js';
import { refusal } from '../state/status.js';
import { readUpdate } from './read-update.js';

export type Reader = Pick<Cloud, 'bucket' | 'settings'>;

interface Request {
  record: ChangeRecord;
  /** The records that take effect after it, and that the plan holds already. */
  later: ChangeRecord[];
  /** When its reports held. */
  at?: number;
  /** For a rollback, the run whose orders and network come back. */
  restore?: Published;
}

const OVERTAKEN: Outcome = { state: 'superseded', reason: 'Later changes have overwritten all that it says.' };

/** The fields of an order that a book leaves as they are if it has no column for them. */
const OPTIONAL_COLUMNS = ['weight', 'release', 'plants', 'centers'];

/** What there is to apply for a record, or why there is nothing. */
export async function batchOf(cloud: Reader, request: Request, published: Published): Promise<Batch | Outcome> {
  const { record, later, at, restore } = request;
  const source = record.id;
  if (record.kind === 'changes') {
    const changes = trimChanges(record.changes, later, await leftByBooks(cloud, request, published));
    return changes.length === 0 && record.changes.length > 0 ? OVERTAKEN : { source, at, changes };
  }
  if (record.kind === 'nightly' || record.kind === 'retire') return { source, changes: [] };
  if (record.kind !== 'progress' && later.some(({ kind }) => kind === record.kind || kind === 'rollback'))
    return OVERTAKEN;
  if (record.kind === 'rollback')
    return restore
      ? { source, restore: { instance: restore.instance, plan: restore.previous } }
      : { source, changes: [] };
  if (record.kind === 'orders') return { source, at, read: (standing) => readBook(cloud, request, standing) };

  try {
    const batch = await readRecord(cloud, record, published);
    if (!('network' in batch)) return { ...batch, at };
    return { ...batch, network: amendNetwork(batch.network, later, published.instance) };
  } catch (error) {
    if (error instanceof InputError) return refusal(error);
    throw error;
  }
}

async function readRecord(
  { bucket, settings }: Reader,
  { name, id, kind }: ChangeRecord & { kind: UpdateKind },
  published: Published,
): Promise<Batch> {
  return readUpdate(kind, await readUpload(bucket, { name, runId: id }), published, settings);
}

/** A book that comes late must not undo what later events did. */
async function readBook({ bucket, settings }: Reader, { record, later }: Request, standing: Standing): Promise<Batch> {
  const file = await readUpload(bucket, { name: record.name, runId: record.id });
  const batch = await readBookBatch(file, standing, { defaults: settings.read });
  const isOfOrders = (change: AnyChange): boolean => targetOf(change).table === 'orders';
  if (!later.flatMap(changesOf).some(isOfOrders)) return batch;
  return { ...batch, amend: (parts) => amendRows('orders', parts, later, standing.instance.orders) };
}

/** The later books are read again, but only for the rare late change that could outlast them. */
async function leftByBooks(cloud: Reader, { record, later }: Request, published: Published): Promise<LeftByBooks> {
  const left = new Set(changesOf(record).flatMap(fieldsSetBy));
  for (const field of left) if (!OPTIONAL_COLUMNS.includes(field)) left.delete(field);
  for (const book of later) {
    if (book.kind !== 'orders' || left.size === 0) continue;
    const batch = await readRecord(cloud, book, published).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    const columns = batch && 'orders' in batch ? batch.orderBook?.columns : undefined;
    for (const field of columns?.map(({ field }) => field) ?? OPTIONAL_COLUMNS) left.delete(field);
  }
  return (order, field) =>
    left.has(field) && asPlaced(published.instance, published.previous).orders.some(({ id }) => id === order);
}
