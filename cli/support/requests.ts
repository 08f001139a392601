import { randomUUID } from 'node:crypto';
import { type Command, Option } from 'commander';
import { EVENTS } from '../../shared/cloud/cloud.js';
import { parseDetail, type RequestKind } from '../../shared/cloud/intake/requests.js';
import { parseName } from '../../shared/cloud/state/layout.js';
import { findStatus } from '../../shared/cloud/state/status.js';
import { missingOutput, openBucket, printAnswer, waitAndPrint, type WaitFlags, withWaitFlags } from './deployed.js';
import { numberFrom } from './values.js';

export interface RequestFlags extends WaitFlags {
  bus?: string;
  id?: string;
  now?: number;
  time?: Date;
}

const NO_RECEIPT = 'the stack to take up the event. If it does not, check that this is its bus and its bucket';

export function withRequestFlags(command: Command): Command {
  return withWaitFlags(
    command
      .addOption(new Option('--bus <name>', 'the stack’s event bus').env('DUELINE_BUS'))
      .option('--id <id>', 'your own id for this request; sending an id again does nothing, unless it was refused')
      .option('--now <time>', 'how far work has come, for an instance with no start', numberFrom(0)),
  );
}

/** Puts one event on the stack's bus, and follows it if the flags ask for that. */
export async function request(kind: RequestKind, network: string, fields: object, flags: RequestFlags): Promise<void> {
  const subject = { name: parseName(network), id: flags.id ?? randomUUID(), kind };
  const { name, id } = subject;
  const detail = { version: 1, name, id, sequence: Date.now(), ...fields };
  parseDetail(kind, detail);
  if (!flags.bus) throw missingOutput('bus');
  const bucket = flags.wait ? await openBucket(flags) : undefined;
  const before = bucket && flags.id !== undefined ? await findStatus(bucket, subject) : undefined;

  const { EventBus } = await import('../../shared/cloud/event-bus.js');
  await new EventBus(flags.bus).emit(EVENTS[kind], detail, flags.time);
  if (!bucket) return printAnswer(flags.json ? { name, id } : undefined, [`Sent as ${id}`]);
  console.error(`Sent as ${id}`);

  // An earlier event with this id was refused, and its receipt is no answer to this one.
  const isSameEvent = flags.time !== undefined && before?.time === flags.time.toISOString();
  const stale = before?.state === 'refused' && !isSameEvent ? before.updatedAt : undefined;
  await waitAndPrint(flags, NO_RECEIPT, async () => {
    const status = await findStatus(bucket, subject);
    return status?.updatedAt === stale ? undefined : status;
  });
}
