import { sumOf } from '../../model/numbers.js';
import type { OrderBookSummary } from '../../model/plan/input-notes.js';
import { listed } from '../tables/findings.js';

const MOST_EXAMPLES = 5;
const MOST_REASONS = 20;

/** Counts the rows that are left out, by reason. */
export class Tally {
  private readonly counts = new Map<string, number>();
  private readonly firstRows = new Map<string, number[]>();

  /** `row` is the row's number in the file. */
  add(reason: string, row: number): void {
    const count = this.counts.get(reason) ?? 0;
    this.counts.set(reason, count + 1);
    if (count < MOST_EXAMPLES) this.firstRows.set(reason, [...(this.firstRows.get(reason) ?? []), row]);
  }

  get examples(): OrderBookSummary['sampleLeftOut'] {
    return [...this.firstRows].slice(0, MOST_REASONS).map(([reason, rows]) => ({ reason, rows }));
  }

  get total(): number {
    return sumOf(this.counts.values(), (rows) => rows);
  }

  get reasons(): OrderBookSummary['rowsLeftOut'] {
    return [...this.counts].map(([reason, rows]) => ({ reason, rows }));
  }

  describe(): string {
    return `left out ${rowCount(this.total)}: ${listed(this.reasons.map(({ reason, rows }) => `${reason} (${rows})`))}`;
  }
}

export function rowCount(rows: number): string {
  return `${rows} ${rows === 1 ? 'row' : 'rows'}`;
}
