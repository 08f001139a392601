import type { Command } from 'commander';
import { InputError, quote } from '../shared/model/faults.js';
import { findCurrent } from '../shared/cloud/state/change-log.js';
import { parseName, resultsPrefix } from '../shared/cloud/state/layout.js';
import { findById, recentStatuses } from '../shared/cloud/state/lookup.js';
import { type Bucket, listAll } from '../shared/storage/bucket.js';
import { FolderStorage } from '../shared/storage/folder-storage.js';
import { type BucketFlags, openBucket, printAnswer, withBucketFlags } from './support/deployed.js';
import { defaultOut } from './support/search-flags.js';

/** How far back to look for a study that has a result. */
const RECENT = 50;

export function addDownload(program: Command): void {
  const command = program
    .command('download')
    .description('fetch the files of the current plan, or of any run, from a deployed stack')
    .argument('<name>', 'a network or study')
    .argument('[id]', 'an upload, run or change (default: the current plan, or the latest study)')
    .option('--out <dir>', 'where to write them (default: results/<name>)');
  withBucketFlags(command).action(download);
}

async function download(given: string, id: string | undefined, flags: BucketFlags & { out?: string }): Promise<void> {
  const [name, bucket] = [parseName(given), await openBucket(flags)];
  const runId = await chooseRun(bucket, name, id);
  const prefix = resultsPrefix({ name, runId });
  const out = new FolderStorage(flags.out ?? defaultOut(name));
  // A key is any text, and must not lead out of the folder.
  const files = (await listAll(bucket, prefix))
    .map((key) => key.slice(prefix.length))
    .filter((file) => !/(^|[/\\])(\.\.)?([/\\]|$)/.test(file));
  if (files.length === 0) throw new InputError([{ at: `${quote(name)}, ${runId}`, cause: 'has been deleted' }]);
  for (const file of files) await out.write(file, (await bucket.read(prefix + file)) ?? '');
  printAnswer(flags.json ? { name, runId, out: out.folder, files } : undefined, [
    `${name}, ${runId}: ${files.length} files are in ${out.folder}`,
  ]);
}

async function chooseRun(bucket: Bucket, name: string, id: string | undefined): Promise<string> {
  if (id === undefined) {
    const latest =
      (await findCurrent(bucket, name)) ??
      (await recentStatuses(bucket, name, RECENT)).find(({ state }) => state === 'done');
    if (latest?.runId !== undefined) return latest.runId;
    throw new InputError([{ at: quote(name), cause: 'has no results yet: see `dueline status`' }]);
  }
  const status = await findById(bucket, name, id);
  if (status?.runId !== undefined) return status.runId;
  if (status && ['plan', 'replan', 'study'].includes(status.kind)) return id;
  const cause = status ? `is ${status.state}, and has no results` : 'is no upload, run or change of this network';
  throw new InputError([{ at: `${quote(name)}, ${quote(id)}`, cause }]);
}
