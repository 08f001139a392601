import type { FactoryChange } from '../../shared/model/change/change.js';
import { byId, type Order } from '../../shared/model/instance/instance.js';
import type { Batch } from '../../shared/replan/inputs/batch.js';
import { generateFactory } from '../../shared/study/generate-factory.js';
import { type Planned, replanHere, solveHere } from './replanning.js';
import { ShopFloor } from './shop-floor.js';

export type Policy = 'reports' | 'no reports' | 'never';

export interface Simulation {
  seed: number;
  orders: number;
  iterations: number;
  policy: Policy;
  /** Whether plants make up for scrap by themselves. Only reports can do that for them. */
  makesUpScrap: boolean;
  /** Told of each day's plan. */
  onPlan?: (planned: Awaited<ReturnType<typeof replanHere>>, floor: ShopFloor) => void;
}

export const DAYS = 30;
/** After the last order has come, the factory gets this long to finish. */
const MOST_DAYS = 120;
const KNOWN_AT_FIRST = 1 / 3;
/** An order comes in no later than this many hours before it is due. */
const LEAD_TIME = 120;

/**
 * Runs a generated factory whose orders come in over 30 days. Every morning the planner exports the open orders, tells
 * of the breakdowns that have begun and, by the policy, reports progress and replans.
 */
export async function simulate({ seed, orders, iterations, policy, makesUpScrap, onPlan }: Simulation) {
  const generated = generateFactory({ kind: 'full', orders, plants: 3, centers: 2, seed });
  const network = { ...generated, centers: generated.centers.map((center) => ({ ...center, capacity: undefined })) };
  const incoming = arrivals(network.orders);
  const floor = new ShopFloor(network, seed, DAYS, makesUpScrap);
  const search = { iterations, seed };
  const acceptOn = (day: number) => {
    const fresh = incoming.filter((each) => each.day === day).map(({ order }) => order);
    for (const order of fresh) floor.accept(order);
    return fresh;
  };

  let planned: Planned = await solveHere({ ...network, orders: acceptOn(0) }, search);
  floor.follow(planned.plan);
  const refusals: string[] = [];
  for (let day = 1; day <= DAYS || (day <= MOST_DAYS && floor.openOrders().length > 0); day++) {
    const now = 24 * day;
    floor.runUntil(now);
    const fresh = acceptOn(day);
    if (policy === 'never') {
      // Each day's new orders are planned behind all the others, as if nothing had gone wrong.
      if (fresh.length === 0) continue;
      const changes = fresh.map((order): FactoryChange => ({ type: 'add-order', order }));
      planned = await replanHere(planned, { now, changes, search, settings: { freeze: 24 * MOST_DAYS } });
      floor.append({ ...planned.plan, orders: planned.plan.orders.filter(({ id }) => byId(fresh).has(id)) });
      continue;
    }
    const begun = floor.breakdowns.filter(({ from }) => from < now && from >= now - 24);
    const open = floor.openOrders();
    const batches: Batch[] = [
      { source: 'orders', orders: open.map((order) => ({ ...order, listing: { isOpen: true } })) },
      { source: 'breakdowns', changes: begun.map((breakdown) => ({ type: 'downtime', ...breakdown })) },
      { source: 'progress', changes: policy === 'reports' ? floor.progress(planned.plan) : [] },
    ];
    const result = await replanHere(planned, {
      now,
      batches,
      search,
      settings: { allowMassCancel: open.length === 0, keepDeliveredDays: MOST_DAYS },
    });
    refusals.push(...result.brief.outcomes.flatMap((outcome) => (outcome.accepted ? [] : outcome.reason)));
    refusals.push(...result.report.failures.map(({ reason }) => reason));
    onPlan?.(result, floor);
    planned = result;
    floor.follow(planned.plan, policy === 'no reports');
  }
  return { floor, refusals };
}

/** The orders' due dates are spread over the 30 days and a little more, and each is known some days before its own. */
function arrivals(orders: Order[]): { day: number; order: Order }[] {
  const byDue = orders.toSorted((a, b) => a.due - b.due);
  return byDue.map((order, index) => {
    const share = Math.max(0, (index + 1) / orders.length - KNOWN_AT_FIRST) / (1 - KNOWN_AT_FIRST);
    const day = Math.ceil(share * DAYS);
    return { day, order: { ...order, release: undefined, due: Math.max(order.due, 24 * day + LEAD_TIME) } };
  });
}
