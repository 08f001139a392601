import { type Bucket, createDocument } from '../../storage/bucket.js';
import { findDocument, writeDocument } from '../../storage/storage.js';
import { findCurrent, listPending } from '../state/change-log.js';
import type { Current, Verdict } from '../state/documents.js';
import { claimKey, type RunName, verdictsKey } from '../state/layout.js';

/** What a replan starts from. It is written once, so that every try at a step works on the same changes. */
export interface Claim {
  version: 1;
  base: Current;
  /** The log's entries that were pending, oldest first. */
  pending: string[];
}

interface Verdicts {
  version: 1;
  verdicts: Verdict[];
}

/** Bounds the work of one call. What is left over starts the next replan. */
const MOST_TAKEN = 200;

export const takenBy = ({ pending }: Claim): string[] => pending.slice(0, MOST_TAKEN);

/** Undefined where the network has no plan. */
export async function stakeClaim(bucket: Bucket, run: RunName): Promise<Claim | undefined> {
  const base = await findCurrent(bucket, run.name);
  return base && createDocument(bucket, claimKey(run), { version: 1, base, pending: await listPending(bucket, base) });
}

export function findClaim(bucket: Bucket, run: RunName): Promise<Claim | undefined> {
  return findDocument<Claim>(bucket, claimKey(run));
}

export function writeVerdicts(bucket: Bucket, run: RunName, verdicts: Verdict[]): Promise<void> {
  return writeDocument<Verdicts>(bucket, verdictsKey(run), { version: 1, verdicts });
}

export async function findVerdicts(bucket: Bucket, run: RunName): Promise<Verdict[]> {
  return (await findDocument<Verdicts>(bucket, verdictsKey(run)))?.verdicts ?? [];
}
