import type { Command } from 'commander';
import { request, type RequestFlags, withRequestFlags } from './support/requests.js';

export function addRollback(program: Command): void {
  const command = program
    .command('rollback')
    .description('go back to the orders and the network of an earlier run on a deployed stack, keeping the progress')
    .argument('<name>', 'the network')
    .argument('<run>', 'the last good run, as `dueline status` names it');
  withRequestFlags(command).action((name: string, runId: string, flags: RequestFlags) =>
    request('rollback', name, { runId, now: flags.now }, flags),
  );
}
