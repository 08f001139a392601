import { defaultTimeLimit } from '../shared/run/attempt-settings.js';
import { type Bench, type Measurement, meanOf, percentAbove, printTable, verdictOf } from './bench.js';
import { earliestDueDate } from './earliest-due-date.js';
import {
  boundShare,
  chosen,
  gapsOf,
  gapsText,
  measure,
  millionMovesASecond,
  type Outcome,
  overrun,
  secondsOf,
  type Trial,
  TUNED,
} from './measure.js';
import type { BenchSet } from './sets.js';

const ENTRANTS = TUNED.map((algorithm) => ({ algorithm }));
/** A record is set with this many times the budget, by the search that does best on factories, with a seed of its own. */
const RECORD = { effort: 10, algorithm: 'sa', seed: 101 } as const;

/** One attempt of each tuned search against best known, beside the rule that a planner would follow by hand. */
export function quality(bench: Bench, allSets: BenchSet[], printMore?: (outcomes: Outcome[]) => void): Measurement {
  const trial = { sets: chosen(bench, allSets), entrants: ENTRANTS };
  const run = async (): Promise<void> => {
    const outcomes = await measure(bench, trial);
    const rows = trial.sets.map((set) =>
      rowOf(
        bench,
        set,
        outcomes.filter((outcome) => outcome.set === set),
      ),
    );
    const header = ['Set', 'Budget', 'Default limit', 'Target', '`vns`', '`sa`', 'By hand', 'Bound %'];
    const title = "Percent above best known: the mean and, in brackets, the worst instance's";
    printTable(title, [...header, 'Million moves a second', 'Overrun %'], rows);
    printMore?.(outcomes);
  };
  return { seconds: secondsOf(bench, trial), run };
}

/** Long runs, whose only purpose is to lower the best-known values. */
export function record(bench: Bench, allSets: BenchSet[]): Measurement {
  const sets = chosen(bench, allSets).map((set) => ({ ...set, seconds: RECORD.effort * set.seconds }));
  const trial: Trial = { sets, entrants: [{ algorithm: RECORD.algorithm }], seedsFor: () => 1, firstSeed: RECORD.seed };
  const run = async (): Promise<void> => printInstances(bench, await measure(bench, trial));
  return { seconds: secondsOf(bench, trial), run };
}

/** The bound by kind of factory, which a file's name begins with. */
export function printFactoryBounds(bench: Bench, outcomes: Outcome[]): void {
  const kindOf = ({ benchCase }: Outcome): string => benchCase.name.split('-')[0];
  const sizeOf = ({ report }: Outcome): number => report.orders;
  const sizes = [...new Set(outcomes.map(sizeOf))].sort((a, b) => a - b);
  const rows = [...new Set(outcomes.map(kindOf))].sort().map((kind) => {
    const own = outcomes.filter((outcome) => kindOf(outcome) === kind);
    const bySize = sizes.map((size) => own.filter((outcome) => sizeOf(outcome) === size));
    return [`\`${kind}\``, ...[...bySize, own].map((group) => boundShare(bench, group))];
  });
  const header = ['Kind', ...sizes.map((size) => `${size.toLocaleString('en')} orders`), 'All'];
  printTable('The lower bound, in percent of best known', header, rows);
}

export function printInstances(bench: Bench, outcomes: Outcome[]): void {
  const rows = outcomes.map(({ benchCase, entrant, report }) => [
    benchCase.name,
    bench.records.bestKnown(benchCase).toFixed(2),
    entrant.algorithm,
    report.attempts.map(({ objective }) => objective.toFixed(2)).join(', '),
    report.lowerBound.toFixed(2),
  ]);
  printTable('Each instance', ['Instance', 'Best known', 'Algorithm', 'Attempts', 'Bound'], rows);
}

function rowOf(bench: Bench, { name, cases, seconds, target }: BenchSet, outcomes: Outcome[]): string[] {
  const byAlgorithm = TUNED.map((algorithm) => outcomes.filter(({ entrant }) => entrant.algorithm === algorithm));
  const results = byAlgorithm.map((own) => {
    const gaps = gapsOf(bench, own);
    if (!target) return gapsText(gaps);
    if (!cases.every((each) => bench.records.hasReference(each))) return 'no reference: run --record';
    return `${gapsText(gaps)}, ${verdictOf(gaps.mean <= target.mean && gaps.worst <= (target.worst ?? Infinity))}`;
  });
  const defaults = cases.map(({ instance }) => defaultTimeLimit(instance));
  return [
    `${name} (${cases.length})`,
    `${seconds} s`,
    `${[...new Set([Math.min(...defaults), Math.max(...defaults)])].join(' to ')} s`,
    target ? `${target.mean}${target.worst === undefined ? '' : ` (${target.worst})`}` : '',
    ...results,
    byHand(bench, cases),
    boundShare(bench, outcomes),
    byAlgorithm.map(millionMovesASecond).join(', '),
    overrun(outcomes),
  ];
}

export function byHand({ records }: Bench, cases: BenchSet['cases']): string {
  const gaps = cases.flatMap((benchCase) => {
    const objective = earliestDueDate(benchCase.instance);
    return objective === undefined ? [] : [percentAbove(objective, records.bestKnown(benchCase))];
  });
  if (gaps.length === 0) return 'no plan';
  const mean = Math.round(meanOf(gaps)).toLocaleString('en');
  return gaps.length < cases.length ? `${mean}; no plan for ${cases.length - gaps.length}` : mean;
}
