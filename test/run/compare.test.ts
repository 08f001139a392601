import { expect, test } from 'vitest';
import { runAttempt } from '../../shared/run/attempt.js';
import { listAttempts } from '../../shared/run/attempt-settings.js';
import { compareAttempts } from '../../shared/run/compare.js';
import { prepareRun } from '../../shared/run/prepare.js';
import { attemptKey, type AttemptRecord } from '../../shared/run/run.js';
import { compareByRpd } from '../../shared/report/rpd.js';
import { FolderStorage } from '../../shared/storage/folder-storage.js';
import { readDocument, writeDocument } from '../../shared/storage/storage.js';
import { generateInstance } from '../../shared/study/generate.js';
import { scratchFolder } from '../support/cli.js';

async function prepared(budget: object = { iterations: 5000 }) {
  const run = { storage: new FolderStorage(scratchFolder()), work: '', results: '' };
  const instance = generateInstance({ plants: 2, centers: 3, orders: 15 });
  await prepareRun(run, { instance, attempts: listAttempts(instance, { runs: 1, ...budget }) });
  return run;
}

test('an attempt that pauses after every step ends with the plan of one that never does', async () => {
  const [steady, halting] = [await prepared(), await prepared()];
  await runAttempt(steady, 0);
  let calls = 1;
  while (!(await runAttempt(halting, 0, { pauseAfter: 0 })).finished) calls++;
  expect(calls).toBeGreaterThan(5);
  expect((await compareAttempts(halting)).plan).toEqual((await compareAttempts(steady)).plan);
});

test('an attempt whose plan is not valid is listed as failed, and never wins', async () => {
  const run = await prepared();
  for (const index of [0, 1]) await runAttempt(run, index);
  const record = await readDocument<AttemptRecord>(run.storage, attemptKey(run, 0));
  record.outcome.schedule.plants[0].pop();
  record.outcome.cost = 0;
  await writeDocument(run.storage, attemptKey(run, 0), record);

  const { plan, report } = await compareAttempts(run);
  expect(plan.algorithm).toBe('sa');
  expect(report.failures).toEqual([{ algorithm: 'vns', seed: 1, reason: expect.stringContaining('not valid') }]);
});

test('a time limit that preparation uses up gives the first plan, with a warning', async () => {
  const run = await prepared({ timeLimit: 1e-9 });
  await runAttempt(run, 0);
  const { plan, report } = await compareAttempts(run);
  expect([plan.iterations, report.warnings]).toEqual([0, [expect.stringContaining('A longer time limit')]]);
});

test.each([
  [
    [200, 210],
    [0, 5],
  ],
  [
    [0, 3],
    [0, null],
  ],
])('objectives of %j have RPDs of %j', (objectives, rpds) => {
  const effort = { algorithm: 'sa' as const, iterations: 1, seconds: 1, trace: [] };
  const { attempts } = compareByRpd(objectives.map((objective, seed) => ({ ...effort, seed, objective })));
  expect(attempts.map(({ rpd }) => rpd)).toEqual(rpds);
});
