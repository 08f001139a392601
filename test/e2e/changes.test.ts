import { describe, expect, it } from 'vitest';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { actionsOn, addOrder, book, network, setDue } from './actions.js';
import { lambdaError } from './harness/lambda.js';
import { useStack } from './harness/stack.js';

const stack = useStack({ search: { algorithms: ['vns'], runs: 1, iterations: 500 } });
const { put, upload, send, settle, retire, receipt, current, published, idsIn, statuses, announced, holdNext, until } =
  actionsOn(stack);

describe('change events', () => {
  it('sent 20 at once, some twice, some during a nightly run, are each in the plan exactly once', async () => {
    await upload('busy.json', network());
    const nightly = holdNext('attempt');
    const sendSome = (from: number) =>
      Array.from({ length: 10 }, (_, index) => {
        const id = `change-${from + index}`;
        send('busy', [addOrder(`N${from + index}`)], { id });
        // The same event delivered again, and the same change sent again.
        if (index % 3 === 0) stack.deliver(stack.events.at(-1), stack.environment.DUELINE_BUS);
        if (index % 4 === 0) send('busy', [addOrder(`N${from + index}`)], { id });
        return id;
      });
    stack.startNightly();
    await nightly.reached;
    const ids = sendSome(0);
    await until(async () => expect(await stack.keys('receipts/busy/')).toHaveLength(11));
    nightly.release();
    ids.push(...sendSome(10));
    await stack.idle();

    expect((await idsIn('busy')).filter((id: string) => id.startsWith('N'))).toHaveLength(20);
    // A second application would have been refused, and the receipt would say so.
    for (const id of ids) expect(await receipt('busy', id)).toMatchObject({ state: 'done' });
    const replans = await statuses('busy', 'replan');
    const applied = replans.flatMap(({ changes = [] }) => changes).filter(({ state }) => state === 'done');
    expect(
      applied
        .map(({ id }) => id)
        .filter((id) => !id.startsWith('nightly'))
        .sort(),
    ).toEqual(ids.sort());
    expect(replans.length).toBeLessThanOrEqual(5);
  });

  it('in a burst make one run, and each step keeps the begun work', async () => {
    await upload('burst.json', network());
    const before = await published('burst');
    const prepare = holdNext('prepare');
    for (let index = 0; index < 8; index++) send('burst', [addOrder(`N${index}`)], { now: index / 2 });
    await until(async () => expect(await stack.keys('receipts/burst/')).toHaveLength(8));
    prepare.release();
    await stack.idle();

    const { instance, plan, report } = await published('burst');
    expect(announced().map(({ detail }) => detail.revision)).toEqual([1, 2]);
    expect([plan.now, report.difference.added.length]).toEqual([3.5, 8]);
    expect(validatePlan(instance, plan, before.plan)).toEqual([]);
  });

  it('move `now` to the event’s time where the instance has a start, and never back', async () => {
    const present = Date.parse(stack.now());
    const after = (hours: number) => new Date(present + hours * 3_600_000).toISOString();
    await upload('dated.json', network(10, { start: after(-2), timeZone: 'Europe/Berlin' }));
    await settle('dated', [], { time: after(0.5) });
    await settle('dated', [addOrder('N')], { time: after(0.25) });
    expect((await published('dated')).plan).toMatchObject({ now: 2.5, orders: { length: 6 } });
  });

  it('whose run fails are picked up by the next', async () => {
    await upload('retry.json', network());
    stack.hooks.invoke = (name, _, proceed) => (name === 'attempt' ? Promise.reject(lambdaError('Boom')) : proceed());
    expect(await settle('retry', [addOrder('N1')], { id: 'first' })).toMatchObject({
      state: 'failed',
      reason: expect.stringContaining('Boom'),
    });
    expect(stack.executions).toHaveLength(2);
    stack.hooks = {};
    await settle('retry', [addOrder('N2')]);
    expect(await idsIn('retry')).toEqual(expect.arrayContaining(['N1', 'N2']));
    expect(await receipt('retry', 'first')).toMatchObject({ state: 'done', runId: 'replan-00000002' });
  });

  it('are not held up by a run that was aborted, even if no one hears of its end', async () => {
    await upload('silent.json', network());
    stack.hooks.hold = ({ source }) => source === 'aws.states';
    const attempt = holdNext('attempt');
    send('silent', [addOrder('N1')]);
    await attempt.reached;
    stack.executions[1].stop('ABORTED');
    attempt.release();
    await stack.idle();
    await settle('silent', [addOrder('N2')]);
    expect(await idsIn('silent')).toEqual(expect.arrayContaining(['N1', 'N2']));
  });

  it('that are impossible are refused whole, with the reason, and block no later one', async () => {
    await upload('picky.json', network());
    const { runId } = await current('picky');
    const refused = await settle('picky', [addOrder('N1'), setDue('Nobody', 5)]);
    expect(refused).toMatchObject({ state: 'refused', reason: expect.stringContaining('Nobody') });
    expect((await current('picky')).runId).toBe(runId);
    expect(await settle('picky', [addOrder('N2')])).toMatchObject({ state: 'done' });
    expect(await idsIn('picky')).toEqual(['C1', 'C2', 'C3', 'C4', 'C5', 'N2']);
  });

  it.each([
    ['malformed', 'picky', [{ type: 'add-ordre' }], {}, /did you mean "add-order"/],
    ['for no network', 'nowhere', [], {}, /no network "nowhere"/],
    ['weeks old', 'picky', [], { time: '2020-01-01T00:00:00Z' }, /more than 16 days/],
  ])('that are %s get a receipt that says so, and start no run', async (_, name, changes, more, reason) => {
    if (name === 'picky') await upload('picky.json', network());
    const runs = stack.executions.length;
    expect(await settle(name, changes, more)).toMatchObject({
      state: 'refused',
      reason: expect.stringMatching(reason),
    });
    expect(stack.executions).toHaveLength(runs);
  });

  it('are refused once the network is retired, until an upload revives it', async () => {
    await upload('old.json', network());
    await retire('old');
    expect(await settle('old', [addOrder('N1')])).toMatchObject({ reason: expect.stringContaining('retired') });
    await upload('old.json', network());
    await settle('old', [addOrder('N2')]);
    expect(await idsIn('old')).toEqual(['C1', 'C2', 'C3', 'C4', 'C5', 'N2']);
  });
});

