import { NoPlanError } from '../model/faults.js';
import { byId, type Instance } from '../model/instance.js';
import type { PlannedOrder } from '../model/plan.js';
import type { KeptWork } from '../solver/commitments.js';
import { Problem } from '../solver/problem.js';
import { assignCenters } from '../solver/start/assign-centers.js';
import { centersNear } from './centers-near.js';
import { isFrozen, keepWork } from './keep-work.js';
import type { Situation } from './situation.js';
import { warnAbout } from './warn-about.js';

/** What is left to decide, and a center for each of its orders that shows that it can be done. */
export interface Committed {
  problem: Problem;
  centerOf: Int32Array;
  warnings: string[];
}

/** Keeps begun work alone, which is the test of whether an instance has a plan. Throws a NoPlanError. */
export function commitBegun(instance: Instance, situation: Situation): Committed {
  return commit(instance, situation, () => false, byId(situation.previous.orders));
}

/** Keeps frozen work too, as far as the capacities allow. `begun` is the result of `commitBegun`. */
export function commitFrozen(begun: Committed, situation: Situation): Committed {
  const { instance } = begun.problem;
  const entries = byId(situation.previous.orders);
  const firstStart = ({ lots }: PlannedOrder): number => Math.min(...lots.map((lot) => lot.start));
  const frozen = begun.problem.orders
    .flatMap(({ id }) => entries.get(id) ?? [])
    .filter((entry) => startsOf(entry).some((start) => isFrozen(start, situation)))
    .sort((a, b) => firstStart(a) - firstStart(b));
  if (frozen.length === 0) return begun;

  // Frozen work ties an order to its center. Bisect for the most orders, earliest first, that can be tied.
  let [best, feasible, infeasible] = [begun, 0, frozen.length + 1];
  for (let count = frozen.length; count > feasible; count = (feasible + infeasible) >> 1) {
    const tied = byId(frozen.slice(0, count));
    try {
      [best, feasible] = [commit(instance, situation, (id) => tied.has(id), entries), count];
    } catch (error) {
      if (!(error instanceof NoPlanError)) throw error;
      infeasible = count;
    }
  }
  if (feasible < frozen.length) {
    // Of the later ones, only those that had to change their center lose their frozen work.
    const { problem, centerOf } = best;
    const found = byId(problem.orders.map(({ id }, order) => ({ id, center: instance.centers[centerOf[order]].id })));
    const stays = (id: string): boolean => !found.has(id) || found.get(id)?.center === entries.get(id)?.center;
    best = commit(instance, situation, stays, new Map([...entries, ...found]));
  }
  const kept = byId(best.problem.commitments.kept);
  const disturbed = frozen.filter((entry) => !keepsFrozenWork(kept.get(entry.id), entry, situation));
  const warnings = warnAbout(disturbed, 'The changes do not let the frozen work of these orders stay as planned');
  return { ...best, warnings: [...begun.warnings, ...warnings] };
}

function commit(
  instance: Instance,
  situation: Situation,
  mayFreeze: (id: string) => boolean,
  wishes: ReadonlyMap<string, { center: string }>,
): Committed {
  const { commitments, warnings } = keepWork(instance, situation, mayFreeze);
  const problem = new Problem(instance, commitments);
  return { problem, centerOf: assignCenters(problem, centersNear(problem, wishes)), warnings };
}

function startsOf({ lots, packStart }: PlannedOrder): number[] {
  return [...lots.map((lot) => lot.start), packStart];
}

function keepsFrozenWork(work: KeptWork | undefined, entry: PlannedOrder, situation: Situation): boolean {
  if (isFrozen(entry.packStart, situation) && work?.packing?.from !== entry.packStart) return false;
  return entry.lots.every(
    ({ plant, units, start }) =>
      !isFrozen(start, situation) ||
      work?.lots.some((lot) => lot.plant === plant && lot.units === units && lot.start === start),
  );
}
