import { basename } from 'node:path';
import type { Command } from 'commander';
import { loadFile } from '../shared/files/load.js';
import { readInstance } from '../shared/files/read-instance.js';
import { InputError } from '../shared/model/faults.js';
import { FOLDERS, type InboxFile, inboxKey, parseInboxKey } from '../shared/cloud/state/layout.js';
import { findUpload, listRunIds } from '../shared/cloud/state/lookup.js';
import { openBucket, printAnswer, waitAndPrint, type WaitFlags, withWaitFlags } from './support/deployed.js';

interface UploadFlags extends WaitFlags {
  name?: string;
  orderBook?: boolean;
}

export function addUpload(program: Command): void {
  const command = program
    .command('upload')
    .description('put a file into the inbox of a deployed stack')
    .argument('<file>', 'an instance (JSON, xlsx or zip), an order book (CSV or xlsx), or a study (NAME.study.json)')
    .option('--name <name>', 'the network or study (default: the file’s name)')
    .option('--order-book', 'the workbook is a new order book for the network, as a CSV file always is');
  withWaitFlags(command).action(upload);
}

async function upload(path: string, flags: UploadFlags): Promise<void> {
  const key = inboxKey(purposeOf(path, flags), path);
  const { kind, name } = parseInboxKey(key);
  const file = await loadFile(path);
  if (kind === 'plan') await readInstance(file);

  const bucket = await openBucket(flags);
  const before = flags.wait ? await listRunIds(bucket, name, 'upload') : [];
  const pin = await bucket.put(key, file.content);
  const uploaded = `Uploaded to s3://${bucket.name}/${key}`;
  if (!flags.wait) return printAnswer(flags.json ? { name, ...pin } : undefined, [uploaded]);
  console.error(uploaded);
  await waitAndPrint(flags, () => findUpload(bucket, name, pin, before));
}

function purposeOf(path: string, { name, orderBook }: UploadFlags): InboxFile {
  if (orderBook || /\.csv$/i.test(path)) {
    if (name !== undefined) return { kind: 'orders', name };
    throw new InputError([{ at: '--name', cause: 'is missing: an order book needs the name of its network' }]);
  }
  const own = parseInboxKey(FOLDERS.inbox + basename(path));
  return { kind: own.kind, name: name ?? own.name };
}
