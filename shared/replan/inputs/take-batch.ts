import { parseChanges } from '../../model/change/change.js';
import { InputError } from '../../model/faults.js';
import { takeBook } from '../export/take-book.js';
import type { Situation } from '../situation.js';
import type { Batch } from './batch.js';
import { factsFor, type Inputs, withNotes } from './inputs.js';
import { restore, takeNetwork } from './network.js';
import { takeReports } from './reports.js';
import { takeSheets } from './sheets.js';
import { reportsIn, takeChanges } from './take-changes.js';

/**
 * The inputs after one batch. It does not judge whether a plan still exists. `later` are the batches that follow.
 * Throws an InputError with every fault.
 */
export async function takeBatch(
  before: Inputs,
  batch: Batch,
  later: () => readonly Batch[],
  situation: Situation,
): Promise<Inputs> {
  const inputs = withNotes(before, { warnings: batch.warnings });
  const { source, at = situation.now } = batch;
  if ('changes' in batch) return takeChanges(inputs, parseChanges(batch.changes, source), { source, at }, situation);
  if ('sheets' in batch) return takeSheets(inputs, batch.sheets, at, situation);
  if ('network' in batch) return takeNetwork(inputs, batch.network, factsFor(inputs, situation), source);
  if ('restore' in batch) return restore(inputs, batch.restore, source, situation);
  if ('orders' in batch) {
    const inform = (known: Inputs, time: number): Inputs =>
      later().reduce((informed, other) => withReportsOf(other, informed, time, situation), known);
    return takeBook(inputs, { ...batch, at }, inform, situation);
  }
  const inPlan = new Set(inputs.instance.orders.map(({ id }) => id));
  const offPlan = [...inputs.ledger.ids()].filter((id) => !inPlan.has(id));
  return takeBatch(inputs, { at, ...(await batch.read({ instance: inputs.instance, offPlan })) }, later, situation);
}

/** Adds a batch's reports that hold by `until`. One that is at fault adds nothing here, and is refused in its turn. */
function withReportsOf(batch: Batch, inputs: Inputs, until: number, situation: Situation): Inputs {
  const { source, at = situation.now } = batch;
  try {
    if ('sheets' in batch) return takeSheets(inputs, batch.sheets, at, situation, until);
    const reports = 'changes' in batch ? reportsIn(parseChanges(batch.changes), source) : [];
    return takeReports(inputs, reports, { source, at, until, isTable: true }, situation);
  } catch (error) {
    if (error instanceof InputError) return inputs;
    throw error;
  }
}
