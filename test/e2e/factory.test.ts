import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { projectPath } from '../support/cli.js';
import { actionsOn, addOrder, book, cancel, EXAMPLE, hoursFromNow, network, setDue } from './actions.js';
import { sampleEvent, useStack } from './harness/stack.js';
import type { Json } from './harness/template.js';

const stack = useStack({
  search: { algorithms: ['vns'], runs: 1, iterations: 200 },
  replan: { progress: 'reported' },
  read: { setAside: true },
  mergeSeconds: 0,
});
const { put, upload, send, settle, rollBack, receipt, current, published, idsIn, statuses, run, holdNext, until } =
  actionsOn(stack);

const made = (order: string, units: number) => ({ type: 'progress', order, plant: 'P1', made: units });
const lastUpload = async (name: string) => (await statuses(name)).at(-1);
const withSlowPlant = (unitTime: number) =>
  network(10, { plants: EXAMPLE.plants.with(0, { ...EXAMPLE.plants[0], unitTime }) });

/** The units of an order that the current plan takes as made. */
async function madeOf(name: string, id: string) {
  const { plan } = await published(name);
  const { lots } = plan.orders.find((order: Json) => order.id === id);
  return lots.reduce((sum: number, { units, end }: Json) => sum + (end <= plan.now ? units : 0), 0);
}

/** Delivers what is sent in one second and in a stated order, last first. */
async function deliverBackwards(name: string, lists: unknown[][], more: object = {}) {
  const events = await stack.intercept(() =>
    stack.withinOneSecond(() => lists.map((changes, sequence) => send(name, changes, { sequence, ...more }))),
  );
  await stack.deliverInTurn(events.toReversed());
  return Promise.all(events.map(async ({ id }) => (await receipt(name, id)).state));
}

/** Delivers a request and what was sent after it, the later first. */
async function overtake(early: () => unknown, late: () => unknown) {
  const events = await stack.intercept(async () => [await early(), await late()]);
  await stack.deliverInTurn(events.toReversed());
}

it('the example factory is planned from its workbook, with products, changeovers and trucks', async () => {
  await upload('chairs.xlsx', readFileSync(projectPath('examples/chair-factory.xlsx')));
  const { instance, plan } = await published('chairs');
  const lots = plan.orders.flatMap((order: Json) => order.lots);
  expect(new Set(lots.map(({ product }: Json) => product)).size).toBeGreaterThan(5);
  expect(lots.some(({ changeoverStart, start }: Json) => changeoverStart < start)).toBe(true);
  expect(instance.centers.some(({ departures }: Json) => departures)).toBe(true);
});

describe('an order book as it was exported', () => {
  const sample = (file: string) => readFileSync(projectPath(`test/e2e/order-books/${file}`));

  it.each([
    ['several-lines.csv', { orders: 3, units: 75 }],
    ['closed-rows.csv', { units: 150, rowsLeftOut: expect.arrayContaining([expect.anything()]) }],
    ['old-xls.xls', { orders: 2, units: 50 }],
    ['ods.ods', { orders: 2, units: 50 }],
  ])('is planned from %s, and the report says how it was read', async (file, summary) => {
    await upload(`${file}.json`, sample('network.json'));
    await upload(`${file}/orders.${file.split('.')[1]}`, sample(file));
    expect(await lastUpload(file)).toMatchObject({ state: 'done' });
    const { report, instance } = await published(file);
    expect(report.orderBook).toMatchObject(summary);
    expect(instance.orders.reduce((sum: number, { demand }: Json) => sum + demand, 0)).toBe(summary.units);
  });

  it('has its bad rows set aside, as the stack’s setting says, and people are told', async () => {
    await upload('rows.json', sample('network.json'));
    await upload('rows/orders.csv', sample('unplannable-rows.csv'));
    expect(await idsIn('rows')).toEqual(['A1', 'A4']);
    expect((await published('rows')).report.setAside).toHaveLength(2);
    await stack.runSchedule('notify');
    expect(stack.messages[0].text).toMatch(/"rows": .*\n {2}2 rows or orders were set aside: .*row \d/);
  });
});

