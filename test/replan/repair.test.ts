import { describe, expect, it } from 'vitest';
import type { Change } from '../../shared/model/change.js';
import { applyChanges } from '../../shared/model/change-instance.js';
import { byId } from '../../shared/model/instance.js';
import { validatePlan } from '../../shared/model/validate-plan.js';
import { Problem } from '../../shared/solver/problem.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { assignCenters } from '../../shared/solver/start/assign-centers.js';
import { centersNear } from '../../shared/replan/centers-near.js';
import { repair } from '../../shared/replan/repair.js';
import { MODEST, randomInstance } from '../support/random-instance.js';
import { type Planned, solveHere } from '../support/replanning.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

function repaired({ instance, plan }: Planned, changes: Change[], changed: string[] = []) {
  const problem = new Problem(applyChanges(instance, changes));
  const centerOf = assignCenters(problem, centersNear(problem, byId(plan.orders)));
  const schedules = repair(problem, plan, centerOf, new Set(changed));
  const [oldSequence, start] = [planOf(problem, schedules.oldSequence), planOf(problem, schedules.start)];
  expect([oldSequence, start].flatMap((each) => validatePlan(problem.instance, each))).toEqual([]);
  return { oldSequence, start };
}

describe('repair', () => {
  it('gives the previous plan back when nothing has changed', async () => {
    for (let seed = 0; seed < 20; seed++) {
      const planned = await solveHere(randomInstance(seed, MODEST));
      expect(repaired(planned, []).oldSequence.objective).toBeCloseTo(planned.plan.objective, 4);
    }
  });

  it('keeps lots and sequences through an outage, and starts from them levelled anew', () => {
    const { oldSequence, start } = repaired(smallPlan(), [{ type: 'downtime', site: 'P1', from: 4, to: 14 }]);
    expect(['A', 'B', 'C'].map((id) => entryOf(oldSequence, id).lots)).toEqual(
      [0, 14, 18].map((time) => [{ plant: 'P1', units: 4, start: time, end: time + 4 }]),
    );
    expect(start.objective).toBeLessThan(oldSequence.objective);
  });

  it.each([
    [100, 0],
    [0.01, 12],
  ])('puts a new order of weight %d, already overdue, where it costs least', (weight, start) => {
    const order = { id: 'R', demand: 2, due: 0, weight, plants: ['P1'], transit: { DC1: 1 } };
    expect(entryOf(repaired(smallPlan(), [{ type: 'add-order', order }]).oldSequence, 'R').lots[0].start).toBe(start);
  });

  it('delays no old order for a new one that can wait', () => {
    const before = smallPlan();
    for (const order of before.instance.orders) order.due = 100;
    const order = { id: 'R', demand: 2, due: 50, transit: { DC1: 1 } };
    expect(repaired(before, [{ type: 'add-order', order }]).start.orders.slice(0, 4)).toEqual(before.plan.orders);
  });

  it('sends a new order through a farther center where the nearest one is busy', () => {
    const order = { id: 'R', demand: 5, due: 16, plants: ['P2'], transit: { DC1: 1, DC2: 1.5 } };
    const { start } = repaired(smallPlan(), [{ type: 'add-order', order }]);
    expect([entryOf(start, 'R').center, start.objective]).toEqual(['DC2', 0]);
  });

  it('moves a changed order in the start, but not in the old sequence', () => {
    const changes: Change[] = [{ type: 'update-order', id: 'C', set: { due: 0, weight: 100 } }];
    const { oldSequence, start } = repaired(smallPlan(), changes, ['C']);
    expect([oldSequence, start].map((plan) => entryOf(plan, 'C').lots[0].start)).toEqual([8, 0]);
  });

  it('fits in a whole new order book', () => {
    const changes = Array.from({ length: 3000 }, (_, index): Change => {
      return { type: 'add-order', order: { id: `N${index}`, demand: 2, due: 20 + index, transit: { DC1: 1, DC2: 1 } } };
    });
    expect(repaired(smallPlan(), changes).start.objective).toBe(0);
  });
});
