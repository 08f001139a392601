import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../model/faults.js';
import { sumOf } from '../model/numbers.js';
import type { Result } from '../report/result-files.js';
import { FolderStorage } from '../storage/folder-storage.js';
import type { AttemptProgress } from './attempt.js';
import { compareAttempts, writeResults } from './compare.js';
import { claimOutputFolder } from './output-folder.js';
import type { Run } from './run.js';
import { WorkerPool } from './worker-pool.js';

export interface LocalOptions {
  /** A folder for the run's files. Without it, nothing is written. */
  out?: string;
  /** Attempts that run side by side. The default is one for each processor. */
  workers?: number;
  /** Ends the search early. The result is then the best plan so far. */
  signal?: AbortSignal;
  /** Called about 20 times a second, with the share of the whole run that is done. */
  onProgress?: (progress: AttemptProgress) => void;
}

/** Drives a run's steps with worker threads and a scratch folder, as Step Functions and S3 do in the cloud. */
export async function runLocally(
  prepare: (run: Run) => Promise<{ attempts: unknown[] }>,
  options: LocalOptions,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'dueline-'));
  try {
    const run: Run = { storage: new FolderStorage(folder), work: '', results: '' };
    const { attempts } = await prepare(run);
    if (options.out !== undefined) await claimOutputFolder(options.out);
    const failures = await runAttempts(folder, attempts.length, options);
    const warnings = options.signal?.aborted
      ? ['The search was stopped early: this is the best plan found until then.']
      : [];
    const result = await compareAttempts(run, { failures, warnings });
    if (options.out !== undefined) await writeResults({ storage: new FolderStorage(options.out), results: '' }, result);
    return result;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function runAttempts(folder: string, count: number, options: LocalOptions): Promise<Map<number, string>> {
  const pool = new WorkerPool(Math.min(count, options.workers ?? availableParallelism()), options.signal);
  const failures = new Map<number, string>();
  const shares = new Float64Array(count);
  let bestCost = Infinity;
  const jobs = Array.from(shares, (_, index) =>
    pool
      .run({ folder, work: '', index }, (attempt) => {
        shares[index] = attempt.progress;
        bestCost = Math.min(bestCost, attempt.bestCost);
        options.onProgress?.({ progress: sumOf(shares, (share) => share) / count, bestCost });
      })
      .catch((error: unknown) => failures.set(index, messageOf(error))),
  );
  await Promise.all(jobs);
  await pool.close();
  return failures;
}
