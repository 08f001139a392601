import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import type { Planned } from './replanning.js';

/**
 * A plan in whole hours in which every order is just on time. All lanes take 1.
 *
 *   P1  A 0-4  B 4-8  C 8-12      DC1  A 5-7  B 9-11  C 13-15
 *   P2  D 0-6                     DC2  D 7-10
 */
export function smallPlan(fields: object = {}): Planned {
  const transit = () => ({ DC1: 1, DC2: 1 });
  const rows = [
    ['A', 4, 'P1', 0, 'DC1'],
    ['B', 4, 'P1', 4, 'DC1'],
    ['C', 4, 'P1', 8, 'DC1'],
    ['D', 6, 'P2', 0, 'DC2'],
  ] as const;
  const orders = rows.map(([id, units, plant, start, center]) => {
    const end = start + units;
    const [packStart, packEnd] = [end + 1, end + 1 + units / 2];
    const lots = [{ plant, units, start, end }];
    return { id, center, lots, packStart, packEnd, delivered: packEnd + 1, tardiness: 0 };
  });
  const instance = parseInstance({
    name: 'small',
    plants: ['P1', 'P2'].map((id) => ({ id, unitTime: 1, transit: transit() })),
    centers: ['DC1', 'DC2'].map((id) => ({ id, unitTime: 0.5 })),
    orders: orders.map(({ id, lots, delivered }) => ({
      id,
      demand: lots[0].units,
      due: delivered,
      transit: transit(),
    })),
    ...fields,
  });
  return { instance, plan: { version: 1, instance: 'small', objective: 0, now: 0, orders } };
}

export const entryOf = (plan: Plan, id: string) => plan.orders.find((entry) => entry.id === id)!;
