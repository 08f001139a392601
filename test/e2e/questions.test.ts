import { describe, expect, it } from 'vitest';
import { byHand, dairy, dairyExport, yogurtOrder } from '../support/dairy.js';
import { actionsOn } from './actions.js';
import { useStack } from './harness/stack.js';

const stack = useStack({ search: { algorithms: ['vns'], runs: 1, iterations: 100 }, mergeSeconds: 0 });
const { upload, settle, published, idsIn, run } = actionsOn(stack);

async function mail() {
  await stack.runSchedule('notify');
  return stack.messages.splice(0);
}

/** A network whose export lacks three orders that were added by hand. */
async function ask(name: string) {
  await upload(`${name}.json`, { ...dairy(), orders: [yogurtOrder('A', 300)] });
  await settle(name, byHand('H1', 'H2', 'H3'));
  await mail();
  await upload(`${name}/orders.csv`, dairyExport({ A: 300, B: 60 }));
}

describe('a stack’s questions', () => {
  it('lead one mail, stand in silence, and are answered by `send`', async () => {
    await ask('milk');
    await settle('milk', [{ type: 'cancel-order', id: 'Z' }]);
    const [{ subject, text }, ...others] = await mail();
    expect([subject, others]).toEqual(['dueline, milk: 3 new questions, 1 refused', []]);
    expect(text).toMatch(/^"milk": 3 new questions .*Question 1 \(new\): "H1".*Keep it \(assumed\).*was refused/s);
    expect(text.match(/Question 1/g)).toHaveLength(1);
    expect(text).toContain('dueline send milk --answer not-in-export=keep');
    const page = await stack.bucket.read(`${(await published('milk')).results}report.html`);
    expect(Buffer.from(page!).toString()).toContain('dueline send milk --answer 1=cancel');

    await upload('milk/orders.csv', dairyExport({ A: 300, B: 60, C: 9 }));
    await settle('milk', []);
    expect(await mail()).toEqual([]);
    expect((await run('status milk')).stdout).toMatch(/3 questions.*Question 3: .*send milk --answer 3=keep/s);

    const first = 'send milk --answer 1=same-as:B --id mine --wait';
    expect(await run(first)).toMatchObject({ code: 0, stdout: expect.stringContaining('2 questions could change') });
    expect(await run(first)).toMatchObject({ code: 0, stdout: expect.stringContaining('mine: done') });
    const both = await run('send milk c.json --answer not-in-export=cancel --answer 3=keep --wait', {
      'c.json': byHand('N'),
    });
    await stack.idle();
    expect([both.code, await idsIn('milk')]).toEqual([0, ['A', 'B', 'C', 'H3', 'N']]);
    expect(JSON.parse((await run('status milk --json')).stdout).questions).toEqual([]);
    expect(await mail()).toEqual([]);
  });

  it('take no answer that is wrong or comes too late', async () => {
    await ask('whey');
    const [{ answers }] = (await published('whey')).report.questions;
    const refusals = {
      'send whey --answer 9=keep': /no such question/,
      'send whey --answer 1=kep': /has the answers/,
      'send nowhere --answer 1=keep': /has no plan/,
      'send whey --answer 1=keep --retire': /cannot be used with/,
      'send whey': /--answer/,
    };
    for (const [args, reason] of Object.entries(refusals))
      expect(await run(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(reason) });

    expect(await settle('whey', answers[0].changes)).toMatchObject({ state: 'done' });
    expect(await settle('whey', answers[1].changes)).toMatchObject({ state: 'refused' });
    expect(await idsIn('whey')).toContain('H1');
  });

  it('include a first plan’s start in the past', async () => {
    await mail();
    await upload('curd.json', { ...dairy('2020-03-02T06:00'), orders: [yogurtOrder('A')] });
    expect(await mail()).toMatchObject([{ subject: 'dueline, curd: 1 new question' }]);
    expect(await run('send curd --answer past-start=not-begun --wait')).toMatchObject({ code: 0 });
    const { plan } = await published('curd');
    expect(plan.orders[0].lots[0].start).toBeCloseTo(plan.now);
  });

  it('have changes to call-offs, which pass through events', async () => {
    await upload('cream.json', { ...dairy(), orders: [yogurtOrder('A', 300)] });
    const receipt = await settle('cream', [
      { type: 'update-call-off', order: 'A', callOff: 1, set: { units: 200 } },
      { type: 'add-call-off', order: 'A', product: 'yogurt', units: 40, due: 900 },
    ]);
    const { orders } = (await published('cream')).instance;
    expect([receipt.state, orders]).toMatchObject(['done', [{ demand: 200 }, { demand: 40 }]]);
  });
});
