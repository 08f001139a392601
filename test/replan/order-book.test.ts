import { describe, expect, it } from 'vitest';
import type { Order } from '../../shared/model/instance/instance.js';
import type { Batch } from '../../shared/replan/inputs/batch.js';
import { readBookBatch } from '../../shared/run/read-batch.js';
import { solveHere } from '../support/replanning.js';
import { smallPlan } from '../support/small-plan.js';
import { accepted, at, idsOf, made, refusal, shipped, updateOrder } from './support.js';

const [a, b, c, d] = smallPlan().instance.orders;
const book = (...orders: Order[]): Batch[] => [{ source: 'book.csv', orders }];
const table = (text: string, setAside?: boolean): Batch => ({
  source: 'book.csv',
  read: (standing) => readBookBatch({ name: 'book.csv', content: Buffer.from(text) }, standing, { setAside }),
});

describe('an order book', () => {
  it('adds, updates and cancels, and takes away the fields that a list of orders does not give', async () => {
    const before = smallPlan();
    before.instance.orders[0].weight = 3;
    const orders = [a, { ...b, due: 20 }, d, { ...c, id: 'E' }];
    const { instance, report } = await accepted(before, { now: 1, batches: book(...orders) });
    expect(instance.orders).toEqual(orders);
    expect(report.difference).toMatchObject({ added: ['E'], gone: [{ id: 'C', reason: 'cancelled' }] });
  });

  it('leaves the fields that a table has no column for, as earlier batches left them', async () => {
    const set = { weight: 5, release: 30, plants: ['P2'], centers: ['DC2'] };
    const batches = [{ source: 'event', changes: [updateOrder('C', set)] }, table('id,demand,due,weight\nC,4,16,\n')];
    const { instance } = await accepted(smallPlan(), { batches });
    expect(instance.orders).toEqual([{ ...c, ...set, weight: undefined }]);
  });

  it('knows an order whose id has lost its zeros, unless two fit', async () => {
    const { instance } = smallPlan();
    const before = await solveHere({ ...instance, orders: ['007', '08', '008'].map((id) => ({ ...a, id })) });
    const { plan } = await accepted(before, { batches: book({ ...a, id: '7' }, { ...a, id: '8' }) });
    expect(idsOf(plan)).toBe('007 8');
  });

  it('plans a rest for units that come too late for a packing', async () => {
    const { instance } = await accepted(smallPlan(), {
      now: 6,
      batches: book({ ...a, demand: 9, due: 30 }, b, c, d),
    });
    expect(instance.orders.slice(0, 2)).toMatchObject([
      { id: 'A', demand: 4, due: 30 },
      { id: 'A+1', demand: 5, due: 30 },
    ]);
  });

  it('passes made units on to the new part of an order that it splits', async () => {
    const batches = book({ ...d, demand: 2 }, { ...d, id: 'D/1', demand: 4, due: 40 });
    const { lots } = await accepted(smallPlan(), { now: 6.5, batches });
    expect([...lots('D'), ...lots('D/1')]).toEqual(['P2 2: 0-2', 'P2 4: 2-6']);
  });
});

describe('an order that goes missing', () => {
  const returnAt = async (now: number) => {
    const without = await accepted(smallPlan(), { now: 4, batches: book(a, b, c) });
    const later = await accepted(without, { now });
    return (await accepted(later, { now, batches: book(d) })).lots('D');
  };

  it('gets its made units back when it returns, unless they have been forgotten', async () => {
    expect(await returnAt(100)).toContain('P2 4: 0-4');
    expect(await returnAt(200)).not.toContain('P2 4: 0-4');
  });

  it('is not made again if it had been shipped, until that is denied', async () => {
    const first = await accepted(smallPlan(), { now: 7.5, batches: book(b, c, d) });
    const second = await accepted(first, { now: 9, batches: book(a, b, c, d) });
    const denied = await accepted(first, {
      now: 9,
      batches: [...book(a, b, c, d), { source: 'x', changes: [shipped('A', 0)] }],
    });
    expect(first.report.warnings).toEqual([expect.stringContaining('on their way: "A"')]);
    expect([idsOf(second.plan), second.plan.fulfilled]).toEqual(['B C D', ['A']]);
    expect(denied.entry('A').lots).toMatchObject([{ plant: 'P1', units: 4, end: expect.toSatisfy((end) => end < 7) }]);
    expect([idsOf(denied.plan), denied.plan.fulfilled]).toEqual(['B C D A', undefined]);
  });
});

