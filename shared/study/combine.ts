import pLimit from 'p-limit';
import { describeFault } from '../model/faults.js';
import { validatePlan } from '../model/validate/validate-plan.js';
import { attemptKey, type AttemptRecord, type Brief, briefKey, type Run } from '../run/run.js';
import { planOf } from '../solver/plan-of.js';
import { Problem } from '../solver/problem.js';
import { findDocument, readDocument } from '../storage/storage.js';
import { analyse } from './report/analyse.js';
import type { InstanceResults } from './report/measure.js';
import { studyFiles } from './report/study-files.js';
import type { StudyReport } from './report/study-report.js';
import { isComplete, runOfInstance, type StudyBrief, studyKey } from './steps.js';
import { attemptsPerInstance } from './study.js';

/** Enough to hide a bucket's latency. */
const READS_AT_ONCE = 16;

/**
 * The last step of a study: validates every plan, and writes the report on the attempts that are complete.
 * `reasons` says why attempts failed, by their number.
 */
export async function combineStudy(run: Run, reasons: ReadonlyMap<number, string> = new Map()): Promise<StudyReport> {
  const study = await readDocument<StudyBrief>(run.storage, studyKey(run));
  const instances: InstanceResults[] = [];
  for (const index of study.instances.keys()) {
    const reasonFor = (attempt: number): string | undefined =>
      reasons.get(index * attemptsPerInstance(study) + attempt);
    instances.push({ ...study.instances[index], ...(await gather(runOfInstance(run, index), study, reasonFor)) });
  }
  const report = analyse(study, instances);
  for (const [name, text] of Object.entries(studyFiles(report))) await run.storage.write(run.results + name, text);
  return report;
}

async function gather(
  run: Run,
  { contenders }: StudyBrief,
  reasonFor: (attempt: number) => string | undefined,
): Promise<Pick<InstanceResults, 'name' | 'size' | 'results' | 'failures'>> {
  const { instance, attempts } = await readDocument<Brief>(run.storage, briefKey(run));
  const problem = new Problem(instance);
  const verdicts = await pLimit(READS_AT_ONCE).map(attempts, async (settings, index) => {
    const attempt = { algorithm: contenders[index % contenders.length].label, seed: settings.seed };
    const record = await findDocument<AttemptRecord>(run.storage, attemptKey(run, index));
    if (!record || !isComplete(record, settings)) {
      const reason = reasonFor(index);
      return reason === undefined ? {} : { failure: { ...attempt, reason } };
    }
    const { schedule, iterations, seconds, trace } = record.outcome;
    const plan = planOf(problem, schedule);
    const [fault] = validatePlan(instance, plan);
    if (fault) return { failure: { ...attempt, reason: `its plan is not valid: ${describeFault(fault)}` } };
    return { result: { ...attempt, objective: plan.objective, iterations, seconds, trace } };
  });
  return {
    name: instance.name,
    size: { plants: problem.plantCount, centers: problem.centerCount, orders: problem.orderCount },
    results: verdicts.flatMap(({ result }) => result ?? []),
    failures: verdicts.flatMap(({ failure }) => failure ?? []),
  };
}
