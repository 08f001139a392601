import type { InputFile } from '../../files/input-file.js';
import { readJson } from '../../files/read-json.js';
import { InputError } from '../../model/faults.js';
import { MOST_TASKS } from './budget.js';
import { type Cloud, runIn } from '../cloud.js';
import { readUpload } from '../state/published.js';
import type { RunSteps, UploadCheck } from './run-steps.js';
import { clock, type Run } from '../../run/run.js';
import { readDocument } from '../../storage/storage.js';
import { combineStudy } from '../../study/combine.js';
import { parseStudy } from '../../study/parse-study.js';
import { prepareStudy, runStudyAttempt, type StudyBrief, studyKey } from '../../study/steps.js';
import { attemptsPerInstance, sizeOfStudy, type Study } from '../../study/study.js';

/** What the last step can read and validate in one call. */
const MOST_ATTEMPTS = 10_000;

/** A study on the deployed stack. With more attempts than the Map has room for, each of its tasks makes several. */
export const studySteps: RunSteps & UploadCheck = {
  check: async (cloud, name, file) => studyWithinCaps(cloud, name, file),

  async prepare(cloud, job) {
    const study = studyWithinCaps(cloud, job.name, await readUpload(cloud.bucket, job));
    return Math.min(MOST_TASKS, (await prepareStudy(runIn(cloud.bucket, job), study)).attempts);
  },

  async attempt(cloud, job, task, pauseAfter) {
    const pauseAt = clock() + pauseAfter;
    const run = runIn(cloud.bucket, job);
    const errors: unknown[] = [];
    for (const attempt of attemptsOf(task, await countAttempts(run))) {
      try {
        const { finished } = await runStudyAttempt(run, attempt, { pauseAfter: pauseAt - clock() });
        if (!finished) return { finished };
      } catch (error) {
        // The task's other attempts still get their chance.
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
    return { finished: true };
  },

  async compare(cloud, job, failures) {
    const run = runIn(cloud.bucket, job);
    const count = await countAttempts(run);
    const reasons = [...failures].flatMap(([task, reason]) =>
      attemptsOf(task, count).map((attempt) => [attempt, reason] as const),
    );
    const report = await combineStudy(run, new Map(reasons));
    if (report.attempts.length === 0)
      throw new Error(`Every attempt failed: ${report.failures.at(0)?.reason ?? 'none is complete'}`);
  },
};

/** Spread over the study, whose large instances lie side by side, so that the tasks take about equally long. */
function attemptsOf(task: number, count: number): number[] {
  return Array.from({ length: Math.ceil((count - task) / MOST_TASKS) }, (_, round) => task + round * MOST_TASKS);
}

async function countAttempts(run: Run): Promise<number> {
  const study = await readDocument<StudyBrief>(run.storage, studyKey(run));
  return study.instances.length * attemptsPerInstance(study);
}

/** Unlike a run, a study that asks for too much is refused: shorter attempts would be another experiment. */
function studyWithinCaps({ settings }: Pick<Cloud, 'settings'>, name: string, file: InputFile): Study {
  const asked = parseStudy(readJson(file), { source: file.name, name });
  const { attempts } = sizeOfStudy(asked);
  const refuse = (cause: string): never => {
    throw new InputError([{ at: file.name, cause }]);
  };
  if (attempts > MOST_ATTEMPTS) refuse(`has ${attempts} attempts, and the cloud makes at most ${MOST_ATTEMPTS}`);

  const share = Math.floor((1000 * settings.maxStudySeconds) / attempts) / 1000;
  const instances = asked.instances.map((entry) => ({ ...entry, timeLimit: entry.timeLimit ?? share }));
  const { seconds } = sizeOfStudy({ ...asked, instances });
  if (Math.floor(seconds) > settings.maxStudySeconds) {
    const cause = `asks for ${Math.ceil(seconds)} s of search, and the stack allows a study ${settings.maxStudySeconds} s`;
    refuse(`${cause}: lower its time scale, or raise maxStudySeconds`);
  }
  return { ...asked, instances };
}
