import { describe, expect, it } from 'vitest';
import { describeFault } from '../../shared/model/faults.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { smallPlan } from '../support/small-plan.js';

type Edit = (plan: Plan, instance: Instance) => unknown;

function faultsAfter(edit: Edit, previous?: Plan) {
  const { instance, plan } = smallPlan();
  edit(plan, instance);
  return validatePlan(instance, plan, previous).map(describeFault);
}

const lotAt = (plant: string, units: number, start: number) => ({ plant, units, start, end: start + units });

describe('validatePlan', () => {
  it('finds no fault in a valid plan', () => {
    expect(faultsAfter(() => {})).toEqual([]);
  });

  it.each<[string, Edit]>([
    ['order "D": is not planned', (plan) => plan.orders.pop()],
    ['order "A": is planned twice', (plan) => plan.orders.push(plan.orders[0])],
    ['order "D": is not in the instance', (_, instance) => instance.orders.pop()],
    ['order "A": is packed at unknown center "DC9"', (plan) => (plan.orders[0].center = 'DC9')],
    ['order "A": unknown plant "P9"', (plan) => (plan.orders[0].lots[0].plant = 'P9')],
    ['order "A": its lots add up to 4 units, not 5', (_, instance) => (instance.orders[0].demand = 5)],
    ['order "D": the lot at "P1" has 0 units', (plan) => plan.orders[3].lots.push(lotAt('P1', 0, 0))],
    ['order "D": the lot at "P2" has 5.5 units', (plan) => (plan.orders[3].lots = [lotAt('P2', 5.5, 0)])],
    ['order "D": has two lots at "P2"', (plan) => (plan.orders[3].lots = [lotAt('P2', 3, 0), lotAt('P2', 3, 3)])],
    ['order "A": may not be made at "P1"', (_, instance) => (instance.orders[0].plants = ['P2'])],
    ['order "B": the lot at "P1" starts before the release', (_, instance) => (instance.orders[1].release = 4.001)],
    ['order "D": the lot at "P2" has no lane to "DC2"', (_, instance) => delete instance.plants[1].transit.DC2],
    ['order "D": is packed before the lot at "P2" arrives', (_, instance) => (instance.plants[1].transit.DC2 = 1.001)],
    ['order "A": has no lane from "DC1"', (_, instance) => (instance.orders[0].transit = { DC2: 1 })],
    ['order "A": delivered is stated as 7.999, but is 8', (plan) => (plan.orders[0].delivered = 7.999)],
    ['order "A": tardiness is stated as 0, but is 1', (_, instance) => (instance.orders[0].due = 7)],
    ['plant "P2": order "D" starts before time 0', (plan) => (plan.orders[3].lots = [lotAt('P2', 6, -1)])],
    ['plant "P1": order "B" ends before it starts', (plan) => (plan.orders[1].lots[0].end = 3)],
    ['plant "P1": order "A" starts before the site is available', (_, { plants }) => (plants[0].availableFrom = 1)],
    ['plant "P1": order "C" gets 3.999 of working time, but needs 4', (plan) => (plan.orders[2].lots[0].end = 11.999)],
    ['center "DC2": order "D" gets 3 of working time, but needs 6', (_, { centers }) => (centers[1].unitTime = 1)],
    [
      'plant "P2": order "D" gets 5 of working time, but needs 6',
      (_, { plants }) => (plants[1].downtime = [{ from: 2, to: 3 }]),
    ],
    [
      'center "DC2": order "D" is worked on while it is closed',
      (_, { centers }) => (centers[1].downtime = [{ from: 6, to: 11 }]),
    ],
    [
      'plant "P2": order "D" gets 4 of working time, but needs 6',
      (_, instance) => (Object.assign(instance, { start: '2027-03-01T06:00' }).plants[1].hours = 'Mon 06:00-10:00'),
    ],
    ['plant "P1": orders "A" and "B" overlap', (plan) => (plan.orders[1].lots = [lotAt('P1', 4, 3.999)])],
    ['center "DC1": orders "D" and "B" overlap', (plan) => (plan.orders[3].center = 'DC1')],
    ['center "DC1": takes 12 units, but its capacity is 11', (_, { centers }) => (centers[0].capacity = 11)],
    ['objective: is stated as 0.001, but is 0', (plan) => (plan.objective = 0.001)],
    ['objective: is stated as 0, but is 3', (_, { orders }) => Object.assign(orders[0], { due: 7, weight: 3 })],
    ['lowerBound: is above the objective', (plan) => (plan.lowerBound = 1)],
  ])('reports %s', (fault, edit) => {
    expect(faultsAfter(edit)).toContain(fault);
  });

  it('allows for times that were rounded to six decimals', () => {
    expect(faultsAfter((plan) => (plan.orders[0].lots[0].end = 4.000001))).toEqual([]);
  });
});

describe('validatePlan, for a replan', () => {
  const previous = smallPlan().plan;
  const faultsAt = (now: number, edit: Edit, before = previous) =>
    faultsAfter((plan, instance) => edit(Object.assign(plan, { now }), instance), before);

  it('reports a plan whose now is before the previous one', () => {
    expect(faultsAt(1, () => {}, { ...previous, now: 2 })).toEqual([`now: is before the previous plan's (2)`]);
  });

  it('lets work that starts exactly at now change', () => {
    expect(faultsAt(8, (plan) => (plan.orders[2].lots[0].plant = 'P2'))).toEqual([]);
  });

  it('allows a second lot at a plant after one that has begun', () => {
    const split: Edit = (plan) => (plan.orders[3].lots = [lotAt('P2', 3, 0), lotAt('P2', 3, 3)]);
    expect(faultsAfter((plan, instance) => split(Object.assign(plan, { now: 1 }), instance))).toEqual([]);
  });

  it('counts packing against capacity until it has ended before now', () => {
    const shrink: Edit = (_, { centers }) => (centers[0].capacity = 8);
    expect(faultsAt(7, shrink)).toEqual(['center "DC1": takes 12 units, but its capacity is 8']);
    expect(faultsAt(7.1, shrink)).toEqual([]);
  });
});
