import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { UPKEEP_MINUTES } from '../shared/cloud/cloud.js';
import { FOLDERS, type InboxFile, inboxKey, parseInboxKey } from '../shared/cloud/state/layout.js';
import { findUpload, listUploadsAround } from '../shared/cloud/state/lookup.js';
import { loadFile } from '../shared/files/load.js';
import { readInstance } from '../shared/files/read-instance.js';
import { InputError, printable } from '../shared/model/faults.js';
import { openBucket, printAnswer, waitAndPrint, type WaitFlags, withWaitFlags } from './support/deployed.js';

interface UploadFlags extends WaitFlags {
  name?: string;
  orderBook?: boolean;
  progress?: boolean;
  network?: boolean;
  check: boolean;
}

const NO_STATUS =
  'the stack to take up the file. If its event is lost, as in the first minutes after a deploy, ' +
  `the sweep finds it within ${UPKEEP_MINUTES} minutes`;

export function addUpload(program: Command): void {
  const command = program
    .command('upload')
    .description('put a file into the inbox of a deployed stack')
    .argument('<file>', 'an instance, a study (NAME.study.json), or news for a network that has a plan')
    .option('--name <name>', 'the network or study (default: the file’s name)')
    .option('--order-book', 'the workbook is a new order book for the network, as a CSV file is by default')
    .addOption(new Option('--progress', 'the file reports what has been made and shipped').conflicts('orderBook'))
    .addOption(
      new Option(
        '--network',
        'take the file’s sites, lanes, products and settings, and keep the orders and the facts',
      ).conflicts(['orderBook', 'progress']),
    )
    .option('--no-check', 'leave it to the stack to check an instance, by its own settings for reading');
  withWaitFlags(command).action(upload);
}

async function upload(path: string, flags: UploadFlags): Promise<void> {
  const key = inboxKey(purposeOf(path, flags), path);
  const { kind, name } = parseInboxKey(key);
  const file = await loadFile(path);
  if (kind === 'plan' && flags.check) await readInstance(file);

  const bucket = await openBucket(flags);
  const began = Date.now();
  const before = new Set(flags.wait ? await listUploadsAround(bucket, name, began) : []);
  const pin = await bucket.put(key, file.content);
  const uploaded = `Uploaded to s3://${bucket.name}/${key}`;
  if (!flags.wait) return printAnswer(flags.json ? { name, ...pin } : undefined, [uploaded]);
  console.error(printable(uploaded));
  await waitAndPrint(flags, NO_STATUS, async () => {
    const ids = (await listUploadsAround(bucket, name, began)).filter((id) => !before.has(id));
    return findUpload(bucket, name, pin, ids);
  });
}

function purposeOf(path: string, { name, orderBook, progress, network }: UploadFlags): InboxFile {
  if (progress || network || orderBook || /\.csv$/i.test(path)) {
    if (name !== undefined) return { kind: progress ? 'progress' : network ? 'network' : 'orders', name };
    throw new InputError([{ at: '--name', cause: 'is missing: say which network the file is for' }]);
  }
  const own = parseInboxKey(FOLDERS.inbox + basename(path));
  return { kind: own.kind, name: name ?? own.name };
}
