import { describe, expect, it } from 'vitest';
import type { Change } from '../../shared/model/change.js';
import { replanHere } from '../support/replanning.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

const downtime = (site: string, from: number, to: number): Change => ({ type: 'downtime', site, from, to });
const updateOrder = (id: string, set: object): Change => ({ type: 'update-order', id, set });
const updateSite = (id: string, set: object): Change => ({ type: 'update-site', id, set });
const rush: Change = {
  type: 'add-order',
  order: { id: 'R', demand: 2, due: 0, weight: 100, plants: ['P1'], transit: { DC1: 1 } },
};

async function replanned(now: number, freeze: number, ...changes: Change[]) {
  const result = await replanHere(smallPlan(), { now, changes, settings: { freeze } });
  expect(result.brief.outcomes).toMatchObject([{ accepted: true }]);
  const kept = (id: string) => result.brief.commitments.kept.find((work) => work.id === id);
  return { ...result, kept, entry: (id: string) => entryOf(result.plan, id) };
}

describe('begun work', () => {
  it('goes on ahead of a rush order, which overtakes the rest', async () => {
    const { entry } = await replanned(1, 0, rush);
    expect(entry('A').lots).toEqual([{ plant: 'P1', units: 4, start: 0, end: 4 }]);
    expect(entry('R').lots).toEqual([{ plant: 'P1', units: 2, start: 4, end: 6 }]);
  });

  it.each<[string, Change, number]>([
    ['is paused by new downtime', downtime('P1', 3, 5), 6],
    ['is not touched by downtime that starts as it ends', downtime('P1', 4, 9), 4],
    ['makes up for downtime that is reported late', downtime('P1', 1, 3), 6],
    ['waits until its site is available', updateSite('P1', { availableFrom: 5 }), 7],
    ['keeps the rate at which it began', updateSite('P1', { unitTime: 3 }), 4],
  ])('%s', async (_, change, end) => {
    const { entry } = await replanned(2, 0, change);
    expect(entry('A').lots).toEqual([{ plant: 'P1', units: 4, start: 0, end }]);
  });

  it('is paused even where its order has slack enough to leave all else as it was', async () => {
    const before = smallPlan();
    Object.assign(entryOf(before.plan, 'D'), { packStart: 8, packEnd: 11, delivered: 12 });
    before.instance.orders[3].due = 12;
    const { plan } = await replanHere(before, { now: 2, changes: [downtime('P2', 3, 4)] });
    expect(entryOf(plan, 'D').lots[0].end).toBe(7);
  });

  it('does not hold up the packing of other orders while it is paused, even before any search', async () => {
    const request = { now: 2, changes: [downtime('P1', 3, 100)], search: { iterations: 0 } };
    const { plan } = await replanHere(smallPlan(), request);
    expect(plan.orders.filter(({ packEnd }) => packEnd > 100).map(({ id }) => id)).toEqual(['A']);
  });

  it('is paused once only for downtime that later replans see again, or that grows', async () => {
    const first = await replanned(2, 0, downtime('P1', 3, 5));
    const second = await replanHere(first, { now: 4, changes: [downtime('P1', 3, 5)] });
    const third = await replanHere(second, { now: 4.5, changes: [downtime('P1', 4, 6)] });
    expect([second, third].map(({ plan }) => entryOf(plan, 'A').lots[0].end)).toEqual([6, 7]);
  });

  it('goes on from now when downtime is called off', async () => {
    const first = await replanned(2, 0, downtime('P1', 3, 50));
    const { plan } = await replanHere(first, { now: 10, changes: [updateSite('P1', { downtime: null })] });
    expect(entryOf(plan, 'A').lots[0].end).toBe(11);
  });

  it('keeps the start of packing that downtime pauses', async () => {
    const { entry } = await replanned(6, 0, downtime('DC1', 6, 8));
    expect(entry('A')).toMatchObject({ packStart: 5, packEnd: 9, tardiness: 2 });
  });

  it('stays done, with a warning, where downtime is reported for a time after its end', async () => {
    const { entry, report } = await replanned(5, 0, downtime('P1', 1, 2));
    expect(entry('A').lots[0].end).toBe(4);
    expect(report.warnings).toEqual([expect.stringContaining('Downtime at "P1" overlaps work')]);
  });

  it('gets a second lot at its plant when demand rises', async () => {
    const { entry } = await replanned(2, 0, updateOrder('A', { demand: 7, plants: ['P1'] }));
    expect(entry('A').lots).toMatchObject([
      { plant: 'P1', units: 4, start: 0 },
      { plant: 'P1', units: 3 },
    ]);
  });

  it.each<[boolean, object]>([
    [true, { due: 9 }],
    [false, { demand: 7 }],
    [false, { plants: ['P1'] }],
  ])('is held to one lot at each plant: %s after %j', async (isHeld, set) => {
    expect((await replanned(2, 0, updateOrder('A', set))).kept('A')?.oneLotPerPlant).toBe(isHeld);
  });

  it('is made in full, with a warning, when demand falls below it', async () => {
    const { instance, report } = await replanned(2, 0, updateOrder('A', { demand: 1 }));
    expect(instance.orders[0].demand).toBe(4);
    expect(report.warnings).toEqual(['Order "A" keeps the 4 units that have begun; its demand is 1.']);
  });

  it('stops, and frees its plant, when its order is cancelled', async () => {
    const { entry, report } = await replanned(2, 0, { type: 'cancel-order', id: 'A' }, rush);
    expect(entry('R').lots[0].start).toBe(2);
    expect(report.warnings).toEqual(['Work that has begun stops now, because these orders are cancelled: "A".']);
  });

  it('is kept by an order that is cancelled and added again', async () => {
    const order = { id: 'A', demand: 4, due: 30, transit: { DC1: 1, DC2: 0 } };
    const { entry } = await replanned(2, 0, { type: 'cancel-order', id: 'A' }, { type: 'add-order', order });
    expect(entry('A')).toMatchObject({ center: 'DC1', lots: [{ start: 0, end: 4 }] });
  });
});

