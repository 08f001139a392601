import { quantityReadings } from '../cells/numbers.js';
import type { Cell, Row } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';

const MARKS = ['point', 'comma'] as const;

/** One way to add up a column. */
interface Sums {
  mark: (typeof MARKS)[number];
  /** The sum of the rows above each row, in thousandths. */
  before: number[];
  reached: Set<number>;
}

/**
 * Tells whether a figure is the sum of the rows just above or below it. The decimal mark is not known yet, and a
 * spreadsheet's subtotal skips filtered rows, so each way of adding up is tried.
 */
export class RunningSums {
  private readonly ways: Sums[];

  /** `quantities` has a cell for each of the rows that count. */
  constructor(rows: readonly Row[], quantities: readonly Cell[]) {
    const readings = quantities.map(remembering(quantityReadings));
    const skips = rows.some(({ filtered }) => filtered) ? [false, true] : [false];
    this.ways = skips.flatMap((skipsFiltered) =>
      MARKS.map((mark) => {
        let sum = 0;
        const units = readings.map((each, index) => (skipsFiltered && rows[index].filtered ? 0 : (each[mark] ?? 0)));
        const before = [0, ...units.map((value) => (sum += thousandths(value)))];
        return { mark, before, reached: new Set(before) };
      }),
    );
  }

  endsAt(index: number, quantity: Cell): boolean {
    return this.some(quantity, ({ before, reached }, figure) => reached.has(before[index] - figure));
  }

  beginsAt(index: number, quantity: Cell): boolean {
    return this.some(quantity, ({ before, reached }, figure) => reached.has(before[index + 1] + figure));
  }

  coversAllAbove(index: number, quantity: Cell): boolean {
    return this.some(quantity, ({ before }, figure) => before[index] === figure);
  }

  private some(quantity: Cell, holds: (sums: Sums, figure: number) => boolean): boolean {
    const readings = quantityReadings(quantity);
    return this.ways.some((sums) => holds(sums, thousandths(readings[sums.mark] ?? NaN)));
  }
}

function thousandths(value: number): number {
  return Math.round(1000 * value);
}
