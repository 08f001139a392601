import { horizonFor } from './change-log.js';
import { compareMoments, type Current, type Upload, type Verdict } from './documents.js';
import { resultsPrefix, type RunName, stampOf } from './layout.js';

/** Whether the current plan descends from a later upload than this one. */
export function isOutdated(upload: Upload, current: Current | undefined): boolean {
  if (!current) return false;
  const { origin } = current;
  // Files of two formats in one second: any order will do, as long as it is always the same.
  const order = compareMoments({ ...upload, upload }, { ...origin, upload: origin });
  return order === 0 ? upload.key < origin.key : order < 0;
}

/** current.json once an upload's plan is published, or undefined if it is already, or comes too late. */
export function afterUpload(
  current: Current | undefined,
  run: RunName,
  { upload, objective }: { upload: Upload; objective: number },
): Current | undefined {
  if (current?.origin.runId === run.runId || isOutdated(upload, current)) return undefined;
  return {
    version: 1,
    ...pointerTo(run, objective, current),
    origin: { runId: run.runId, ...upload },
    revision: (current?.revision ?? 0) + 1,
    horizon: current?.horizon ?? horizonFor(upload.time),
    // Changes sent since the upload went into the plan that it replaces. Forgetting them makes them pending again.
    settled: current?.settled.filter(({ entry }) => entry < stampOf(upload.time)) ?? [],
  };
}

/** current.json once a replan of `base` is published. With no `objective`, it has verdicts but no new plan. */
export function afterReplan(base: Current, run: RunName, verdicts: Verdict[], objective?: number): Current {
  const horizon = verdicts
    .filter(({ state }) => state !== 'refused')
    .map(({ time }) => horizonFor(time))
    .reduce(later, base.horizon);
  const judged = new Set(verdicts.map(({ entry }) => entry));
  const retirement = verdicts.find(({ kind, state }) => kind === 'retire' && state === 'done');
  return {
    ...base,
    ...(objective === undefined ? {} : pointerTo(run, objective, base)),
    retiredAt: base.retiredAt ?? retirement?.time,
    revision: base.revision + 1,
    horizon,
    settled: [
      ...base.settled.filter(({ entry }) => entry > stampOf(horizon) && !judged.has(entry)),
      ...verdicts.map(({ entry, state }) => ({ entry, state, runId: run.runId })),
    ],
  };
}

function pointerTo(
  run: RunName,
  objective: number,
  before: Current | undefined,
): Omit<Current, 'version' | 'origin' | 'revision' | 'horizon' | 'settled'> {
  const { name, runId } = run;
  const publishedAt = new Date().toISOString();
  return { name, runId, results: resultsPrefix(run), objective, publishedAt, previousRunId: before?.runId };
}

function later(a: string, b: string): string {
  return Date.parse(a) >= Date.parse(b) ? a : b;
}
