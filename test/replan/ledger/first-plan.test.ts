import { describe, expect, it } from 'vitest';
import { firstPlan, june, table } from './support.js';

describe('a first plan that starts in the past', () => {
  // 1 June 2020 was a Monday too.
  const longAgo = (now?: number | string) =>
    firstPlan(table('Order,Product,Qty,Due')('K7,desk,60,2020-06-02'), { start: '2020-06-01T00:00' }, { now });

  it('asks whether it was followed, and names the way to plan from now', async () => {
    const first = await longAgo();
    expect(first.questions).toMatchObject([{ code: 'past-start', text: expect.stringContaining('--now') }]);
    const later = await first.next(june(4));
    expect([later.totals('K7', 'desk'), later.asked]).toEqual([{ made: 60, shipped: 60 }, []]);
  });

  it.each([
    ['an answer', { answers: [{ question: 'past-start', answer: 'not-begun' }] }],
    ['a change', { changes: [{ type: 'not-begun' as const }] }],
  ])('is planned anew where %s says that nothing has begun', async (_, news) => {
    const thursday = await (await longAgo()).next(june(4), news);
    expect([thursday.toMake, thursday.totals('K7', 'desk')]).toEqual([{ desk: 60 }, { made: 0, shipped: 0 }]);
    expect([thursday.entry('K7').tardiness > 0, thursday.asked]).toEqual([true, []]);
  });

  it.each([june(4, 10), '2020-06-04T10:00'])('starts no work before a now of %s, and is late', async (now) => {
    const first = await longAgo(now);
    expect([first.plan.now, first.asked]).toEqual([june(4, 10), []]);
    expect(first.entry('K7').lots).toMatchObject([{ units: 60, start: june(4, 10), end: june(4, 16) }]);
    expect(first.entry('K7').tardiness).toBeCloseTo(43.6);
    expect((await first.next(june(4, 12))).toMake).toEqual({ desk: 40 });
  });
});
