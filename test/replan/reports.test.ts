import { describe, expect, it } from 'vitest';
import type { FactoryChange, ProgressSheet } from '../../shared/model/change/change.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { solveHere } from '../support/replanning.js';
import { smallPlan } from '../support/small-plan.js';
import { accepted, at, downtime, idsOf, made, refusal, shipped, updateOrder } from './support.js';

const onlyAt = (id: string, plant: string) => updateOrder(id, { plants: [plant], weight: 100 });

describe('a report of units made', () => {
  it('that agrees with the plan changes nothing', async () => {
    expect((await at(2.5, made('A', 'P1', 2))).plan.orders).toEqual(smallPlan().plan.orders);
  });

  it('may be behind the plan', async () => {
    const { lots, report } = await at(3, made('A', 'P1', 1), onlyAt('A', 'P1'));
    expect(lots('A')).toEqual(['P1 4: 0-6']);
    expect(report.difference?.behind).toEqual([{ id: 'A', plant: 'P1', expected: 3, reported: 1 }]);
  });

  it('may be ahead of it, also with a lot whose turn had not come', async () => {
    const { lots } = await at(3, made('A', 'P1', 4), made('B', 'P1', 2), onlyAt('B', 'P1'));
    expect([lots('A'), lots('B')]).toEqual([['P1 4: 0-2'], ['P1 4: 2-5']]);
  });

  it('may come from a plant that was not to make the line, which then needs no more from the other', async () => {
    const { entry } = await at(2, made('C', 'P2', 4));
    expect(entry('C').lots).toMatchObject([{ plant: 'P2', units: 4, arrives: 3 }]);
  });

  it('at time 0 tells of units in stock, which later replans keep', async () => {
    const first = await at(0, made('A', 'P1', 3), onlyAt('A', 'P1'));
    const { entry } = await accepted(await accepted(first, { now: 0.5 }), { now: 9 });
    expect(entry('A').lots.map(({ units, end }) => [units, Math.abs(Math.round(end))])).toEqual([
      [3, 0],
      [1, 1],
    ]);
  });

  it('holds as of its own time, from which the plan is replayed', async () => {
    const { lots, entry } = await at(20, made('A', 'P1', 1, { at: 3 }));
    expect(['A', 'B', 'C'].flatMap(lots)).toEqual(['P1 4: 0-6', 'P1 4: 6-10', 'P1 4: 10-14']);
    expect(entry('C').delivered).toBe(18);
  });

  it('of 0 means that the lot has not begun', async () => {
    const { entry } = await at(3, made('A', 'P1', 0));
    expect(Math.min(...entry('A').lots.map(({ start }) => start))).toBeGreaterThanOrEqual(3);
  });

  it('has scrap made again, and undoes the shipment that counted on it, but no later lot', async () => {
    const { lots, entry } = await at(20, made('A', 'P1', 3), onlyAt('A', 'P1'));
    expect([lots('A'), lots('B')]).toEqual([['P1 3: 0-4', 'P1 1: 20-21'], ['P1 4: 4-8']]);
    expect(entry('A').packStart).toBe(22);
  });

  it('is passed over if it is older than the last one on the same work', async () => {
    const first = await at(3, made('A', 'P1', 1), onlyAt('A', 'P1'));
    const second = await accepted(first, { now: 4, changes: [made('A', 'P1', 0, { at: 2 })] });
    expect(second.lots('A')).toEqual(first.lots('A'));
    expect(second.report.warnings).toEqual([expect.stringContaining('older than the last on the same work')]);
  });

  it('counts no more than the order wants', async () => {
    const { demands, report } = await at(4, made('A', 'P1', 9));
    expect([demands().A, report.warnings]).toEqual([4, [expect.stringContaining('surplus')]]);
  });

  it.each<[FactoryChange, string]>([
    [made('Z', 'P1', 1), '("Z"), order: unknown order "Z"'],
    [made('A', 'DC1', 1), '("A"), plant: unknown plant "DC1"'],
    [made('A', 'P1', 1, { at: 4 }), '("A"), at: 4 is after the time of the replan'],
    [{ type: 'progress', order: 'A', made: 1 }, '("A"), plant: is missing'],
    [{ type: 'progress', order: 'A' }, '("A"), made: is missing: give "made" or "shipped"'],
  ])('is refused as %j', async (change, reason) => {
    expect(await refusal(smallPlan(), { now: 3, changes: [change] })).toContain(`changes, change 1 ${reason}`);
  });
});

