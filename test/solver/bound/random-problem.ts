import type { Instance } from '../../../shared/model/instance.js';
import { hasBegun } from '../../../shared/model/plan.js';
import type { KeptWork } from '../../../shared/solver/commitments.js';
import { Problem } from '../../../shared/solver/problem.js';
import { Random } from '../../../shared/solver/random.js';
import { planOf } from '../../../shared/solver/plan-of.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';

/** The instance with earlier due dates, so that its orders compete. */
export function pressed(instance: Instance): Instance {
  return { ...instance, orders: instance.orders.map((order) => ({ ...order, due: order.due / 3 })) };
}

/** The instance with every time and weight a whole number. */
export function inWholeNumbers(instance: Instance): Instance {
  const plain = JSON.stringify(instance, (key, value) => (key === 'hours' ? undefined : value));
  return JSON.parse(plain, (key, value) => {
    if (typeof value !== 'number' || ['version', 'demand', 'capacity'].includes(key)) return value;
    return key === 'unitTime' || key === 'weight' ? Math.ceil(value) : value * 4;
  });
}

/** What is left at some moment of the instance's first plan, with begun and frozen work kept. */
export function midway(instance: Instance, seed: number): Problem {
  const random = new Random(seed);
  const whole = new Problem(instance);
  const { orders } = planOf(whole, firstSchedule(whole));
  const now = Math.floor(random.fraction() * 0.6 * Math.max(...orders.map(({ packEnd }) => packEnd)));
  const keptUntil = now + random.below(3);
  const kept = orders.flatMap(({ id, center, lots, packStart, packEnd }): KeptWork[] => {
    if (hasBegun(packStart, keptUntil)) return [{ id, center, lots, packing: { from: packStart, to: packEnd } }];
    const begun = lots.filter(({ start }) => hasBegun(start, keptUntil));
    return begun.length > 0 ? [{ id, center, lots: begun }] : [];
  });
  const pledges = orders.map(({ id, center, delivered, lots }) => ({ id, center, delivered, lots }));
  return new Problem(instance, { now, kept, pledges, changePenalty: random.below(3) });
}

export function withoutCalendars(instance: Instance): Instance {
  return JSON.parse(
    JSON.stringify(instance, (key, value) => (['hours', 'downtime'].includes(key) ? undefined : value)),
  );
}
