import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { changesSchema } from '../../shared/model/change/change.js';
import { checkFromOutside } from '../deployed/from-outside.js';
import { projectPath } from '../support/cli.js';
import { actionsOn, addOrder, network, setDue } from './actions.js';
import { jsonReply } from './harness/gateway.js';
import { lambdaError } from './harness/lambda.js';
import { sampleEvent, useStack } from './harness/stack.js';

const stack = useStack({ search: { runs: 1, iterations: 500 } });
const { upload, settle, receipt, published, statuses, current, run } = actionsOn(stack);
const quick = () => network(10, { settings: { iterations: 100 } });

describe('the commands', () => {
  it('pass the check that is run against a deployed stack', () => checkFromOutside(stack.environment));

  it('wait for this upload, not for an earlier one with the same content, and exit with 1 if it fails', async () => {
    await upload('same.json', quick());
    stack.hooks.invoke = (name, _, proceed) => (name === 'attempt' ? Promise.reject(lambdaError('Boom')) : proceed());
    const { code, stdout } = await run('upload same.json --wait', { 'same.json': quick() });
    expect([code, stdout]).toEqual([1, expect.stringMatching(/failed\nEvery attempt failed: Boom/)]);
    expect((await run('status same')).stdout).toMatch(/^same: total tardiness .*\n\n.* failed .*Boom\n.* done\n$/);
  });

  it('exit with 2 for what is refused, here or by the stack', async () => {
    await upload('strict.json', quick());
    const files = {
      'bad.json': { plants: [] },
      'book.csv': 'id,demand,due,DC1\nA,many,1,1',
      'c.json': [setDue('X', 1)],
    };
    const refusals = {
      'upload bad.json': /plants/,
      'upload book.csv': /--name/,
      'upload book.csv --name strict --wait': /refused\n.*demand/,
      'send strict c.json --wait': /refused\n.*"X"/,
      'download nowhere': /no results/,
    };
    for (const [args, reason] of Object.entries(refusals)) {
      const { code, stdout, stderr } = await run(args, files);
      expect([args, code, stdout + stderr]).toEqual([args, 2, expect.stringMatching(reason)]);
    }
    expect(await stack.keys('inbox/bad')).toEqual([]);
  });

  it('wait for the new verdict when an id that was refused is sent again', async () => {
    await upload('mended.json', quick());
    await settle('mended', [setDue('X', 1)], { id: 'mine' });
    const { code, stdout } = await run('send mended c.json --id mine --wait', { 'c.json': [setDue('C1', 1)] });
    expect([code, stdout]).toEqual([0, expect.stringContaining('mine: done')]);
  });

  it('send an event again that EventBridge rejects inside a successful answer', async () => {
    await upload('flaky.json', quick());
    const rejections = [{ FailedEntryCount: 1, Entries: [{ ErrorCode: 'InternalFailure' }] }];
    stack.hooks.call = async ({ action }, proceed) =>
      action === 'events:PutEvents' && rejections.length ? jsonReply(200, rejections.pop()!) : proceed();
    expect(await run('send flaky c.json --id mine', { 'c.json': [addOrder('N')] })).toMatchObject({ code: 0 });
    await stack.idle();
    expect([rejections, await receipt('flaky', 'mine')]).toMatchObject([[], { state: 'done' }]);
  });
});

describe('the samples in events/', () => {
  it('take the paper’s example through every handler, and through each kind of change', async () => {
    const stateMachine = stack.template.output('StateMachine');
    stack.hooks.hold = ({ source }) => source === 'aws.s3';
    stack.hooks.call = async ({ action }, proceed) =>
      action === 'states:StartExecution' ? jsonReply(200, {}) : proceed();
    await stack.bucket.write('inbox/paper-example.json', readFileSync(projectPath('examples/paper-example.json')));
    for (const name of ['ingest', 'prepare', 'attempt', 'compare', 'publish', 'abandon'])
      await stack.invoke(name, { ...sampleEvent(name), stateMachine });
    expect(await statuses('paper-example')).toMatchObject([{ state: 'done', id: sampleEvent('publish').job.runId }]);

    const changes = readdirSync(projectPath('events')).filter((file) => file.startsWith('change-'));
    const events = changes.map((file) => sampleEvent(file.replace('.json', '')));
    const { call } = stack.hooks;
    for (const event of events) {
      stack.hooks.call = event === events.at(-1) ? undefined : call;
      stack.deliver(event, stack.environment.DUELINE_BUS);
      await stack.idle();
    }
    expect(changes).toHaveLength(changesSchema.element.options.length);
    for (const { id, detail } of events) {
      // The example raises no question, so there is none to close.
      const isClosing = detail.changes[0].type === 'close-question';
      const outcome = isClosing
        ? { state: 'refused', reason: expect.stringContaining('question 1') }
        : { state: 'done' };
      expect(await receipt('paper-example', id)).toMatchObject(outcome);
    }
    expect((await published('paper-example')).order('C9')).toBeDefined();

    await stack.deliverInTurn([sampleEvent('retire')]);
    expect((await current('paper-example')).retiredAt).toBeDefined();
  });

  it('hold what the schedule sends, and what the nightly function then gets', async () => {
    const { time } = sampleEvent('nightly-schedule');
    const events: unknown[] = [];
    stack.hooks.invoke = async (_, event) => (events.push(event), { finished: true });
    stack.startNightly(time);
    await stack.idle();
    expect(events).toEqual([{ ...sampleEvent('nightly'), stateMachine: stack.template.output('NightlyStateMachine') }]);
  });
});
