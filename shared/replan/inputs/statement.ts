import type { Progress } from '../../model/change/change.js';
import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';

/** A report, with the account and the call-offs that it is about. */
export interface Statement {
  report: Progress;
  source: string;
  at: number;
  /** When its sheet was last taken, if it has been. */
  takenAt?: number;
  number: string;
  product?: string;
  /** Given where it names a part. */
  part?: string;
  callOffs: number[];
}

/** One figure for some call-offs of an account. */
export type Total = Statement & { units: number };

/**
 * The figures of one moment for the lines of an account add up, also those for products of an order that is made
 * without them. Of two for the very same line, the later holds. One for a call-off is already in one for its order.
 */
export function totalsOf(statements: readonly Statement[], figure: 'made' | 'shipped'): Total[] {
  const given = statements.filter(({ report }) => report[figure] !== undefined);
  const keyOf = ({ number, product, part, at, report }: Statement): string =>
    JSON.stringify([number, product, part, at, figure === 'made' && report.plant, report.callOff === undefined]);
  return [...groupBy(given, keyOf).values()].map((same) => {
    const lines = [
      ...new Map(
        same.map((each) => [
          JSON.stringify([each.report.line, each.report.callOff, each.product ?? each.report.product]),
          each,
        ]),
      ).values(),
    ];
    const complete = lines.findLast(({ report }) => report.complete !== undefined)?.report.complete;
    const last = lines[lines.length - 1];
    return {
      ...last,
      report: { ...last.report, complete },
      callOffs: [...new Set(lines.flatMap(({ callOffs }) => callOffs))],
      units: sumOf(lines, ({ report }) => report[figure] ?? 0),
    };
  });
}
