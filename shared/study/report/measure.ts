import { rounded } from '../../model/numbers.js';
import type { Trace } from '../../model/plan/report.js';
import { rpd } from '../../report/rpd.js';
import type { StudyInstance } from '../study.js';
import { groupsOf } from './groups.js';
import { meanOf } from './statistics.js';
import type { InstanceSummary, Size, StudyAttempt } from './study-report.js';

interface AttemptResult extends Omit<StudyAttempt, 'instance' | 'rpd' | 'difference'> {
  trace: Trace;
}

/** What the attempts on one instance came to. */
export interface InstanceResults extends Omit<StudyInstance, 'instance'> {
  name: string;
  size: Size;
  results: AttemptResult[];
  failures: { algorithm: string; seed: number; reason: string }[];
}

export interface Measured {
  source: InstanceResults;
  attempts: StudyAttempt[];
  summaries: InstanceSummary[];
  /** An algorithm's mean RPD once this share of its time has passed. Null where it has none. */
  rpdOf: (algorithm: string, share?: number) => number | null;
}

/** Equation 22 for each attempt on an instance, and for each algorithm's mean. */
export function measure(source: InstanceResults): Measured {
  const { name: instance, group, size, timeLimit, reference, results } = source;
  const bestOf = (some: AttemptResult[]): number =>
    some.reduce((best, { objective }) => Math.min(best, objective), Infinity);
  const base = reference ?? bestOf(results);
  const byAlgorithm = new Map(groupsOf(results, ({ algorithm }) => algorithm).map((own) => [own[0].algorithm, own]));

  const objectiveAt = ({ objective, seconds, trace }: AttemptResult, share: number): number => {
    if (share === 1) return objective;
    const time = share * (timeLimit ?? seconds);
    return (trace.findLast(([at]) => at <= time) ?? trace[0])[1];
  };
  const rpdOf: Measured['rpdOf'] = (algorithm, share = 1) => {
    const own = byAlgorithm.get(algorithm);
    return own ? rpd(meanOf(own.map((result) => objectiveAt(result, share))), base) : null;
  };

  const attempts = results.map(({ algorithm, seed, objective, iterations, seconds }) => {
    const difference = rounded(objective - base);
    return { instance, algorithm, seed, objective, rpd: rpd(objective, base), difference, iterations, seconds };
  });
  const summaries = [...byAlgorithm].map(([algorithm, own]) => ({
    ...{ instance, group, ...size, timeLimit: timeLimit ?? null, reference: reference ?? null, base, algorithm },
    attempts: own.length,
    best: bestOf(own),
    mean: rounded(meanOf(own.map(({ objective }) => objective))),
    meanRpd: rpdOf(algorithm),
  }));
  return { source, attempts, summaries, rpdOf };
}
