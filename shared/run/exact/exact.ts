import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import type { FactoryInput } from '../../model/instance/instance-schema.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { parseSettingAside } from '../../model/instance/set-aside.js';
import { rounded } from '../../model/numbers.js';
import type { InputNotes } from '../../model/plan/input-notes.js';
import { optimalityGap, type Plan } from '../../model/plan/plan.js';
import { parseShape } from '../../model/shape.js';
import { reportOn } from '../../report/report-on.js';
import type { Result } from '../../report/result-files.js';
import { lowerBound } from '../../solver/bound/lower-bound.js';
import { checkModelFits } from '../../solver/milp/limits.js';
import { buildModel } from '../../solver/milp/model.js';
import type { Model } from '../../solver/milp/variables.js';
import { Problem } from '../../solver/problem.js';
import { FolderStorage } from '../../storage/folder-storage.js';
import { defaultTimeLimit } from '../attempt-settings.js';
import { writeResults } from '../compare.js';
import { claimOutputFolder } from '../output-folder.js';
import { clock } from '../run.js';
import { solve } from '../solve.js';
import { ExactSearch } from './exact-search.js';
import { lpText } from './highs.js';

/** What `loadInstance` gives as `warnings`, `setAside` and `orderBook` is passed on to the report. */
export interface ExactOptions extends InputNotes {
  /** Seconds for everything, the search for a first plan included. The default is 60. */
  timeLimit?: number;
  /** A file for the model, in the CPLEX LP format. It is written before HiGHS starts. */
  lp?: string;
  /** A folder for the run's files. Without it, nothing is written. */
  out?: string;
  /** Ends the work early. The result is then the best plan and bound so far. */
  signal?: AbortSignal;
  /** Called about 20 times a second while HiGHS works, with the share of the time limit that is used. */
  onProgress?: (progress: { progress: number; objective: number; lowerBound: number }) => void;
}

export const DEFAULT_EXACT_SECONDS = 60;
/** The most that each of the two searches for a first plan takes, as a share of the time limit. */
const START_SHARE = 0.1;
const BOUND_SHARE = 0.05;
const MOST_BOUND_SECONDS = 1;
const TICK_MILLISECONDS = 50;

/**
 * Solves an instance with HiGHS, starting from the plan of `solve`. The plan's `lowerBound` equals its objective only
 * if it is proven optimal. Throws an InputError if the instance is bad, infeasible or beyond the model.
 */
export async function exact(input: Instance | FactoryInput, options: ExactOptions = {}): Promise<Result> {
  const began = clock();
  const { lp, out, signal, onProgress, orderBook, setAside = false } = options;
  const limitSchema = z.object({ timeLimit: z.number().positive().default(DEFAULT_EXACT_SECONDS) });
  const { timeLimit } = parseShape(limitSchema, { timeLimit: options.timeLimit }, 'options');
  const given = setAside ? parseSettingAside(input).instance : parseInstance(input);
  checkModelFits(given);
  if (out !== undefined) await claimOutputFolder(out);

  const start = await solve(input, {
    ...{ algorithms: ['vns', 'sa'], runs: 1, workers: 1, signal, setAside },
    timeLimit: Math.min(START_SHARE * timeLimit, defaultTimeLimit(given) / 2),
  });
  const { instance } = start;
  const problem = new Problem(instance);
  const model = buildModel(problem, start.plan.objective);
  if (lp !== undefined) await writeModel(lp, model);

  // Beyond a few orders, this bound is higher than any that HiGHS reaches.
  const seconds = signal?.aborted ? 0 : Math.min(BOUND_SHARE * timeLimit, MOST_BOUND_SECONDS);
  const bound = lowerBound(problem, { upperBound: start.plan.objective, seconds });
  const search = new ExactSearch(model, start.plan, Math.max(bound, start.plan.lowerBound ?? 0));
  const used = (): number => Math.min(1, (clock() - began) / timeLimit);
  if (search.lowerBound < start.plan.objective) {
    await runWithin(search, began + timeLimit, signal, () =>
      onProgress?.({
        progress: used(),
        objective: search.plan.objective,
        lowerBound: search.lowerBound,
      }),
    );
  }

  const { orders, ...head } = search.plan;
  const plan: Plan = { ...head, lowerBound: rounded(search.lowerBound), orders, ledger: start.plan.ledger };
  const warnings = [...(options.warnings ?? [])];
  if (optimalityGap(plan) !== 0) warnings.push(whyNotProven(search, signal?.aborted === true, used() === 1));
  const { attempts, failures } = start.report;
  const report = reportOn(plan, { results: attempts, failures, warnings });
  if (start.report.setAside) report.setAside = start.report.setAside;
  if (orderBook) report.orderBook = orderBook;
  const result = { instance, plan, report };
  if (out !== undefined) await writeResults({ storage: new FolderStorage(out), results: '' }, result);
  return result;
}

async function writeModel(path: string, { program }: Model): Promise<void> {
  const text = await lpText(program);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new InputError([{ at: path, cause: `the model cannot be written there (${messageOf(error)})` }]);
  }
}

async function runWithin(
  search: ExactSearch,
  endAt: number,
  signal: AbortSignal | undefined,
  onTick: () => void,
): Promise<void> {
  const mustStop = (): boolean => clock() >= endAt || signal?.aborted === true;
  if (mustStop()) return;
  const ticks = setInterval(() => (mustStop() ? search.stop() : onTick()), TICK_MILLISECONDS);
  try {
    await search.run();
  } finally {
    clearInterval(ticks);
  }
}

function whyNotProven({ failure }: ExactSearch, wasStopped: boolean, isTimeUp: boolean): string {
  if (failure !== undefined) return `HiGHS failed (${failure}), so the bound does not come from it.`;
  if (wasStopped) return 'The proof was stopped early: these are the best plan and bound found until then.';
  if (isTimeUp) return 'The time limit came before a proof: these are the best plan and bound found until then.';
  return 'HiGHS ended, but its rounding is too coarse for these figures to prove the plan optimal.';
}
