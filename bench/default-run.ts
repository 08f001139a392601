import { join } from 'node:path';
import { sumOf } from '../shared/model/numbers.js';
import { type Bench, meanOf, type Measurement, percentAbove, printTable, verdictOf } from './bench.js';
import { chosen } from './measure.js';
import { REFERENCE_PRECISION } from './records.js';
import { runJob, START_UP } from './run-solve.js';
import { type BenchSet, type Case, loadCases } from './sets.js';

/** `misses` is how many optima may be missed, and `mean` is in percent above them. */
const SETS = {
  'public-setups': { seconds: 3, misses: 3, mean: 1 },
  public: { seconds: 2, misses: 0, mean: 0 },
};
/** Of a run's six attempts, about so many are made before one reaches the optimum. */
const USUAL_ATTEMPTS = 2;

/** Whether a default run reaches published optima. The attempts after the first that does are left out. */
export async function defaultRun(bench: Bench, published: string): Promise<Measurement> {
  const load = async ([name, { seconds }]: [string, { seconds: number }]): Promise<BenchSet> => ({
    name,
    cases: await loadCases(join(published, name)),
    seconds,
  });
  const sets = chosen(bench, await Promise.all(Object.entries(SETS).map(load)));

  const gapOf = async ({ instance, given = 0 }: Case, timeLimit: number): Promise<number> => {
    const steps = await runJob(instance, { options: { timeLimit }, optimum: given + REFERENCE_PRECISION });
    const best = Math.min(...steps.map(({ report }) => report.objective));
    return Math.abs(best - given) <= REFERENCE_PRECISION ? 0 : percentAbove(best, given);
  };
  const run = async (): Promise<void> => {
    const rows = sets.map(async ({ name, cases, seconds }) => {
      const gaps = await Promise.all(cases.map((benchCase) => bench.limit(gapOf, benchCase, seconds)));
      const [target, misses] = [SETS[name as keyof typeof SETS], gaps.filter((gap) => gap > 0).length];
      const verdict = verdictOf(misses <= target.misses && meanOf(gaps) <= target.mean);
      return [
        `\`${name}\``,
        `${seconds} s`,
        `${cases.length - misses} of ${cases.length}`,
        meanOf(gaps).toFixed(2),
        Math.max(...gaps).toFixed(2),
        `at most ${target.misses} missed, mean ${target.mean}: ${verdict}`,
      ];
    });
    const header = ['Set', 'Each attempt', 'Optimum reached', 'Mean % above', 'Worst', 'Target'];
    printTable('A default run against published optima', header, await Promise.all(rows));
  };
  return { seconds: sumOf(sets, ({ cases, seconds }) => cases.length * (START_UP + USUAL_ATTEMPTS * seconds)), run };
}
