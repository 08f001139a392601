import { availableParallelism, cpus } from 'node:os';
import { basename, resolve } from 'node:path';
import { Command } from 'commander';
import pLimit from 'p-limit';
import { count, listOf, positiveNumber } from '../cli/support/values.js';
import { messageOf } from '../shared/model/faults.js';
import type { Bench, Measurement } from './bench.js';
import { PARTS } from './parts.js';
import { printInstances, quality, record } from './quality.js';
import { Records } from './records.js';
import { drawnSets, factorySets, loadCases } from './sets.js';

const PART_NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];
const counts = (text: string): number[] => text.split(',').map(count);

interface Flags extends Pick<Bench, 'seeds' | 'scale' | 'published' | 'released' | 'growthSizes'> {
  only?: typeof PART_NAMES;
  match?: RegExp;
  mostOrders?: number;
  timeLimit: number;
  workers: number;
  record?: boolean;
  dryRun?: boolean;
}

const command = new Command('npm run bench --')
  .argument('[folders...]', 'instances with reference values, in place of the parts')
  .option('--only <parts>', `any of ${PART_NAMES.join(', ')}`, listOf(PART_NAMES))
  .option('--published <folder>', 'holds public/, public-setups/ and public-lines/')
  .option('--released <checkout>', 'a built earlier release, to run side by side')
  .option('--match <pattern>', 'only instances whose name matches', (pattern) => new RegExp(pattern))
  .option('--most-orders <n>', 'only instances with at most so many orders', count)
  .option('--growth-sizes <orders>', 'at which growth is measured', counts, [2000, 6000, 20_000])
  .option('--seeds <n>', 'for each of vns and sa', count, 3)
  .option('--time-limit <seconds>', 'for each attempt on the folders given', positiveNumber, 1)
  .option('--scale <factor>', 'multiplies the time limits', positiveNumber, 1)
  .option('--workers <n>', 'processes side by side', count, availableParallelism())
  .option('--record', 'in place of the parts, runs factory and drawn at 10 times the budget')
  .option('--dry-run', 'only says how long each part would take')
  .parse();
const flags = command.opts<Flags>();
const { match, mostOrders = Infinity, workers } = flags;

const bench: Bench = {
  ...flags,
  takes: ({ name, instance }) => instance.orders.length <= mostOrders && (match?.test(name) ?? true),
  limit: pLimit(workers),
  records: new Records(),
};

async function chooseParts(): Promise<[name: string, part: Measurement | string][]> {
  if (flags.record) return [['record', record(bench, [...(await factorySets()), ...drawnSets()])]];
  if (command.args.length === 0)
    return Promise.all((flags.only ?? PART_NAMES).map(async (name) => [name, await PARTS[name](bench)]));
  return Promise.all(
    command.args.map(async (folder) => {
      const set = { name: basename(resolve(folder)), cases: await loadCases(folder), seconds: flags.timeLimit };
      return [set.name, quality(bench, [set], (outcomes) => printInstances(bench, outcomes))];
    }),
  );
}

const parts = await chooseParts();
console.log(`Node ${process.version}, ${cpus()[0]?.model}, ${workers} processes side by side\n`);
let total = 0;
for (const [name, part] of parts) {
  if (typeof part !== 'string') total += part.seconds;
  console.log(
    `- ${name}: ${typeof part === 'string' ? `left out, ${part}` : `about ${Math.round(part.seconds)} CPU seconds`}`,
  );
}
console.log(`\nIn all, about ${Math.ceil(total / workers / 60)} min.`);

for (const [name, part] of flags.dryRun ? [] : parts) {
  if (typeof part === 'string') continue;
  console.log(`\n## ${name}`);
  // A part that fails should not cost the others their figures.
  await part.run().catch((error: unknown) => {
    bench.limit.clearQueue();
    console.log(`\nFailed: ${messageOf(error)}`);
    process.exitCode = 1;
  });
}
