import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as layout from '../../shared/cloud/state/layout.js';

const anyText = fc.string({ unit: 'binary', maxLength: 300, size: 'max' });
const runId = layout.uploadId({ key: 'inbox/a.json', sequencer: '0A', time: '2027-03-01T06:00:00Z' });

describe('the bucket’s layout', () => {
  it.each([
    ['inbox/week 12.v2.JSON', 'plan', 'week 12.v2'],
    ['inbox/Zu\u0308rich.xlsx', 'plan', 'Z\u00fcrich'],
    ['inbox/north/orders.csv', 'orders', 'north'],
    ['inbox/large.study.json', 'study', 'large'],
  ])('reads %s', (key, kind, name) => {
    expect(layout.parseInboxKey(key)).toEqual({ kind, name });
  });

  it.each(['inbox/a.csv', 'inbox/a/b/orders.csv', 'inbox/../orders.csv', 'inbox/.json', 'inbox/a\nb.json'])(
    'refuses %j',
    (key) => expect(() => layout.parseInboxKey(key)).toThrow(expect.objectContaining({ name: 'InputError' })),
  );

  it('files any key under a valid name, for which Step Functions takes the execution’s name', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const { name } = layout.guessInboxFile(`inbox/${text}.json`);
        expect(layout.parseName(name)).toBe(name);
        expect(layout.executionName({ name, runId })).toMatch(/^[\w-]{1,80}$/);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('keeps apart the executions of names that differ only in what such a name cannot hold', () => {
    const names = ['a b', 'a+b', 'a-b', 'aéb'].map((name) => layout.executionName({ name, runId: layout.replanId(1) }));
    expect(new Set(names).size).toBe(4);
  });
});
