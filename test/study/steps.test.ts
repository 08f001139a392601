import { describe, expect, it } from 'vitest';
import type { AttemptRecord } from '../../shared/run/run.js';
import { FolderStorage } from '../../shared/storage/folder-storage.js';
import { readDocument, writeDocument } from '../../shared/storage/storage.js';
import { combineStudy } from '../../shared/study/combine.js';
import { generateInstance } from '../../shared/study/generate.js';
import { parseStudy } from '../../shared/study/parse-study.js';
import type { StudyReport } from '../../shared/study/report/study-report.js';
import { runStudy } from '../../shared/study/run-study.js';
import { prepareStudy, runStudyAttempt } from '../../shared/study/steps.js';
import type { StudyInput } from '../../shared/study/study-schema.js';
import { readJsonFile, scratchFolder } from '../support/cli.js';

const size = { plants: 2, centers: 3, orders: 8 };
const INPUT: StudyInput = {
  instances: [1, 2].map((seed) => ({ generate: { ...size, seed } })),
  algorithms: ['paper-vns', 'paper-sa'],
  runs: 2,
  iterations: 4000,
};
const outcomes = ({ attempts }: StudyReport) => attempts.map((attempt) => ({ ...attempt, seconds: 0 }));

async function prepared(input = INPUT) {
  const run = { storage: new FolderStorage(scratchFolder()), work: 'work/', results: 'results/' };
  return { run, ...(await prepareStudy(run, parseStudy(input))) };
}

describe('the steps of a study', () => {
  it('give the same result in any order, paused and repeated, as a local study does', async () => {
    const { run, attempts } = await prepared();
    let pauses = 0;
    for (let attempt = attempts - 1; attempt >= 0; attempt--) {
      while (!(await runStudyAttempt(run, attempt, { pauseAfter: attempt < 2 ? 0 : 60 })).finished) pauses++;
      await runStudyAttempt(run, attempt);
    }
    await prepareStudy(run, parseStudy(INPUT));
    const report = await combineStudy(run);
    expect([report.attempts.length, report.warnings, pauses > 2]).toEqual([8, [], true]);
    expect(outcomes(report)).toEqual(outcomes(await runStudy(INPUT, { workers: 1 })));
    expect(readJsonFile(run.storage.folder, 'results/report.json')).toEqual(report);
  });

  it('report a failed attempt and an invalid plan, and count no attempt that is paused or cut short', async () => {
    const { run } = await prepared();
    await runStudyAttempt(run, 0, { pauseAfter: 0 });
    await runStudyAttempt(run, 1, { signal: AbortSignal.abort(), pauseAfter: 0 });
    await runStudyAttempt(run, 2);
    const record = await readDocument<AttemptRecord>(run.storage, 'work/instance-0/attempt-2.json');
    record.outcome.schedule.plants[0].pop();
    await writeDocument(run.storage, 'work/instance-0/attempt-2.json', record);

    const report = await combineStudy(run, new Map([[7, 'out of memory']]));
    expect(report.attempts).toEqual([]);
    expect(report.failures).toEqual([
      { instance: 'bal-m2-g3-n8-1', algorithm: 'paper-vns', seed: 2, reason: expect.stringContaining('not valid') },
      { instance: 'bal-m2-g3-n8-2', algorithm: 'paper-sa', seed: 2, reason: 'out of memory' },
    ]);
  });

  it('refuse to mix the attempts of two studies', async () => {
    const { run } = await prepared();
    await expect(prepareStudy(run, parseStudy({ ...INPUT, iterations: 5 }))).rejects.toThrow(
      /other instances or settings/,
    );
  });

  it('name the instance that an algorithm cannot honour', async () => {
    const instance = generateInstance({ ...size, name: 'late' });
    instance.orders[0].release = 4;
    await expect(prepared({ ...INPUT, instances: [{ instance }] })).rejects.toThrow(
      /^instance "late", order "O1", release/,
    );
  });
});

describe('runStudy', () => {
  it('goes on after a stop, keeping complete attempts and repeating one that was cut short', async () => {
    const [out, stop] = [scratchFolder(), new AbortController()];
    const first = await runStudy(INPUT, {
      out,
      workers: 1,
      signal: stop.signal,
      onProgress: ({ done }) => done >= 3 && stop.abort(),
    });
    expect(first.warnings[0]).toMatch(/not complete/);
    const run = { storage: new FolderStorage(out), work: 'work/', results: '' };
    await runStudyAttempt(run, 7, { signal: AbortSignal.abort(), pauseAfter: 0 });

    const shares: number[] = [];
    const second = await runStudy(INPUT, { out, workers: 1, onProgress: ({ progress }) => shares.push(progress) });
    expect(second.attempts).toEqual(expect.arrayContaining(first.attempts));
    expect(outcomes(second)).toEqual(outcomes(await runStudy(INPUT, { workers: 1 })));
    expect(shares[0]).toBeGreaterThanOrEqual(3 / 8);
    expect(shares.at(-1)).toBeCloseTo(1, 9);
  });
});
