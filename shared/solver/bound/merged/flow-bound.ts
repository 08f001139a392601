import { sumOf } from '../../../model/numbers.js';
import { ascend, PRICE_COST } from './ascend.js';
import { FlowRelaxation } from './flow-relaxation.js';
import type { MergedSite } from './merged-site.js';
import type { Grid } from './price-curve.js';

export interface FlowBound {
  value: number;
  /** What each task pays, by order. */
  paid: () => Map<number, number>;
  /** The price of one unit of the merged site's output. */
  priceAt: (time: number) => number;
  /** About when the merged site can be done with all tasks. */
  end: number;
}

/** What one task costs in one evaluation, in operations. */
const TASK_COST = 20;
const CELLS = { fewest: 8, most: 1024 };
const STEPS_PER_GRID = { fewest: 20, most: 200 };
/** Releases are looked at in this many groups to find where the work ends. */
const RELEASE_GROUPS = 64;

/** Prices the merged site's time on ever finer grids, each starting from the one before. */
export function flowBound(merged: MergedSite, ceiling: number, operations: number): FlowBound {
  const { tasks } = merged;
  if (tasks.length === 0) return { value: 0, priceAt: () => 0, paid: () => new Map(), end: 0 };
  tasks.sort((a, b) => b.due - a.due);
  const [from, end] = spanOf(merged);
  const gridOf = (cells: number): Grid => ({ from, spacing: (end - from) / cells, cells });
  const mostCells = Math.max(CELLS.fewest, Math.min(CELLS.most, 2 * tasks.length));
  const evaluations = operations / (TASK_COST * tasks.length + (PRICE_COST * mostCells) / 3);
  const grids = Math.min(Math.log2(mostCells / CELLS.fewest) + 1, Math.max(1, evaluations / STEPS_PER_GRID.fewest)) | 0;
  const steps = Math.min(STEPS_PER_GRID.most, evaluations / grids);

  let relaxation = new FlowRelaxation(merged, gridOf(CELLS.fewest), firstPrices(merged, gridOf(mostCells)));
  let value = ascend(relaxation, steps, ceiling);
  for (let grid = 1; grid < grids && value < ceiling; grid++) {
    relaxation = new FlowRelaxation(merged, gridOf(2 * relaxation.grid.cells), relaxation.unitPrices());
    value = ascend(relaxation, steps, ceiling);
  }
  return { value: Math.max(0, value), priceAt: relaxation.unitPrices(), paid: () => relaxation.paidByOrder(), end };
}

/** From when to when the merged site is busy, if it never waits without need. */
function spanOf(merged: MergedSite): [from: number, to: number] {
  const tasks = merged.tasks.toSorted((a, b) => b.release - a.release);
  const group = Math.ceil(tasks.length / RELEASE_GROUPS);
  let [waiting, output] = [0, 0];
  tasks.forEach(({ release, units }, index) => {
    waiting += units;
    if ((tasks.length - 1 - index) % group === 0) output = Math.max(output, merged.outputBy(release) + waiting);
  });
  const firstReady = Math.min(...merged.sites.map((site) => merged.stage.readyAt[site] + merged.delay[site]));
  const from = Math.max(firstReady, tasks[tasks.length - 1].release);
  return [from, Math.max(merged.timeFor(output), from * (1 + 1e-9))];
}

/**
 * Fills the merged site's time from its end, with a task that is on time there or else with the one that minds waiting
 * least. Going back, the price rises by what the waiting costs.
 */
function firstPrices(merged: MergedSite, { from, spacing, cells }: Grid): (time: number) => number {
  const { tasks } = merged;
  const patient = [...tasks.keys()].sort((a, b) => tasks[a].weight / tasks[a].units - tasks[b].weight / tasks[b].units);
  const isPlaced = new Uint8Array(tasks.length);
  const prices = new Float64Array(cells + 1);
  let [nextDue, nextPatient, rise] = [0, 0, 0];
  let unplaced = sumOf(tasks, (task) => task.units);
  for (let point = cells - 1; point >= 0; point--) {
    const middle = from + (point + 0.5) * spacing;
    const room = merged.outputBy(middle) - merged.outputBy(from);
    while (unplaced > room) {
      while (isPlaced[nextDue]) nextDue++;
      while (isPlaced[patient[nextPatient]]) nextPatient++;
      if (nextDue === tasks.length) break;
      const isOnTime = tasks[nextDue].due >= middle;
      const index = isOnTime ? nextDue : patient[nextPatient];
      rise = isOnTime ? 0 : tasks[index].weight / tasks[index].units;
      unplaced -= tasks[index].units;
      isPlaced[index] = 1;
    }
    prices[point] = prices[point + 1] + rise * spacing;
  }
  return (time) => prices[Math.round((time - from) / spacing)];
}
