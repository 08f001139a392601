import { describe, expect, it } from 'vitest';
import type { FactoryChange } from '../../shared/model/change/change.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import type { Lot, Plan, PlannedOrder } from '../../shared/model/plan/plan.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { Random } from '../../shared/solver/random.js';
import { enumerateOptimum } from '../support/enumerate.js';
import { randomInstance, TINY, TINY_FACTORY } from '../support/random-instance.js';
import { type Planned, replanHere, solveHere } from '../support/replanning.js';
import { downtime, made, shipped, updateOrder, updateSite } from './support.js';

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 40);

/** A moment while work is under way, and outages before and after it, reports and a slower plant. */
function troubleFor({ instance, plan }: Planned, random: Random, withReports = true) {
  const pick = <T>(items: T[]) => items[random.below(items.length)];
  const quarters = (most: number) => random.below(4 * most + 1) / 4;
  const { id, lots } = pick(plan.orders);
  const { plant, product, units, start, end } = pick(lots);
  const now = start + Math.ceil(4 * random.fraction() * (end - start + 1)) / 4;
  const outage = (site: string, from: number) => downtime(site, from, from + 0.25 + quarters(8));
  const kinds: (() => FactoryChange)[] = [
    () => outage(plant, now + quarters(1)),
    () => outage(plant, now - quarters(3)),
    () => outage(pick([...instance.plants, ...instance.centers]).id, now - 2 + quarters(6)),
    () => updateSite(plant, { unitTime: 1 + quarters(2) }),
    () => updateOrder(pick(plan.orders).id, { due: now, weight: 3 }),
    () => made(id, plant, random.below(units + 1), { product, at: now - random.below(2) * quarters(1) }),
    () => shipped(id, random.below(2), { product }),
  ];
  return { now, changes: seeds(1 + random.below(3)).map(() => pick(kinds.slice(0, withReports ? undefined : -2))()) };
}

describe('on a tiny replan with outages, reports and a freeze', () => {
  it.each(seeds(ROUNDS))(
    'both searches reach the enumerated optimum, and the bound is no higher (seed %i)',
    async (seed) => {
      const random = new Random(seed);
      const before = await solveHere(randomInstance(seed, seed % 2 ? TINY_FACTORY : TINY), { iterations: 200 });
      const settings = { freeze: random.below(2) * random.below(6), changePenalty: 0 };
      const request = { ...troubleFor(before, random), settings };
      const { brief, report } = await replanHere(before, {
        ...request,
        search: { algorithms: ['vns', 'sa'], iterations: 20_000 },
      });
      const optimum = enumerateOptimum(brief);
      expect(report.failures).toEqual([]);
      expect(report.attempts.map(({ objective }) => objective)).toEqual([
        expect.closeTo(optimum, 3),
        expect.closeTo(optimum, 3),
      ]);
      expect(brief.lowerBound).toBeLessThanOrEqual(optimum + 1e-4);
    },
  );
});

/**
 * Plans that know nothing of the replan's rules. Each lot that had begun is dropped, cut, kept or drawn out as it
 * pleases, and the other units follow wherever there is room. Most are invalid.
 */
function* wildPlans({ instance, plan }: Planned, previous: Plan, random: Random) {
  const pick = <T>(items: T[]) => items[random.below(items.length)];
  const { now } = plan;
  for (;;) {
    const free = new Map<string, number>();
    const work = (
      site: { id: string; unitTime: number; downtime?: { from: number; to: number }[] },
      ready: number,
      units: number,
    ) => {
      let start = Math.max(ready, now, free.get(site.id) ?? 0);
      for (const { from, to } of site.downtime ?? []) if (from <= start && start < to) start = to;
      let end = start + units * site.unitTime;
      for (const { from, to } of site.downtime ?? []) if (from >= start && from < end) end += to - from;
      free.set(site.id, end);
      return { start, end };
    };
    const begun = previous.orders.map((entry, index) =>
      pick([entry, plan.orders[index]]).lots.flatMap((lot): Lot[] => {
        if (lot.start >= now || random.below(8) === 0) return [];
        const units = random.below(3) ? lot.units : 1 + random.below(instance.orders[index].demand);
        const end = pick([lot.end, lot.end, now, Math.max(now, lot.end + units - lot.units), now + random.below(3)]);
        free.set(lot.plant, Math.max(end, free.get(lot.plant) ?? 0));
        return [{ plant: lot.plant, units, start: lot.start, end }];
      }),
    );
    const orders: PlannedOrder[] = [];
    for (const index of seeds(begun.length).sort(() => random.fraction() - 0.5)) {
      const [order, lots, center] = [instance.orders[index], begun[index], pick(instance.centers)];
      let left = order.demand - lots.reduce((sum, { units }) => sum + units, 0);
      for (const plant of instance.plants) {
        const units = plant === instance.plants.at(-1) ? left : random.below(Math.max(0, left) + 1);
        if (units > 0) lots.push({ plant: plant.id, units, ...work(plant, 0, units) });
        left -= units;
      }
      const old = pick([previous, plan]).orders[index];
      const arrival = Math.max(...lots.map(({ end }) => end + 1));
      const isKept = old.packStart < now && old.center === center.id && random.below(4) > 0;
      const { start, end } = isKept ? { start: old.packStart, end: old.packEnd } : work(center, arrival, order.demand);
      const delivered = end + order.transit![center.id];
      const tardiness = Math.max(0, delivered - order.due);
      orders[index] = { id: order.id, center: center.id, lots, packStart: start, packEnd: end, delivered, tardiness };
    }
    const objective = orders.reduce(
      (sum, { tardiness }, index) => sum + tardiness * (instance.orders[index].weight ?? 1),
      0,
    );
    yield { ...plan, lowerBound: undefined, objective, orders };
  }
}

it('no plan that the validator accepts is better than the enumerated optimum, and some are as good', async () => {
  let [valid, optimal] = [0, 0];
  for (const seed of seeds(ROUNDS / 2)) {
    const random = new Random(seed);
    const transit = { D1: 1, D2: 1 };
    const instance = parseInstance({
      plants: ['P1', 'P2'].map((id) => ({ id, unitTime: 1, transit })),
      centers: ['D1', 'D2'].map((id) => ({ id, unitTime: 0.25 })),
      orders: ['A', 'B'].map((id) => ({ id, demand: 3 + random.below(3), due: random.below(6), transit })),
    });
    const before = await solveHere(instance, { iterations: 200 });
    const after = await replanHere(before, { ...troubleFor(before, random, false), search: { iterations: 0 } });
    const optimum = enumerateOptimum(after.brief, 'tardiness');
    const plans = wildPlans(after, before.plan, random);
    for (let count = 0; count < 1500; count++) {
      const plan = plans.next().value!;
      // To validate is the costly part, and a worse plan proves nothing.
      if (plan.objective > optimum + 1e-4 || validatePlan(after.instance, plan, before.plan).length > 0) continue;
      expect(plan.objective, JSON.stringify({ seed, plan, previous: before.plan })).toBeCloseTo(optimum, 3);
      valid++;
    }
    if (valid > 0) optimal++;
    valid = 0;
  }
  expect(optimal).toBeGreaterThan(ROUNDS / 8);
});
