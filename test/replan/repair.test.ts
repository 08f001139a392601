import { describe, expect, it } from 'vitest';
import type { Change } from '../../shared/model/change/change.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { revise } from '../../shared/replan/revise.js';
import { situationOf } from '../../shared/replan/situation.js';
import { repairPlan } from '../../shared/replan/start.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { MODEST, MODEST_FACTORY, randomInstance } from '../support/random-instance.js';
import { type Planned, solveHere } from '../support/replanning.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

async function repaired({ instance, plan }: Planned, changes: Change[]) {
  const situation = situationOf({ instance, previous: plan, settings: { changePenalty: 0 } });
  const { problem, ...schedules } = repairPlan(await revise(situation, [{ source: 'changes', changes }]), situation);
  const [oldSequence, start] = [planOf(problem, schedules.oldSequence), planOf(problem, schedules.start)];
  expect([oldSequence, start].flatMap((each) => validatePlan(problem.instance, each))).toEqual([]);
  return { oldSequence, start };
}

describe('repair', () => {
  it('gives the previous plan back when nothing has changed', async () => {
    for (let seed = 0; seed < 20; seed++) {
      const planned = await solveHere(randomInstance(seed, seed % 2 ? MODEST_FACTORY : MODEST), { iterations: 300 });
      // A plan does not say in which sequence lots come that take no time, and changeovers depend on that.
      const lots = planned.plan.orders.flatMap((entry) => entry.lots);
      if (lots.some(({ product, start, end }) => product !== undefined && start === end)) continue;
      expect((await repaired(planned, [])).oldSequence.objective).toBeCloseTo(planned.plan.objective, 4);
    }
  });

  it('keeps lots and sequences through an outage, and starts from them levelled anew', async () => {
    const { oldSequence, start } = await repaired(smallPlan(), [{ type: 'downtime', site: 'P1', from: 4, to: 14 }]);
    expect(['A', 'B', 'C'].map((id) => entryOf(oldSequence, id).lots)).toEqual(
      [0, 14, 18].map((time) => [{ plant: 'P1', units: 4, start: time, end: time + 4 }]),
    );
    expect(start.objective).toBeLessThan(oldSequence.objective);
  });

  it.each([
    [100, 0],
    [0.01, 12],
  ])('puts a new order of weight %d, already overdue, where it costs least', async (weight, start) => {
    const order = { id: 'R', demand: 2, due: 0, weight, plants: ['P1'], transit: { DC1: 1 } };
    expect(entryOf((await repaired(smallPlan(), [{ type: 'add-order', order }])).oldSequence, 'R').lots[0].start).toBe(
      start,
    );
  });

  it('delays no old order for a new one that can wait', async () => {
    const before = smallPlan();
    for (const order of before.instance.orders) order.due = 100;
    const order = { id: 'R', demand: 2, due: 50, transit: { DC1: 1 } };
    expect((await repaired(before, [{ type: 'add-order', order }])).start.orders.slice(0, 4)).toEqual(
      before.plan.orders,
    );
  });

  it('sends a new order through a farther center where the nearest one is busy', async () => {
    const order = { id: 'R', demand: 5, due: 16, plants: ['P2'], transit: { DC1: 1, DC2: 1.5 } };
    const { start } = await repaired(smallPlan(), [{ type: 'add-order', order }]);
    expect([entryOf(start, 'R').center, start.objective]).toEqual(['DC2', 0]);
  });

  it('moves a changed order in the start, but not in the old sequence', async () => {
    const changes: Change[] = [{ type: 'update-order', id: 'C', set: { due: 0, weight: 100 } }];
    const { oldSequence, start } = await repaired(smallPlan(), changes);
    expect([oldSequence, start].map((plan) => entryOf(plan, 'C').lots[0].start)).toEqual([8, 0]);
  });

  it('fits in a whole new order book', async () => {
    const changes = Array.from({ length: 3000 }, (_, index): Change => {
      return { type: 'add-order', order: { id: `N${index}`, demand: 2, due: 20 + index, transit: { DC1: 1, DC2: 1 } } };
    });
    expect((await repaired(smallPlan(), changes)).start.objective).toBe(0);
  });
});