it('a whole instance has an order with no route set aside, unless its own settings forbid that', async () => {
  const orders = [...EXAMPLE.orders, { id: 'Far', demand: 1, due: 1, transit: {} }];
  await upload('far.json', network(10, { orders }));
  expect((await published('far')).report.setAside).toMatchObject([{ order: 'Far' }]);
  await upload('far.json', network(10, { orders, settings: { setAside: false } }));
  expect(await lastUpload('far')).toMatchObject({ state: 'refused' });
});

describe('progress', () => {
  it('comes as an event or as a table, and an older report does not replace a newer', async () => {
    await upload('floor.json', network());
    expect(await deliverBackwards('floor', [[made('C1', 3)], [made('C1', 5)]], { now: 2 })).toEqual([
      'superseded',
      'done',
    ]);
    await upload('floor/progress.csv', 'Order,Plant,Made\nC2,P1,4');
    expect([await madeOf('floor', 'C1'), await madeOf('floor', 'C2'), await madeOf('floor', 'C3')]).toEqual([5, 4, 0]);
  });

  it('holds as of the time when it was sent, however late it arrives', async () => {
    await upload('sheet.json', network(10, { start: hoursFromNow(-2) }));
    await overtake(
      () => put('sheet/progress.csv', 'Order,Plant,Made\nC1,P1,3\nC2,P1,4'),
      () => send('sheet', [made('C1', 5)]),
    );
    expect([await madeOf('sheet', 'C1'), await madeOf('sheet', 'C2')]).toEqual([5, 4]);
  });
});

describe('the network', () => {
  const customer = { type: 'add-customer', customer: { id: 'North', transit: { DC1: 3 } } };

  it('is replaced by a file, which keeps the orders, the facts and the downtime that came as a change', async () => {
    await upload('edited.json', network());
    await settle('edited', [addOrder('N'), made('C1', 5), { type: 'downtime', site: 'P1', from: 5, to: 9 }], {
      now: 2,
    });
    const { code } = await run('upload n.json --name edited --network --wait', { 'n.json': withSlowPlant(2) });
    const { instance, order } = await published('edited');
    expect([code, order('N').id, await madeOf('edited', 'C1')]).toEqual([0, 'N', 5]);
    expect(instance.plants[0]).toMatchObject({ unitTime: 2, downtime: [{ from: 5, to: 9 }] });
  });

  it('takes events in their sender’s order, if an order overtakes its new customer', async () => {
    await upload('grown.json', network());
    const order = { type: 'add-order', order: { id: 'N', demand: 1, due: 9, customer: 'North' } };
    const moved = { type: 'update-customer', id: 'North', set: { transit: { DC2: 1 } } };
    expect(await deliverBackwards('grown', [[customer], [order], [moved]])).toEqual(['done', 'done', 'done']);
    expect((await published('grown')).plan.orders.at(-1)).toMatchObject({ id: 'N', center: 'DC2' });
  });

  it('from a late file undoes no later event, and a late event does not undo a later file', async () => {
    await upload('crossed.json', network());
    await overtake(
      () => put('crossed/network.json', withSlowPlant(2)),
      () => send('crossed', [customer]),
    );
    expect((await published('crossed')).instance).toMatchObject({ customers: [{ id: 'North' }] });
    await overtake(
      () => send('crossed', [{ type: 'update-site', id: 'P1', set: { unitTime: 4 } }, setDue('C1', 7)]),
      () => put('crossed/network.json', withSlowPlant(3)),
    );
    const { instance, order } = await published('crossed');
    expect([instance.plants[0].unitTime, order('C1').due]).toEqual([3, 7]);
  });

  it('is what an order book is read against, as it stands at the book’s turn', async () => {
    await upload('turn.json', network());
    const prepare = holdNext('prepare');
    send('turn', [customer, { type: 'update-order', id: 'C1', set: { weight: 4 } }]);
    await put('turn/orders.csv', 'id,demand,due,customer\nC1,16,12,North');
    await until(async () => expect(await stack.keys('changes/turn/')).toHaveLength(2));
    prepare.release();
    await stack.idle();
    expect((await published('turn')).instance.orders).toMatchObject([{ id: 'C1', weight: 4, customer: 'North' }]);
  });

  it('keeps a late weight that a later order book has no column for', async () => {
    await upload('weighed.json', network());
    await overtake(
      () => send('weighed', [{ type: 'update-order', id: 'C1', set: { weight: 4, due: 99 } }]),
      () => put('weighed/orders.csv', book('C1,16,12,4')),
    );
    expect((await published('weighed')).instance.orders).toMatchObject([{ weight: 4, due: 12 }]);
  });
});