describe('two changes to one order take effect in the order of their event times', () => {
  it('within one run', async () => {
    await upload('pair.json', network());
    const [early, late] = [stack.now(), stack.now()];
    const prepare = holdNext('prepare');
    send('pair', [setDue('C1', 22)], { time: late });
    await prepare.reached;
    send('pair', [setDue('C1', 21)], { time: early });
    await until(async () => expect(await stack.keys('changes/pair/')).toHaveLength(2));
    prepare.release();
    await stack.idle();
    expect((await published('pair')).order('C1').due).toBe(22);
  });

  it('if the earlier arrives after the later is published', async () => {
    await upload('late.json', network());
    const [first, second, third] = [stack.now(), stack.now(), stack.now()];
    await settle('late', [setDue('C1', 23)], { time: third });
    await settle('late', [{ type: 'update-order', id: 'C1', set: { due: 21, weight: 4 } }], { time: first });
    expect(await settle('late', [setDue('C1', 22)], { time: second })).toMatchObject({ state: 'superseded' });
    expect((await published('late')).order('C1')).toMatchObject({ due: 23, weight: 4 });
  });

  it('if an update overtakes the event that adds its order', async () => {
    await upload('overtaken.json', network());
    const [early, late] = [stack.now(), stack.now()];
    expect(await settle('overtaken', [setDue('N', 7)], { time: late, id: 'due' })).toMatchObject({ state: 'refused' });
    await settle('overtaken', [addOrder('N')], { time: early });
    expect((await published('overtaken')).order('N').due).toBe(7);
    expect(await receipt('overtaken', 'due')).toMatchObject({ state: 'done' });
  });
});

describe('a whole instance', () => {
  it('takes over the changes that were sent while it was being planned, and no earlier ones', async () => {
    await upload('fresh.json', network(11));
    await settle('fresh', [addOrder('Before')]);
    const upcoming = holdNext('publish');
    await put('fresh.json', network(12));
    await upcoming.reached;
    const id = send('fresh', [addOrder('During')]);
    await until(async () => expect(await receipt('fresh', id)).toMatchObject({ state: 'done' }));
    upcoming.release();
    await stack.idle();
    expect(await idsIn('fresh')).toEqual(['C1', 'C2', 'C3', 'C4', 'C5', 'During']);
    expect((await published('fresh')).order('C1').due).toBe(12);
  });

  it('is not overwritten by a replan of the plan that it replaces', async () => {
    await upload('stale.json', network(11));
    const replan = holdNext('publish');
    const id = send('stale', [addOrder('Before')]);
    await replan.reached;
    await put('stale.json', network(12));
    await until(async () => expect((await current('stale')).revision).toBe(2));
    replan.release();
    await stack.idle();
    expect((await published('stale')).instance.orders).toMatchObject([{ due: 12 }, {}, {}, {}, {}]);
    expect(await receipt('stale', id)).toMatchObject({ state: 'superseded' });
  });

  it('that is a network’s first is waited for', async () => {
    const first = holdNext('attempt');
    await put('new.json', network());
    await first.reached;
    const id = send('new', [addOrder('N')]);
    await until(async () => expect(await receipt('new', id)).toMatchObject({ state: 'running' }));
    first.release();
    await stack.idle();
    expect(await idsIn('new')).toContain('N');
  });
});

describe('an order book', () => {
  it('replans its network, and its status names the run', async () => {
    await upload('book.json', network());
    await upload('book/orders.csv', book('C1,16,12,4', 'N,5,20,1'));
    const { runId, report } = await published('book');
    expect(report.difference).toMatchObject({ added: ['N'], gone: { length: 4 } });
    expect((await statuses('book'))[1]).toMatchObject({ kind: 'orders', state: 'done', runId });
  });

  it('that arrives late undoes no later change', async () => {
    await upload('slow.json', network());
    stack.hooks.hold = ({ detail }) => detail.object?.key === 'inbox/slow/orders.csv';
    await put('slow/orders.csv', book('C1,17,12,4', 'C2,47,15,3'));
    const event = stack.events.findLast(stack.hooks.hold);
    await settle('slow', [setDue('C1', 30), addOrder('N'), { type: 'cancel-order', id: 'C2' }]);
    stack.deliver(event);
    await stack.idle();
    expect((await published('slow')).instance.orders).toMatchObject([{ id: 'C1', demand: 17, due: 30 }, { id: 'N' }]);
  });

  it('that is bad, or has no network, is refused with its reasons', async () => {
    await upload('bad.json', network());
    await upload('bad/orders.csv', book('C1,many,12,4'));
    await upload('lost/orders.csv', book('C1,16,12,4'));
    expect((await statuses('bad'))[1]).toMatchObject({
      state: 'refused',
      faults: [{ at: expect.stringMatching(/row 2/) }],
    });
    expect(await statuses('lost')).toMatchObject([{ state: 'refused', reason: expect.stringMatching(/no network/) }]);
  });
});
