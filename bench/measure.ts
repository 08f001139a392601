import { rounded, sumOf } from '../shared/model/numbers.js';
import type { Report } from '../shared/model/plan/report.js';
import type { Algorithm } from '../shared/model/settings/settings.js';
import { type Bench, meanOf, percentAbove } from './bench.js';
import { runJob, START_UP } from './run-solve.js';
import type { BenchSet, Case } from './sets.js';

export const TUNED = ['vns', 'sa'] as const;

/** One algorithm of one build. */
export interface Entrant {
  algorithm: Algorithm;
  checkout?: string;
}

/** An entrant's attempts on one instance, one for each seed. */
export interface Outcome {
  set: BenchSet;
  benchCase: Case;
  entrant: Entrant;
  report: Report;
}

export interface Trial {
  sets: BenchSet[];
  entrants: Entrant[];
  seedsFor?: (set: BenchSet) => number;
  firstSeed?: number;
}

/** The sets with only the instances that are to be measured, and with their time limits scaled. */
export function chosen(bench: Bench, sets: BenchSet[]): BenchSet[] {
  return sets
    .map((set) => ({ ...set, cases: set.cases.filter(bench.takes), seconds: rounded(set.seconds * bench.scale) }))
    .filter(({ cases }) => cases.length > 0);
}

export function secondsOf(bench: Bench, { sets, entrants, seedsFor = () => bench.seeds }: Trial): number {
  return entrants.length * sumOf(sets, (set) => set.cases.length * (START_UP + seedsFor(set) * set.seconds));
}

/** Runs every entrant on every instance. The longest go first, so that no processor is left waiting at the end. */
export function measure(bench: Bench, trial: Trial): Promise<Outcome[]> {
  const { sets, entrants, seedsFor = () => bench.seeds, firstSeed: seed = 1 } = trial;
  const run = async (set: BenchSet, benchCase: Case, entrant: Entrant): Promise<Outcome> => {
    const options = { algorithms: [entrant.algorithm], runs: seedsFor(set), seed, timeLimit: set.seconds };
    const [{ report }] = await runJob(benchCase.instance, { options }, entrant.checkout);
    bench.records.note(benchCase, report.objective);
    return { set, benchCase, entrant, report };
  };
  return Promise.all(
    sets
      .toSorted((a, b) => b.seconds - a.seconds)
      .flatMap((set) => set.cases.flatMap((each) => entrants.map((entrant) => bench.limit(run, set, each, entrant)))),
  );
}

/** Percent above best known, averaged over the seeds: the mean and the worst of the instances. */
export function gapsOf({ records }: Bench, outcomes: Outcome[]): { mean: number; worst: number } {
  const gaps = outcomes.map(({ benchCase, report }) =>
    meanOf(report.attempts.map(({ objective }) => percentAbove(objective, records.bestKnown(benchCase)))),
  );
  return { mean: meanOf(gaps), worst: Math.max(...gaps) };
}

export const gapsText = ({ mean, worst }: { mean: number; worst: number }, digits = 2): string =>
  `${mean.toFixed(digits)} (${worst.toFixed(digits)})`;

/** The mean lower bound, in percent of best known. */
export function boundShare({ records }: Bench, outcomes: Outcome[]): string {
  const shares = outcomes.map(({ benchCase, report }) => percentAbove(report.lowerBound, records.bestKnown(benchCase)));
  return outcomes.length > 0 ? (100 + meanOf(shares)).toFixed(1) : '';
}

export function millionMovesASecond(outcomes: Outcome[]): string {
  const attempts = outcomes.flatMap(({ report }) => report.attempts);
  return (sumOf(attempts, (each) => each.iterations) / sumOf(attempts, (each) => each.seconds) / 1e6).toFixed(2);
}

/** By how many percent the longest attempt, with its preparation, overran its limit. */
export function overrun(outcomes: Outcome[]): string {
  const all = outcomes.flatMap(({ set, report }) =>
    report.attempts.map((each) => percentAbove(each.seconds, set.seconds)),
  );
  return Math.max(0, ...all).toFixed(1);
}
