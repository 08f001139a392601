import type { Progress, ProgressSheet } from '../../model/change/change.js';
import type { Fault } from '../../model/faults.js';
import { LIMITS } from '../../model/limits.js';
import type { DateOrder } from '../cells/dates.js';
import type { ColumnReader } from '../tables/column-reader.js';
import type { Findings } from '../tables/findings.js';
import type { Column, Table } from '../tables/table.js';
import type { PlannedWork } from './planned-work.js';

/** What the readers of all sheets of one file share. */
export interface Reading {
  work: PlannedWork;
  findings: Findings;
  dateOrder?: DateOrder;
  readerOf(table: Table): ColumnReader;
  /** A row that cannot be true holds up no other. */
  passOver(fault: Fault): void;
}

/** A report, and the first row that it comes from. */
export interface PlacedReport {
  report: Progress;
  row: number;
}

export interface SheetReports extends Pick<ProgressSheet, 'namesParts' | 'blanks' | 'doubts'> {
  reports: PlacedReport[];
  /** What is the same when the sheet is sent a second time. */
  content: unknown;
}

export const NO_ORDER = 'is empty: say which order the figure is for';

/** Reads the cells of a sheet, and keeps track of the rows that have a bad one. */
export class SoundRows {
  readonly reader: ColumnReader;
  private readonly bad = new Set<number>();

  constructor(
    reader: ColumnReader,
    private readonly reading: Reading,
  ) {
    this.reader = reader.blaming((index, fault) => this.passOver(index, fault));
  }

  passOver(index: number, fault: Fault): void {
    this.bad.add(index);
    this.reading.passOver(fault);
  }

  isSound(index: number): boolean {
    return !this.bad.has(index);
  }

  /** The units in each cell of a column. A cell that is empty, or bad, gives undefined. */
  unitsIn(column: Column | undefined): (number | undefined)[] {
    if (!column) return [];
    return this.reader.numbers(column).map((value, index) => {
      if (value === undefined || Number.isNaN(value)) return undefined;
      // A formula may leave a whole number a hair off.
      const units = Math.round(value);
      if (Math.abs(units - value) < 1e-6 && units >= 0 && units <= LIMITS.demand) return units;
      const cause = `must be a whole number of units from 0 to ${LIMITS.demand}, not ${value}`;
      this.passOver(index, { at: column.at(index), cause });
      return undefined;
    });
  }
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
