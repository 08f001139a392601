import { describe, expect, it } from 'vitest';
import type { FactoryChange } from '../../shared/model/change/change.js';
import { describeFault } from '../../shared/model/faults.js';
import type { Lot, PlannedOrder } from '../../shared/model/plan/plan.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { accepted, at, downtime, made, shipped, updateOrder, updateSite } from '../replan/support.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

const previous = smallPlan().plan;
const lot = (fields: Partial<Lot>) => (entry: PlannedOrder) => Object.assign(entry.lots[0], fields);
const entry = (fields: Partial<PlannedOrder>) => (planned: PlannedOrder) => Object.assign(planned, fields);
const onlyAtP1 = updateOrder('A', { plants: ['P1'], weight: 100 });

describe('validatePlan, given the previous plan', () => {
  it.each<[string, number, FactoryChange[], string, (planned: PlannedOrder) => unknown]>([
    ['ends sooner than it could: at most 1 of', 1, [], 'A', lot({ end: 2 })],
    [
      'ends sooner than it could: at most 2 of',
      2,
      [updateSite('P1', { unitTime: 2 }), onlyAtP1],
      'A',
      lot({ units: 4, end: 4 }),
    ],
    ['ends sooner than it could', 2, [downtime('P1', 2, 3), onlyAtP1], 'A', lot({ units: 4, end: 4 })],
    ['ends sooner than it could', 20, [downtime('P1', 1, 3)], 'A', lot({ end: 4 })],
    ['has 1 units, but 2 are made', 2.5, [downtime('P1', 3, 9)], 'A', lot({ units: 1, end: 2.5 })],
    ['nothing has touched it', 2, [], 'A', lot({ units: 2, end: 2 })],
    ['was finished, and has been altered', 6, [], 'A', lot({ end: 3.5 })],
    ['was finished, and has been altered', 6, [made('D', 'P2', 5)], 'A', lot({ units: 3 })],
    ['began at 4, not at 4.5', 6, [], 'B', lot({ start: 4.5 })],
    ['had begun before now, and is gone', 6, [], 'B', lot({ start: 6, end: 10 })],
    ['starts before now, but not in the previous plan', 6, [], 'C', lot({ plant: 'P2', start: 5, end: 9 })],
    ['arrives at 5, not at 4', 4.5, [updateSite('P1', { transit: { DC1: 0 } })], 'A', lot({ arrives: 4 })],
    ['changes center, though', 4.5, [], 'A', entry({ center: 'DC2' })],
    ['its packing before now differs', 6, [], 'A', entry({ packStart: 5.5 })],
    ['its packing had begun before now', 6, [], 'A', entry({ packStart: 6, packEnd: 8 })],
    ['its packing ends sooner than it could', 6, [], 'A', entry({ packEnd: 6.5 })],
    ['is delivered at 8, not at 7', 7.5, [updateOrder('A', { transit: { DC1: 0 } })], 'A', entry({ delivered: 7 })],
    [
      '1 units are reported made at "P1", but the plan has 3',
      3,
      [made('A', 'P1', 1), onlyAtP1],
      'A',
      lot({ units: 4, end: 4 }),
    ],
    ['3 units are reported shipped, but the plan has 4', 9, [shipped('A', 3)], 'A', lot({ units: 4 })],
    [
      'has 4 units made at "P1", where at most 0 can be',
      2,
      [made('C', 'P2', 0)],
      'C',
      lot({ plant: 'P1', units: 4, start: 1, end: 2 }),
    ],
  ])('reports that it %s', async (cause, now, changes, id, edit) => {
    const { instance, plan } = await at(now, ...changes);
    expect(validatePlan(instance, plan, previous, changes)).toEqual([]);
    edit(entryOf(plan, id));
    const faults = validatePlan(instance, plan, previous).filter((fault) => fault.at === `order "${id}"`);
    expect(faults.map(describeFault).join('\n')).toContain(cause);
  });

  it('judges a plan that has no history too', () => {
    const { instance, plan } = smallPlan();
    lot({ end: 2 })(entryOf(plan, 'A'));
    expect(validatePlan(instance, { ...plan, now: 1 }, previous)).toMatchObject([
      { cause: expect.stringContaining('sooner') },
    ]);
  });

  it('holds a reported shipment to what it was', async () => {
    const first = await at(9, shipped('A', 4));
    const { instance, plan } = await accepted(first, { now: 10 });
    entryOf(plan, 'A').delivered = 7.5;
    expect(validatePlan(instance, plan, first.plan)).toEqual([
      { at: 'order "A"', cause: 'the reported shipment "A" has been altered' },
    ]);
  });

  it('and the changes, rejects a report that was made up or ignored', async () => {
    const changes = [made('A', 'P1', 4)];
    const [informed, unaware] = [await at(3, ...changes), await at(3)];
    expect(validatePlan(informed.instance, informed.plan, previous, [])[0].cause).toContain('not among the changes');
    expect(validatePlan(unaware.instance, unaware.plan, previous, changes)[0].cause).toContain('ignores the report');
  });
});
