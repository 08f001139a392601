import { InputError } from '../model/faults.js';
import type { Batch, BatchOutcome } from './inputs/batch.js';
import { firstInputs, type Inputs } from './inputs/inputs.js';
import { takeBatch } from './inputs/take-batch.js';
import { settle, type Settlement } from './settle/settle.js';
import type { Situation } from './situation.js';

/** The problem after the accepted batches, with begun work kept. */
export interface Revision extends Settlement {
  /** One for each batch. */
  outcomes: BatchOutcome[];
}

/**
 * Takes the batches in turn. One is refused if it is malformed, contradicts begun work or leaves no feasible plan,
 * and the next is then applied as if it had never come. Feasibility is costly to judge, so it is judged for all the
 * batches together, and then for halves of them only where that fails.
 */
export async function revise(situation: Situation, batches: readonly Batch[]): Promise<Revision> {
  const outcomes: BatchOutcome[] = [];
  let standing = firstInputs(situation);
  let settled: Settlement | undefined;

  const refuse = (index: number, error: unknown): void => {
    if (!(error instanceof InputError)) throw error;
    outcomes[index] = { source: batches[index].source, accepted: false, reason: error.message, faults: error.faults };
  };
  const takeRange = async (from: number, to: number): Promise<void> => {
    let inputs: Inputs = standing;
    for (let index = from; index < to; index++) {
      try {
        inputs = await takeBatch(inputs, batches[index], () => batches.slice(index + 1), situation);
        outcomes[index] = { source: batches[index].source, accepted: true };
      } catch (error) {
        refuse(index, error);
      }
    }
    if (inputs === standing) return;
    try {
      [settled, standing] = [settle(inputs, situation), inputs];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (to - from === 1) return refuse(from, blame(batches[from].source, error));
      await takeRange(from, (from + to) >> 1);
      await takeRange((from + to) >> 1, to);
    }
  };
  await takeRange(0, batches.length);
  return { ...(settled ?? settle(standing, situation)), outcomes };
}

function blame(source: string, { faults }: InputError): InputError {
  return new InputError(faults.map(({ at, cause }) => ({ at: `${source}, ${at}`, cause })));
}
