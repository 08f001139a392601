import { describe, expect, it } from 'vitest';
import type { FactoryChange } from '../../shared/model/change/change.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { solveHere } from '../support/replanning.js';
import { smallPlan } from '../support/small-plan.js';
import { accepted, at, cancel, downtime, made, rush, updateOrder, updateSite } from './support.js';

const onlyAtP1 = updateOrder('A', { plants: ['P1'] });

describe('a lot in progress', () => {
  it('goes on ahead of a rush order, because nothing has touched it', async () => {
    const { lots } = await at(1, rush);
    expect([lots('A'), lots('R')]).toEqual([['P1 4: 0-4'], ['P1 2: 4-6']]);
  });

  it.each<[string, FactoryChange, number]>([
    ['is paused by downtime', downtime('P1', 3, 5), 6],
    ['is not touched by downtime that starts as it ends', downtime('P1', 4, 9), 4],
    ['makes up for downtime that is reported late', downtime('P1', 1, 3), 6],
    ['waits until its plant is available', updateSite('P1', { availableFrom: 5 }), 7],
    ['goes on at a slower rate', updateSite('P1', { unitTime: 1.5 }), 5],
    ['goes on at a quicker rate', updateSite('P1', { unitTime: 0.5 }), 3],
  ])('%s', async (_, change, end) => {
    const { lots } = await at(2, change, updateOrder('A', { plants: ['P1'], weight: 100 }));
    expect(lots('A')).toEqual([`P1 4: 0-${end}`]);
  });

  it('ends with the whole units made when its plant breaks down, and another plant makes the rest', async () => {
    const { lots, report } = await at(2.5, downtime('P1', 2.5, 500), updateOrder('A', { weight: 100 }));
    expect(lots('A')).toEqual(['P1 2: 0-2.5', 'P2 2: 6-8']);
    expect(report.difference).toMatchObject({ cutShort: [{ id: 'A', plant: 'P1', unitsBefore: 4, units: 2 }] });
    expect(report.difference?.movedPlant).toContainEqual({ id: 'A', units: 2, from: ['P1'], to: ['P2'] });
    expect(report.difference?.changedSites).toEqual(expect.arrayContaining(['P1', 'P2']));
  });

  it('does not hold up the packing of other orders while it is paused, even before any search', async () => {
    const changes = [downtime('P1', 3, 100), onlyAtP1];
    const { plan } = await accepted(smallPlan(), { now: 2, changes, search: { iterations: 0 } });
    expect(plan.orders.filter(({ packEnd }) => packEnd > 100).map(({ id }) => id)).toEqual(['A']);
  });

  it('is paused once only for downtime that later replans see again, or that grows', async () => {
    const first = await at(2, downtime('P1', 3, 5), updateOrder('A', { plants: ['P1'], weight: 100 }));
    const second = await accepted(first, { now: 4, changes: [downtime('P1', 3, 5)] });
    const third = await accepted(second, { now: 4.5, changes: [downtime('P1', 4, 6)] });
    expect([second, third].map(({ lots }) => lots('A'))).toEqual([['P1 4: 0-6'], ['P1 4: 0-7']]);
  });

  it('goes on from now when downtime is called off', async () => {
    const first = await at(2.5, downtime('P1', 3, 50), onlyAtP1);
    const { entry } = await accepted(first, { now: 10, changes: [updateSite('P1', { downtime: null })] });
    expect(entry('A').lots.at(-1)?.end).toBe(11);
  });

  it('stops at a lower demand, and names what is made beyond it as a surplus', async () => {
    expect((await at(1, updateOrder('D', { demand: 3, due: 0, plants: ['P2'] }))).lots('D')).toEqual(['P2 3: 0-3']);
    const { lots, report } = await at(2, updateOrder('A', { demand: 1 }));
    expect(lots('A')).toEqual(['P1 1: 0-1']);
    expect(report.warnings).toEqual([expect.stringMatching(/surplus.*"A" \(1 unit\)/)]);
  });

  it('is followed by a second lot at its plant when another plant closes', async () => {
    const { instance } = smallPlan();
    instance.plants[1].availableFrom = 2;
    const before = await solveHere({ ...instance, orders: [{ ...instance.orders[0], demand: 10, due: 0 }] });
    const { lots } = await accepted(before, { now: 1, changes: [downtime('P2', 1, 500)] });
    expect(lots('A')).toEqual(['P1 6: 0-6', 'P1 4: 6-10']);
  });

  it('stops when its order is put on hold, or its plant is ruled out', async () => {
    const held = await at(2, updateOrder('A', { release: 50, plants: ['P1'] }));
    expect(held.lots('A')).toEqual(['P1 2: 0-2', 'P1 2: 50-52']);
    expect(held.report.difference?.onHold).toEqual([{ id: 'A', until: 50 }]);
    expect((await at(2, updateOrder('A', { plants: ['P2'] }))).lots('A')).toEqual(['P1 2: 0-2', 'P2 2: 6-8']);
  });

  it('stops, and frees its plant, when its order is cancelled', async () => {
    const { lots, report } = await at(2, cancel('A'), rush);
    expect(lots('R')).toEqual(['P1 2: 2-4']);
    expect(report.warnings).toEqual(['Work that has begun stops now, because these orders are cancelled: "A".']);
  });
});

