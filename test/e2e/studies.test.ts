import { S3Client } from '@aws-sdk/client-s3';
import { describe, expect, it } from 'vitest';
import { MOST_TASKS } from '../../shared/cloud/steps/budget.js';
import { S3Bucket } from '../../shared/storage/s3-bucket.js';
import { actionsOn, EXAMPLE } from './actions.js';
import { HISTORY_EVENTS, STATE_BYTES } from './harness/execution.js';
import { lambdaError } from './harness/lambda.js';
import { useStack } from './harness/stack.js';
import { REGION } from './harness/template.js';

const stack = useStack({ attemptsAtOnce: 40 });
const { upload, statuses, announced } = actionsOn(stack);

const reportOf = async (name: string) => stack.json(`runs/${name}/${(await statuses(name))[0].id}/report.json`);
const tiny = { version: 1, instances: [{ instance: EXAMPLE }], algorithms: ['paper-vns', 'paper-sa'], iterations: 10 };

describe('a study', () => {
  it('runs from one upload, leaves its report in the bucket, and publishes no plan', async () => {
    const generated = { generate: { plants: 2, centers: 2, orders: 6, seed: 1 } };
    await upload('small.study.json', { ...tiny, instances: [...tiny.instances, generated], runs: 2 });
    const [status] = await statuses('small');
    expect(status).toMatchObject({ kind: 'study', state: 'done' });
    expect(await reportOf('small')).toMatchObject({ attempts: { length: 8 }, failures: [] });
    expect(await stack.keys(`runs/small/${status.runId}/report.html`)).toHaveLength(1);
    expect([await stack.keys('plans/'), announced()]).toEqual([[], []]);
  });

  it('of 72 × 2 × 3 attempts fits the limits, even if all but one use up every retry and fail', async () => {
    const calls = new Map<number, number>();
    stack.hooks.invoke = async (name, { task }, proceed) => {
      if (name !== 'attempt' || task === 0) return proceed();
      calls.set(task, (calls.get(task) ?? 0) + 1);
      throw lambdaError(calls.get(task)! <= 10 ? 'Lambda.TooManyRequestsException' : 'E'.repeat(256), 'x'.repeat(1000));
    };
    await upload('large.study.json', { version: 1, preset: 'large', timeScale: 0.00001 });
    expect(await reportOf('large')).toMatchObject({ attempts: { length: 1 }, failures: { length: 431 } });
    expect(new Set(calls.values())).toEqual(new Set([14]));

    const [{ historyEvents, largestState }] = stack.executions;
    expect((historyEvents * MOST_TASKS) / 432).toBeLessThan(HISTORY_EVENTS);
    expect((largestState * MOST_TASKS) / 432).toBeLessThan(STATE_BYTES);
  });

  it('with more attempts than the workflow has room for makes several in each task', async () => {
    const sample = [0, 1, 2, MOST_TASKS - 1];
    stack.hooks.invoke = async (name, { task }, proceed) =>
      name !== 'attempt' || sample.includes(task) ? proceed() : { finished: true };
    await upload('wide.study.json', { ...tiny, runs: MOST_TASKS + 1 });
    // 882 attempts: the first two tasks have three each, and the others two.
    expect((await reportOf('wide')).attempts).toHaveLength(3 + 3 + 2 + 2);
  });

  it('that asks for more search than the stack allows is refused', async () => {
    await upload('dear.study.json', { version: 1, preset: 'large', timeScale: 1 });
    expect(await statuses('dear')).toMatchObject([
      { state: 'refused', reason: expect.stringContaining('raise maxStudySeconds') },
    ]);
  });
});

describe('the harness that shows this', () => {
  it('fails an execution whose state passes 256 KiB', async () => {
    stack.hooks.invoke = async () => ({ finished: true, ballast: 'x'.repeat(STATE_BYTES) });
    stack.startNightly();
    await stack.idle();
    expect(stack.mishaps.splice(0)).toEqual([expect.stringContaining('broke the limit')]);
  });

  it('denies a call that the function’s policy does not allow', async () => {
    const credentials = { accessKeyId: 'attempt', secretAccessKey: 'dummy' };
    const client = new S3Client({ endpoint: stack.environment.AWS_ENDPOINT_URL, credentials, region: REGION });
    await expect(new S3Bucket(stack.bucket.name, client).write('plans/a', '{}')).rejects.toThrow('AccessDenied');
    expect(stack.mishaps.splice(0)).toEqual([expect.stringContaining('attempt may not s3:PutObject')]);
  });
});
