import { beforeEach, describe, expect, it } from 'vitest';
import { actionsOn, addOrder, book, hoursFromNow, network, setDue } from './actions.js';
import { s3Error } from './harness/gateway.js';
import { lambdaError } from './harness/lambda.js';
import { useStack } from './harness/stack.js';
import type { Json } from './harness/template.js';

const PAUSE = 1;
const stack = useStack({
  search: { algorithms: ['vns'], runs: 1, iterations: 100 },
  mergeSeconds: 0,
  minReplanSeconds: PAUSE,
  keepRunsDays: 10,
});
const { upload, send, settle, receipt, current, published, idsIn, statuses, run, holdNext, until } = actionsOn(stack);

describe('word to people', () => {
  async function told() {
    await stack.runSchedule('notify');
    return stack.messages.splice(0);
  }
  beforeEach(told);

  it('is not sent while all goes well, nor of a refusal that a late event has cured', async () => {
    await upload('calm.json', network());
    const early = stack.now();
    await settle('calm', [setDue('N', 50)]);
    await settle('calm', [addOrder('N')], { time: early });
    expect([await told(), await stack.keys('notices/')]).toEqual([[], []]);
  });

  it('makes one short message of a burst, and sends it once', async () => {
    await upload('Zürich.json', network());
    await upload('Zürich.json', 'not JSON');
    for (let index = 0; index < 20; index++) send('Zürich', [setDue(`Nobody\n${index}`, 1)]);
    await stack.idle();

    const [message, ...others] = await told();
    expect([message.subject, others, await told()]).toEqual(['dueline, Zurich: 21 refused', [], []]);
    expect(message.text).toMatch(
      /^"Zürich": the upload inbox\/Zürich.json .* was refused.*\n.*not valid JSON.*\n {2}Details: s3:.*status.json\n/,
    );
    expect(message.text).toMatch(/unknown order "Nobody\\n\d+"[^]*has 16 more/);
    expect(message.text.length).toBeLessThan(2000);
  });

  it('tells of a run that fails, and not again of each change that it held', async () => {
    await upload('broken.json', network());
    stack.hooks.invoke = (name, _, proceed) => (name === 'attempt' ? Promise.reject(lambdaError('Boom')) : proceed());
    await settle('broken', [addOrder('N')]);
    expect(await told()).toEqual([
      { subject: 'dueline, broken: 1 failed', text: expect.stringMatching(/replan-00000001 failed.\n.*Boom/) },
    ]);
  });

  it.each([
    ['a replan', 'changed', (name: string) => settle(name, [setDue('C1', 1)])],
    ['a whole upload', 'uploaded', (name: string) => upload(`${name}.json`, network(1))],
  ])('names the orders that %s makes late, and the report', async (_, name, makeLate) => {
    await upload(`${name}.json`, network(100));
    await makeLate(name);
    const report = `s3://${stack.bucket.name}/${(await current(name)).results}report.html`;
    expect(await told()).toMatchObject([{ text: expect.stringMatching(`newly late: .*"C1".*\n  Report: ${report}`) }]);
  });

  it('is kept until it can be sent', async () => {
    await upload('kept.txt', 'stray');
    stack.hooks.call = async ({ action }, proceed) => (action === 'sns:Publish' ? s3Error(400, 'No') : proceed());
    await expect(told()).rejects.toThrow();
    stack.hooks = {};
    expect(await told()).toHaveLength(1);
  });
});

it('a network’s replans keep their least time apart, and the changes gather meanwhile', async () => {
  await upload('paced.json', network());
  const first = holdNext('publish');
  send('paced', [addOrder('A')]);
  await first.reached;
  const ids = ['B', 'C', 'D'].map((id) => send('paced', [addOrder(id)]));
  await until(async () => expect(await stack.keys('receipts/paced/')).toHaveLength(4));
  expect((await receipt('paced', ids[0])).reason).toMatch(/at least 1 s apart/);
  const prepared: number[] = [];
  stack.hooks.invoke = (name, _, proceed) => (name === 'prepare' && prepared.push(Date.now()), proceed());
  first.release();
  await stack.idle();

  const replans = await statuses('paced', 'replan');
  expect(replans).toMatchObject([{ changes: { length: 1 } }, { changes: { length: 3 } }]);
  expect(prepared[0] - Date.parse(replans[0].updatedAt)).toBeGreaterThanOrEqual(PAUSE * 1000);
  expect(await idsIn('paced')).toHaveLength(9);
});

it('old runs are deleted, but not the current one, the one before it, or a file in the open log', async () => {
  for (const due of [11, 12]) await upload('aged.json', network(due));
  await upload('aged/orders.csv', book('C1,16,12,4'));
  for (let replans = 0; replans < 3; replans++) await settle('aged', []);
  const [oldest, young, orderBook] = await statuses('aged');
  for (const status of [oldest, orderBook, ...(await statuses('aged', 'replan'))]) {
    const aged = { ...status, updatedAt: hoursFromNow(-24 * 11) };
    await stack.bucket.write(`runs/aged/${status.id}/status.json`, JSON.stringify(aged));
  }
  await stack.runSchedule('prune');
  await stack.runSchedule('sweep');

  const left = new Set((await stack.keys('runs/aged/')).map((key) => key.split('/')[2]));
  expect([...left]).toEqual(['replan-00000003', 'replan-00000004', young.id, orderBook.id]);
  expect((await published('aged')).plan.orders.map(({ id }: Json) => id)).toEqual(['C1']);
  expect(await run(`download aged ${orderBook.id}`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/deleted/),
  });
});
