import { describe, expect, it } from 'vitest';
import type { Change } from '../../shared/model/change.js';
import type { Plan } from '../../shared/model/plan.js';
import { replanHere } from '../support/replanning.js';
import { smallPlan } from '../support/small-plan.js';

const add = (id: string, demand = 2): Change => ({
  type: 'add-order',
  order: { id, demand, due: 50, transit: { DC1: 1 } },
});
const idsOf = ({ orders }: Plan) => orders.map(({ id }) => id).join(' ');
const book = (orders: ReturnType<typeof smallPlan>['instance']['orders']) => [{ source: 'book.csv', orders }];

describe('a batch', () => {
  it('is refused whole, with its reason, and blocks no later one', async () => {
    const lists: Change[][] = [
      [{ type: 'update-site', id: 'DC1', set: { capacity: 20 } }],
      [add('E'), { type: 'cancel-order', id: 'Z' }],
      [add('F'), add('G', 30)],
      [{ type: 'nonsense' } as never],
      [],
      [add('E')],
    ];
    const batches = lists.map((changes, index) => ({ source: `event ${index}`, changes }));
    const { brief, plan, report } = await replanHere(smallPlan(), { now: 1, batches });
    expect(brief.outcomes.map((verdict) => verdict.accepted || verdict.reason)).toEqual([
      true,
      'event 1, change 2 ("Z"), id: unknown order "Z"',
      'event 2, order "G": no center on its routes has room for 30 units',
      expect.stringContaining('event 3, change 1, type: unknown type "nonsense"'),
      true,
      true,
    ]);
    expect(idsOf(plan)).toBe('A B C D E');
    expect(report.warnings.filter((warning) => warning.startsWith('Refused: '))).toHaveLength(3);
  });

  it.each<[string, 'update-order' | 'update-site', string, object]>([
    ['order "A", demand: cannot rise from 4 to 5', 'update-order', 'A', { demand: 5 }],
    ['order "B", release: cannot be after the start of the lot', 'update-order', 'B', { release: 5 }],
    ['order "B", plants: cannot leave out the plant of the lot', 'update-order', 'B', { plants: ['P2'] }],
    ['order "B", transit: must keep the lane from "DC1"', 'update-order', 'B', { transit: { DC2: 1 } }],
    ['plant "P2", transit: the lane to "DC2" cannot close', 'update-site', 'P2', { transit: { DC1: 1 } }],
    ['plant "P1", transit: the lane to "DC1" cannot take more than 1', 'update-site', 'P1', { transit: { DC1: 2 } }],
    ['center "DC1", capacity: 3 is too little for the 8 units', 'update-site', 'DC1', { capacity: 3 }],
    ['the orders that have begun for this center: "A", "B"', 'update-site', 'DC1', { capacity: 7 }],
  ])('is refused where it contradicts begun work: %s', async (reason, type, id, set) => {
    const { brief, instance } = await replanHere(smallPlan(), { now: 6, changes: [{ type, id, set }] });
    expect(brief.outcomes).toMatchObject([{ accepted: false, reason: expect.stringContaining(reason) }]);
    expect(instance).toEqual(smallPlan().instance);
  });

  it('may use the capacity of packing that has ended', async () => {
    const changes: Change[] = [{ type: 'update-site', id: 'DC1', set: { capacity: 12 } }, add('E', 4)];
    const acceptedAt = async (now: number) =>
      (
        await replanHere(smallPlan(), {
          now,
          changes: [...changes, { type: 'update-site', id: 'DC2', set: { capacity: 6 } }],
        })
      ).brief.outcomes[0].accepted;
    expect([await acceptedAt(7), await acceptedAt(7.1)]).toEqual([false, true]);
  });
});

describe('an order book', () => {
  const [a, b, c, d] = smallPlan().instance.orders;

  it('adds, updates and cancels, and takes away the fields that it does not give', async () => {
    const before = smallPlan();
    before.instance.orders[0].weight = 3;
    const orders = [a, { ...b, due: 20 }, d, { ...c, id: 'E' }];
    const { instance, report } = await replanHere(before, { now: 1, batches: book(orders) });
    expect(instance.orders).toEqual(orders);
    expect(report.difference).toMatchObject({ added: ['E'], gone: [{ id: 'C', reason: 'cancelled' }] });
  });

  it('is compared with the orders as earlier batches left them', async () => {
    const batches = [{ source: 'event', changes: [add('E')] }, ...book([a, b, c, d])];
    expect(idsOf((await replanHere(smallPlan(), { batches })).plan)).toBe('A B C D');
  });

  it('is not held up by a row that comes too late for the work done', async () => {
    const orders = [{ ...a, demand: 9, due: 30 }, b, c, d];
    const { instance, report } = await replanHere(smallPlan(), { now: 6, batches: book(orders) });
    expect(instance.orders[0]).toMatchObject({ demand: 4, due: 30 });
    expect(report.warnings).toEqual([expect.stringContaining('book.csv, order "A", demand stays as it was')]);
  });

  it('does not have an order made again that it dropped once shipped, and lists again', async () => {
    const first = await replanHere(smallPlan(), { now: 7.5, batches: book([b, c, d]) });
    const second = await replanHere(first, { now: 9, batches: book([a, b, c, d]) });
    expect(first.report.warnings).toEqual([expect.stringContaining('on their way: "A"')]);
    expect(idsOf(second.plan)).toBe('B C D');
    expect(second.plan.fulfilled).toEqual(['A']);
    expect(second.report.warnings).toEqual([expect.stringContaining('not made again: "A"')]);
  });
});

describe('a delivered order', () => {
  it('leaves the plan after 7 days', async () => {
    const { plan, report } = await replanHere(smallPlan(), { now: 7 * 24 + 11.5 });
    expect([idsOf(plan), plan.fulfilled]).toEqual(['B C', ['A', 'D']]);
    expect(report.difference?.gone[0]).toEqual({ id: 'A', reason: 'delivered' });
  });

  it('stays for as many days as the instance says, in its own time unit', async () => {
    const before = smallPlan({ timeUnit: 'days', settings: { keepDeliveredDays: 2 } });
    expect(idsOf((await replanHere(before, { now: 10 })).plan)).toBe('B C D');
  });

  it('takes its tardiness out of the figure for before, so that its leaving is no gain', async () => {
    const first = await replanHere(smallPlan(), {
      now: 6,
      changes: [{ type: 'update-order', id: 'A', set: { due: 5 } }],
    });
    const second = await replanHere(first, { now: 9, settings: { keepDeliveredDays: 0 } });
    expect(first.plan.objective).toBe(3);
    expect(second.report.difference?.tardiness).toEqual({ before: 0, oldSequence: 0, replanned: 0 });
  });

  it('leaves early when a lane that it used closes', async () => {
    const changes: Change[] = [{ type: 'update-site', id: 'P2', set: { transit: { DC1: 1 } } }];
    expect((await replanHere(smallPlan(), { now: 11, changes })).plan.fulfilled).toEqual(['D']);
  });

  it('is not made again for an older instance that still lists it', async () => {
    const { plan } = await replanHere(smallPlan(), { now: 9, settings: { keepDeliveredDays: 0 } });
    expect(idsOf((await replanHere({ ...smallPlan(), plan })).plan)).toBe('B C D');
  });
});
