import { type Bucket, updateDocument } from '../../storage/bucket.js';
import { findDocument, writeDocument } from '../../storage/storage.js';
import { findCurrent, listPending } from '../state/change-log.js';
import type { Current, Verdict } from '../state/documents.js';
import { claimKey, replanId, type RunName, turnOf, verdictsKey } from '../state/layout.js';

/** What a replan starts from. Every try at its first step has the same plan and the same entries before it. */
export interface Claim {
  version: 1;
  base: Current;
  /** The log's entries that were pending, oldest first. */
  pending: string[];
  /** How many of them it takes. What is left over starts the next replan. */
  most?: number;
}

interface Verdicts {
  version: 1;
  verdicts: Verdict[];
}

/** Bounds the work of one call. */
const MOST_TAKEN = 1000;
/** The step is tried four times, so its last try takes a single entry. */
const SHRINKAGE = 10;

export const takenBy = ({ pending, most = MOST_TAKEN }: Claim): string[] => pending.slice(0, most);

/**
 * Undefined where the network has no plan. A claim that stands already is that of a try which did not get through.
 * It may have run out of time or memory, so this try takes fewer.
 */
export async function stakeClaim(bucket: Bucket, run: RunName): Promise<Claim | undefined> {
  const base = await findCurrent(bucket, run.name);
  if (!base) return undefined;
  return updateDocument<Claim>(bucket, claimKey(run), async (tried) =>
    tried
      ? { ...tried, most: Math.ceil(takenBy(tried).length / SHRINKAGE) }
      : { version: 1, base, pending: await listPending(bucket, base), most: await firstSize(bucket, run) },
  );
}

/** While a backlog is worked off, each replan starts near the size that the one before could manage. */
async function firstSize(bucket: Bucket, { name, runId }: RunName): Promise<number> {
  const last = await findClaim(bucket, { name, runId: replanId(turnOf(runId) - 1) });
  const taken = last && takenBy(last).length;
  return taken && taken < last.pending.length ? Math.min(MOST_TAKEN, 2 * taken) : MOST_TAKEN;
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
