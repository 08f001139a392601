import { sumOf } from '../../model/numbers.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import type { Schedule } from '../schedule.js';
import { type Decisions, emptyDecisions } from './decisions.js';

/** Section 3.3.5. Where the nearest centers fill up and leave an order out, all take their centers from `fallback`. */
export function randomStart(problem: Problem, fallback: Schedule, random: Random): Decisions {
  const { orderCount, plantCount, centerCount } = problem;
  const decisions = emptyDecisions(problem);
  const { centerOf, sequence } = decisions;
  if (!assignNearest(problem, centerOf, random)) {
    fallback.centers.forEach((orders, center) => orders.forEach((order) => (centerOf[order] = center)));
  }
  splitAtRandom(problem, decisions, random);
  for (let site = 0; site < plantCount + centerCount; site++) {
    const ranking = sequence.subarray(site * orderCount, (site + 1) * orderCount);
    for (let order = 0; order < orderCount; order++) ranking[order] = order;
    random.shuffle(ranking);
  }
  return decisions;
}

/** A center's distance is its mean lane from the plants plus its lane to the customer. */
function assignNearest(problem: Problem, centerOf: Int32Array, random: Random): boolean {
  const { plantCount, centerCount, demand, outbound } = problem;
  const room = problem.capacity.slice();
  const meanInbound = room.map((_, center) => {
    const open = problem.inbound.subarray(center * plantCount, (center + 1) * plantCount).filter(Number.isFinite);
    return sumOf(open, (time) => time) / open.length;
  });
  const shuffled = [...centerOf.keys()];
  random.shuffle(shuffled);
  for (const order of shuffled) {
    let [nearest, least] = [-1, Infinity];
    for (let center = 0; center < centerCount; center++) {
      const distance = meanInbound[center] + outbound[order * centerCount + center];
      if (distance < least && room[center] >= demand[order]) [nearest, least] = [center, distance];
    }
    if (nearest < 0) return false;
    centerOf[order] = nearest;
    room[nearest] -= demand[order];
  }
  return true;
}

function splitAtRandom(problem: Problem, { centerOf, units }: Decisions, random: Random): void {
  const { orderCount, plantCount, demand } = problem;
  const [suppliers, draws] = [new Int32Array(plantCount), new Float64Array(plantCount)];
  for (let order = 0; order < orderCount; order++) {
    let count = 0;
    let total = 0;
    for (let plant = 0; plant < plantCount; plant++) {
      if (!problem.canSupply(plant, order, centerOf[order])) continue;
      suppliers[count] = plant;
      total += draws[count++] = 1 - random.fraction();
    }
    let left = demand[order];
    for (let index = 0; index < count; index++) {
      left -= units[suppliers[index] * orderCount + order] = Math.floor(demand[order] * (draws[index] / total));
    }
    units[suppliers[random.below(count)] * orderCount + order] += left;
  }
}
