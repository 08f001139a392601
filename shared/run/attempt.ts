import { setImmediate } from 'node:timers/promises';
import { Attempt } from '../solver/attempt.js';
import { Problem } from '../solver/problem.js';
import { findDocument, readDocument, writeDocument } from '../storage/storage.js';
import { attemptKey, type AttemptRecord, type Brief, briefKey, clock, type Run } from './run.js';

export interface AttemptProgress {
  /** The share of the attempt's budget that is used, from 0 to 1. */
  progress: number;
  bestCost: number;
}

export interface AttemptControls {
  /** Ends the attempt, with the best that it has. */
  signal?: AbortSignal;
  /** Seconds after which the attempt saves its state and returns, to go on in the next call. */
  pauseAfter?: number;
  onProgress?: (progress: AttemptProgress) => void;
}

/** How long the search keeps the thread before it lets signals and messages through. */
const SLICE_SECONDS = 0.05;

/** The second step: runs one attempt, or goes on with it. Calling it again after it has finished does nothing. */
export async function runAttempt(
  run: Run,
  index: number,
  controls: AttemptControls = {},
): Promise<{ finished: boolean }> {
  const { signal, pauseAfter = Infinity, onProgress } = controls;
  const began = clock();
  const pauseAt = began + pauseAfter;
  const earlier = await findDocument<AttemptRecord>(run.storage, attemptKey(run, index));
  if (earlier && !earlier.saved) return { finished: true };

  const { instance, commitments, start, lowerBound, attempts, seconds } = await readDocument<Brief>(
    run.storage,
    briefKey(run),
  );
  const problem = new Problem(instance, commitments);
  const context = { problem, start, lowerBound, clock, secondsSpent: clock() - began + (earlier ? 0 : seconds) };
  const attempt = new Attempt(attempts[index], context, earlier?.saved);
  let finished: boolean;
  do {
    attempt.advance(Math.min(SLICE_SECONDS, pauseAt - clock()));
    onProgress?.({ progress: attempt.progress, bestCost: attempt.bestCost });
    await setImmediate();
    finished = attempt.progress === 1 || signal?.aborted === true;
  } while (!finished && clock() < pauseAt);

  const record: AttemptRecord = {
    version: 1,
    outcome: attempt.outcome(),
    saved: finished ? undefined : attempt.save(),
  };
  await writeDocument(run.storage, attemptKey(run, index), record);
  return { finished };
}