describe('frozen work', () => {
  it('goes ahead of a rush order', async () => {
    const { entry, report } = await replanned(1, 4, rush);
    expect(entry('B').lots).toEqual([{ plant: 'P1', units: 4, start: 4, end: 8 }]);
    expect(entry('A').packStart).toBe(5);
    expect(entry('R').lots[0].start).toBe(8);
    expect(report.warnings).toEqual([]);
  });

  it('keeps its place behind paused work while it still starts in the window', async () => {
    const { kept, report } = await replanned(1, 8, downtime('P1', 2, 4));
    expect(kept('B')?.lots).toEqual([{ plant: 'P1', units: 4, start: 6, end: 10 }]);
    expect(kept('C')).toBeUndefined();
    expect(kept('D')?.packing).toEqual({ from: 7, to: 10 });
    expect(report.warnings).toEqual([expect.stringContaining('stay as planned: "A", "B", "C".')]);
  });

  it('runs at the new rate of its site', async () => {
    const { kept } = await replanned(1, 8, updateSite('P1', { unitTime: 0.5 }));
    expect([kept('B')?.lots[0], kept('C')?.lots[0]]).toMatchObject([
      { start: 4, end: 6 },
      { start: 8, end: 10 },
    ]);
  });

  it('shrinks with its order', async () => {
    const { entry } = await replanned(1, 20, updateOrder('B', { demand: 2 }));
    expect(entry('B')).toMatchObject({ lots: [{ units: 2, start: 4, end: 6 }], packStart: 9, packEnd: 10 });
  });

  it('stays when demand rises and another plant can make the rest', async () => {
    const { entry } = await replanned(1, 20, updateOrder('B', { demand: 6 }));
    expect(entry('B').lots).toMatchObject([
      { plant: 'P1', units: 4, start: 4 },
      { plant: 'P2', units: 2 },
    ]);
  });

  it.each<[string, object]>([
    ['release is later', { release: 5 }],
    ['plant is barred', { plants: ['P2'] }],
    ['lane is closed', { transit: { DC2: 1 } }],
    ['demand rises, and no other plant may make it', { demand: 6, plants: ['P1'] }],
  ])('is let go, for that order alone, when its %s', async (_, set) => {
    const { kept, entry } = await replanned(1, 20, updateOrder('B', set));
    expect(kept('B')).toBeUndefined();
    expect(entry('C')).toEqual(entryOf(smallPlan().plan, 'C'));
  });

  it('is let go, the latest first, when its center no longer has room', async () => {
    const { entry } = await replanned(1, 20, updateSite('DC1', { capacity: 8 }));
    expect(entry('B')).toEqual(entryOf(smallPlan().plan, 'B'));
    expect(entry('C').center).toBe('DC2');
  });
});
