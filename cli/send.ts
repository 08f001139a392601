import { type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { findCurrent } from '../shared/cloud/state/change-log.js';
import { parseName } from '../shared/cloud/state/layout.js';
import { readQuestions } from '../shared/cloud/state/published.js';
import { findStatus } from '../shared/cloud/state/status.js';
import { loadFile } from '../shared/files/load.js';
import { readJson } from '../shared/files/read-json.js';
import { type AnyChange, parseChanges } from '../shared/model/change/change.js';
import { InputError, quote } from '../shared/model/faults.js';
import { changesOfAnswers } from '../shared/model/ledger/question.js';
import { type AnswerFlags, answerOption } from './support/answers.js';
import { openBucket } from './support/deployed.js';
import { request, type RequestFlags, withRequestFlags } from './support/requests.js';

interface SendFlags extends RequestFlags, AnswerFlags {
  retire?: boolean;
}

export function addSend(program: Command): void {
  const command = program
    .command('send')
    .description('send changes or answers to a network on a deployed stack, which then replans it')
    .argument('<name>', 'the network')
    .argument('[changes]', 'a JSON list of changes; an empty list just replans')
    .addOption(answerOption())
    .option('--time <date>', 'when it happened, such as 2027-03-01T14:30Z (default: when it arrives)', moment)
    .addOption(new Option('--retire', 'stop replanning the network').conflicts(['now', 'answer']));
  withRequestFlags(command).action(send);
}

async function send(name: string, path: string | undefined, flags: SendFlags): Promise<void> {
  if ((path === undefined && !flags.answer) !== (flags.retire === true))
    throw new InputError([{ at: 'send', cause: 'takes either a file of changes, --answer or both, or else --retire' }]);
  if (flags.retire) return request('retire', name, {}, flags);
  const listed = path === undefined ? [] : parseChanges(readJson(await loadFile(path)), path);
  const changes = [...(await answerChanges(parseName(name), flags)), ...listed];
  return request('changes', name, { changes, now: flags.now }, flags);
}

/** The changes that give the answers to the questions of the network's current plan. */
async function answerChanges(name: string, flags: SendFlags): Promise<AnyChange[]> {
  const { answer, id } = flags;
  if (!answer) return [];
  const bucket = await openBucket(flags);
  // The stack ignores an id that it has taken, so a retry must not fail because the first try closed the question.
  const earlier = id === undefined ? undefined : await findStatus(bucket, { name, id, kind: 'changes' });
  if (earlier && earlier.state !== 'refused') return [];
  const current = await findCurrent(bucket, name);
  if (!current) throw new InputError([{ at: quote(name), cause: 'has no plan, and so no questions' }]);
  return changesOfAnswers(await readQuestions(bucket, current), answer);
}

/** With an offset, since the sender's time zone is not the network's. */
function moment(text: string): Date {
  const withOffset = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })]);
  if (withOffset.safeParse(text).success) return new Date(text);
  throw new InvalidArgumentError('It must be a date and time with an offset, such as 2027-03-01T14:30+01:00.');
}
