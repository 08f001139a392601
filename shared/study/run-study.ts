import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../model/faults.js';
import { sumOf } from '../model/numbers.js';
import { claimOutputFolder } from '../run/output-folder.js';
import { attemptKey, type AttemptRecord, type Run } from '../run/run.js';
import { WorkerPool } from '../run/worker-pool.js';
import { FolderStorage } from '../storage/folder-storage.js';
import { findDocument } from '../storage/storage.js';
import { combineStudy } from './combine.js';
import { parseStudy } from './parse-study.js';
import type { StudyReport } from './report/study-report.js';
import { isComplete, locateAttempt, prepareStudy } from './steps.js';
import { attemptsPerInstance, sizeOfStudy, type Study } from './study.js';
import type { FactoryStudyInput } from './study-schema.js';

export interface StudyProgress {
  /** The share of the whole study's budget that is used, from 0 to 1. */
  progress: number;
  /** Attempts that have ended, those of an earlier sitting included. */
  done: number;
  attempts: number;
}

export interface StudyOptions {
  /** A folder for the report and the attempts. The same study in the same folder goes on where it stopped. */
  out?: string;
  /** Attempts that run side by side. The default is one for each processor. */
  workers?: number;
  /** Stops the study. The report then covers the attempts that are complete. */
  signal?: AbortSignal;
  onProgress?: (progress: StudyProgress) => void;
}

/** Runs a study on worker threads. Throws an InputError if it is bad. */
export async function runStudy(input: FactoryStudyInput, options: StudyOptions = {}): Promise<StudyReport> {
  return runParsedStudy(parseStudy(input), options);
}

export async function runParsedStudy(study: Study, options: StudyOptions): Promise<StudyReport> {
  if (options.out !== undefined) await claimOutputFolder(options.out);
  const folder = options.out ?? (await mkdtemp(join(tmpdir(), 'dueline-')));
  try {
    const run = { storage: new FolderStorage(folder), work: 'work/', results: '' };
    await prepareStudy(run, study);
    return await combineStudy(run, await runAttempts(run, study, options));
  } finally {
    if (options.out === undefined) await rm(folder, { recursive: true, force: true });
  }
}

type LocalRun = Run & { storage: FolderStorage };

async function runAttempts(run: LocalRun, study: Study, options: StudyOptions): Promise<Map<number, string>> {
  const { signal, onProgress, workers = availableParallelism() } = options;
  const { attempts } = sizeOfStudy(study);
  const open = await openAttempts(run, study);
  const weightOf = (attempt: number): number => timeLimitOf(study, attempt) ?? 1;
  const total = sumOf(Array(attempts).keys(), weightOf);
  let [used, done] = [total - sumOf(open, weightOf), attempts - open.length];

  const pool = new WorkerPool(Math.max(1, Math.min(open.length, workers)), signal);
  const failures = new Map<number, string>();
  const runOne = async (attempt: number): Promise<void> => {
    const { run: own, index } = locateAttempt(run, study, attempt);
    let share = 0;
    const reach = ({ progress }: { progress: number }): void => {
      used += (progress - share) * weightOf(attempt);
      share = progress;
      onProgress?.({ progress: Math.min(1, used / total), done, attempts });
    };
    await pool
      .run({ folder: run.storage.folder, work: own.work, index }, reach)
      .catch((error: unknown) => failures.set(attempt, messageOf(error)));
    if (signal?.aborted) return;
    done++;
    reach({ progress: 1 });
  };
  await Promise.all(open.map(runOne));
  await pool.close();
  return failures;
}

/** The attempts that are still to run. One that was stopped early starts again, so that all have the same budget. */
async function openAttempts(run: LocalRun, study: Study): Promise<number[]> {
  const open: number[] = [];
  for (const attempt of Array(sizeOfStudy(study).attempts).keys()) {
    const place = locateAttempt(run, study, attempt);
    const key = attemptKey(place.run, place.index);
    const record = await findDocument<AttemptRecord>(run.storage, key);
    if (record && isComplete(record, { timeLimit: timeLimitOf(study, attempt), iterations: study.iterations }))
      continue;
    if (record && !record.saved) await rm(join(run.storage.folder, key));
    open.push(attempt);
  }
  return open;
}

function timeLimitOf(study: Study, attempt: number): number | undefined {
  return study.instances[Math.floor(attempt / attemptsPerInstance(study))].timeLimit;
}