describe('a report of units shipped', () => {
  it('of 0 takes back a shipment, and leaves the units made', async () => {
    const { entry, lots } = await at(20, shipped('A', 0));
    expect([lots('A'), entry('A').packStart]).toEqual([['P1 4: 0-4'], 20]);
  });

  it('ahead of the plan means that the units were made', async () => {
    const { entry } = await at(2, shipped('C', 4));
    expect(entry('C').delivered).toBe(3);
    expect(entry('C').lots.every(({ end }) => end < 2)).toBe(true);
  });

  it('leaves a rest with the same due date, and then another, while reports name the whole', async () => {
    const first = await at(20, made('D', 'P2', 3), shipped('D', 3));
    expect(first.instance.orders.slice(3)).toMatchObject([
      { id: 'D', demand: 3, due: 11 },
      { id: 'D+1', demand: 3, due: 11 },
    ]);
    expect(first.entry('D').tardiness).toBe(0);
    expect(first.entry('D+1').lots.every(({ start }) => start >= 20)).toBe(true);

    const second = await accepted(first, { now: 40, changes: [shipped('D', 5), updateOrder('D', { demand: 8 })] });
    expect(second.demands()).toMatchObject({ D: 3, 'D+1': 2, 'D+2': 3 });
    expect(await refusal(second, { changes: [shipped('D+1', 1)] })).toContain('is the rest of "D"');
  });

  it('is counted once however often it comes, and can be corrected', async () => {
    const first = await at(20, shipped('D', 4));
    const again = await accepted(first, { now: 30, changes: [shipped('D', 4)] });
    const corrected = await accepted(again, { now: 30, changes: [shipped('D', 0)] });
    expect(first.report.questions).toMatchObject([{ code: 'rest-made', orders: ['D'] }]);
    expect([again.demands()['D+1'], again.entry('D+1').packStart]).toEqual([2, 30]);
    expect([idsOf(corrected.plan), corrected.demands().D]).toEqual(['A B C D', 6]);
  });

  it('stands against downtime that is reported later', async () => {
    const { entry } = await accepted(await at(20, shipped('A', 4)), { now: 21, changes: [downtime('P1', 0, 21)] });
    expect(entry('A')).toMatchObject({ delivered: 8, lots: [{ units: 4 }] });
  });

  it('names the line of an order with several, and the rest has the others', async () => {
    const lines = [
      { product: 'chair', demand: 4 },
      { product: 'stool', demand: 2 },
    ];
    const { instance } = smallPlan();
    const orders = [{ id: 'S', lines, due: 9, transit: { DC1: 1 } }];
    const before = await solveHere(
      parseInstance({ ...instance, products: [{ id: 'chair' }, { id: 'stool' }], orders }),
    );
    const after = await accepted(before, { now: 1, changes: [shipped('S', 4, { product: 'chair' })] });
    expect(after.instance.orders.map((order) => order.lines)).toEqual([[lines[0]], [lines[1]]]);
    expect(await refusal(before, { now: 1, changes: [shipped('S', 4)] })).toContain('product: is missing');
  });
});

describe('where only reports count', () => {
  const settings = { progress: 'reported' } as const;

  it('nothing else has been made, packed or shipped', async () => {
    const { plan, lots, entry } = await accepted(smallPlan(), { now: 20, settings, changes: [made('D', 'P2', 6)] });
    expect([lots('D'), entry('D').packStart]).toEqual([['P2 6: 0-6'], 20]);
    expect(plan.orders.slice(0, 3).flatMap((each) => each.lots.filter(({ start }) => start < 20))).toEqual([]);
  });

  it('a line stays where its last report left it', async () => {
    const first = await accepted(smallPlan(), { now: 2, settings, changes: [made('A', 'P1', 2), onlyAt('A', 'P1')] });
    expect((await accepted(first, { now: 10, settings })).entry('A').lots.at(-1)?.end).toBe(12);
  });
});

describe('a progress sheet', () => {
  const sheet: ProgressSheet = { source: 'P1', fingerprint: 'abc', reports: [made('a', 'P1', 1), made('Z', 'P1', 1)] };
  const batches = [{ source: 'plan.xlsx', sheets: [sheet] }];

  it('matches ids loosely, passes over unknown orders, and counts once if it is sent twice', async () => {
    const first = await accepted(smallPlan(), { now: 3, batches });
    const second = await accepted(first, { now: 3.9, batches });
    expect(first.report.difference?.behind).toMatchObject([{ id: 'A', reported: 1 }]);
    expect(first.report.warnings).toEqual([expect.stringContaining('not in the plan are passed over: "Z"')]);
    expect(second.report.warnings).toEqual([expect.stringContaining('P1 is passed over')]);
    expect(second.lots('A')).toEqual(first.lots('A'));
  });
});