describe('an open quantity', () => {
  const open = table('Order,Open Qty,Due Date\nD,2,11\n');
  const reports = { source: 'reports', changes: [made('D', 'P2', 4), shipped('D', 4)] };

  it('is counted once beside a reported shipment, whichever comes first', async () => {
    for (const batches of [
      [open, reports],
      [reports, open],
    ]) {
      const first = await accepted(smallPlan(), { now: 20, batches });
      const second = await accepted(first, { now: 21, batches: [open] });
      for (const { demands } of [first, second]) expect(demands()).toEqual({ D: 4, 'D+1': 2 });
    }
  });

  it('is not taken for the total, nor a total for it', async () => {
    const total = table('Order,Quantity,Due Date\nD,6,11\n');
    expect((await accepted(await at(20, shipped('D', 4)), { batches: [total] })).demands()).toEqual({ D: 4, 'D+1': 2 });
  });
});

describe('a broken export', () => {
  const { instance } = smallPlan();
  const orders = Array.from({ length: 21 }, (_, index) => ({ ...a, id: `N${index}`, due: 100 }));
  const planned = solveHere({ ...instance, orders }, { iterations: 0 });

  it.each([
    [0, 'book.csv: lists no orders'],
    [10, 'book.csv: would cancel 11 of the 21 orders not yet shipped'],
    [11, 'accepted'],
  ])('that lists %i of 21 orders: %s', async (count, outcome) => {
    const batches = book(...orders.slice(0, count));
    expect(await refusal(await planned, { batches })).toContain(outcome);
    expect(await refusal(await planned, { batches, settings: { allowMassCancel: true } })).toBe('accepted');
  });

  it('is not suspected for leaving out shipped orders', async () => {
    expect(await refusal(await planned, { now: 150, batches: book(orders[0]) })).toBe('accepted');
  });
});

describe('with setAside', () => {
  const settings = { setAside: true };
  const tight = () => {
    const before = smallPlan();
    for (const center of before.instance.centers) center.capacity = 12;
    return before;
  };
  const far = { ...a, id: 'Far', demand: 5, due: 900 };
  const soon = { ...a, id: 'Soon', demand: 5, due: 20 };

  it('the orders that have no room or no route are left out, the newest and least urgent first', async () => {
    const batches = book(a, b, c, d, far, soon, { ...a, id: 'Lost', transit: {} });
    const { plan, report } = await accepted(tight(), { now: 1, batches, settings });
    expect(idsOf(plan)).toBe('A B C D Soon');
    expect(report.setAside).toMatchObject([
      { order: 'Far', cause: expect.stringContaining('room') },
      { order: 'Lost', cause: expect.stringContaining('no route') },
    ]);
    expect(await refusal(tight(), { now: 1, batches: book(a, b, c, d, far, soon) })).toContain(
      'a plan exists without "Far"',
    );
  });

  it('a row that is bad, or cannot be planned, leaves its order as it was', async () => {
    const batches = [table('id,demand,due\nA,4,8\nB,many,12\nC,400,16\nD,6,30\n', true)];
    const { instance, report } = await accepted(tight(), { now: 1, batches, settings });
    expect(instance.orders).toEqual([a, b, c, { ...d, due: 30 }]);
    expect(report.setAside?.map(({ order }) => order)).toEqual(['B', 'C']);
  });
});
