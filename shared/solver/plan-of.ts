import { laneTime, type Order, outboundLanes } from '../model/instance/instance.js';
import { Catalogue, linesOf } from '../model/instance/products.js';
import { rounded, sumOf } from '../model/numbers.js';
import { beginOf, hasBegun, type Lot, type Plan, type PlannedOrder } from '../model/plan/plan.js';
import { NO_FAMILY } from '../timing/changeovers.js';
import type { Problem } from './problem.js';
import { type Schedule, timeSchedule, type Timing } from './schedule.js';

/** The schedule, together with the kept work, as a plan. */
export function planOf(problem: Problem, schedule: Schedule): Plan {
  const { instance, commitments, kept } = problem;
  const { lotsOf, timing } = layOutLots(problem, schedule);
  const lanesOf = outboundLanes(instance);
  const lateness: number[] = [];

  let open = -1; // `problem.orders` is in the instance's order, with gaps
  const orders = instance.orders.map((order): PlannedOrder => {
    const work = kept.of(order.id);
    if (!work?.packing) open++;
    const center = work?.packing ? kept.centerOf(work.center) : timing.center[open];
    const { id } = instance.centers[center];
    // From the rounded times, so that a reader who adds them up gets the same.
    const packEnd = rounded(work?.packing?.to ?? timing.packEnd[open]);
    const delivered = work?.packing
      ? kept.deliveryOf(order, work)
      : problem.centers.leaves(center, packEnd) + (laneTime(lanesOf(order), id) ?? Infinity);
    lateness.push(Math.max(0, delivered - order.due));
    return {
      id: order.id,
      center: id,
      lots: sorted(problem, order, lotsOf(order.id)).map((lot) => stated(problem, lot, center)),
      packStart: rounded(work?.packing?.from ?? timing.packStart[open]),
      packEnd,
      delivered: rounded(delivered),
      tardiness: rounded(Math.max(0, delivered - order.due)),
    };
  });
  const objective = sumOf(instance.orders.entries(), ([index, { weight = 1 }]) => weight * lateness[index]);
  return { version: 1, instance: instance.name, objective: rounded(objective), now: commitments.now, orders };
}

/** Every order's lots, kept, interrupted and new, with their times and changeovers. */
function layOutLots(problem: Problem, schedule: Schedule): { lotsOf: (id: string) => Lot[]; timing: Timing } {
  const { instance, commitments, kept } = problem;
  const byOrder = new Map<string, Lot[]>(instance.orders.map(({ id }) => [id, []]));
  const byPlant = instance.plants.map((): Lot[] => []);
  const add = (id: string, lot: Lot): void => {
    byOrder.get(id)?.push(lot);
    byPlant[kept.plantOf(lot.plant)].push(lot);
  };
  const resumed = new Set<string>();
  const timing = timeSchedule(problem, schedule, (line, plant, units, start, end, isResumed) => {
    const { id } = problem.orders[problem.orderOf[line]];
    const { lot, changeoverLeft } = (isResumed && problem.resumptions[plant]) || {};
    if (!lot) return add(id, { plant: instance.plants[plant].id, product: problem.product[line], units, start, end });
    resumed.add(lot.plant);
    add(id, { ...lot, units: lot.units + units, start: changeoverLeft ? start : lot.start, end });
  });
  for (const { id, lots } of commitments.kept) for (const lot of lots) add(id, { ...lot });
  for (const { id, lot } of commitments.interrupted ?? []) if (lot.units > 0 && !resumed.has(lot.plant)) add(id, lot);

  const catalogue = new Catalogue(instance);
  if (problem.changeovers.exist) byPlant.forEach((lots, plant) => stateChangeovers(problem, catalogue, plant, lots));
  return { lotsOf: (id) => byOrder.get(id) ?? [], timing };
}

/** Puts each changeover as late as it can be, so that a plant that waits for a release stays open to other work. */
function stateChangeovers(problem: Problem, catalogue: Catalogue, plant: number, lots: Lot[]): void {
  const { plants, commitments } = problem;
  let [free, setUpFor] = [plants.readyAt[plant], problem.setUpFor[plant]];
  for (const lot of lots.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const family = problem.familyIndex(catalogue.familyOf(lot.product));
    if (!hasBegun(beginOf(lot), commitments.now)) {
      const duration = problem.changeovers.time(plant, setUpFor, family);
      lot.changeoverStart = duration > 0 ? plants.latestStart(plant, free, lot.start, duration) : undefined;
    } else if (lot.end <= plants.readyAt[plant]) continue;
    if (family !== NO_FAMILY) setUpFor = family;
    if (family !== NO_FAMILY || lot.end > lot.start) free = Math.max(free, lot.end);
  }
}

/** Line by line, and then plant by plant. */
function sorted({ kept }: Problem, order: Order, lots: Lot[]): Lot[] {
  const rank = new Map(linesOf(order).map(({ product }, index) => [product, index]));
  const lineOf = (lot: Lot): number => rank.get(lot.product) ?? 0;
  return lots.sort(
    (a, b) => lineOf(a) - lineOf(b) || kept.plantOf(a.plant) - kept.plantOf(b.plant) || a.start - b.start,
  );
}

/** The lot as a plan holds it. One that is made says when it arrives, so that no later lane changes that. */
function stated({ commitments: { now }, kept }: Problem, lot: Lot, center: number): Lot {
  const { plant, product, units, changeoverStart, start, end, arrives, ...rest } = lot;
  const isMade = arrives !== undefined || (hasBegun(beginOf(lot), now) && !hasBegun(now, end));
  return {
    plant,
    ...(product === undefined ? {} : { product }),
    units,
    ...(changeoverStart === undefined ? {} : { changeoverStart: rounded(changeoverStart) }),
    start: rounded(start),
    end: rounded(end),
    ...(isMade ? { arrives: rounded(kept.arrivalOf(lot, center)) } : {}),
    ...rest,
  };
}
