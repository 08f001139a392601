import { basename, dirname } from 'node:path';
import { Command, Option } from 'commander';
import type { Instance } from '../shared/model/instance/instance.js';
import { jsonText } from '../shared/model/json-text.js';
import { parseSpan } from '../shared/model/time/spans.js';
import { timelineOf, timeText } from '../shared/model/time/timeline.js';
import { commandLine } from '../shared/model/shell-words.js';
import { promise } from '../shared/run/promise.js';
import { FolderStorage } from '../shared/storage/folder-storage.js';
import { addLane, addLine, type OrderFlags, orderOfFlags, ordersOfBook } from './support/asked-orders.js';
import { loadRun, presentOf, timeOrDate } from './support/followed-run.js';
import { type InputFlags, withInputFlags } from './support/input-flags.js';
import { describePromises } from './support/promise-summary.js';
import { printWarnings } from './support/summary.js';
import { count, numberFrom, span } from './support/values.js';

interface PromiseFlags extends InputFlags, OrderFlags {
  now?: number | string;
  freeze?: string;
  accept?: string;
  json?: boolean;
}

/** Reading flags that would change the plan's own rules, or drop an order that was asked about. */
const UNSUITED = ['--min-lot', '--make-ahead', '--set-aside', '--no-set-aside'];

export function addPromise(program: Command): void {
  const ofOrder = (flags: string, help: string): Option => new Option(flags, help).conflicts('orders');
  const command = program
    .command('promise')
    .description('say when a new order can be delivered, and change nothing')
    .argument('<run>', 'the folder of the plan that is being followed')
    .addOption(ofOrder('--customer <id>', 'who it is for'))
    .addOption(ofOrder('--product <id=units>', 'a line, such as ST-140=60; repeatable').argParser(addLine))
    .addOption(ofOrder('--quantity <units>', 'in place of lines, where there is one product').argParser(count))
    .addOption(ofOrder('--due <date>', 'the date that the customer wishes for').argParser(timeOrDate))
    .addOption(ofOrder('--id <id>', 'its order number (default: such as NEW-1)'))
    .addOption(ofOrder('--weight <n>', 'its weight in later replans').argParser(numberFrom(0)))
    .addOption(ofOrder('--transit <center=time>', 'a lane, in place of a customer; repeatable').argParser(addLane))
    .option('--now <time>', 'a number, or a date such as 2027-03-01T14:30 (default: the present)', timeOrDate)
    .option('--freeze <span>', 'leave alone the work due to start within a span such as 8h (default: 0)', span)
    .option('--accept <file>', 'write the change that accepts the order, for `replan --changes` or `send`')
    .option('--json', 'print the answer as JSON');
  for (const option of withInputFlags(new Command()).options) {
    if (option.long === '--orders') option.description = 'a small order book of new orders, in place of the flags';
    if (!UNSUITED.includes(option.long ?? '')) command.addOption(option);
  }
  command.action(run);
}

async function run(folder: string, flags: PromiseFlags): Promise<void> {
  const followed = await loadRun(folder);
  const { instance, plan, warnings } = followed;
  printWarnings(warnings);
  const result = await promise(instance, plan, {
    orders:
      flags.orders === undefined ? [orderOfFlags(flags, instance)] : await ordersOfBook(flags.orders, instance, flags),
    now: flags.now ?? presentOf(followed),
    freeze: flags.freeze === undefined ? undefined : parseSpan(flags.freeze, instance.timeUnit),
    source: flags.orders ?? 'the new order',
  });
  const paragraphs = describePromises(result, instance);

  if (flags.accept !== undefined) {
    const text = `[\n${result.changes.map((change) => `  ${JSON.stringify(change)}`).join(',\n')}\n]\n`;
    await new FolderStorage(dirname(flags.accept)).write(basename(flags.accept), text);
    paragraphs.push(`To accept, run: ${replanCommand(folder, flags.accept, result.now, instance, flags.freeze)}`);
  }
  process.stdout.write(flags.json ? jsonText(result) : `${paragraphs.join('\n\n')}\n`);
}

/** The replan keeps the dates if it starts from the same moment, with the same work frozen. */
function replanCommand(folder: string, changes: string, now: number, instance: Instance, freeze?: string): string {
  const words = [
    'dueline',
    'replan',
    folder,
    '--changes',
    changes,
    '--now',
    String(timeText(now, timelineOf(instance))),
  ];
  if (freeze !== undefined) words.push('--freeze', freeze);
  return commandLine(words);
}
