import pLimit from 'p-limit';
import type { Bucket } from '../../storage/bucket.js';
import { findDocument, readDocument } from '../../storage/storage.js';
import type { ChangeRecord, Current } from './documents.js';
import { changesPrefix, currentKey, stampOf } from './layout.js';

/**
 * How late a change may come and still be put in its place. It bounds current.json, and each listing of the log.
 * AWS may try an event for over a day, and the failure queue then keeps it for 14.
 */
export const OPEN_DAYS = 16;
export const TOO_LATE = `its time lies more than ${OPEN_DAYS} days before the latest change to the plan`;

/** Keeps many small reads or writes from opening a socket each. */
export const inParallel = <T, R>(items: T[], work: (item: T) => Promise<R>): Promise<R[]> =>
  pLimit(16).map(items, (item) => work(item));

export function findCurrent(bucket: Bucket, name: string): Promise<Current | undefined> {
  return findDocument<Current>(bucket, currentKey(name));
}

/** The entries of the log that the current plan has not yet dealt with, oldest first. */
export async function listPending(bucket: Bucket, { name, horizon, settled }: Current): Promise<string[]> {
  const known = new Set(settled.map(({ entry }) => entry));
  return (await listEntries(bucket, name, { from: horizon })).filter((entry) => !known.has(entry));
}

/** The entries of the log from one time up to another, oldest first. */
export async function listEntries(
  bucket: Bucket,
  name: string,
  { from, before }: { from?: string; before?: string } = {},
): Promise<string[]> {
  const prefix = changesPrefix(name);
  const entries: string[] = [];
  for await (const key of bucket.list(prefix, { after: from && prefix + stampOf(from) })) {
    if (before !== undefined && key > prefix + stampOf(before)) break;
    entries.push(key.slice(prefix.length));
  }
  return entries;
}

export function readRecords(bucket: Bucket, name: string, entries: string[]): Promise<ChangeRecord[]> {
  return inParallel(entries, (entry) => readDocument<ChangeRecord>(bucket, changesPrefix(name) + entry));
}

/** Where the log may be closed once all is settled up to `time`. An event dated in the future closes nothing early. */
export function horizonFor(time: string): string {
  return new Date(Math.min(Date.parse(time), Date.now()) - OPEN_DAYS * 86_400_000).toISOString();
}
