import type { Progress } from '../../model/change/change.js';
import { LIMITS } from '../../model/limits.js';
import type { ColumnReader } from '../tables/column-reader.js';
import type { Findings } from '../tables/findings.js';
import type { Column, Table } from '../tables/table.js';
import type { PlannedWork } from './planned-work.js';

/** What the readers of all sheets of one file share. */
export interface Reading {
  work: PlannedWork;
  findings: Findings;
  readerOf(table: Table): ColumnReader;
}

/** A report, and the first row that it comes from. */
export interface PlacedReport {
  report: Progress;
  row: number;
}

export interface SheetReports {
  reports: PlacedReport[];
  /** What is the same when the sheet is sent a second time. */
  content: unknown;
}

/** The units in each cell of a column. A cell that is empty, or has been refused, gives undefined. */
export function unitsIn(column: Column | undefined, reader: ColumnReader, findings: Findings): (number | undefined)[] {
  if (!column) return [];
  return reader.numbers(column).map((value, index) => {
    if (value === undefined || Number.isNaN(value)) return undefined;
    // A formula may leave a whole number a hair off.
    const units = Math.round(value);
    if (Math.abs(units - value) < 1e-6 && units >= 0 && units <= LIMITS.demand) return units;
    findings.fault(column.at(index), `must be a whole number of units from 0 to ${LIMITS.demand}, not ${value}`);
    return undefined;
  });
}

/** Items whose keys have the same values, in the order in which each key first appears. */
export function grouped<Item>(items: Item[], keyOf: (item: Item) => unknown[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
