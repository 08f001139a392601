import { randomUUID } from 'node:crypto';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { loadFile } from '../shared/files/load.js';
import { readJson } from '../shared/files/read-json.js';
import { parseChanges } from '../shared/model/change.js';
import { InputError } from '../shared/model/faults.js';
import { EVENTS } from '../shared/cloud/cloud.js';
import { parseName } from '../shared/cloud/state/layout.js';
import { parseDetail } from '../shared/cloud/intake/record.js';
import { findStatus } from '../shared/cloud/state/status.js';
import {
  missingOutput,
  openBucket,
  printAnswer,
  waitAndPrint,
  type WaitFlags,
  withWaitFlags,
} from './support/deployed.js';
import { numberFrom } from './support/values.js';

interface SendFlags extends WaitFlags {
  bus?: string;
  id?: string;
  now?: number;
  time?: Date;
  retire?: boolean;
}

export function addSend(program: Command): void {
  const command = program
    .command('send')
    .description('send changes to a network on a deployed stack, which then replans it')
    .argument('<name>', 'the network')
    .argument('[changes]', 'a JSON list of changes; an empty list just replans')
    .addOption(new Option('--bus <name>', 'the stack’s event bus').env('DUELINE_BUS'))
    .option('--id <id>', 'your own id for these changes; sending an id again does nothing')
    .option('--now <time>', 'how far work has come, for an instance with no start', numberFrom(0))
    .option('--time <date>', 'when it happened, such as 2027-03-01T14:30Z (default: when it arrives)', moment)
    .addOption(new Option('--retire', 'stop replanning the network').conflicts('now'));
  withWaitFlags(command).action(send);
}

async function send(network: string, path: string | undefined, flags: SendFlags): Promise<void> {
  if ((path === undefined) !== (flags.retire === true))
    throw new InputError([{ at: 'send', cause: 'takes either a file of changes or --retire' }]);
  const [name, id, kind] = [parseName(network), flags.id ?? randomUUID(), flags.retire ? 'retire' : 'changes'] as const;
  const request = path && { changes: parseChanges(readJson(await loadFile(path)), path), now: flags.now };
  const detail = { version: 1, name, id, ...(request || {}) };
  parseDetail(kind, detail);
  if (!flags.bus) throw missingOutput('bus');
  const bucket = flags.wait ? await openBucket(flags) : undefined;

  const { EventBus } = await import('../shared/cloud/event-bus.js');
  await new EventBus(flags.bus).emit(flags.retire ? EVENTS.retire : EVENTS.change, detail, flags.time);
  if (!bucket) return printAnswer(flags.json ? { name, id } : undefined, [`Sent as ${id}`]);
  console.error(`Sent as ${id}`);
  await waitAndPrint(flags, () => findStatus(bucket, { name, id, kind }));
}

/** With an offset, since the sender's time zone is not the network's. */
function moment(text: string): Date {
  const withOffset = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })]);
  if (withOffset.safeParse(text).success) return new Date(text);
  throw new InvalidArgumentError('It must be a date and time with an offset, such as 2027-03-01T14:30+01:00.');
}
