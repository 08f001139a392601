import { rounded, sumOf } from '../model/numbers.js';
import type { AlgorithmReport, AttemptReport } from '../model/plan/report.js';

export type AttemptResult = Omit<AttemptReport, 'rpd' | 'difference'>;

/** Relative percentage deviation from the best. Null where the best is 0 and the objective is not. */
export function rpd(objective: number, best: number): number | null {
  if (best === 0) return objective === 0 ? 0 : null;
  return rounded(((objective - best) / best) * 100);
}

/** Compares attempts with the best among them, one by one and by algorithm. */
export function compareByRpd(results: AttemptResult[]): {
  attempts: AttemptReport[];
  algorithms: AlgorithmReport[];
} {
  const bestOf = (some: AttemptResult[]): number => Math.min(...some.map(({ objective }) => objective));
  const best = bestOf(results);
  const attempts = results.map(({ algorithm, seed, objective, ...effort }) => {
    return { algorithm, seed, objective, rpd: rpd(objective, best), difference: rounded(objective - best), ...effort };
  });
  const algorithms = [...new Set(results.map(({ algorithm }) => algorithm))].map((algorithm) => {
    const own = results.filter((result) => result.algorithm === algorithm);
    const mean = sumOf(own, ({ objective }) => objective) / own.length;
    return { algorithm, best: bestOf(own), mean: rounded(mean), meanRpd: rpd(mean, best) };
  });
  return { attempts, algorithms };
}
