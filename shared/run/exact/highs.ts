import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { ProgramData, Variable } from '../../solver/milp/program.js';

export interface HighsJob {
  task: 'solve' | 'export';
  program: ProgramData;
  /** Values of the whole variables in a good solution. */
  start?: Map<Variable, number>;
}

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
