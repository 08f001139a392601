import { isDeepStrictEqual } from 'node:util';
import { describeFault } from '../model/faults.js';
import { byId, type Instance } from '../model/instance.js';
import { rounded, sumOf } from '../model/numbers.js';
import type { AttemptSettings } from '../solver/attempt.js';
import { planOf } from '../solver/plan-of.js';
import { repair } from '../replan/repair.js';
import { writeDocument } from '../storage/storage.js';
import { checkAttempts, type RunRequest, writeBrief } from './prepare.js';
import { isShipped } from '../replan/begun-work.js';
import { commitFrozen } from '../replan/commit.js';
import { type Batch, revise, type BatchOutcome } from '../replan/revise.js';
import { type Situation, situationOf, type SituationRequest } from '../replan/situation.js';
import { clock, previousKey, type Run } from './run.js';

export interface ReplanRequest extends SituationRequest {
  batches: readonly Batch[];
  /** Passed on to the report. */
  warnings?: string[];
  /** Says which attempts to run, once it is known what the batches came to. With none, nothing is prepared. */
  chooseAttempts: (instance: Instance, outcomes: BatchOutcome[]) => Omit<RunRequest, 'instance'>;
}

/**
 * The first step of a replan, in place of `prepareRun`. A batch that is refused is no error: `outcomes` has one entry
 * for each batch. Throws an InputError only for the instance, the previous plan, `now`, the settings or the algorithms.
 */
export async function prepareReplan(
  run: Run,
  request: ReplanRequest,
): Promise<{ outcomes: BatchOutcome[]; attempts: AttemptSettings[] }> {
  const situation = situationOf(request);
  const revision = revise(situation, request.batches);
  const { outcomes } = revision;
  const { attempts, warnings = [] } = request.chooseAttempts(revision.problem.instance, outcomes);
  if (attempts.length === 0) return { outcomes, attempts };

  const began = clock();
  const { problem, centerOf, warnings: remarks } = commitFrozen(revision, situation);
  checkAttempts(problem, attempts);
  const { before, previous } = situation;
  const { oldSequence, start } = repair(problem, previous, centerOf, changedOrders(before, problem.instance));
  const tardiness = {
    before: tardinessBefore(situation, problem.instance),
    oldSequence: planOf(problem, oldSequence).objective,
  };

  await writeDocument(run.storage, previousKey(run), previous);
  await writeBrief(run, problem, began, {
    start,
    attempts,
    warnings: [...(request.warnings ?? []), ...warnings, ...outcomes.flatMap(describeRefusal), ...remarks],
    replan: { fulfilled: revision.fulfilled, tardiness },
  });
  return { outcomes, attempts };
}

function changedOrders(before: Instance, after: Instance): Set<string> {
  const old = byId(before.orders);
  return new Set(after.orders.filter((order) => !isDeepStrictEqual(order, old.get(order.id))).map(({ id }) => id));
}

/** Leaves out the shipped orders that now leave the plan, so that their going does not look like a gain. */
function tardinessBefore({ before, previous, now }: Situation, after: Instance): number {
  const [old, staying] = [byId(before.orders), byId(after.orders)];
  const counts = previous.orders.filter((entry) => staying.has(entry.id) || !isShipped(entry, now));
  if (counts.length === previous.orders.length) return previous.objective;
  return rounded(sumOf(counts, ({ id, tardiness }) => (old.get(id)?.weight ?? 1) * tardiness));
}

function describeRefusal(outcome: BatchOutcome): string[] {
  if (outcome.accepted) return [];
  const [first, ...others] = outcome.faults;
  return [`Refused: ${describeFault(first)}${others.length ? ` (and ${others.length} more)` : ''}`];
}
