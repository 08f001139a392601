import { basename, dirname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { loadOrderBook } from '../shared/files/load.js';
import { InputError } from '../shared/model/faults.js';
import type { Instance, Transit } from '../shared/model/instance.js';
import { jsonText } from '../shared/model/json-text.js';
import { LIMITS } from '../shared/model/limits.js';
import { withoutUndefined } from '../shared/model/shape.js';
import { parseSpan } from '../shared/model/spans.js';
import { timelineOf } from '../shared/model/timeline.js';
import { type AskedOrder, promise, timeText } from '../shared/run/promise.js';
import { FolderStorage } from '../shared/storage/folder-storage.js';
import { loadRun, presentOf, timeOrDate } from './support/followed-run.js';
import { type InputFlags, readSettingsOf, withInputFlags } from './support/input-flags.js';
import { describePromises } from './support/promise-summary.js';
import { printReading } from './support/reading.js';
import { printWarnings } from './support/summary.js';
import { count, numberFrom, span } from './support/values.js';

interface PromiseFlags extends InputFlags {
  customer?: string;
  transit?: Transit;
  product?: [product: string, demand: number][];
  quantity?: number;
  due?: number | string;
  id?: string;
  weight?: number;
  now?: number | string;
  freeze?: string;
  accept?: string;
  json?: boolean;
}

/** Stands for "no wish" in an order book. */
const NO_DATE = LIMITS.time;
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
    orders: flags.orders === undefined ? [orderOf(flags, instance)] : await readOrders(flags.orders, instance, flags),
    now: flags.now ?? presentOf(followed),
    freeze: flags.freeze === undefined ? undefined : parseSpan(flags.freeze, instance.timeUnit),
    source: flags.orders ?? 'the new order',
  });
  const paragraphs = describePromises(result, instance);

  if (flags.accept !== undefined) {
    const text = `[\n${result.changes.map((change) => `  ${JSON.stringify(change)}`).join(',\n')}\n]\n`;
    await new FolderStorage(dirname(flags.accept)).write(basename(flags.accept), text);
    const words = [
      'dueline',
      'replan',
      folder,
      '--changes',
      flags.accept,
      '--now',
      String(timeText(result.now, timelineOf(instance))),
    ];
    if (flags.freeze !== undefined) words.push('--freeze', flags.freeze);
    paragraphs.push(
      `To accept, run: ${words.map((word) => (/^[\w./:=-]+$/.test(word) ? word : JSON.stringify(word))).join(' ')}`,
    );
  }
  process.stdout.write(flags.json ? jsonText(result) : `${paragraphs.join('\n\n')}\n`);
}

function orderOf(
  { id, customer, transit, product, quantity, due, weight }: PromiseFlags,
  instance: Instance,
): AskedOrder {
  const refuse = (cause: string): InputError => new InputError([{ at: '', cause }]);
  if ((product === undefined) === (quantity === undefined))
    throw refuse('say what is ordered with one of --product ID=UNITS, --quantity UNITS and --orders FILE');
  if (customer === undefined && transit === undefined && !instance.customers?.some((known) => known.id === '*'))
    throw refuse('say where it goes with --customer ID, or --transit CENTER=TIME');
  const lines = product?.map(([product, demand]) => ({ product, demand }));
  return withoutUndefined({
    id,
    customer: customer ?? (transit ? undefined : '*'),
    transit,
    lines,
    demand: quantity,
    due,
    weight,
  });
}

async function readOrders(path: string, instance: Instance, flags: InputFlags): Promise<AskedOrder[]> {
  const options = { ...readSettingsOf(flags), setAside: false, underway: true, dueIfAbsent: NO_DATE };
  const book = await loadOrderBook(path, { ...instance, orders: [] }, options);
  printReading(book);
  const timeline = timelineOf(instance);
  return book.instance.orders.map(({ due, ...order }) =>
    due === NO_DATE ? order : { ...order, due: timeText(due, timeline) },
  );
}

function addLine(text: string, earlier: [string, number][] = []): [string, number][] {
  const [product, units] = pairOf(text, 'ST-140=60');
  return [...earlier, [product, count(units)]];
}

function addLane(text: string, earlier: Transit = {}): Transit {
  const [center, time] = pairOf(text, 'DC1=4');
  return { ...earlier, [center]: numberFrom(0)(time) };
}

function pairOf(text: string, example: string): [string, string] {
  const [, name, value] = /^(.*\S)\s*=([^=]*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError(`Write it as in ${example}.`);
  return [name.trim(), value];
}
