import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { loadFile, loadInstance, loadOrderBook, loadPlan } from '../shared/files/load.js';
import { readJson } from '../shared/files/read-json.js';
import { parseChanges } from '../shared/model/change.js';
import type { TimeUnit } from '../shared/model/instance.js';
import { MILLISECONDS } from '../shared/model/timeline.js';
import { replan } from '../shared/run/replan.js';
import { networkForBook } from '../shared/replan/order-book.js';
import { type InputFlags, loadOptionsOf, withInputFlags } from './support/input-flags.js';
import { defaultOut, searchAndPrint, type SearchFlags, withSearchFlags } from './support/search-flags.js';
import { numberFrom } from './support/values.js';

interface ReplanFlags extends InputFlags, SearchFlags {
  changes?: string;
  now: number | string;
  freeze?: Span;
  changePenalty?: number;
}

/** Without a unit, it is in the instance's. */
interface Span {
  amount: number;
  unit?: TimeUnit;
}

const SPAN = /^(\d+\.?\d*|\.\d+)\s*(?:(m|min|minutes?)|(h|hours?)|(d|days?))?$/i;

export function addReplan(program: Command): void {
  const command = program
    .command('replan')
    .description('plan again from a point in time, keeping the work that has begun')
    .argument('<instance>', 'the instance for which the plan was made, such as the instance.json beside it')
    .argument('<plan>', 'the plan.json that is being followed')
    .requiredOption('--now <time>', 'a number, or a date such as 2027-03-01T14:30', timeOrDate)
    .option('--changes <file>', 'a JSON list of changes')
    .option('--freeze <span>', 'keep the work due to start within a span such as 90m, 8h or 2d (default: 0)', spanOf)
    .option('--change-penalty <n>', 'the cost of moving or delaying an order (default: 0)', numberFrom(0));
  withSearchFlags(withInputFlags(command)).action(run);
  const out = command.options.find(({ long }) => long === '--out');
  if (out) out.description = 'where to write the results (default: a new folder, results/<name>-replan-<n>)';
}

async function run(instanceFile: string, planFile: string, flags: ReplanFlags): Promise<void> {
  const { orders: bookFile, ...reading } = { ...loadOptionsOf(flags), underway: true };
  const { instance, warnings } = await loadInstance(instanceFile, reading);
  const previous = await loadPlan(planFile);
  const book =
    bookFile === undefined ? undefined : await loadOrderBook(bookFile, networkForBook(instance, previous), reading);
  const changes =
    flags.changes === undefined ? undefined : parseChanges(readJson(await loadFile(flags.changes)), flags.changes);

  await searchAndPrint(flags, flags.out ?? unusedFolder(instance.name), (options) =>
    replan(instance, previous, {
      ...options,
      now: flags.now,
      orders: book?.instance.orders,
      changes,
      sources: { orders: bookFile, changes: flags.changes },
      freeze: flags.freeze && lengthOf(flags.freeze, instance.timeUnit ?? 'hours'),
      changePenalty: flags.changePenalty,
      warnings: [...warnings, ...(book?.warnings ?? [])],
    }),
  );
}

/** Every plan of a chain stays, the one that is being replanned above all. */
function unusedFolder(name: string): string {
  for (let count = 1; ; count++) {
    const folder = `${defaultOut(name)}-replan-${count}`;
    if (!existsSync(folder)) return folder;
  }
}

function timeOrDate(text: string): number | string {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function spanOf(text: string): Span {
  const [, amount, minutes, hours, days] = SPAN.exec(text.trim()) ?? [];
  if (!amount) throw new InvalidArgumentError('It must be a number, at least 0, or a span such as 90m, 8h or 2d.');
  return { amount: Number(amount), unit: minutes ? 'minutes' : hours ? 'hours' : days ? 'days' : undefined };
}

function lengthOf({ amount, unit }: Span, timeUnit: TimeUnit): number {
  return unit ? (amount * MILLISECONDS[unit]) / MILLISECONDS[timeUnit] : amount;
}
