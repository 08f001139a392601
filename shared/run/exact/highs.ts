import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { ProgramData, Variable } from '../../solver/milp/program.js';

/** `start` holds the values of the whole variables in a good solution. */
export type HighsJob =
  { task: 'solve'; program: ProgramData; start: Map<Variable, number> } | { task: 'export'; program: ProgramData };

export type HighsReply =
  { type: 'solution'; values: Float64Array } | { type: 'bound'; bound: number } | { type: 'exported'; text: string };

/** Runs HiGHS on a thread until it is done or `signal` ends it. Rejects if HiGHS fails. */
export async function runHighs(
  job: HighsJob,
  onReply: (reply: HighsReply) => void,
  signal?: AbortSignal,
): Promise<void> {
  if (signal?.aborted) return;
  const worker = new Worker(createRequire(import.meta.url).resolve('#highs-worker'), { workerData: job, execArgv: [] });
  const stop = (): void => void worker.terminate();
  signal?.addEventListener('abort', stop);
  try {
    await new Promise((resolve, reject) => worker.on('message', onReply).on('error', reject).on('exit', resolve));
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

/** The program in the CPLEX LP format. */
export async function lpText(program: ProgramData): Promise<string> {
  let text = '';
  await runHighs({ task: 'export', program }, (reply) => reply.type === 'exported' && (text = reply.text));
  return text;
}
