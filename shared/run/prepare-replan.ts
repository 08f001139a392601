import type { Instance } from '../model/instance/instance.js';
import type { InputNotes } from '../model/plan/input-notes.js';
import type { Batch, BatchOutcome } from '../replan/inputs/batch.js';
import { revise } from '../replan/revise.js';
import { situationOf, type SituationRequest } from '../replan/situation.js';
import { startReplan } from '../replan/start.js';
import type { AttemptSettings } from '../solver/attempt.js';
import { writeDocument } from '../storage/storage.js';
import { checkAttempts, type RunRequest, writeBrief } from './prepare.js';
import { clock, ledgerKey, previousKey, type Run } from './run.js';

/** Its notes are passed on to the report, before those of the batches. */
export interface ReplanRequest extends SituationRequest, InputNotes {
  batches: readonly Batch[];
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
  const revision = await revise(situation, request.batches);
  const { outcomes } = revision;
  const { attempts, warnings = [] } = request.chooseAttempts(revision.problem.instance, outcomes);
  if (attempts.length === 0) return { outcomes, attempts };

  const began = clock();
  const { problem, start, brief, ledger, notes } = startReplan(revision, situation);
  checkAttempts(problem, attempts);
  await writeDocument(run.storage, previousKey(run), situation.previous);
  await writeDocument(run.storage, ledgerKey(run), ledger);
  await writeBrief(run, problem, began, {
    start,
    attempts,
    warnings: [...(request.warnings ?? []), ...warnings, ...notes.warnings],
    setAside: [...new Set([...(request.setAside ?? []), ...(notes.setAside ?? [])])],
    orderBook: notes.orderBook ?? request.orderBook,
    replan: brief,
  });
  return { outcomes, attempts };
}
