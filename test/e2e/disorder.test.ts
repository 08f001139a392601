import { describe, expect, it } from 'vitest';
import { actionsOn, addOrder, cancel, hoursFromNow, network, setDue } from './actions.js';
import { sampleEvent, useStack } from './harness/stack.js';
import { disorder, randomRequests, standingOf } from '../cloud/random-requests.js';

const stack = useStack({ search: { algorithms: ['vns'], runs: 1, iterations: 100 }, mergeSeconds: 0 });
const { upload, send, settle, receipt, current, published, idsIn, run, holdNext, until } = actionsOn(stack);

const sentInOneSecond = (sendAll: () => unknown) => stack.intercept(() => stack.withinOneSecond(sendAll));

describe('an event dated in the future', () => {
  const dated = () => network(10, { start: hoursFromNow(-1) });

  it('is refused where its time would set `now`, and leaves nothing but its receipt', async () => {
    await upload('ahead.json', dated());
    const before = await current('ahead');
    expect(await settle('ahead', [addOrder('N')], { id: 'mine', time: hoursFromNow(2) })).toMatchObject({
      state: 'refused',
      reason: expect.stringMatching(/more than 3600 s after/),
    });
    expect([await current('ahead'), await stack.keys('changes/ahead/')]).toEqual([before, []]);
    expect(await settle('ahead', [addOrder('N')], { id: 'mine' })).toMatchObject({ state: 'done' });
    expect((await published('ahead')).plan.now).toBeLessThan(2);
  });

  it('is refused too if it came before the network’s first plan', async () => {
    const first = holdNext('attempt');
    const planned = upload('early.json', dated());
    await first.reached;
    const ids = [send('early', [], { time: hoursFromNow(9000) }), send('early', [addOrder('N')])];
    await until(async () => expect(await stack.keys('receipts/early/')).toHaveLength(2));
    first.release();
    await planned;
    expect((await published('early')).plan).toMatchObject({ orders: { length: 6 } });
    expect(await receipt('early', ids[0])).toMatchObject({ state: 'refused' });
  });

  it('does not wipe the plan when it starts the nightly round, which by hand needs no time', async () => {
    await upload('night.json', dated());
    const before = await current('night');
    const { time } = sampleEvent('nightly-schedule');
    stack.startNightly(time > hoursFromNow(24) ? time : hoursFromNow(2000));
    await stack.idle();
    expect(await current('night')).toEqual(before);

    stack.startExecution({ stateMachineArn: stack.template.output('NightlyStateMachine'), name: 'now', input: '{}' });
    await stack.idle();
    expect((await current('night')).revision).toBe(before.revision + 1);
  });
});

it('a refused event does not move `now` for those that are replanned with it', async () => {
  await upload('still.json', network());
  const prepare = holdNext('prepare');
  const ids = [send('still', [setDue('C1', 9)], { now: 1 }), send('still', [setDue('Nobody', 5)], { now: 9000 })];
  await until(async () => expect(await stack.keys('receipts/still/')).toHaveLength(2));
  prepare.release();
  await stack.idle();
  expect((await published('still')).plan).toMatchObject({ now: 1, orders: { length: 5 } });
  expect(await Promise.all(ids.map((id) => receipt('still', id)))).toMatchObject([
    { state: 'done' },
    { state: 'refused' },
  ]);
});

describe('events of one second that are delivered swapped', () => {
  it('take effect in the order in which `dueline send` sent them', async () => {
    await upload('sent.json', network());
    const events = await sentInOneSecond(async () => {
      for (const due of [20, 30]) await run('send sent c.json', { 'c.json': [setDue('C1', due)] });
    });
    await stack.deliverInTurn(events.reverse());
    expect((await published('sent')).order('C1').due).toBe(30);
  });

  it('are put right with no stated order, where only one order makes sense', async () => {
    await upload('bare.json', network());
    const changes = [addOrder('N'), cancel('N'), cancel('C2'), addOrder('C2')];
    const events = await sentInOneSecond(() => changes.map((change) => send('bare', [change])));
    await stack.deliverInTurn(events.toReversed());
    expect(await idsIn('bare')).toEqual(['C1', 'C2', 'C3', 'C4', 'C5']);
    expect((await published('bare')).order('C2').due).toBe(40);
    for (const { id } of events) expect(await receipt('bare', id)).toMatchObject({ state: 'done' });
  });

  it('are named in the report where either order makes sense', async () => {
    await upload('unsure.json', network());
    await stack.deliverInTurn(
      await sentInOneSecond(() => [20, 30].map((due) => send('unsure', [setDue('C1', due)], { id: `due-${due}` }))),
    );
    expect((await published('unsure')).report.warnings).toEqual([expect.stringMatching(/due-20.*due-30.*sequence/)]);
  });
});

it('50 random changes, swapped, doubled and ten to a second, end where the sender’s order ends', async () => {
  await upload('random.json', network());
  const { requests, expected } = randomRequests((await published('random')).instance, { count: 50, seed: 15 });
  const events = await stack.intercept(async () => {
    for (let first = 0; first < requests.length; first += 10)
      await stack.withinOneSecond(() =>
        requests.slice(first, first + 10).map((changes, index) => send('random', changes, { sequence: first + index })),
      );
  });
  await stack.deliverInTurn(disorder(events, { seed: 15, mostAtOnce: 12 }));

  expect(standingOf((await published('random')).instance)).toEqual(standingOf(expected));
  for (const { id } of events) expect((await receipt('random', id)).state).toMatch(/done|superseded/);
});
