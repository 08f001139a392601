import { setTimeout } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { InputError, printable } from '../../shared/model/faults.js';
import { jsonText } from '../../shared/model/json-text.js';
import type { Status } from '../../shared/cloud/state/documents.js';
import { resultsPrefix } from '../../shared/cloud/state/layout.js';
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

/** Asks until the status is no longer "running", prints it, and sets the exit code by it. */
export async function waitAndPrint(flags: WaitFlags, look: () => Promise<Status | undefined>): Promise<void> {
  const deadline = performance.now() + flags.timeout * 1000;
  let status = await look();
  for (let pause = POLL_SECONDS.first; !status || status.state === 'running'; pause *= 1.5) {
    if (performance.now() > deadline) {
      const state = status
        ? `${status.id} is still running`
        : 'the stack has not taken it up: is this its bucket and bus?';
      throw new Error(`after ${flags.timeout} s, ${state}`);
    }
    await setTimeout(Math.min(pause, POLL_SECONDS.longest) * 1000);
    status = await look();
  }
  printStatus(status, flags);
  if (status.state === 'refused') process.exitCode = 2;
  if (status.state === 'failed') process.exitCode = 1;
}

export function printStatus(status: Status, { bucket, json }: BucketFlags): void {
  const { name, id, state, reason, runId, objective, changes = [] } = status;
  printAnswer(json ? status : undefined, [
    `${name}, ${id}: ${state}`,
    ...(reason?.split('\n') ?? []),
    ...changes.map((change) => `  ${change.id}: ${change.state}`),
    ...(objective === undefined ? [] : [`Total tardiness ${figure(objective)}`]),
    ...(runId === undefined ? [] : [`Results are in s3://${bucket}/${resultsPrefix({ name, runId })}`]),
  ]);
}

/** Prints `document` as JSON if there is one, and otherwise the lines. */
export function printAnswer(document: object | undefined, lines: string[]): void {
  process.stdout.write(document ? jsonText(document) : `${lines.map(printable).join('\n')}\n`);
}
