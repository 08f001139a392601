import { byId } from '../../model/instance/instance.js';
import { beginOf, hasBegun } from '../../model/plan/plan.js';
import { isEndless } from '../endless.js';
import { acceptedWorsening } from '../metropolis.js';
import { LEAN } from '../parameters.js';
import type { Problem } from '../problem.js';
import { Random } from '../random.js';
import { scaleOf } from '../scale.js';
import type { Schedule } from '../schedule.js';
import { LEAST_GAIN } from '../search.js';
import { LotPlan, NO_PRICES } from './lot-plan.js';
import { mergeLines } from './merge-lines.js';
import { LotMoves } from './moves/lot-moves.js';
import { PlantLots } from './plant-lots.js';

/** Of the effort. What these two leave goes into merging again. */
const SHARES = { merging: 0.2, annealing: 0.45 };
const MOVES_PER_TEMPERATURE = 32;

/**
 * A schedule that costs no more, with as few lots as it can find, and then as little changeover time.
 * It depends only on its arguments, so that a search stays repeatable. `searchEffort` sets how hard it tries.
 */
export function lean(problem: Problem, schedule: Schedule, searchEffort: number): Schedule {
  if (!PlantLots.fitInMemory(problem)) return schedule;
  const scale = scaleOf(problem);
  if (isEndless(problem, scale)) return schedule;
  const plan = new LotPlan(problem, scale);
  plan.load(schedule);
  const free = pinPledgedOrders(plan);
  const lotCount = (): number => plan.plants.units.reduce((count, units) => count + +(units > 0), 0);
  const mayGain = (): boolean => problem.changeovers.exist || lotCount() > problem.toMake.filter(Boolean).length;
  if (free.length === 0 || !mayGain()) return schedule;

  const isOnTime = plan.cost <= problem.keptTardiness + LEAST_GAIN;
  const effort = effortFor(lotCount() * (free.length / problem.orderCount), searchEffort, isOnTime);
  plan.ceiling = plan.cost + Math.min(plan.scale.leastGain, LEAST_GAIN / 10);
  // Merging stops by itself, so it may use what a short search has left, as after meeting the lower bound at once.
  const unused = Math.max(0, LEAN.shortSearch - searchEffort);
  const until = plan.effort + effort + unused;
  mergeLines(plan, free, SHARES.merging * effort + unused);
  if (mayGain()) anneal(plan, free, SHARES.annealing * effort);
  // One merge can make room for another.
  for (let before = Infinity; lotCount() < before && (before === Infinity || plan.effort < until);) {
    before = lotCount();
    mergeLines(plan, free, Math.max(SHARES.merging * effort, until - plan.effort));
  }
  return plan.schedule();
}

function effortFor(lots: number, searchEffort: number, isOnTime: boolean): number {
  const { least, most, extra } = LEAN.share;
  const usual = Math.max(least * searchEffort, Math.min(LEAN.perLot * lots, most * searchEffort + extra));
  return isOnTime ? Math.max(usual, Math.min(LEAN.perLotOnTime * lots, LEAN.shortSearch) - searchEffort) : usual;
}

/** Anneals the number of lots and the changeover time, and keeps the result unless it is less lean. */
function anneal(plan: LotPlan, orders: number[], effort: number): void {
  const random = new Random(1);
  const moves = new LotMoves(plan, random, LEAN.moveMix);
  const [start, before, began] = [plan.schedule(), leannessOf(plan), plan.effort];
  const changeoverPrice = LEAN.changeoverPrice / plan.scale.step;
  for (let progress = 0; progress < 1; progress = (plan.effort - began) / effort) {
    // Towards the end a lot is worth more than any changeover.
    plan.prices = { ...NO_PRICES, lot: 1 / Math.max(1e-3, 1 - progress), changeover: changeoverPrice };
    const temperature = LEAN.temperature * Math.max(0, 1 - 1.2 * progress);
    for (let move = 0; move < MOVES_PER_TEMPERATURE; move++) {
      plan.tolerance = temperature * acceptedWorsening(random) + LEAST_GAIN;
      moves.offerAny(orders[random.below(orders.length)]);
    }
  }
  const after = leannessOf(plan);
  const isNoLeaner =
    after.lots > before.lots || (after.lots === before.lots && after.changeover > before.changeover - LEAST_GAIN);
  if (isNoLeaner) plan.load(start);
}

function leannessOf({ plants: { units, changeover } }: LotPlan): { lots: number; changeover: number } {
  const sum = (valueOf: (lot: number) => number): number =>
    units.reduce((total, size, lot) => (size > 0 ? total + valueOf(lot) : total), 0);
  return { lots: sum(() => 1), changeover: sum((lot) => changeover[lot]) };
}

/** Calm comes before lean, so an order that has the lots that were pledged stays as it is. Returns the other orders. */
function pinPledgedOrders(plan: LotPlan): number[] {
  const { problem, plants } = plan;
  const { now, pledges } = problem.commitments;
  const pledged = byId(pledges);
  const isAsPledged = (order: number): boolean => {
    const { id } = problem.orders[order];
    const open = pledged.get(id)?.lots.filter((lot) => !hasBegun(beginOf(lot), now));
    const [first, end] = [order, order + 1].map((index) => plants.firstLot[problem.firstLine[index]]);
    const isPledged = (lot: number): boolean | undefined =>
      open?.some(
        ({ plant, product, units }) =>
          units === plants.units[lot] &&
          product === problem.product[plants.lineOf[lot]] &&
          problem.kept.plantOf(plant) === plants.plantOf[lot],
      );
    for (let lot = first; lot < end; lot++) if (plants.units[lot] > 0 && !isPledged(lot)) return false;
    return open !== undefined;
  };
  const isPinned = problem.orders.map((_, order) => isAsPledged(order));
  plants.sequences.pin((lot) => isPinned[plants.orderOf[lot]]);
  plan.centers.sequences.pin((order) => isPinned[order]);
  return [...problem.orders.keys()].filter((order) => !isPinned[order]);
}
