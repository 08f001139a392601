import type { Command } from 'commander';
import { loadInstance } from '../shared/files/load.js';
import { solve } from '../shared/run/solve.js';
import { type InputFlags, loadOptionsOf, withInputFlags } from './support/input-flags.js';
import { defaultOut, searchAndPrint, type SearchFlags, withSearchFlags } from './support/search-flags.js';

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('plan an instance from scratch')
    .argument('<file>', 'the instance: JSON, xlsx, or a folder or zip of CSV files');
  withSearchFlags(withInputFlags(command)).action(async (file: string, flags: InputFlags & SearchFlags) => {
    const { instance, warnings, orderBook, setAside = false } = await loadInstance(file, loadOptionsOf(flags));
    await searchAndPrint(flags, flags.out ?? defaultOut(instance.name), (options) =>
      solve(instance, { ...options, warnings, orderBook, setAside }),
    );
  });
}
