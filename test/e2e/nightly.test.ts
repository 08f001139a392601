import { describe, expect, it } from 'vitest';
import { actionsOn, network } from './actions.js';
import { s3Error } from './harness/gateway.js';
import { lambdaError } from './harness/lambda.js';
import { useStack } from './harness/stack.js';

const stack = useStack({ search: { algorithms: ['vns'], runs: 1, iterations: 500 }, nightly: { networksAtOnce: 2 } });
const { upload, retire, current, statuses, announced } = actionsOn(stack);

describe('the nightly round', { timeout: 300_000 }, () => {
  it('replans every network with a longer budget, two at a time, past those that fail or are retired', async () => {
    const names = ['a', 'a b', 'a-broken', 'b unreadable', 'c retired', 'd', 'e'];
    for (const name of names) await upload(`${name}.json`, network());
    await retire('c retired');
    let mostAtOnce = 0;
    stack.hooks.invoke = (name, { job }, proceed) =>
      name === 'attempt' && job.name === 'a-broken' ? Promise.reject(lambdaError('Runtime.OutOfMemory')) : proceed();
    stack.hooks.call = async ({ caller, action, key }, proceed) => {
      if (caller === 'nightly' && action === 'states:StartExecution') {
        const receipts = await Promise.all((await stack.keys('receipts/')).map(stack.json));
        mostAtOnce = Math.max(mostAtOnce, receipts.filter(({ state }) => state === 'running').length);
      }
      return key?.startsWith('plans/b unreadable/') ? s3Error(400, 'Unreadable') : proceed();
    };
    stack.startNightly();
    await stack.idle();
    stack.hooks = {};

    const replanned = announced().filter(({ detail }) => detail.runId.startsWith('replan'));
    expect(replanned.map(({ detail }) => detail.name).sort()).toEqual(['a', 'a b', 'd', 'e']);
    expect((await stack.json('work/e/replan-00000001/brief.json')).attempts).toMatchObject([{ iterations: 2500 }]);
    expect(await statuses('a-broken', 'replan')).toMatchObject([{ state: 'failed' }]);
    expect(await stack.keys('changes/c retired/')).toHaveLength(1);
    expect(stack.lambdas.nightly.output).toContain('"NetworksSkipped":1');
    expect(mostAtOnce).toBeLessThanOrEqual(2);
  });

  it('pages through hundreds of networks, and hands over to a new execution before its history is full', async () => {
    const retired = JSON.stringify({ version: 1, retiredAt: stack.now() });
    for (let index = 0; index < 250; index++) await stack.bucket.write(`plans/old ${index}/current.json`, retired);
    await upload('z.json', network());
    const stateMachineArn = stack.template.output('NightlyStateMachine');
    const input = JSON.stringify({ time: stack.now(), after: 'f', calls: 499 });
    stack.startExecution({ stateMachineArn, name: 'long', input });
    await stack.idle();
    expect(stack.executions.filter(({ request }) => request.stateMachineArn === stateMachineArn)).toHaveLength(2);
    expect((await current('z')).runId).toBe('replan-00000001');
  });

  it('that is restarted after a handover goes on to the end', async () => {
    for (const name of ['z1', 'z2', 'z3', 'z4']) await upload(`${name}.json`, network());
    const stateMachineArn = stack.template.output('NightlyStateMachine');
    const input = JSON.stringify({ time: stack.now(), after: 'z0', calls: 499 });
    stack.hooks.invoke = (name, { round }, proceed) =>
      name === 'nightly' && round.calls === 500 ? Promise.reject(lambdaError('Boom')) : proceed();
    stack.startExecution({ stateMachineArn, name: 'broken', input });
    await stack.idle();
    expect(await statuses('z4', 'replan')).toEqual([]);

    stack.hooks = {};
    stack.startExecution({ stateMachineArn, name: 'again', input });
    await stack.idle();
    expect(await statuses('z4', 'replan')).toMatchObject([{ state: 'done' }]);
  });
});
