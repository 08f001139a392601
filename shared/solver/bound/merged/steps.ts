import { sumOf } from '../../../model/numbers.js';
import type { Task, MergedSite } from './merged-site.js';

/** A merged site's output, counted in steps of equally many units. */
export interface Steps {
  /** The tasks that take at least one step. */
  tasks: Task[];
  sizes: Int32Array;
  /** No tasks whose sizes add up to the index are all done earlier. */
  doneAt: Float64Array;
}

/** The sites' output is merged in at most so many pieces for each step. */
const PIECES_PER_STEP = 8;

/** Exact where the demands have a common divisor that gives at most `mostSteps`; otherwise sizes are rounded. */
export function stepsOf(merged: MergedSite, mostSteps: number): Steps {
  const total = sumOf(merged.tasks, (task) => task.units);
  const divisor = merged.tasks.reduce((common, { units }) => greatestCommonDivisor(common, units), 0);
  const grain = Math.max(divisor, total / mostSteps);
  const sizeOf = (task: Task): number => Math.round(task.units / grain);
  // Those rounded up the most come first: no other tasks fill so many steps with fewer units.
  const tasks = merged.tasks
    .filter((task) => sizeOf(task) > 0)
    .sort((a, b) => a.units / sizeOf(a) - b.units / sizeOf(b));
  const sizes = Int32Array.from(tasks, sizeOf);

  const doneAt = new Float64Array(sumOf(sizes, (size) => size) + 1);
  const timeFor = outputTimes(merged, Math.ceil(total / (PIECES_PER_STEP * mostSteps)));
  let [step, before] = [0, 0];
  tasks.forEach(({ units }, index) => {
    for (let own = 1; own <= sizes[index]; own++) doneAt[++step] = timeFor(before + (units * own) / sizes[index]);
    before += units;
  });
  return { tasks, sizes, doneAt };
}

/** Tells, for ever more units, a time before which they cannot be done. A piece counts as done with its first unit. */
function outputTimes({ sites, stage, delay }: MergedSite, piece: number): (units: number) => number {
  const made = new Float64Array(sites.length);
  const nextAt = (site: number, index: number): number =>
    stage.finish(site, stage.readyAt[site], (made[index] + 1) * stage.unitTime[site]) + delay[site];
  const next = Float64Array.from(sites, nextAt);
  let [done, time] = [0, 0];
  return (units) => {
    for (; done < units; done += piece) {
      let first = 0;
      for (let index = 1; index < next.length; index++) if (next[index] < next[first]) first = index;
      time = next[first];
      made[first] += piece;
      next[first] = nextAt(sites[first], first);
    }
    return time;
  };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
