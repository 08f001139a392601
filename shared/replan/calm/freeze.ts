import { NoPlanError } from '../../model/faults.js';
import { byId } from '../../model/instance/instance.js';
import { beginOf } from '../../model/plan/plan.js';
import type { KeptWork } from '../../solver/commitments.js';
import { Problem } from '../../solver/problem.js';
import { assignCenters } from '../../solver/start/assign-centers.js';
import { centersNear } from '../settle/centers-near.js';
import type { Committed } from '../settle/commit.js';
import { warnAbout } from '../warn-about.js';
import { FrozenWork } from './frozen-work.js';
import type { OldWork } from './old-work.js';

/** Adds the work that is due to start by `until` to what is kept, as far as the changes and the capacities allow. */
export function commitFrozen(
  begun: Committed,
  old: Map<string, OldWork>,
  until: number,
): Committed & { warnings: string[] } {
  const { instance, commitments } = begun.problem;
  const firstStart = ({ waiting, packStart }: OldWork): number => Math.min(packStart, ...waiting.map(beginOf));
  const due = [...old]
    .map(([id, work]) => ({ id, ...work, first: firstStart(work) }))
    .filter(({ first }) => first <= until)
    .sort((a, b) => a.first - b.first);
  if (until <= commitments.now || due.length === 0) return { ...begun, warnings: [] };

  const commit = (mayFreeze: (id: string) => boolean, wishes: ReadonlyMap<string, { center: string }>): Committed => {
    const kept = new FrozenWork(begun.problem, byId(due.filter(({ id }) => mayFreeze(id))), until).withBegunWork();
    const problem = new Problem(instance, { ...commitments, kept });
    return { problem, centerOf: assignCenters(problem, centersNear(problem, wishes)) };
  };
  // Frozen work can tie an order to its center. Bisect for the most orders, earliest first, that can be tied.
  let [best, feasible, infeasible] = [begun, 0, due.length + 1];
  for (let count = due.length; count > feasible; count = (feasible + infeasible) >> 1) {
    const tied = byId(due.slice(0, count));
    try {
      const found = commit((id) => tied.has(id), old);
      if (found.problem.capacity.every((room) => room >= 0)) [best, feasible] = [found, count];
      else infeasible = count;
    } catch (error) {
      if (!(error instanceof NoPlanError)) throw error;
      infeasible = count;
    }
  }
  if (feasible < due.length) {
    // Of the later ones, only those that had to change their center lose their frozen work.
    const { problem, centerOf } = best;
    const found = byId(problem.orders.map(({ id }, order) => ({ id, center: instance.centers[centerOf[order]].id })));
    const stays = (id: string): boolean => !found.has(id) || found.get(id)?.center === old.get(id)?.center;
    best = commit(stays, new Map<string, { center: string }>([...old, ...found]));
  }
  const kept = byId(best.problem.commitments.kept);
  const disturbed = [...old]
    .map(([id, work]) => ({ id, ...work }))
    .filter((work) => !staysAsPlanned(work, kept.get(work.id), commitments.now, until));
  return {
    ...best,
    warnings: warnAbout(disturbed, 'The changes do not let the frozen work of these orders stay as planned'),
  };
}

function staysAsPlanned(
  { waiting, packStart }: OldWork,
  kept: KeptWork | undefined,
  now: number,
  until: number,
): boolean {
  const isFrozen = (start: number): boolean => start >= now && start <= until;
  if (isFrozen(packStart) && kept?.packing?.from !== packStart) return false;
  return waiting.every(
    (lot) =>
      !isFrozen(beginOf(lot)) ||
      kept?.lots.some(
        ({ plant, product, units, start }) =>
          plant === lot.plant && product === lot.product && units === lot.units && start === lot.start,
      ),
  );
}
