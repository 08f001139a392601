import { figure } from '../cli/support/summary.js';
import { InputError } from '../shared/model/faults.js';
import { ALGORITHMS, type Algorithm } from '../shared/model/settings.js';
import { highsAlone } from '../shared/run/exact/exact.js';
import { checkAlgorithms } from '../shared/solver/algorithms.js';
import { checkModelFits } from '../shared/solver/milp/limits.js';
import { Problem } from '../shared/solver/problem.js';
import { type Bench, meanOf, noteRecords, percentAbove, printTable } from './bench.js';
import { runSolve } from './run-solve.js';
import type { BenchSet, Case } from './sets.js';

const HEADER = ['', 'mean %', 'worst instance %', 'worst attempt %', 'target', 'bound %', 'overrun %'];

/** One attempt at a time, against the reference values. The rivals are far enough off for one seed to do. */
export async function benchQuality(bench: Bench): Promise<void> {
  for (const set of bench.sets) {
    const seconds = set.seconds * bench.scale;
    const rows = await Promise.all([
      ...ALGORITHMS.map((algorithm) => searchRow(bench, set, algorithm, seconds)),
      highsRow(bench, set, seconds),
    ]);
    const padded = rows.map((row) => HEADER.map((_, column) => row[column] ?? ''));
    printTable(`${set.name}: ${set.cases.length} × ${figure(seconds)} s, above the reference`, HEADER, padded);
  }
}

async function searchRow(bench: Bench, set: BenchSet, algorithm: Algorithm, seconds: number): Promise<string[]> {
  if (!accepts(set.cases, ({ instance }) => checkAlgorithms(new Problem(instance), [algorithm])))
    return [algorithm, 'refuses'];
  const isTuned = !algorithm.startsWith('paper-');
  const run = async (benchCase: Case, seed: number): Promise<Record<'gap' | 'bound' | 'overrun', number>> => {
    const flags = { algorithm, seed, runs: 1, 'time-limit': seconds };
    const { report } = await bench.limit(() => runSolve(benchCase.path, flags));
    noteRecords(bench, benchCase, report);
    return {
      gap: percentAbove(report.objective, benchCase.reference),
      bound: 100 + percentAbove(report.lowerBound, benchCase.reference),
      overrun: percentAbove(report.attempts[0].seconds, seconds),
    };
  };
  const seeds = isTuned ? bench.seeds : bench.seeds.slice(0, 1);
  const results = await Promise.all(set.cases.flatMap((benchCase) => seeds.map((seed) => run(benchCase, seed))));

  const gaps = results.map(({ gap }) => gap);
  const byInstance = set.cases.map((_, index) => meanOf(gaps.slice(index * seeds.length, (index + 1) * seeds.length)));
  const [mean, worst] = [meanOf(gaps), Math.max(...byInstance)];
  const { target } = set;
  const isMet = target && mean <= target.mean && worst <= (target.worst ?? Infinity);
  return [
    algorithm,
    mean.toFixed(3),
    worst.toFixed(2),
    Math.max(...gaps).toFixed(2),
    isTuned && target ? `${Object.values(target).join(' / ')}: ${isMet ? 'met' : 'MISSED'}` : '',
    meanOf(results.map(({ bound }) => bound)).toFixed(1),
    Math.max(0, ...results.map(({ overrun }) => overrun)).toFixed(1),
  ];
}

async function highsRow(bench: Bench, { cases }: BenchSet, seconds: number): Promise<string[]> {
  if (!accepts(cases, ({ instance }) => checkModelFits(instance))) return ['HiGHS', 'refuses'];
  const found = await Promise.all(
    cases.map(async ({ instance, reference }) => {
      const { plan } = await bench.limit(() => highsAlone(instance, seconds));
      return plan ? [percentAbove(plan.objective, reference)] : [];
    }),
  );
  const gaps = found.flat();
  if (gaps.length === 0) return ['HiGHS', 'no plan'];
  const missing = gaps.length < cases.length ? `no plan for ${cases.length - gaps.length}` : '';
  return ['HiGHS', meanOf(gaps).toFixed(3), Math.max(...gaps).toFixed(2), '', missing];
}

function accepts(cases: Case[], check: (benchCase: Case) => void): boolean {
  try {
    cases.forEach((benchCase) => check(benchCase));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