describe('a rollback', () => {
  it('is a new revision with the orders and network of then and the progress of now, and lists what it undid', async () => {
    await upload('back.json', network());
    const good = await published('back');
    await settle('back', [cancel('C2'), { type: 'update-site', id: 'P1', set: { unitTime: 9 } }], { id: 'bad' });
    await settle('back', [made('C1', 5)], { now: 2 });
    await upload('back/orders.csv', book('C1,16,12,4', 'N,1,1,1'));
    const [before, { revision }] = [await published('back'), await current('back')];

    const { code, stdout } = await run(`rollback back ${good.runId} --wait`);
    const undone = `bad: undone\n  ${(await lastUpload('back')).id}: undone\n`;
    expect([code, stdout.match(/: undone/g)?.length, stdout]).toEqual([0, 2, expect.stringContaining(undone)]);
    const { instance, plan, report, order } = await published('back');
    expect([instance.plants, instance.orders.length]).toEqual([good.instance.plants, 5]);
    for (const { id } of good.instance.orders) expect(order(id)).toEqual(good.order(id));
    expect([await madeOf('back', 'C1'), (await current('back')).revision]).toEqual([5, revision + 1]);
    expect(validatePlan(instance, plan, before.plan)).toEqual([]);
    expect(report.warnings).toContainEqual(expect.stringMatching(/^Rolled back .* Undone: bad; upload-/));
  });

  it('past a whole upload keeps the progress from before it and from after it', async () => {
    await upload('whole.json', network());
    const { runId } = await settle('whole', [made('C1', 5)], { now: 2 });
    await upload('whole.json', network(10, { orders: EXAMPLE.orders.slice(1, 3) }));
    await settle('whole', [made('C2', 4)], { now: 3 });
    const sample = sampleEvent('rollback');
    await stack.deliverInTurn([{ ...sample, time: stack.now(), detail: { ...sample.detail, name: 'whole', runId } }]);
    expect(await receipt('whole', sample.id)).toMatchObject({ state: 'done', undone: [{ kind: 'plan' }] });
    expect([await idsIn('whole'), await madeOf('whole', 'C1'), await madeOf('whole', 'C2')]).toEqual([
      ['C1', 'C2', 'C3', 'C4', 'C5'],
      5,
      4,
    ]);
  });

  it('also undoes a change that it overtakes, and is refused if it is overtaken, dated ahead or names no run', async () => {
    await upload('odd.json', network());
    const { runId } = await current('odd');
    await overtake(
      () => send('odd', [addOrder('Early')]),
      () => rollBack('odd', runId),
    );
    await overtake(
      () => rollBack('odd', runId, { id: 'late' }),
      () => send('odd', [addOrder('Later')]),
    );
    expect(await idsIn('odd')).toEqual(['C1', 'C2', 'C3', 'C4', 'C5', 'Later']);
    expect(await receipt('odd', 'late')).toMatchObject({ state: 'refused', reason: expect.stringMatching(/after it/) });
    expect((await rollBack('odd', runId, { time: hoursFromNow(2) })).reason).toMatch(/after its arrival/);
    expect((await rollBack('odd', 'replan-9')).reason).toMatch(/is no run of this network/);
  });
});
