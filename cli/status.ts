import type { Command } from 'commander';
import { InputError, quote } from '../shared/model/faults.js';
import { findCurrent, inParallel, listPending } from '../shared/cloud/state/change-log.js';
import type { Current } from '../shared/cloud/state/documents.js';
import { idOfEntry, parseName } from '../shared/cloud/state/layout.js';
import { findById, listNames, recentStatuses } from '../shared/cloud/state/lookup.js';
import { readQuestions } from '../shared/cloud/state/published.js';
import { answerBySend } from '../shared/report/questions/answer-commands.js';
import type { Bucket } from '../shared/storage/bucket.js';
import { openQuestionLines } from './support/answers.js';
import { type BucketFlags, openBucket, printAnswer, printStatus, withBucketFlags } from './support/deployed.js';
import { figure } from './support/summary.js';

const RECENT = 5;

export function addStatus(program: Command): void {
  const command = program
    .command('status')
    .description(
      'show the networks on a deployed stack, or one of them with its questions, or one upload, run or change',
    )
    .argument('[name]', 'a network or study')
    .argument('[id]', 'an upload, run or change');
  withBucketFlags(command).action(async (name: string | undefined, id: string | undefined, flags: BucketFlags) => {
    const bucket = await openBucket(flags);
    if (name === undefined) return showAll(bucket, flags);
    if (id === undefined) return showNetwork(bucket, parseName(name), flags);
    const status = await findById(bucket, parseName(name), id);
    if (!status) throw new InputError([{ at: quote(name), cause: `has no upload, run or change ${quote(id)}` }]);
    printStatus(status, flags);
  });
}

async function showAll(bucket: Bucket, { json }: BucketFlags): Promise<void> {
  const names = await inParallel(await listNames(bucket), async (name) => ({
    name,
    current: summaryOf(await findCurrent(bucket, name)),
  }));
  const lines = names.map(({ name, current }) => `${name}: ${describe(current)}`);
  printAnswer(json ? { names } : undefined, lines.length > 0 ? lines : ['Nothing has been uploaded.']);
}

async function showNetwork(bucket: Bucket, name: string, { json }: BucketFlags): Promise<void> {
  const [current, recent] = await Promise.all([findCurrent(bucket, name), recentStatuses(bucket, name, RECENT)]);
  if (!current && recent.length === 0) throw new InputError([{ at: quote(name), cause: 'has had no upload' }]);
  const pending = current ? (await listPending(bucket, current)).map(idOfEntry) : [];
  const questions = current ? await readQuestions(bucket, current) : [];
  printAnswer(json ? { name, current: summaryOf(current), pending, recent, questions } : undefined, [
    `${name}: ${describe(summaryOf(current))}`,
    ...(pending.length > 0 ? [`Not yet in the plan: ${pending.join(', ')}`] : []),
    '',
    ...recent.map(({ id, kind, state, reason = '' }) =>
      `  ${id.padEnd(34)}  ${kind.padEnd(8)}  ${state.padEnd(10)}  ${reason.split('\n')[0]}`.trimEnd(),
    ),
    ...(questions.length > 0 ? ['', ...openQuestionLines(questions, answerBySend(name))] : []),
  ]);
}

type Summary = Pick<Current, 'runId' | 'results' | 'objective' | 'publishedAt' | 'retiredAt'> | null;

function summaryOf(current: Current | undefined): Summary {
  if (!current) return null;
  const { runId, results, objective, publishedAt, retiredAt } = current;
  return { runId, results, objective, publishedAt, retiredAt };
}

function describe(current: Summary): string {
  if (!current) return 'no current plan';
  const { runId, objective, publishedAt, retiredAt } = current;
  return `total tardiness ${figure(objective)}, from ${runId} at ${publishedAt}${retiredAt ? `; retired at ${retiredAt}` : ''}`;
}
