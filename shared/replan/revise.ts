import { parseChanges } from '../model/change.js';
import { applyChanges } from '../model/change-instance.js';
import { type Fault, InputError } from '../model/faults.js';
import type { Instance } from '../model/instance.js';
import type { Batch, BatchOutcome } from './batch.js';
import { commitBegun, type Committed } from './commit.js';
import { changesFromBook } from './order-book.js';
import { reconcile } from './reconcile.js';
import type { Situation } from './situation.js';

export type { Batch, BatchOutcome };

/** The problem after the accepted batches, with begun work kept. */
export interface Revision extends Committed {
  fulfilled: string[];
  /** One for each batch. */
  outcomes: BatchOutcome[];
}

/**
 * Takes the batches in turn. One is refused if it is malformed, contradicts begun work or leaves no feasible plan,
 * and the next is then applied as if it had never come.
 */
export function revise(situation: Situation, batches: readonly Batch[]): Revision {
  let changed = situation.before;
  let settled: ReturnType<typeof settle> | undefined;
  const remarks: string[][] = [];

  const outcomes = batches.map((batch): BatchOutcome => {
    const { source } = batch;
    try {
      const { changes, warnings } =
        'orders' in batch
          ? changesFromBook(changed, batch, situation)
          : { changes: parseChanges('changes' in batch ? batch.changes : batch, source), warnings: [] };
      const candidate = applyChanges(changed, changes, { source, fulfilled: situation.previous.fulfilled });
      settled = settle(candidate, situation, source);
      changed = candidate;
      remarks.push(warnings);
      return { source, accepted: true };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { source, accepted: false, reason: error.message, faults: error.faults };
    }
  });
  settled ??= settle(changed, situation, '');
  return { ...settled, warnings: [...remarks.flat(), ...settled.warnings], outcomes };
}

function settle(changed: Instance, situation: Situation, source: string): Omit<Revision, 'outcomes'> {
  try {
    const { instance, fulfilled, warnings } = reconcile(changed, situation);
    const committed = commitBegun(instance, situation);
    return { ...committed, fulfilled, warnings: [...warnings, ...committed.warnings] };
  } catch (error) {
    if (!(error instanceof InputError) || source === '') throw error;
    throw new InputError(error.faults.map(({ at, cause }) => ({ at: `${source}, ${at}`, cause })));
  }
}
