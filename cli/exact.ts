import type { Command } from 'commander';
import { loadInstance } from '../shared/files/load.js';
import { DEFAULT_EXACT_SECONDS, exact } from '../shared/run/exact/exact.js';
import { type InputFlags, loadOptionsOf, withInputFlags } from './support/input-flags.js';
import { inForeground } from './support/progress.js';
import { defaultOut } from './support/search-flags.js';
import { figure, printResult } from './support/summary.js';
import { positiveNumber } from './support/values.js';

interface ExactFlags extends InputFlags {
  timeLimit?: number;
  lp?: string;
  out?: string;
  json?: boolean;
}

export function addExact(program: Command): void {
  const command = program
    .command('exact')
    .description('solve a small instance to proven optimality, with HiGHS')
    .argument('<file>', 'the instance: JSON, xlsx, or a folder or zip of CSV files');
  withInputFlags(command)
    .option('--time-limit <seconds>', `for the whole command (default: ${DEFAULT_EXACT_SECONDS})`, positiveNumber)
    .option('--lp <path>', 'also write the model there, in the CPLEX LP format')
    .option('--out <dir>', 'where to write the results (default: results/<name>)')
    .option('--json', 'print the report as JSON')
    .action(async (file: string, flags: ExactFlags) => {
      const { instance, warnings, setAside, orderBook } = await loadInstance(file, loadOptionsOf(flags));
      const { timeLimit, lp, out = defaultOut(instance.name) } = flags;
      const result = await inForeground(({ signal, show }) =>
        exact(instance, {
          ...{ timeLimit, lp, out, signal, warnings, setAside, orderBook },
          onProgress: ({ progress, objective, lowerBound }) =>
            show(progress, `best ${figure(objective)}, bound ${figure(lowerBound)}`),
        }),
      );
      printResult(result, out, flags.json);
    });
}
