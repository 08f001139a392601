import { describeFault } from '../shared/model/faults.js';
import type { Instance } from '../shared/model/instance/instance.js';
import { validatePlan } from '../shared/model/validate/validate-plan.js';
import { planOf } from '../shared/solver/plan-of.js';
import { Problem } from '../shared/solver/problem.js';
import { emptySchedule } from '../shared/solver/schedule.js';
import { NO_FAMILY } from '../shared/timing/changeovers.js';

/** Where the plants stand: when each is free, and the family that it is set up for. */
interface Plants {
  free: number[];
  family: number[];
}

/** One way to handle an order, and where it leaves the sites. */
interface Choice {
  center: number;
  lots: [line: number, plant: number][];
  plants: Plants;
  packEnd: number;
  delivered: number;
}

/**
 * The objective of what a planner would do by hand: take the orders by due date, give each line whole to the plant
 * that gets it to the center first, and take the center that delivers first. Undefined if the centers run out of room.
 */
export function earliestDueDate(instance: Instance): number | undefined {
  const problem = new Problem(instance);
  const schedule = emptySchedule(problem);
  let plants: Plants = { free: [...problem.plants.readyAt], family: [...problem.setUpFor] };
  const [centerFree, room] = [[...problem.centers.readyAt], [...problem.capacity]];

  for (const order of [...problem.orders.keys()].sort((a, b) => problem.due[a] - problem.due[b])) {
    const best = [...room.keys()]
      .filter((center) => problem.hasRoute(order, center) && problem.demand[order] <= room[center])
      .map((center) => tryCenter(problem, order, center, plants, centerFree[center]))
      .sort((a, b) => a.delivered - b.delivered)
      .at(0);
    if (!best) return undefined;
    for (const [line, plant] of best.lots) schedule.plants[plant].push([line, problem.toMake[line]]);
    schedule.centers[best.center].push(order);
    plants = best.plants;
    if (problem.packTime(order, best.center) > 0) centerFree[best.center] = best.packEnd;
    room[best.center] -= problem.demand[order];
  }

  const plan = planOf(problem, schedule);
  const [fault] = validatePlan(instance, plan);
  if (fault) throw new Error(`The plan by hand for ${instance.name} is not valid: ${describeFault(fault)}`);
  return plan.objective;
}

function tryCenter(problem: Problem, order: number, center: number, before: Plants, centerFree: number): Choice {
  const { plantCount, firstLine, toMake, release } = problem;
  const plants = { free: [...before.free], family: [...before.family] };
  const lots: Choice['lots'] = [];
  let packStart = centerFree;
  for (let line = firstLine[order]; line < firstLine[order + 1]; line++) {
    const family = problem.family[line];
    let best = { plant: -1, end: Infinity, arrival: Infinity };
    for (let plant = 0; plant < plantCount; plant++) {
      if (!problem.canSupply(plant, line, center)) continue;
      const start = Math.max(
        problem.changedOver(plant, plants.free[plant], plants.family[plant], family),
        release[order],
      );
      const end = problem.plants.finish(plant, start, toMake[line] * problem.unitTime(line, plant));
      const arrival = problem.arrival(plant, center, end);
      if (arrival < best.arrival) best = { plant, end, arrival };
    }
    lots.push([line, best.plant]);
    plants.free[best.plant] = best.end;
    if (family !== NO_FAMILY) plants.family[best.plant] = family;
    packStart = Math.max(packStart, best.arrival);
  }
  const packEnd = problem.packEnd(order, center, packStart);
  return { center, lots, plants, packEnd, delivered: problem.delivery(order, center, packEnd) };
}
