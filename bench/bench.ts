import type { LimitFunction } from 'p-limit';
import { sumOf } from '../shared/model/numbers.js';
import type { Records } from './records.js';
import type { Case } from './sets.js';

/** What every part of the benchmark is handed. */
export interface Bench {
  seeds: number;
  /** Multiplies every time limit. */
  scale: number;
  /** Whether an instance is to be measured. */
  takes: (benchCase: Case) => boolean;
  /** Holds a job back until a processor is free. */
  limit: LimitFunction;
  records: Records;
  /** The folder that holds the published sets, which are not in this repository. */
  published?: string;
  /** A built checkout of an earlier release. */
  released?: string;
  /** The numbers of orders at which growth is measured. */
  growthSizes: number[];
}

/** A part that has read its instances and is ready to measure. */
export interface Measurement {
  /** About how much processor time it will take. */
  seconds: number;
  /** Prints its tables. */
  run: () => Promise<void>;
}

/** A part gives the reason, as text, where it cannot run. */
export type Part = (bench: Bench) => Promise<Measurement | string>;

/** Missing a reference of 0 counts as 100 %. */
export function percentAbove(objective: number, reference: number): number {
  return reference > 0 ? (objective / reference - 1) * 100 : objective > 0 ? 100 : 0;
}

export const meanOf = (values: number[]): number => sumOf(values, (value) => value) / values.length;

export const verdictOf = (isMet: boolean): string => (isMet ? 'met' : '**missed**');

/** Prints a table in Markdown. */
export function printTable(title: string, header: string[], rows: string[][]): void {
  const widths = header.map((_, column) => Math.max(3, ...[header, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(['', title, '', ...[header, rule, ...rows].map(line)].join('\n'));
}
