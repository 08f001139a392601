import { describe, expect, it } from 'vitest';
import { afterReplan, afterUpload } from '../../shared/cloud/state/current.js';
import type { Current, Verdict } from '../../shared/cloud/state/documents.js';
import { entryOf } from '../../shared/cloud/state/layout.js';

const day = (number: number) => new Date(Date.UTC(2024, 0, number)).toISOString();
const uploadAt = (time: string, key = 'inbox/a.json', sequencer = '01') => ({
  upload: { key, sequencer, time, etag: 'e', size: 1 },
  objective: 1,
});
const first = afterUpload(undefined, { name: 'a', runId: 'first' }, uploadAt(day(1)))!;
const replanned = (base: Current, time: string) => {
  const verdict: Verdict = { entry: entryOf({ time, id: 'c' }), kind: 'changes', time, state: 'done' };
  return afterReplan(base, { name: 'a', runId: time }, [verdict], 1);
};

describe('current.json', () => {
  it('lists only the last 16 days’ changes, however long the network lives', () => {
    const current = Array.from({ length: 100 }, (_, index) => day(index + 2)).reduce(replanned, first);
    expect(current).toMatchObject({ horizon: day(85), settled: { length: 17 }, revision: 101 });
  });

  it('is not closed to today’s changes by one that is dated in the future', () => {
    expect(Date.parse(replanned(first, '2999-01-01T00:00:00.000Z').horizon)).toBeLessThan(Date.now());
  });

  it('orders uploads of two formats by time, since their sequencers say nothing', () => {
    const run = { name: 'a', runId: 'second' };
    expect(afterUpload(first, run, uploadAt(day(2), 'inbox/a.xlsx', '00'))?.runId).toBe('second');
    expect(afterUpload(first, run, uploadAt(day(0), 'inbox/a.xlsx', 'FF'))).toBeUndefined();
  });
});
