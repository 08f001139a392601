import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { loadFile, loadInstance } from '../shared/files/load.js';
import { readJson } from '../shared/files/read-json.js';
import { parseChanges } from '../shared/model/change/change.js';
import { parseSpan } from '../shared/model/time/spans.js';
import type { Batch } from '../shared/replan/inputs/batch.js';
import type { Result } from '../shared/report/result-files.js';
import { networkBatch, readBookBatch, readProgressBatch } from '../shared/run/read-batch.js';
import { replanWith } from '../shared/run/replan.js';
import type { SolveOptions } from '../shared/run/solve.js';
import { type AnswerFlags, answerOption } from './support/answers.js';
import { type FollowedRun, loadRun, presentOf, timeOrDate } from './support/followed-run.js';
import { type InputFlags, readSettingsOf, withInputFlags } from './support/input-flags.js';
import { defaultOut, searchAndPrint, type SearchFlags, withSearchFlags } from './support/search-flags.js';
import { numberFrom, share, span } from './support/values.js';

interface ReplanFlags extends InputFlags, SearchFlags, AnswerFlags {
  now?: number | string;
  progress?: string[];
  network?: string;
  changes?: string;
  freeze?: string;
  changePenalty?: number;
  onlyReported?: boolean;
  allowMassCancel?: boolean;
  allowOlderExport?: boolean;
  postingLag?: string;
  shortTolerance?: number;
}

export function addReplan(program: Command): void {
  const another = (file: string, earlier: string[] = []): string[] => [...earlier, file];
  const command = program
    .command('replan')
    .description('plan again from what has happened by now')
    .argument('<run>', 'the folder of the plan that is being followed, or the instance for which it was made')
    .argument('[plan]', 'after an instance, its plan.json')
    .option('--now <time>', 'a number, or a date such as 2027-03-01T14:30 (default: the present)', timeOrDate)
    .option('--progress <file>', 'a table of what is made and shipped, or a filled-in plan.xlsx; repeatable', another)
    .option('--network <file>', 'the workbook with edited sites, lanes, downtime, products or settings')
    .option('--changes <file>', 'a JSON list of changes')
    .addOption(answerOption())
    .option('--freeze <span>', 'keep the work due to start within a span such as 90m, 8h or 2d (default: 0)', span)
    .option('--change-penalty <n>', 'the cost of moving or delaying an order (default: a calm one)', numberFrom(0))
    .option('--only-reported', 'count only the work that has been reported as done')
    .option('--allow-mass-cancel', 'take an order book that cancels most orders')
    .option('--allow-older-export', 'take an export whose own date is before that of the last one')
    .option('--posting-lag <span>', 'how long the ERP system may take to show a shipment (default: 24h)', span)
    .option('--short-tolerance <share>', 'how short a lot may end and still be done, such as 2% (default: 0)', share);
  withSearchFlags(withInputFlags(command)).action(run);
  const out = command.options.find(({ long }) => long === '--out');
  if (out) out.description = 'where to write the results (default: a new folder, results/<name>-replan-<n>)';
}

async function run(path: string, planFile: string | undefined, flags: ReplanFlags): Promise<void> {
  const followed = await loadRun(path, planFile, readSettingsOf(flags));
  const { instance, plan, warnings } = followed;
  const { now = presentOf(followed), changePenalty, allowMassCancel, setAside, minLot, makeAhead } = flags;
  const { answer: answers, allowOlderExport, postingLag, shortTolerance } = flags;
  const batches = await batchesOf(flags, followed);
  const search = (options: SolveOptions): Promise<Result> =>
    replanWith(instance, plan, batches, {
      ...options,
      ...{ now, changePenalty, allowMassCancel, setAside, minLot, makeAhead, warnings },
      ...{ answers, allowOlderExport, postingLag, shortTolerance },
      freeze: flags.freeze === undefined ? undefined : parseSpan(flags.freeze, instance.timeUnit),
      progress: flags.onlyReported ? 'reported' : undefined,
    });
  await searchAndPrint(flags, flags.out ?? unusedFolder(instance.name), search, { ruleFlags: ruleFlags(flags) });
}

/** The plan does not store these, and a replan that answers one of its questions should go by the same rules. */
function ruleFlags({ freeze, changePenalty, postingLag, shortTolerance, onlyReported }: ReplanFlags): string[] {
  const values = {
    '--freeze': freeze,
    '--change-penalty': changePenalty,
    '--posting-lag': postingLag,
    '--short-tolerance': shortTolerance,
  };
  return [
    ...Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)])),
    ...(onlyReported ? ['--only-reported'] : []),
  ];
}

async function batchesOf(flags: ReplanFlags, followed: FollowedRun): Promise<Batch[]> {
  const { network, orders, changes, progress = [] } = flags;
  const reading = readSettingsOf(flags);
  const batches: Batch[] = [];
  if (network !== undefined)
    batches.push(
      networkBatch(network, await loadInstance(network, { ...reading, withoutOrders: true, underway: true })),
    );
  if (orders !== undefined) {
    const file = await loadFile(orders);
    batches.push({ source: orders, read: (standing) => readBookBatch(file, standing, reading) });
  }
  if (changes !== undefined)
    batches.push({ source: changes, changes: parseChanges(readJson(await loadFile(changes)), changes) });
  for (const path of progress) batches.push(await readProgressBatch(await loadFile(path), followed, reading));
  return batches;
}

/** Every plan of a chain stays, the one that is being replanned above all. */
function unusedFolder(name: string): string {
  for (let count = 1; ; count++) {
    const folder = `${defaultOut(name)}-replan-${count}`;
    if (!existsSync(folder)) return folder;
  }
}
