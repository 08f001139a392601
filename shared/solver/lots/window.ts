import { LOTS } from '../parameters.js';
import type { Random } from '../random.js';
import type { LotPlan } from './lot-plan.js';

/** What one episode works on. */
export interface Window {
  orders: number[];
  /** Later work is fenced off. */
  fence: number;
  biases: Bias[];
}

/** An order whose cost counts more, or less, at first. One that is given up is first sent to arrive at `sendTo`. */
export interface Bias {
  order: number;
  factor: number;
  sendTo?: number;
}

/** A window costs a pass over the whole plan, so in a very long plan it grows along. */
export function windowSize({ problem, plants }: LotPlan): number {
  const byLots = (LOTS.window.lots * problem.orderCount) / (plants.units.length || 1);
  const wanted = Math.max(byLots, LOTS.window.perPlant * problem.plantCount, problem.orderCount / 40);
  return Math.min(problem.orderCount, Math.round(wanted));
}

/** The window that begins at this rank among the orders, by their arrival. */
export function windowFrom(plan: LotPlan, rank: number): Window {
  return windowOf(plan, byArrival(plan), rank);
}

/**
 * A window where the plan is late. Which orders are late decides most of the cost, and a large one cannot change
 * sides by single moves. So an episode may rescue a late order by counting its cost many times over, or give up
 * another one to make room.
 */
export function drawWindow(plan: LotPlan, random: Random): Window {
  const { problem, centers } = plan;
  const { arrival, centerOf } = centers;
  const ranked = byArrival(plan);
  const around = (time: number): number =>
    ranked.findLastIndex((order) => arrival[order] <= time) - Math.round(LOTS.window.leadIn * windowSize(plan));
  const chance = random.fraction();
  const late = costlyOrder(plan, random);
  if (chance >= LOTS.bias.rescue + LOTS.bias.giveUp || late < 0)
    return windowOf(plan, ranked, around(arrival[random.below(problem.orderCount)]));

  const isRescue = chance < LOTS.bias.rescue;
  const due = isRescue ? Math.min(arrival[late], problem.dueAtCenter(late, centerOf[late])) : arrival[late];
  const from = around(due + random.fraction() ** 2 * (arrival[late] - due));
  const biases: Bias[] = isRescue ? [{ order: late, factor: LOTS.bias.factor }] : [];
  if (!isRescue || random.fraction() < LOTS.bias.both) {
    const bias = giveUpOne(plan, random, windowOf(plan, ranked, from).orders);
    if (!isRescue || bias.order !== late) biases.push(bias);
  }
  const reach = Math.max(...biases.map(({ order, sendTo }) => sendTo ?? centers.freeAfter[order]));
  const { orders, fence } = windowOf(plan, ranked, from, reach);
  return { orders: isRescue && !orders.includes(late) ? [...orders, late] : orders, fence, biases };
}

/** Picks a large order that minds waiting little, from the first part of a window. */
function giveUpOne({ problem, centers, scale }: LotPlan, random: Random, orders: number[]): Bias {
  const burden = (order: number): number => problem.demand[order] / (problem.weight[order] || Number.MIN_VALUE);
  const candidates = Array.from(
    { length: LOTS.giveUp.candidates },
    () => orders[random.below(Math.ceil(LOTS.window.leadIn * orders.length))],
  );
  const order = candidates.reduce((most, other) => (burden(other) > burden(most) ? other : most));
  const delay = random.logUniform(LOTS.giveUp.near, LOTS.giveUp.far) * problem.plantCount * scale.step;
  return { order, factor: 1 / LOTS.bias.factor ** 2, sendTo: centers.arrival[order] + delay };
}

/** The fence stands after the window and a margin, and after `reach`. */
function windowOf(plan: LotPlan, ranked: number[], rank: number, reach = 0): Window {
  const { ready, freeAfter, arrival } = plan.centers;
  const size = windowSize(plan);
  const from = Math.max(0, Math.min(ranked.length - size, rank));
  const orders = ranked.slice(from, from + size);
  const lastUsed = orders.reduce((latest, order) => Math.max(latest, ready[order], freeAfter[order]), reach);
  const beyond = ranked.findLastIndex((order) => arrival[order] <= lastUsed) + Math.ceil(LOTS.fenceMargin * size);
  // A short rest is cheaper to price than to get wrong.
  return { orders, fence: beyond + size / 2 < ranked.length ? arrival[ranked[beyond]] : Infinity, biases: [] };
}

function byArrival({ problem, centers: { arrival } }: LotPlan): number[] {
  return [...problem.orders.keys()].sort((a, b) => arrival[a] - arrival[b]);
}

/** An order drawn in proportion to its cost, or -1 if none has any. */
function costlyOrder({ centers: { costOf } }: LotPlan, random: Random): number {
  let left = random.fraction() * costOf.reduce((sum, cost) => sum + cost, 0);
  return costOf.findIndex((cost) => (left -= cost) < 0);
}
