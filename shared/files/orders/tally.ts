import { sumOf } from '../../model/numbers.js';
import type { OrderBookSummary } from '../../model/plan/input-notes.js';
import { listed } from '../tables/findings.js';

/** Counts the rows that are left out, by reason. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(reason: string, rows = 1): void {
    if (rows > 0) this.counts.set(reason, (this.counts.get(reason) ?? 0) + rows);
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
