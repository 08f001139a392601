// How soon a warm replan is as good as a long one from a cold start. Run it with `npx tsx bench/replan.ts`.
import { Command } from 'commander';
import { figure, tableLines } from '../cli/support/summary.js';
import { listOf, positiveNumber, wholeNumber } from '../cli/support/values.js';
import { loadInstance } from '../shared/files/load.js';
import type { Change } from '../shared/model/change.js';
import type { Instance } from '../shared/model/instance.js';
import { sumOf } from '../shared/model/numbers.js';
import type { Plan } from '../shared/model/plan.js';
import type { Algorithm } from '../shared/model/settings.js';
import { prepareReplan } from '../shared/run/prepare-replan.js';
import { type Brief, briefKey } from '../shared/run/run.js';
import { Attempt, type AttemptSettings } from '../shared/solver/attempt.js';
import { Problem } from '../shared/solver/problem.js';
import { planOf } from '../shared/solver/plan-of.js';
import type { Schedule } from '../shared/solver/schedule.js';
import { firstSchedule } from '../shared/solver/start/first-schedule.js';
import { FolderStorage } from '../shared/storage/folder-storage.js';
import { readDocument } from '../shared/storage/storage.js';
import { inScratchFolder } from './run-solve.js';
import { bundled } from './sets.js';

const INSTANCES = ['bal-m6-g8-n200', 'bal-m8-g12-n1000'];
const COLD_SECONDS = 60;
const AIM_SECONDS = 2;
/** Within this share of the cold result, two searches differ by their luck. */
const NEARLY = 0.001;

/** Each happens a tenth of the way through the plan, which takes `span` in all. */
const EVENTS: Record<string, (instance: Instance, now: number, span: number) => Change> = {
  'rush order': ({ orders }, now) => {
    const demand = Math.round((3 * sumOf(orders, (order) => order.demand)) / orders.length);
    return { type: 'add-order', order: { ...orders[0], id: 'rush', demand, due: now, weight: 10 } };
  },
  outage: ({ plants }, now, span) => {
    const [fastest] = plants.toSorted((a, b) => a.unitTime - b.unitTime);
    return { type: 'downtime', site: fastest.id, from: now, to: now + span / 10 };
  },
};

const { scale, algorithm, seed } = new Command('bench/replan.ts')
  .option('--scale <factor>', `multiplies the ${COLD_SECONDS} s of each long search`, positiveNumber, 1)
  .option('--algorithm <names>', 'vns, sa or both', listOf<Algorithm>(['vns', 'sa']), ['vns'])
  .option('--seed <n>', 'of the replans', wholeNumber, 1)
  .parse()
  .opts<{ scale: number; algorithm: Algorithm[]; seed: number }>();
const timeLimit = COLD_SECONDS * scale;

/** Processor time, so that other work on the machine counts for little. */
function clock(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function attemptFrom(problem: Problem, start: Schedule, settings: AttemptSettings, began: number): Attempt {
  return new Attempt(settings, { problem, start, lowerBound: 0, clock, secondsSpent: clock() - began });
}

function searchCold(problem: Problem, settings: AttemptSettings): Plan {
  const began = clock();
  const attempt = attemptFrom(problem, firstSchedule(problem), settings, began);
  attempt.advance(Infinity);
  return planOf(problem, attempt.outcome().schedule);
}

/** The warm replan's time includes its preparation: the changes, the repair and the lower bound. */
async function compare(
  scratch: string,
  instance: Instance,
  previous: Plan,
  event: string,
  settings: AttemptSettings,
): Promise<string[]> {
  const span = Math.max(...previous.orders.flatMap(({ lots }) => lots.map(({ end }) => end)));
  const now = span / 10;
  const batches = [{ source: event, changes: [EVENTS[event](instance, now, span)] }];
  const run = { storage: new FolderStorage(scratch), work: '', results: '' };
  const began = clock();
  const attempts = [{ ...settings, timeLimit: AIM_SECONDS }];
  const request = { instance, previous, now, batches, chooseAttempts: () => ({ attempts }) };
  const [outcome] = (await prepareReplan(run, request)).outcomes;
  if (!outcome.accepted) throw new Error(outcome.reason);
  const brief = await readDocument<Brief>(run.storage, briefKey(run));
  const problem = new Problem(brief.instance, brief.commitments);
  const preparation = clock() - began;

  const cold = searchCold(problem, settings).objective;
  const warm = attemptFrom(problem, brief.start, settings, clock() - preparation);
  const [reached, nearly, atAim] = [{ at: NaN }, { at: NaN }, { cost: warm.bestCost }];
  for (;;) {
    // The true cost, since a search's own figure may be an estimate.
    const { cost } = warm.outcome();
    if (warm.seconds <= AIM_SECONDS) atAim.cost = cost;
    if (cost <= cold * (1 + NEARLY)) nearly.at ||= warm.seconds;
    if (cost <= cold + 1e-4) reached.at ||= warm.seconds;
    if (warm.progress === 1 || (reached.at && warm.seconds > AIM_SECONDS)) break;
    warm.advance(0.1);
  }
  const objectives = [brief.replan?.tardiness.oldSequence ?? NaN, cold, atAim.cost].map((value) => Math.round(value));
  const times = [nearly, reached].map(({ at }) => (at ? `${at.toFixed(2)} s` : `over ${timeLimit} s`));
  return [`${instance.orders.length} orders, ${event}`, settings.algorithm, ...objectives.map(figure), ...times];
}

const rows: string[][] = [];
await inScratchFolder(async (scratch) => {
  for (const name of INSTANCES) {
    const { instance } = await loadInstance(bundled(`scale/${name}.json`));
    const previous = searchCold(new Problem(instance), { algorithm: algorithm[0], seed: 0, timeLimit });
    for (const event of Object.keys(EVENTS)) {
      for (const each of algorithm) {
        rows.push(await compare(scratch, instance, previous, event, { algorithm: each, seed, timeLimit }));
        console.error(rows.at(-1)?.join('  '));
      }
    }
  }
});
const objectives = ['old sequence', `cold, ${timeLimit} s`, `warm, ${AIM_SECONDS} s`];
const header = ['', 'algorithm', ...objectives, `within ${NEARLY * 100} % after`, 'as good after'];
console.log(tableLines([header, ...rows]).join('\n'));