describe('downtime in the past', () => {
  it('means that a lot planned within it never began', async () => {
    const { lots } = await at(5, downtime('P1', 4, 500));
    expect(lots('B')).toEqual([expect.stringMatching(/^P2 4:/)]);
  });

  it('delays the later lots of its plant, and the packing and deliveries that depend on them', async () => {
    const { lots, entry } = await at(30, downtime('P1', 1, 3));
    expect(['A', 'B', 'C', 'D'].flatMap(lots)).toEqual(['P1 4: 0-6', 'P1 4: 6-10', 'P1 4: 10-14', 'P2 6: 0-6']);
    expect(['A', 'C', 'D'].map((id) => entry(id).tardiness)).toEqual([2, 2, 0]);
  });

  it('undoes a delivery that an earlier replan took for granted, but not what was reported', async () => {
    const outage = { now: 21, changes: [downtime('P1', 0, 21)] };
    const assumed = await accepted(await at(20), outage);
    const reported = await accepted(await at(20, made('A', 'P1', 4)), outage);
    expect(assumed.entry('A').lots[0].start).toBeGreaterThanOrEqual(21);
    expect(reported.entry('A').lots.map(({ units, end }) => [units, end])).toEqual([[4, 20]]);
  });
});

describe('the way of an order', () => {
  it('may change until its first lot has left a plant', async () => {
    const closed = downtime('DC1', 3, 500);
    expect([(await at(3, closed)).entry('A').center, (await at(4.5, closed)).entry('A').center]).toEqual([
      'DC2',
      'DC1',
    ]);
  });

  it('may change while its lots wait for a truck', async () => {
    const { instance } = smallPlan({ start: '2027-03-01' });
    instance.plants[0].departures = 'Mon-Sun 10:00';
    const order = { ...instance.orders[0], plants: ['P1'], transit: { DC1: 1, DC2: 2 } };
    const waiting = await accepted(await solveHere({ ...instance, orders: [order] }), { now: 5 });
    const centerAt = async (now: number) =>
      (await accepted(waiting, { now, changes: [downtime('DC1', now, 500)] })).entry('A').center;
    expect([waiting.entry('A').lots[0].arrives, await centerAt(9), await centerAt(10.5)]).toEqual([11, 'DC2', 'DC1']);
  });

  it('takes a slower lane only with the lots that have not left', async () => {
    const { entry } = await at(6, updateSite('P1', { transit: { DC1: 5 } }));
    expect(entry('A')).toMatchObject({ lots: [{ arrives: 5 }], delivered: 8 });
    expect(entry('B').packStart).toBe(13);
  });

  it('is past changing once the order has left its center', async () => {
    const { entry, report } = await at(7.5, updateOrder('A', { transit: { DC2: 0 } }));
    expect([entry('A').delivered, report.warnings]).toEqual([8, []]);
  });

  it('stays open for made units that have no other', async () => {
    const { entry, report } = await at(4.5, updateOrder('A', { transit: { DC2: 3 } }));
    expect(entry('A')).toMatchObject({ center: 'DC1', delivered: 8 });
    expect(report.warnings).toEqual([expect.stringContaining('no other way')]);
  });

  it('divides where some units have gone to a center that the others may not use', async () => {
    const { entry, demands } = await at(4.5, updateOrder('A', { demand: 7, centers: ['DC2'] }));
    expect(demands()).toMatchObject({ A: 4, 'A+1': 3 });
    expect([entry('A').center, entry('A+1').center]).toEqual(['DC1', 'DC2']);
  });

  it('keeps the start of packing that downtime pauses', async () => {
    expect((await at(6, downtime('DC1', 6, 8))).entry('A')).toMatchObject({ packStart: 5, packEnd: 9, tardiness: 2 });
  });
});

describe('the family of a plant', () => {
  const order = (id: string, product: string, due: number) => ({
    id,
    due,
    lines: [{ product, demand: 4 }],
    transit: { D: 0 },
  });
  const instance = parseInstance({
    plants: [{ id: 'P', unitTime: 1, setUpFor: 'oak', transit: { D: 0 } }],
    centers: [{ id: 'D', unitTime: 0 }],
    products: [{ id: 'oak' }, { id: 'pine' }],
    changeovers: [{ time: 2 }],
    orders: [order('A', 'pine', 0)],
  });
  const add = (product: string): FactoryChange => ({ type: 'add-order', order: order('B', product, 0) });

  it('is that of its last lot, also after that has left the plan', async () => {
    const emptied = await accepted(await solveHere(instance), { now: 3, changes: [cancel('A')] });
    const next = async (product: string) => (await accepted(emptied, { now: 10, changes: [add(product)] })).lots('B');
    expect([await next('pine'), await next('oak')]).toEqual([['P 4: 10-14'], ['P 4: 12-16']]);
  });

  it('is the new one as soon as units are reported, though the plan has it still changing over', async () => {
    const { entry } = await accepted(await solveHere(instance), { now: 1.5, changes: [made('A', 'P', 1)] });
    expect(entry('A').lots).toMatchObject([{ changeoverStart: 0, start: 0.5, units: 4, end: 4.5 }]);
  });

  it('is still the old one while a changeover is under way', async () => {
    const { lots } = await accepted(await solveHere(instance), { now: 1, changes: [cancel('A'), add('oak')] });
    expect(lots('B')).toEqual(['P 4: 1-5']);
  });
});
