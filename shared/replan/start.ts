import { isDeepStrictEqual } from 'node:util';
import { describeFault } from '../model/faults.js';
import { byId, type Instance } from '../model/instance/instance.js';
import type { StoredLedger } from '../model/ledger/ledger.js';
import { rounded, sumOf } from '../model/numbers.js';
import type { InputNotes } from '../model/plan/input-notes.js';
import { planOf } from '../solver/plan-of.js';
import { Problem } from '../solver/problem.js';
import type { Schedule } from '../solver/schedule.js';
import { calmPenalty } from './calm/calm.js';
import { commitFrozen } from './calm/freeze.js';
import { type OldWork, oldWorkOf } from './calm/old-work.js';
import { type Repair, repair, waitOut } from './calm/repair.js';
import type { ReplanBrief } from './conclude.js';
import { ordersOnHold, remarksOn } from './difference/remarks.js';
import type { BatchOutcome } from './inputs/batch.js';
import { honourPromises } from './promise/honour.js';
import { remember } from './remember.js';
import type { Revision } from './revise.js';
import type { Situation } from './situation.js';

/** All that the search of a replan starts from, and all that its end needs. */
export interface ReplanStart {
  problem: Problem;
  start: Schedule;
  brief: ReplanBrief;
  ledger: StoredLedger;
  notes: InputNotes & { warnings: string[] };
}

export function startReplan(revision: Revision, situation: Situation): ReplanStart {
  const { inputs, facts, outcomes } = revision;
  const repaired = repairPlan(revision, situation);
  const promised =
    inputs.promised.length > 0
      ? honourPromises(repaired.problem, repaired.oldSequence, situation.previous, inputs.promised)
      : undefined;
  const { problem, start } = promised ?? repaired;
  const oldSequence = promised?.start ?? repaired.oldSequence;

  const remarks = [...remarksOn(revision, situation), ...repaired.warnings, ...(promised?.warnings ?? [])];
  const warnings = [...inputs.notes.warnings, ...outcomes.flatMap(describeRefusal), ...remarks];
  const shipped = shippedLeavers(revision, situation);
  const { ledger, ...remembered } = remember(revision, situation);
  const brief: ReplanBrief = {
    ...remembered,
    tardiness: { before: tardinessBefore(situation, shipped), oldSequence: planOf(problem, oldSequence).objective },
    findings: { shipped: [...shipped], behind: facts.behind, onHold: ordersOnHold(revision, situation) },
    calm: situation.rulesFor(inputs.instance).changePenalty === undefined ? oldSequence : undefined,
  };
  return { problem, start, brief, ledger, notes: { ...inputs.notes, warnings } };
}

/** Freezes what is to be frozen, and repairs the previous plan for the problem that is then left. */
export function repairPlan(
  revision: Revision,
  situation: Situation,
): Repair & { problem: Problem; warnings: string[] } {
  const { freeze, changePenalty } = situation.rulesFor(revision.inputs.instance);
  const old = oldWorkOf(revision, situation);
  const { problem: frozen, centerOf, warnings } = commitFrozen(revision, old, situation.now + freeze);
  const problem = changePenalty === undefined ? withCalmPenalty(frozen, old, centerOf) : frozen;
  return { problem, warnings, ...repair(problem, old, centerOf, changedOrders(situation.before, problem.instance)) };
}

function withCalmPenalty(problem: Problem, old: Map<string, OldWork>, centerOf: Int32Array): Problem {
  const { instance, commitments } = problem;
  const waited = planOf(problem, waitOut(problem, old, centerOf));
  const changePenalty = calmPenalty(instance, commitments.pledges, waited.orders);
  return changePenalty === problem.changePenalty ? problem : new Problem(instance, { ...commitments, changePenalty });
}

function changedOrders(before: Instance, after: Instance): Set<string> {
  const old = byId(before.orders);
  return new Set(after.orders.filter((order) => !isDeepStrictEqual(order, old.get(order.id))).map(({ id }) => id));
}

/** The orders of the previous plan that have left their centers, and now leave the plan. */
function shippedLeavers({ divisions }: Revision, { consignments }: Situation): Set<string> {
  return new Set(divisions.flatMap(({ leaving }) => leaving.map(({ id }) => id)).filter((id) => consignments.has(id)));
}

/** Leaves out the shipped orders that now leave the plan, so that their going does not look like a gain. */
function tardinessBefore({ before, previous }: Situation, shipped: ReadonlySet<string>): number {
  if (shipped.size === 0) return previous.objective;
  const old = byId(before.orders);
  const counts = previous.orders.filter(({ id }) => !shipped.has(id));
  return rounded(sumOf(counts, ({ id, tardiness }) => (old.get(id)?.weight ?? 1) * tardiness));
}

function describeRefusal(outcome: BatchOutcome): string[] {
  if (outcome.accepted) return [];
  const [first, ...others] = outcome.faults;
  return [`Refused: ${describeFault(first)}${others.length ? ` (and ${others.length} more)` : ''}`];
}
