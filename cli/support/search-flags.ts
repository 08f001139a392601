import { join } from 'node:path';
import type { Command } from 'commander';
import { type Algorithm, ALGORITHMS, type PaperSaSettings } from '../../shared/model/settings/settings.js';
import type { Result } from '../../shared/report/result-files.js';
import type { SolveOptions } from '../../shared/run/solve.js';
import { paperSaOf, withPaperSaFlags } from './paper-sa-flags.js';
import { inForeground } from './progress.js';
import { figure, type PrintOptions, printResult } from './summary.js';
import { count, listOf, positiveNumber, wholeNumber } from './values.js';

export interface SearchFlags extends PaperSaSettings {
  out?: string;
  algorithm?: Algorithm[];
  runs?: number;
  timeLimit?: number;
  iterations?: number;
  seed?: number;
  workers?: number;
  json?: boolean;
}

/** The flags that `solve` and `replan` share. */
export function withSearchFlags(command: Command): Command {
  command
    .option('--out <dir>', 'where to write the results (default: results/<name>)')
    .option('--algorithm <names>', `any of ${ALGORITHMS.join(', ')} (default: vns,sa)`, listOf(ALGORITHMS))
    .option('--runs <n>', 'attempts with each algorithm (default: 3)', count)
    .option('--time-limit <seconds>', 'for each attempt (default: 1 to 60, growing with the orders)', positiveNumber)
    .option('--iterations <n>', 'moves for each attempt; without --time-limit, the run is repeatable', wholeNumber)
    .option('--seed <n>', 'the first attempt’s seed (default: 1)', wholeNumber)
    .option('--workers <n>', 'attempts side by side (default: one for each processor)', count)
    .option('--json', 'print the report as JSON');
  return withPaperSaFlags(command);
}

/** A folder under results/. The name comes from a file, so it must not be able to lead elsewhere. */
export function defaultOut(name: string): string {
  return join('results', name.replace(/[^\p{L}\p{M}\p{N}_+-]+/gu, '-').slice(0, 60));
}

/** Runs a search as the flags ask, with a progress bar, and prints the result. */
export async function searchAndPrint(
  flags: SearchFlags,
  out: string,
  search: (options: SolveOptions) => Promise<Result>,
  printing: PrintOptions,
): Promise<void> {
  const { algorithm: algorithms, runs, timeLimit, iterations, seed, workers } = flags;
  const result = await inForeground(({ signal, show }) =>
    search({
      ...{ algorithms, runs, timeLimit, iterations, seed, workers, out, signal },
      paperSa: paperSaOf(flags),
      onProgress: ({ progress, bestCost }) => show(progress, `best so far ${figure(bestCost)}`),
    }),
  );
  printResult(result, out, flags.json, printing);
}
