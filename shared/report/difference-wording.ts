import type { Difference } from '../model/plan/difference.js';
import type { Plan } from '../model/plan/plan.js';
import { evidenceIn } from './evidence.js';
import { figure } from './figures.js';
import type { Wording } from './wording.js';

/** One thing that a replan did to an order, in words that follow the order's id. */
export interface Remark {
  id: string;
  text: string;
}

/** The orders that have left the plan: cancelled, or delivered by a report or only by assumption. */
export function departures({ gone }: Difference, plan: Plan): Record<'cancelled' | 'reported' | 'assumed', string[]> {
  const { isShipmentReported } = evidenceIn(plan);
  const goneAs = (reason: string): string[] => gone.filter((order) => order.reason === reason).map(({ id }) => id);
  const delivered = goneAs('delivered');
  return {
    cancelled: goneAs('cancelled'),
    reported: delivered.filter(isShipmentReported),
    assumed: delivered.filter((id) => !isShipmentReported(id)),
  };
}

/** What the shop floor reported, and what the replan does about work in hand. Kinds with no case are left out. */
export function shopFloorRemarks(difference: Difference, wording: Wording): [label: string, remarks: Remark[]][] {
  const { behind = [], cutShort = [], movedPlant = [], onHold = [] } = difference;
  const unitsOf = (units: number, product?: string): string =>
    `${figure(units)} ${product === undefined ? `unit${units === 1 ? '' : 's'}` : `× ${product}`}`;
  const kinds: [string, Remark[]][] = [
    [
      'Reported behind',
      behind.map(({ id, product, plant, expected, reported }) => {
        const what = plant === undefined ? 'shipped' : `made at ${plant}`;
        return { id, text: `${unitsOf(reported, product)} ${what}, not ${figure(expected)}` };
      }),
    ],
    [
      'Cut short',
      cutShort.map(({ id, product, plant, unitsBefore, units }) => {
        return { id, text: `${plant} stops at ${figure(units)} of ${unitsOf(unitsBefore, product)}` };
      }),
    ],
    [
      'Moved to another plant',
      movedPlant.map(({ id, product, units, from, to }) => {
        return { id, text: `${unitsOf(units, product)} from ${from.join(' and ')} to ${to.join(' and ')}` };
      }),
    ],
    ['On hold', onHold.map(({ id, until }) => ({ id, text: `until ${wording.moment(until)}` }))],
  ];
  return kinds.filter(([, remarks]) => remarks.length > 0);
}
