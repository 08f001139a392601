import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { trimChanges } from '../../shared/cloud/ordering/late-changes.js';
import type { ChangeRecord } from '../../shared/cloud/state/documents.js';
import type { Change } from '../../shared/model/change/change.js';
import { applyChanges } from '../../shared/model/change/change-instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { projectPath, readJsonFile } from '../support/cli.js';

const instance = parseInstance(readJsonFile(projectPath('examples/paper-example.json')));
const recordOf = (...changes: Change[]) => ({ kind: 'changes', changes }) as ChangeRecord;

const amount = fc.integer({ min: 1, max: 30 });
const span = amount.map((from) => ({ from, to: from + 2 }));
const someOf = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(fields, { requiredKeys: [] }).filter((set) => Object.keys(set).length > 0);
const change = fc.oneof(
  fc.record({
    type: fc.constant('update-order'),
    id: fc.constantFrom('C1', 'C2'),
    set: someOf({ due: amount, demand: amount, weight: fc.option(amount) }),
  }),
  fc.record({
    type: fc.constant('update-site'),
    id: fc.constant('P1'),
    set: someOf({ unitTime: amount, downtime: fc.array(span, { minLength: 1, maxLength: 2 }) }),
  }),
  span.map((downtime) => ({ type: 'downtime', site: 'P1', ...downtime })),
) as fc.Arbitrary<Change>;

describe('late changes', () => {
  it('leave the instance as it would be had they come in order, however they arrive', () => {
    const arrivals = fc
      .array(change, { minLength: 2, maxLength: 6 })
      .chain((changes) => fc.shuffledSubarray([...changes.entries()], { minLength: changes.length }));
    fc.assert(
      fc.property(arrivals, (arrived) => {
        const inOrder = arrived.toSorted(([a], [b]) => a - b);
        const outcome = arrived.reduce((state, [time, late], index) => {
          const later = inOrder.filter((other) => other[0] > time && arrived.indexOf(other) < index);
          return applyChanges(
            state,
            trimChanges(
              [late],
              later.map(([, one]) => recordOf(one)),
            ),
          );
        }, instance);
        expect(outcome).toEqual(
          applyChanges(
            instance,
            inOrder.map(([, one]) => one),
          ),
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('do not touch an order that has since been added anew, or any order after a later order book', () => {
    const cancel: Change = { type: 'cancel-order', id: 'C1' };
    const outage: Change = { type: 'downtime', site: 'C1', from: 1, to: 2 };
    const added = recordOf({ type: 'add-order', order: instance.orders[0] });
    expect(trimChanges([cancel, outage], [added])).toEqual([outage]);
    expect(trimChanges([cancel, outage], [{ kind: 'orders' } as ChangeRecord])).toEqual([outage]);
  });
});
