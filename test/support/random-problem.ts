import fc from 'fast-check';
import type { Instance } from '../../shared/model/instance/instance.js';
import { Catalogue } from '../../shared/model/instance/products.js';
import { beginOf, hasBegun, type Lot } from '../../shared/model/plan/plan.js';
import type { InterruptedLot, KeptWork } from '../../shared/solver/commitments.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { Problem } from '../../shared/solver/problem.js';
import { Random } from '../../shared/solver/random.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';
import { instances, type Size } from './random-instance.js';

/** Problems with every optional field. A third have pressing due dates, and a third are replans. */
export const problems = (size: Size) =>
  fc.tuple(instances(size), fc.noBias(fc.noShrink(fc.nat()))).map(([instance, seed]) => {
    const tighter = seed % 3 === 2 ? instance : pressed(instance);
    const problem = seed % 3 === 0 ? midway(tighter, seed) : new Problem(tighter);
    const describe = () => JSON.stringify({ instance: problem.instance, commitments: problem.commitments });
    return Object.assign(problem, { [fc.toStringMethod]: describe });
  });

/** The instance with earlier due dates, so that its orders compete. */
export function pressed(instance: Instance): Instance {
  return { ...instance, orders: instance.orders.map((order) => ({ ...order, due: order.due / 3 })) };
}

/** What is left at some moment of the instance's first plan, with begun, interrupted and frozen work. */
export function midway(instance: Instance, seed: number): Problem {
  const random = new Random(seed);
  const whole = new Problem(instance);
  const catalogue = new Catalogue(instance);
  const { orders } = planOf(whole, firstSchedule(whole));
  const now = Math.floor(random.fraction() * 1.2 * Math.max(...orders.map(({ packEnd }) => packEnd))) / 2;
  const frozenUntil = now + random.below(3) * 2;
  const plantOf = (lot: Lot) => instance.plants.findIndex(({ id }) => id === lot.plant);
  const isFrozen = (lot: Lot) => !hasBegun(beginOf(lot), now) && hasBegun(beginOf(lot), frozenUntil);
  const interrupted: InterruptedLot[] = [];

  const kept = orders.flatMap(({ id, center, packStart, packEnd, ...entry }): KeptWork[] => {
    const site = whole.kept.centerOf(center);
    const lots = entry.lots.map((lot) =>
      hasBegun(whole.plants.leaves(plantOf(lot), lot.end), now)
        ? { ...lot, arrives: whole.arrival(plantOf(lot), site, lot.end) }
        : lot,
    );
    const delivered = hasBegun(whole.centers.leaves(site, packEnd), now) ? entry.delivered : undefined;
    if (hasBegun(packStart, frozenUntil))
      return [{ id, center, lots, packing: { from: packStart, to: packEnd }, delivered }];
    const held = lots.filter((lot) => {
      if (!hasBegun(beginOf(lot), now)) return isFrozen(lot);
      const mayBeCut = frozenUntil === now && hasBegun(lot.start, now) && hasBegun(now, lot.end);
      if (!mayBeCut || random.below(3) === 0) return true;
      const unitTime = catalogue.unitTimeAt(instance.plants[plantOf(lot)], lot.product)!;
      const worked = whole.plants.between(plantOf(lot), lot.start, now);
      const units = Math.floor(worked / unitTime);
      interrupted.push({
        id,
        lot: { ...lot, units, end: now },
        headStart: worked - units * unitTime,
        changeoverLeft: 0,
      });
      return false;
    });
    const isTied = held.some((lot) => isFrozen(lot) || lot.arrives !== undefined);
    return held.length > 0 ? [{ id, center: isTied ? center : undefined, lots: held }] : [];
  });
  const begun = orders.flatMap(({ lots }) => lots.filter((lot) => lot.product && hasBegun(beginOf(lot), now)));
  const setUpFor = begun
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .map(({ plant, product }) => [plant, { plant, family: catalogue.familyOf(product) }] as const);
  const pledges = orders.map(({ id, center, delivered, lots }) => ({ id, center, delivered, lots }));
  const changePenalty = random.below(3);
  return new Problem(instance, {
    now,
    kept,
    pledges,
    changePenalty,
    interrupted,
    setUpFor: [...new Map(setUpFor).values()],
  });
}
