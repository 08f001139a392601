import { describe, expect, it } from 'vitest';
import { actionsOn, addOrder, network } from './actions.js';
import { lambdaError } from './harness/lambda.js';
import { useStack } from './harness/stack.js';
import type { Json } from './harness/template.js';

const stack = useStack({
  search: { algorithms: ['vns'], runs: 1, iterations: 100 },
  mergeSeconds: 0,
  keepRunsDays: 1e-9,
});
const { put, upload, send, settle, rollBack, receipt, published, statuses, announced, current } = actionsOn(stack);

/**
 * Kills a function just after each write that it has not made before, and before it hears the answer. So it dies once
 * between every two of its writes, and once after the last. A death that ends a call is made good by a further call
 * here, since the services' own retries, which other tests cover, would be used up after two or three.
 */
function killAfterEveryWrite(only = /./) {
  const points: string[] = [];
  stack.hooks.call = async ({ caller, action, key, headers }, proceed) => {
    const reply = await proceed();
    // A write that replaces another is known by what it replaces, but a claim is replaced at every try.
    const replaced = key?.endsWith('claim.json') ? !!headers['if-match'] : headers['if-match'];
    const point = `${caller} ${action} ${key} ${replaced}`;
    if (caller !== 'user' && only.test(caller) && /Put|Start|Publish|Delete/.test(action) && !points.includes(point)) {
      points.push(point);
      stack.lambdas[caller].kill();
    }
    return reply;
  };
  const persist = (proceed: () => Promise<Json>): Promise<Json> =>
    proceed().catch((error) => (error.name === 'Runtime.ExitError' ? persist(proceed) : Promise.reject(error)));
  stack.hooks.invoke = (_name, _event, proceed) => persist(proceed);
  return () => [...new Set(points.map((point) => point.split(' ')[0]))].sort();
}

