import { describe, expect, it } from 'vitest';
import type { Change } from '../../shared/model/change/change.js';
import { replanHere } from '../support/replanning.js';
import { smallPlan } from '../support/small-plan.js';
import { idsOf } from './support.js';

const add = (id: string, demand = 2): Change => ({
  type: 'add-order',
  order: { id, demand, due: 50, transit: { DC1: 1 } },
});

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
    ['capacity of "DC1"', 'update-site', 'DC1', { capacity: 3 }],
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

  it('is not made again for an older instance that still lists it', async () => {
    const { plan } = await replanHere(smallPlan(), { now: 9, settings: { keepDeliveredDays: 0 } });
    expect(idsOf((await replanHere({ ...smallPlan(), plan })).plan)).toBe('B C D');
  });
});
