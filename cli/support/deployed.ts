import { setTimeout } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { InputError, printable } from '../../shared/model/faults.js';
import { jsonText } from '../../shared/model/json-text.js';
import type { Status } from '../../shared/cloud/state/documents.js';
import { resultsPrefix } from '../../shared/cloud/state/layout.js';
import { count } from '../../shared/report/figures.js';
import { statusCommand } from '../../shared/report/questions/answer-commands.js';
import type { S3Bucket } from '../../shared/storage/s3-bucket.js';
import { figure } from './summary.js';
import { positiveNumber } from './values.js';

export interface BucketFlags {
  bucket?: string;
  json?: boolean;
}

export interface WaitFlags extends BucketFlags {
  wait?: boolean;
  timeout: number;
}

const POLL_SECONDS = { first: 0.25, longest: 5 };

export function withBucketFlags(command: Command): Command {
  return command
    .addOption(new Option('--bucket <name>', 'the stack’s bucket').env('DUELINE_BUCKET'))
    .option('--json', 'print the answer as JSON');
}

export function withWaitFlags(command: Command): Command {
  return withBucketFlags(command)
    .option('--wait', 'wait for the outcome, and exit with 2 if it is refused or 1 if it fails')
    .option('--timeout <seconds>', 'how long to wait', positiveNumber, 3600);
}

/** The SDK is loaded only here, since it would slow the start of every other command. */
export async function openBucket({ bucket }: BucketFlags): Promise<S3Bucket> {
  if (!bucket) throw missingOutput('bucket');
  const { S3Bucket } = await import('../../shared/storage/s3-bucket.js');
  return new S3Bucket(bucket);
}

export function missingOutput(flag: 'bucket' | 'bus'): InputError {
  const cause = `is missing: give it, or set DUELINE_${flag.toUpperCase()}, as \`cdk deploy\` printed it`;
  return new InputError([{ at: `--${flag}`, cause }]);
}

/**
 * Asks until the status is no longer "running", prints it, and sets the exit code by it. Meanwhile it says what it is
 * waiting for, which is `awaited` for as long as there is no status.
 */
export async function waitAndPrint(
  flags: WaitFlags,
  awaited: string,
  look: () => Promise<Status | undefined>,
): Promise<void> {
  const deadline = performance.now() + flags.timeout * 1000;
  let status = await look();
  let said: string | undefined;
  for (let pause = POLL_SECONDS.first; !status || status.state === 'running'; pause *= 1.5) {
    const waiting = `Waiting for ${status ? describeRunning(status) : `${awaited}.`}`;
    if (waiting !== said) console.error(printable((said = waiting)));
    if (performance.now() > deadline)
      throw new Error(`after ${flags.timeout} s, ${status ? `${status.id} is still running` : 'it has no status yet'}`);
    await setTimeout(Math.min(pause, POLL_SECONDS.longest) * 1000);
    status = await look();
  }
  printStatus(status, flags);
  if (status.state === 'refused') process.exitCode = 2;
  if (status.state === 'failed') process.exitCode = 1;
}

function describeRunning({ id, kind, reason }: Status): string {
  const run = kind === 'plan' || kind === 'study' ? `the run ${id} to end.` : `a replan to take ${id}.`;
  return reason === undefined ? run : `${run} ${reason}`;
}

export function printStatus(status: Status, { bucket, json }: BucketFlags): void {
  const { name, id, state, reason, runId, objective, changes = [], undone = [], remarks = [], openQuestions } = status;
  printAnswer(json ? status : undefined, [
    `${name}, ${id}: ${state}`,
    ...(reason?.split('\n') ?? []),
    ...changes.map((change) => `  ${change.id}: ${change.state}`),
    ...undone.map((request) => `  ${request.id}: undone`),
    ...(openQuestions
      ? [`${count(openQuestions, 'question')} could change this plan: see ${statusCommand(name)}`]
      : []),
    ...remarks,
    ...(objective === undefined ? [] : [`Total tardiness ${figure(objective)}`]),
    ...(runId === undefined ? [] : [`Results are in s3://${bucket}/${resultsPrefix({ name, runId })}`]),
  ]);
}

/** Prints `document` as JSON if there is one, and otherwise the lines. */
export function printAnswer(document: object | undefined, lines: string[]): void {
  process.stdout.write(document ? jsonText(document) : `${lines.map(printable).join('\n')}\n`);
}
