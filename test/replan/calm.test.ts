import { expect, it } from 'vitest';
import { revise } from '../../shared/replan/revise.js';
import { situationOf } from '../../shared/replan/situation.js';
import { repairPlan } from '../../shared/replan/start.js';
import { smallPlan } from '../support/small-plan.js';
import { downtime, rush } from './support.js';

it.each([
  ['no change', [], 2],
  ['a new order that delays three old ones', [rush], 2],
  ['a stop that adds 3 % to the tardiness', [downtime('P1', 8, 11)], 1],
  ['that stop and that order', [downtime('P1', 8, 11), rush], 1],
  ['a stop that adds 20 %', [downtime('P1', 8, 28)], 0],
])('prices a moved order after %s', async (_, changes, penalty) => {
  const { instance, plan: previous } = smallPlan();
  // Only D is late.
  Object.assign(instance.orders[3], { due: 1, weight: 10 });
  [previous.orders[3].tardiness, previous.objective] = [10, 100];
  const situation = situationOf({ instance, previous });
  const { problem } = repairPlan(await revise(situation, [{ source: 'changes', changes }]), situation);
  expect(problem.changePenalty).toBeCloseTo(penalty);
});
