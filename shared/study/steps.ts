import { createHash } from 'node:crypto';
import { InputError, quote } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import { TIME_TOLERANCE } from '../model/plan/plan.js';
import { type AttemptControls, runAttempt } from '../run/attempt.js';
import { type AttemptRecord, type Brief, briefKey, type Run } from '../run/run.js';
import { checkAlgorithms } from '../solver/algorithms.js';
import type { AttemptSettings } from '../solver/attempt.js';
import { Problem } from '../solver/problem.js';
import { firstSchedule } from '../solver/start/first-schedule.js';
import { findDocument, readDocument, writeDocument } from '../storage/storage.js';
import { attemptsOn, attemptsPerInstance, sizeOfStudy, type Study } from './study.js';

/** What `prepareStudy` leaves for the other steps. The instances are in their briefs, so it stays small. */
export interface StudyBrief extends Omit<Study, 'instances'> {
  /** Of the whole study, to tell whether stored attempts are its own. */
  fingerprint: string;
  instances: Omit<Study['instances'][number], 'instance'>[];
}

export const studyKey = ({ work }: Run): string => `${work}study.json`;

/** Each instance of a study is a run of its own, with a brief and attempts. */
export const runOfInstance = (run: Run, instance: number): Run => ({
  ...run,
  work: `${run.work}instance-${instance}/`,
});

/** A study numbers its attempts from 0, instance by instance. This gives the run that holds one, and its index there. */
export function locateAttempt(run: Run, study: Study | StudyBrief, attempt: number): { run: Run; index: number } {
  const each = attemptsPerInstance(study);
  return { run: runOfInstance(run, Math.floor(attempt / each)), index: attempt % each };
}

/** The first step of a study. Calling it again keeps every attempt made so far. Throws an InputError. */
export async function prepareStudy(run: Run, study: Study): Promise<{ attempts: number }> {
  const { attempts } = sizeOfStudy(study);
  const fingerprint = fingerprintOf(study);
  const earlier = await findDocument<StudyBrief>(run.storage, studyKey(run));
  if (earlier?.fingerprint === fingerprint) return { attempts };
  if (earlier) {
    const cause =
      'its output folder holds the attempts of a study with other instances or settings: choose another folder, or remove that one';
    throw new InputError([{ at: `study ${quote(study.name)}`, cause }]);
  }

  for (const [index, entry] of study.instances.entries()) {
    await writeDocument(
      run.storage,
      briefKey(runOfInstance(run, index)),
      briefFor(entry.instance, attemptsOn(study, entry)),
    );
  }
  const instances = study.instances.map(({ group, reference, timeLimit }) => ({ group, reference, timeLimit }));
  await writeDocument<StudyBrief>(run.storage, studyKey(run), { ...study, fingerprint, instances });
  return { attempts };
}

/** The second step: as `runAttempt`, for the attempt with this number. */
export async function runStudyAttempt(
  run: Run,
  attempt: number,
  controls?: AttemptControls,
): Promise<{ finished: boolean }> {
  const place = locateAttempt(run, await readDocument<StudyBrief>(run.storage, studyKey(run)), attempt);
  return runAttempt(place.run, place.index, controls);
}

/** Only an attempt that used its whole budget, or left nothing to gain, can be compared with the others. */
export function isComplete(
  { outcome, saved }: AttemptRecord,
  budget: Pick<AttemptSettings, 'timeLimit' | 'iterations'>,
): boolean {
  const { timeLimit = Infinity, iterations = Infinity } = budget;
  const isSpent = outcome.seconds >= timeLimit - TIME_TOLERANCE || outcome.iterations >= iterations;
  return saved === undefined && (isSpent || outcome.cost <= TIME_TOLERANCE);
}

/** Unlike a run, a study seeks no lower bound: all of an attempt's budget goes to the algorithm under test. */
function briefFor(instance: Instance, attempts: AttemptSettings[]): Brief {
  const problem = new Problem(instance);
  try {
    checkAlgorithms(
      problem,
      attempts.map(({ algorithm }) => algorithm),
    );
    const start = firstSchedule(problem);
    return {
      version: 1,
      instance,
      commitments: problem.commitments,
      start,
      lowerBound: 0,
      attempts,
      seconds: 0,
      warnings: [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ at, cause }) => ({ at: `instance ${quote(instance.name)}, ${at}`, cause })),
    );
  }
}

function fingerprintOf({ instances, ...settings }: Study): string {
  const hash = createHash('sha256');
  for (const part of [settings, ...instances]) hash.update(JSON.stringify(part));
  return hash.digest('hex');
}