describe('nothing is lost or doubled if each function dies after each of its writes', { timeout: 400_000 }, () => {
  it('on the way of an upload', async () => {
    const victims = killAfterEveryWrite();
    await upload('upload.json', network());
    expect(victims()).toEqual(['attempt', 'compare', 'ingest', 'prepare', 'publish']);
    expect(await statuses('upload')).toMatchObject([{ state: 'done', runId: (await published('upload')).runId }]);
    expect([stack.executions.length, (await current('upload')).revision]).toEqual([1, 1]);
    expect(announced()).not.toEqual([]);
  });

  it('on the way of a change, an order book and a nightly round', async () => {
    await upload('change.json', network());
    const victims = killAfterEveryWrite();
    const { call } = stack.hooks;
    // The search and the result files are the same as for an upload, and each death costs a cold start.
    stack.hooks.call = (one, proceed) => (/attempt|compare/.test(one.caller) ? proceed() : call!(one, proceed));
    const id = send('change', [addOrder('N')]);
    await stack.idle();
    expect(await receipt('change', id)).toMatchObject({ state: 'done', runId: 'replan-00000001' });
    expect((await published('change')).order('N')).toBeDefined();

    stack.hooks.call = (one, proceed) => (/ingest|nightly/.test(one.caller) ? call!(one, proceed) : proceed());
    await upload('change/orders.csv', 'id,demand,due,DC1\nB,5,20,1');
    stack.startNightly();
    await stack.idle();

    expect(victims()).toEqual(['ingest', 'nightly', 'prepare', 'publish', 'record']);
    // No export has listed N yet, so it stays, and is asked about.
    const { instance, report } = await published('change');
    expect(instance.orders).toMatchObject([{ id: 'N' }, { id: 'B' }]);
    expect(report.questions).toMatchObject([{ id: 1, code: 'not-in-export' }]);
    expect((await current('change')).settled).toMatchObject(
      [1, 2, 3].map((n) => ({ state: 'done', runId: `replan-0000000${n}` })),
    );
  });

  it('on the way of a failure', async () => {
    await upload('failure.json', network());
    const victims = killAfterEveryWrite(/abandon/);
    const { invoke } = stack.hooks;
    stack.hooks.invoke = (name, ...rest) =>
      name === 'attempt' ? Promise.reject(lambdaError('Boom')) : invoke!(name, ...rest);
    const id = send('failure', [addOrder('N')]);
    await stack.idle();
    expect(victims()).toEqual(['abandon']);
    expect(await receipt('failure', id)).toMatchObject({ state: 'failed' });
    expect(await stack.keys('notices/failure/')).toEqual(['notices/failure/replan-00000001.failed.json']);

    stack.hooks = {};
    send('failure', []);
    await stack.idle();
    expect(await receipt('failure', id)).toMatchObject({ state: 'done' });
  });

  it('on the way of a refusal, up to the message that tells of it', async () => {
    const [first] = await stack.intercept(() => put('refused.json', 'not JSON'));
    await settle('refused', [], { id: 'waiting' });
    await stack.runSchedule('notify');
    stack.messages.length = 0;
    const victims = killAfterEveryWrite();
    await stack.deliverInTurn([first]);
    await settle('refused', 'no list', { id: 'malformed' });
    await stack.runSchedule('notify');

    expect(victims()).toEqual(['ingest', 'notify', 'record']);
    expect(await receipt('refused', 'waiting')).toMatchObject({ state: 'refused' });
    expect([stack.messages[0].subject, await stack.keys('notices/')]).toEqual(['dueline, refused: 3 refused', []]);
  });

  it('on the way of a sweep, though a file that has ended it three times has failed', async () => {
    await stack.runSchedule('sweep');
    const [event] = await stack.intercept(() => put('swept.json', network()));
    const victims = killAfterEveryWrite(/sweep/);
    await stack.runSchedule('sweep');
    expect([victims(), await statuses('swept')]).toMatchObject([['sweep'], [{ state: 'failed' }]]);

    stack.hooks = {};
    await stack.deliverInTurn([event]);
    expect([await statuses('swept'), (await current('swept')).revision]).toMatchObject([[{ state: 'done' }], 1]);
  });

  it('on the way of a rollback, and of the deletion of old runs', async () => {
    await upload('back.json', network());
    const { runId } = await current('back');
    await settle('back', [addOrder('N')], { id: 'bad' });
    const victims = killAfterEveryWrite(/publish|prune/);
    const { call } = stack.hooks;
    stack.hooks.call = (one, proceed) => (one.key?.includes('/back/') ? call!(one, proceed) : proceed());
    expect(await rollBack('back', runId)).toMatchObject({ state: 'done', undone: [{ id: 'bad' }] });
    await stack.runSchedule('prune');

    expect(victims()).toEqual(['prune', 'publish']);
    expect([(await published('back')).order('N'), (await current('back')).revision]).toEqual([undefined, 3]);
    expect(await stack.keys(`runs/back/${runId}/`)).toEqual([]);
  });
});

it('a run whose last step dies for good just after it has published is done, and its change counts once', async () => {
  await upload('last.json', network());
  let hasPublished = false;
  stack.hooks.call = async ({ caller, action }, proceed) => {
    const reply = await proceed();
    if (caller === 'publish' && action === 's3:PutObject') {
      hasPublished = true;
      stack.lambdas.publish.kill();
    }
    return reply;
  };
  stack.hooks.invoke = (name, _, proceed) =>
    name === 'publish' && hasPublished ? Promise.reject(lambdaError('Boom')) : proceed();
  const id = send('last', [addOrder('N')]);
  await stack.idle();
  expect(stack.executions.map(({ status }) => status)).toEqual(['SUCCEEDED', 'FAILED']);
  expect(await receipt('last', id)).toMatchObject({ state: 'done' });
  expect(await statuses('last', 'replan')).toMatchObject([{ state: 'done' }]);
  expect(announced().at(-1).detail.runId).toBe('replan-00000001');
});
