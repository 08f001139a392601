import { DateTime } from 'luxon';
import type { InputFile } from '../../files/input-file.js';
import { readInstance } from '../../files/read-instance.js';
import type { ShownResult } from '../../report/result-files.js';
import { runAttempt } from '../../run/attempt.js';
import { compareAttempts, writeResults } from '../../run/compare.js';
import { prepareRun, type RunRequest } from '../../run/prepare.js';
import { type Brief, briefKey, clock } from '../../run/run.js';
import { fitToPlan } from '../../run/set-aside.js';
import { readDocument } from '../../storage/storage.js';
import { type Cloud, runIn } from '../cloud.js';
import { findCurrent } from '../state/change-log.js';
import { isOutdated } from '../state/current.js';
import { readUpload } from '../state/published.js';
import { budgetFor, estimateCost } from './budget.js';
import type { RunSteps, UploadCheck } from './run-steps.js';

/** A plan from scratch, for a whole instance in the inbox. */
export const planSteps: RunSteps & UploadCheck = {
  check: (cloud, _name, file) => requestFor(cloud, file),

  async prepare(cloud, job) {
    const file = await readUpload(cloud.bucket, job);
    if (isOutdated(file.upload, await findCurrent(cloud.bucket, job.name))) return 0;
    const { attempts } = await prepareRun(runIn(cloud.bucket, job), await requestFor(cloud, file));
    return attempts.length;
  },

  attempt: (cloud, job, task, pauseAfter) => runAttempt(runIn(cloud.bucket, job), task, { pauseAfter }),

  async compare({ bucket, settings }, job, failures) {
    const began = clock();
    const run = runIn(bucket, job);
    const prepared = (await readDocument<Brief>(bucket, briefKey(run))).seconds;
    const result = await compareAttempts(run, {
      failures,
      // An attempt's seconds include the preparation, which was paid for once.
      estimateCost: (attempts) =>
        estimateCost(
          settings,
          attempts.map(({ seconds }) => Math.max(0, seconds - prepared)),
          prepared + clock() - began,
        ),
    });
    const published: ShownResult = { ...result, network: job.name };
    await writeResults(run, published);
  },
};

async function requestFor({ settings }: Pick<Cloud, 'settings'>, file: InputFile): Promise<RunRequest> {
  const { instance, warnings, setAside, orderBook } = fitToPlan(await readInstance(file, { defaults: settings.read }));
  const budget = budgetFor(instance, settings);
  return {
    instance,
    setAside,
    orderBook,
    present: DateTime.now(),
    attempts: budget.attempts,
    warnings: [...warnings, ...budget.warnings],
  };
}
