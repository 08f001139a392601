import { expect } from 'vitest';
import type { FactoryChange, Progress } from '../../shared/model/change/change.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { type Planned, replanHere, type Request } from '../support/replanning.js';
import { entryOf, smallPlan } from '../support/small-plan.js';

export const downtime = (site: string, from: number, to: number): FactoryChange => ({
  type: 'downtime',
  site,
  from,
  to,
});
export const updateOrder = (id: string, set: object): FactoryChange => ({ type: 'update-order', id, set });
export const updateSite = (id: string, set: object): FactoryChange => ({ type: 'update-site', id, set });
export const cancel = (id: string): FactoryChange => ({ type: 'cancel-order', id });
export const made = (order: string, plant: string, units: number, more?: Partial<Progress>): Progress => ({
  ...{ type: 'progress', order, plant, made: units },
  ...more,
});
export const shipped = (order: string, units: number, more?: Partial<Progress>): Progress => ({
  ...{ type: 'progress', order, shipped: units },
  ...more,
});
export const rush: FactoryChange = {
  type: 'add-order',
  order: { id: 'R', demand: 2, due: 0, weight: 100, plants: ['P1'], transit: { DC1: 1 } },
};

export const idsOf = ({ orders }: Plan) => orders.map(({ id }) => id).join(' ');

/** Replans, and expects every batch to be accepted and every attempt's plan to be valid. */
export async function accepted(before: Planned, request: Request) {
  const result = await replanHere(before, request);
  expect(result.brief.outcomes.filter((outcome) => !outcome.accepted)).toEqual([]);
  expect(result.report.failures).toEqual([]);
  const entry = (id: string) => entryOf(result.plan, id);
  return {
    ...result,
    entry,
    kept: (id: string) => result.brief.commitments.kept.find((work) => work.id === id),
    /** Such as `P1 4: 0-4`. */
    lots: (id: string) => entry(id).lots.map(({ plant, units, start, end }) => `${plant} ${units}: ${start}-${end}`),
    demands: () => Object.fromEntries(result.instance.orders.map(({ id, demand }) => [id, demand])),
  };
}

/** The small plan after these changes. */
export const at = (now: number, ...changes: FactoryChange[]) => accepted(smallPlan(), { now, changes });

/** Why the first batch is refused. */
export async function refusal(before: Planned, request: Request) {
  const [outcome] = (await replanHere(before, request)).brief.outcomes;
  return outcome.accepted ? 'accepted' : outcome.reason;
}
