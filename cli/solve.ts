import type { Command } from 'commander';
import { loadInstance } from '../shared/files/load.js';
import { solve } from '../shared/run/solve.js';
import { timeOrDate } from './support/followed-run.js';
import { type InputFlags, loadOptionsOf, withInputFlags } from './support/input-flags.js';
import { defaultOut, searchAndPrint, type SearchFlags, withSearchFlags } from './support/search-flags.js';
import { printWarnings } from './support/summary.js';

interface SolveFlags extends InputFlags, SearchFlags {
  now?: number | string;
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('plan an instance from scratch')
    .argument('<file>', 'the instance: JSON, xlsx, or a folder or zip of CSV files')
    .option(
      '--now <time>',
      'start no work before this: a number, or a date such as 2027-03-01T14:30 (default: time 0)',
      timeOrDate,
    );
  withSearchFlags(withInputFlags(command)).action(async (file: string, flags: SolveFlags) => {
    const { instance, warnings, orderBook, setAside = false } = await loadInstance(file, loadOptionsOf(flags));
    // A search can take minutes, which are wasted on input that was misread.
    printWarnings(warnings);
    await searchAndPrint(
      flags,
      flags.out ?? defaultOut(instance.name),
      (options) => solve(instance, { ...options, now: flags.now, warnings, orderBook, setAside }),
      { warned: warnings },
    );
  });
}
