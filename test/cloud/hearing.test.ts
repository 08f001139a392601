import { describe, expect, it } from 'vitest';
import { type Candidate, nextHearing, nowFor } from '../../shared/cloud/ordering/hearing.js';
import type { ChangeRecord } from '../../shared/cloud/state/documents.js';

/** The `now` of each hearing of records with these, each in a second of its own. */
function hearings(nows: number[], isAccepted: (own: number, now: number) => boolean) {
  const seen: number[] = [];
  let heard: Candidate[] | undefined = nows.map((now) => ({
    now,
    record: { kind: 'nightly', time: new Date(now * 1000).toISOString() } as ChangeRecord,
  }));
  while (heard?.length) {
    const now = nowFor(heard, 0);
    seen.push(now);
    const verdicts: boolean[] = heard.map((one) => isAccepted(one.now, now));
    heard = nextHearing(heard, verdicts, 0);
  }
  return seen;
}

describe('a hearing', () => {
  it('is held again for a record that was refused only at the `now` of a refused one', () => {
    expect(hearings([1, 5, 900], (own, now) => own === 1 || now === 5)).toEqual([900, 5]);
  });

  it('is not held for each of a flood of refused records', () => {
    const flood = Array.from({ length: 100 }, (_, index) => index + 1);
    expect(hearings(flood, (own) => own === 1)).toEqual([100, 99, 98, 97, 96, 1]);
  });
});
