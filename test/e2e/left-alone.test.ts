import { describe, expect, it } from 'vitest';
import { actionsOn, addOrder, book, hoursFromNow, network } from './actions.js';
import { s3Error } from './harness/gateway.js';
import { lambdaError } from './harness/lambda.js';
import { useStack } from './harness/stack.js';
import type { Json } from './harness/template.js';

const stack = useStack({ search: { algorithms: ['vns'], runs: 1, iterations: 100 }, mergeSeconds: 0 });
const { put, upload, send, settle, receipt, current, idsIn, statuses, run, holdNext, until } = actionsOn(stack);

const states = async (name: string, of?: string) => (await statuses(name, of)).map(({ state }) => state);
const daysAgo = (days: number) => hoursFromNow(-24 * days);

/** Plans a network from an upload that was made so long ago. */
async function uploadAt(time: string, file: string) {
  const [event] = await stack.intercept(() => put(file, network()));
  await stack.deliverInTurn([{ ...event, time }]);
}

describe('a file whose event is lost', () => {
  it('is planned by the sweep, and only once if the event comes after all', async () => {
    await upload('lost.json', network(11));
    await upload('lost.json', network(12));
    const events = await stack.intercept(async () => {
      await put('lost.json', network(11));
      await put('lost/orders.csv', book('N,5,20,1'));
    });
    await stack.runSchedule('sweep');
    expect(await idsIn('lost')).toEqual(['N']);

    const before = await current('lost');
    await stack.deliverInTurn(events);
    await stack.runSchedule('sweep');
    expect([await current('lost'), await states('lost')]).toEqual([before, ['done', 'done', 'done', 'done']]);
  });

  it('is told from one that was taken before arrivals were noted', async () => {
    await upload('taken.json', network());
    await upload('taken/orders.csv', book('N,5,20,1'));
    for (const key of await stack.keys('arrivals/')) await stack.bucket.remove(key);
    await stack.runSchedule('sweep');
    expect([await states('taken'), (await current('taken')).revision]).toEqual([['done', 'done'], 2]);
  });

  it('does not leave `--wait` silent', async () => {
    stack.hooks.hold = () => true;
    const { code, stderr } = await run('upload mute.json --wait --timeout 0.5', { 'mute.json': network() });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/Waiting for the stack to take up the file.*sweep/s)]);
  });
});

describe('a final state is reached by', () => {
  it('changes and order books behind a first upload that is refused', async () => {
    const [first] = await stack.intercept(() => put('typo.json', 'not JSON'));
    await upload('typo/orders.csv', book('N,5,20,1'));
    const waiting = await settle('typo', [addOrder('N')]);
    expect(waiting.state).toBe('running');
    await stack.deliverInTurn([first]);

    const refused = { state: 'refused', reason: expect.stringContaining('no network') };
    expect(await receipt('typo', waiting.id)).toMatchObject(refused);
    expect(await states('typo')).toEqual(['refused', 'refused']);
    expect(await settle('typo', [addOrder('M')])).toMatchObject(refused);
  });

  it('an upload whose ingest gave up, which can still be replayed from the queue', async () => {
    stack.hooks.call = async ({ action, key }, proceed) =>
      action === 's3:PutObject' && key?.endsWith('/upload.json') ? s3Error(400, 'NoRoomLeft') : proceed();
    await upload('stuck.json', network());
    expect(stack.mishaps.splice(0)).toHaveLength(1);
    for (let sweeps = 0; sweeps < 4; sweeps++) await stack.runSchedule('sweep');
    expect(await statuses('stuck')).toMatchObject([{ state: 'failed', reason: expect.stringContaining('NoRoomLeft') }]);

    stack.hooks = {};
    await stack.deliverInTurn([stack.events.find(({ detail }) => detail.object?.key === 'inbox/stuck.json')]);
    expect(await states('stuck')).toEqual(['done']);
  });

  it('runs whose end no one heard of', async () => {
    await upload('unheard.json', network());
    stack.hooks.hold = ({ source }) => source === 'aws.states';
    for (const ask of [() => send('unheard', []), () => send('unheard', []), () => put('unheard.json', network())]) {
      const attempt = holdNext('attempt');
      await ask();
      await attempt.reached;
      stack.executions.at(-1)!.stop('ABORTED');
      attempt.release();
      await stack.idle();
    }
    await stack.runSchedule('sweep');
    expect([await states('unheard'), await states('unheard', 'replan')]).toEqual([
      ['done', 'failed'],
      ['failed', 'failed', 'done'],
    ]);
  });

  it('an old change that a running replan closes the log on', async () => {
    await uploadAt(daysAgo(30), 'overtaken.json');
    const publish = holdNext('publish');
    send('overtaken', [addOrder('New')]);
    await publish.reached;
    const id = send('overtaken', [addOrder('Old')], { time: daysAgo(29) });
    await until(async () => expect(await receipt('overtaken', id)).toMatchObject({ state: 'running' }));
    publish.release();
    await stack.idle();
    expect(await receipt('overtaken', id)).toMatchObject({ state: 'refused', reason: expect.stringMatching(/days/) });
  });

  it('an event that is replayed from the failure queue on its 14th day: it is applied', async () => {
    await uploadAt(daysAgo(30), 'replayed.json');
    await settle('replayed', [addOrder('New')]);
    expect(await settle('replayed', [addOrder('Old')], { time: daysAgo(15) })).toMatchObject({ state: 'done' });
  });
});

describe('a busy network', () => {
  it('takes fewer changes at a time after Prepare has timed out, and drops none', async () => {
    await upload('heavy.json', network());
    const events = await stack.intercept(() => [...'ABCDEF'].map((id) => send('heavy', [addOrder(id)])));
    stack.hooks.invoke = async (name, { job }, proceed) => {
      if (name !== 'prepare') return proceed();
      await until(async () => expect(await stack.keys('receipts/heavy/')).toHaveLength(6));
      const answer = await proceed();
      const { verdicts } = await stack.json(`work/heavy/${job.runId}/verdicts.json`);
      if (verdicts.length > 4) throw lambdaError('Sandbox.Timedout');
      return answer;
    };
    await stack.deliverInTurn([events]);
    expect(await idsIn('heavy')).toHaveLength(11);
  });

  it('has its status shown without a listing of all its runs', async () => {
    await stack.bucket.write('turns/long/turn.json', JSON.stringify({ version: 1, turn: 41 }));
    for (let turn = 1; turn <= 40; turn++) {
      const stamp = `202001${String(10 + (turn % 20))}T0000${turn + 10}Z`;
      for (const id of [`replan-${String(turn).padStart(8, '0')}`, `upload-${stamp}-0`])
        await stack.bucket.write(`runs/long/${id}/status.json`, JSON.stringify({ version: 1, id, state: 'done' }));
    }
    for (let uploads = 0; uploads < 4; uploads++) await upload('long/orders.csv', book());
    await upload('long.json', network());
    for (let replans = 0; replans < 4; replans++) await settle('long', []);

    let listed = 0;
    stack.hooks.call = async (_, proceed) => {
      const reply = await proceed();
      listed += String(reply.body).split('<CommonPrefixes>').length - 1;
      return reply;
    };
    const { recent } = JSON.parse((await run('status long --json')).stdout);
    expect(recent.map(({ id }: Json) => id)).toEqual(expect.arrayContaining(['replan-00000041', 'replan-00000045']));
    expect([recent.length, listed]).toEqual([10, 10]);
  });
});
