import { type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { loadFile } from '../shared/files/load.js';
import { readJson } from '../shared/files/read-json.js';
import { parseChanges } from '../shared/model/change/change.js';
import { InputError } from '../shared/model/faults.js';
import { request, type RequestFlags, withRequestFlags } from './support/requests.js';

export function addSend(program: Command): void {
  const command = program
    .command('send')
    .description('send changes to a network on a deployed stack, which then replans it')
    .argument('<name>', 'the network')
    .argument('[changes]', 'a JSON list of changes; an empty list just replans')
    .option('--time <date>', 'when it happened, such as 2027-03-01T14:30Z (default: when it arrives)', moment)
    .addOption(new Option('--retire', 'stop replanning the network').conflicts('now'));
  withRequestFlags(command).action(send);
}

async function send(name: string, path: string | undefined, flags: RequestFlags & { retire?: boolean }): Promise<void> {
  if ((path === undefined) !== (flags.retire === true))
    throw new InputError([{ at: 'send', cause: 'takes either a file of changes or --retire' }]);
  if (path === undefined) return request('retire', name, {}, flags);
  return request(
    'changes',
    name,
    { changes: parseChanges(readJson(await loadFile(path)), path), now: flags.now },
    flags,
  );
}

/** With an offset, since the sender's time zone is not the network's. */
function moment(text: string): Date {
  const withOffset = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })]);
  if (withOffset.safeParse(text).success) return new Date(text);
  throw new InvalidArgumentError('It must be a date and time with an offset, such as 2027-03-01T14:30+01:00.');
}
