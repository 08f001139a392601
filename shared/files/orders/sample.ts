import { dateReadings } from '../cells/dates.js';
import { quantityReadings } from '../cells/numbers.js';
import { evidenceIn } from '../cells/style.js';
import { isBlank, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';
import { says } from './cell-words.js';

const SIZE = 2000;
const LONGEST_SHOWN = 40;
const MARKS = ['point', 'comma'] as const;

/** The rows by which columns are judged. What is claimed of every row is confirmed on `all`. */
export class Sample {
  readonly rows: Row[];
  private readonly readings = remembering(quantityReadings);

  constructor(
    readonly all: readonly Row[],
    width: number,
  ) {
    const step = Math.ceil(all.length / SIZE);
    this.rows = all.filter((_, index) => index % step === 0);
    // A column that few rows fill must not pass for an empty one.
    for (let column = 0; step > 1 && column < width; column++) {
      const fills = ({ cells }: Row): boolean => !isBlank(cells[column]);
      const row = this.rows.some(fills) ? undefined : all.find(fills);
      if (row) this.rows.push(row);
    }
  }

  count(column: number, holds: (text: string) => boolean = () => true): number {
    const counts = remembering((cell: Cell) => !isBlank(cell) && holds(textOf(cell)));
    return this.rows.filter(({ cells }) => counts(cells[column])).length;
  }

  /** Whether any cell meets a test, be it in a row that the sample passes over. */
  some(column: number, holds: (text: string) => boolean): boolean {
    const meets = remembering((cell: Cell) => !isBlank(cell) && holds(textOf(cell)));
    return this.all.some(({ cells }) => meets(cells[column]));
  }

  /** Of the cells that are filled. */
  share(column: number, holds: (text: string) => boolean): number {
    return this.count(column, holds) / (this.count(column) || 1);
  }

  differ(one: number, other: number): boolean {
    return this.rows.some(({ cells }) => textOf(cells[one]) !== textOf(cells[other]));
  }

  isYesOrNo(column: number): boolean {
    return this.share(column, (text) => says(text, 'yes', 'no')) === 1;
  }

  holdsAmounts(column: number): boolean {
    return this.share(column, (text) => !Number.isNaN(this.amount(text)) && !/^20\d{6}$/.test(text)) > 0.5;
  }

  holdsDates(column: number): boolean {
    const isDate = (text: string): boolean =>
      /^20\d\d[01]\d[0-3]\d$/.test(text) || Object.values(dateReadings(text, 2030)).some(Boolean);
    return this.share(column, isDate) > 0.5;
  }

  /** 0 for an empty cell, and NaN for one that is no figure. */
  amount(cell: Cell, mark: (typeof MARKS)[number] = 'point'): number {
    const readings = this.readings(cell);
    return isBlank(cell) ? 0 : (readings[mark] ?? readings.point ?? readings.comma ?? NaN);
  }

  /** Whether some cells need a decimal point and others a decimal comma, so that the column cannot be read. */
  mixesMarks(column: number): boolean {
    const cells = new Set(this.all.map(({ cells }) => cells[column]));
    return evidenceIn([...cells].map(this.readings)).proofs.size > 1;
  }

  /** Whether one figure is above another, whichever the decimal mark is. */
  exceeds(one: Cell, other: Cell): boolean {
    return MARKS.every((mark) => this.amount(one, mark) > this.amount(other, mark));
  }

  /** Whether figures agree in every row that has one in `column`. The decimal mark is not known yet, so either will do. */
  agree(column: number, sides: (amountIn: (column?: number) => number) => [number, number]): boolean {
    const hasFigure = ({ cells }: Row): boolean => !isBlank(cells[column]) && !Number.isNaN(this.amount(cells[column]));
    const holds = ({ cells }: Row, mark: (typeof MARKS)[number]): boolean => {
      const [one, other] = sides((each) => (each === undefined ? 0 : this.amount(cells[each], mark)));
      return Math.abs(one - other) < 0.011;
    };
    return (
      this.rows.some(hasFigure) && MARKS.some((mark) => this.all.every((row) => !hasFigure(row) || holds(row, mark)))
    );
  }

  /** The first few different cells. */
  examples(column: number): string[] {
    const found = new Set<string>();
    for (const { cells } of this.rows) if (found.size < 3 && !isBlank(cells[column])) found.add(shown(cells[column]));
    return [...found];
  }
}

/** A cell as text that is short enough to show. */
export function shown(cell: Cell): string {
  const letters = [...textOf(cell).slice(0, 2 * LONGEST_SHOWN + 2)];
  return letters.length > LONGEST_SHOWN ? `${letters.slice(0, LONGEST_SHOWN - 1).join('')}…` : letters.join('');
}
