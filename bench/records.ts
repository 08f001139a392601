import { readFileSync, writeFileSync } from 'node:fs';
import { bundled, type Case } from './sets.js';

/** Reference values are given to two or three decimals. */
export const REFERENCE_PRECISION = 0.005;

const FILE = bundled('own-best.json');

/** The best objectives that dueline itself has reached, where they beat the given value or there is none. */
export class Records {
  private readonly best = new Map(Object.entries(JSON.parse(readFileSync(FILE, 'utf8')) as Record<string, number>));
  private readonly inherited = new Set(this.best.keys());

  /** Whether best known comes from more than this run, which could otherwise only be compared with itself. */
  hasReference({ record, given }: Case): boolean {
    return given !== undefined || this.inherited.has(record ?? '');
  }

  /** Infinity for an instance that has no given value and has never been run. */
  bestKnown({ record, given = Infinity }: Case): number {
    return Math.min(given, this.best.get(record ?? '') ?? Infinity);
  }

  /** Saves at once, so that a run that is cut short loses nothing. */
  note(benchCase: Case, objective: number): void {
    if (benchCase.record === undefined || objective >= this.bestKnown(benchCase) - REFERENCE_PRECISION) return;
    this.best.set(benchCase.record, objective);
    const sorted = [...this.best].sort(([a], [b]) => a.localeCompare(b, 'en'));
    writeFileSync(FILE, `${JSON.stringify(Object.fromEntries(sorted), null, 2)}\n`);
  }
}
