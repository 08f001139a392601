import { type LotPlan, NO_PRICES } from './lot-plan.js';

/**
 * Makes split lines one lot each, wherever the cost stays within the plan's ceiling. It tries all lines that are on
 * time in one trial, then each half of what failed, and so on. So a plan with time to spare takes one pass, however
 * long it is. A line that fails alone, or is late, tries each pair of its lots.
 */
export function mergeLines(plan: LotPlan, orders: number[], effort: number): void {
  const { problem, centers } = plan;
  const until = plan.effort + effort;
  const lines = orders
    .toSorted((a, b) => centers.arrival[a] - centers.arrival[b])
    .flatMap((order) => numbersFrom(problem.firstLine[order], problem.firstLine[order + 1]))
    .filter((line) => lotsOf(plan, line).length > 1);
  plan.prices = NO_PRICES;
  plan.tolerance = Infinity;
  const isLate = (line: number): boolean => centers.costOf[problem.orderOf[line]] > 0;
  const [late, onTime] = [lines.filter(isLate), lines.filter((line) => !isLate(line))];
  const groups = onTime.length > 0 ? [onTime] : [];
  for (const group of groups) {
    if (plan.effort > until && group !== onTime) return;
    if (group.length === 1) mergePairs(plan, group[0]);
    else if (!mergeAll(plan, group)) groups.push(group.slice(0, group.length >> 1), group.slice(group.length >> 1));
  }
  for (const line of late) if (plan.effort <= until) mergePairs(plan, line);
}

/** Each line goes to the plant, of those that it has, where it ends first, given what the lines before it have shifted. */
function mergeAll(plan: LotPlan, lines: number[]): boolean {
  const { plants, problem } = plan;
  const shift = new Float64Array(problem.plantCount);
  for (const line of lines) {
    const lots = lotsOf(plan, line);
    const whole = (lot: number): number => problem.toMake[line] * problem.unitTime(line, plants.plantOf[lot]);
    const shiftWith = (lot: number): number => shift[plants.plantOf[lot]] + whole(lot) - plants.duration(lot);
    const kept = lots.reduce((best, lot) => (shiftWith(lot) < shiftWith(best) ? lot : best));
    for (const lot of lots) {
      shift[plants.plantOf[lot]] += (lot === kept ? whole(lot) : 0) - plants.duration(lot);
      plants.resize(lot, lot === kept ? problem.toMake[line] : 0);
    }
  }
  return offer(plan);
}

/** Gives each lot, smallest first, to one of the others if it can. */
function mergePairs(plan: LotPlan, line: number): void {
  const { plants } = plan;
  const { units } = plants;
  for (const lot of lotsOf(plan, line).sort((a, b) => units[a] - units[b])) {
    for (const other of lotsOf(plan, line).filter((sibling) => sibling !== lot)) {
      plants.resize(other, units[other] + units[lot]);
      plants.resize(lot, 0);
      if (offer(plan)) break;
    }
  }
}

function offer(plan: LotPlan): boolean {
  plan.moves++;
  plan.centers.mayGiveWay = plan.problem.commitments.pledges.length === 0;
  return plan.offer();
}

function lotsOf({ plants }: LotPlan, line: number): number[] {
  return numbersFrom(plants.firstLot[line], plants.firstLot[line + 1]).filter((lot) => plants.units[lot] > 0);
}

function numbersFrom(first: number, end: number): number[] {
  return Array.from({ length: end - first }, (_, index) => first + index);
}
