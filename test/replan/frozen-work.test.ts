import { describe, expect, it } from 'vitest';
import type { FactoryChange } from '../../shared/model/change/change.js';
import { entryOf, smallPlan } from '../support/small-plan.js';
import { accepted, downtime, rush, updateOrder, updateSite } from './support.js';

const replanned = (now: number, freeze: number, ...changes: FactoryChange[]) =>
  accepted(smallPlan(), { now, changes, settings: { freeze } });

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

  it('leaves the idle time before it to work that fits', async () => {
    const { plan, instance } = smallPlan();
    const before = {
      instance: { ...instance, orders: [instance.orders[2]] },
      plan: { ...plan, orders: [plan.orders[2]] },
    };
    const { lots } = await accepted(before, { now: 1, changes: [rush], settings: { freeze: 8 } });
    expect([lots('R'), lots('C')]).toEqual([['P1 2: 1-3'], ['P1 4: 8-12']]);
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
