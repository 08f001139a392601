import { describe, expect, it } from 'vitest';
import { type Change, parseChanges } from '../../shared/model/change/change.js';
import { applyChanges } from '../../shared/model/change/change-instance.js';
import { smallPlan } from '../support/small-plan.js';

describe('parseChanges', () => {
  it.each<[unknown, string]>([
    [{ type: 'downtime' }, 'x.json: must be a list of changes, not an object'],
    [[7], 'x.json, change 1: must be an object, not 7'],
    [[{ id: 'A' }], 'x.json, change 1 ("A"), type: is missing; expected one of "add-order"'],
    [[{ type: 'cancel_order', id: 'A' }], 'type: unknown type "cancel_order"; did you mean "cancel-order"?'],
    [[{ type: 'update-order', id: 'A', set: { dew: 3 } }], '("A"), set.dew: unknown field; did you mean "due"?'],
    [[{ type: 'update-order', id: 'A', set: { id: 'B' } }], 'set.id: unknown field'],
    [[{ type: 'update-order', id: 'A', set: { demand: null } }], 'set.demand: must be a number, not null'],
    [[{ type: 'add-order', order: { id: 'E', demand: 0, due: 1 } }], '("E"), order.demand: must be at least 1, not 0'],
    [[{ type: 'downtime', site: 'P1', from: 1 }], 'change 1 ("P1"), to: is missing'],
  ])('refuses %j', (data, message) => {
    expect(() => parseChanges(data, 'x.json')).toThrow(message);
  });

  it('reports the faults of every change at once', () => {
    expect(() => parseChanges([{ type: 'cancel-order' }, { type: 'cancel-order', id: 'A' }, null])).toThrow(
      'change 1, id: is missing\nchange 3: must be an object, not null',
    );
  });
});

describe('applyChanges', () => {
  const { instance } = smallPlan({ start: '2027-03-01', customers: [{ id: 'K', transit: { DC1: 2 } }] });
  const order = { id: 'E', demand: 2, due: 9, transit: { DC1: 1 } };

  it('applies the five types in turn, and leaves its input alone', () => {
    const copy = structuredClone(instance);
    const changed = applyChanges(instance, [
      { type: 'add-order', order },
      { type: 'update-order', id: 'E', set: { due: 7, weight: 2 } },
      { type: 'cancel-order', id: 'A' },
      { type: 'downtime', site: 'P1', from: 5, to: 9 },
      { type: 'update-site', id: 'DC1', set: { capacity: 60 } },
    ]);
    expect(changed.orders).toEqual([...copy.orders.slice(1), { ...order, due: 7, weight: 2 }]);
    expect(changed.plants[0].downtime).toEqual([{ from: 5, to: 9 }]);
    expect(changed.centers[0].capacity).toBe(60);
    expect(instance).toEqual(copy);
  });

  it('reads dates, takes a day as a whole, and merges downtime that overlaps', () => {
    const changed = applyChanges(instance, [
      { type: 'downtime', site: 'DC1', from: '2027-03-02', to: '2027-03-02' },
      { type: 'downtime', site: 'DC1', from: '2027-03-01T20:00', to: 30 },
      { type: 'update-order', id: 'A', set: { due: '2027-03-01', release: '2027-03-01' } },
    ]);
    expect(changed.centers[0].downtime).toEqual([{ from: 20, to: 48 }]);
    expect(changed.orders[0]).toMatchObject({ due: 24, release: 0 });
  });

  it('removes a field that is set to null, and the old route where a new kind is given', () => {
    const changed = applyChanges(instance, [
      { type: 'update-order', id: 'A', set: { weight: 2, customer: 'K' } },
      { type: 'update-order', id: 'A', set: { weight: null, due: undefined } },
    ]);
    expect(changed.orders[0]).toStrictEqual({ id: 'A', demand: 4, due: 8, customer: 'K' });
  });

  it.each<[Change, string]>([
    [{ type: 'add-order', order: { ...order, id: 'A' } }, '("A"), order.id: is in the plan already'],
    [{ type: 'add-order', order: { ...order, id: 'old' } }, '("old"), order.id: that order has been shipped'],
    [{ type: 'add-order', order: { ...order, transit: { DC9: 1 } } }, '("E"), order.transit.DC9: unknown center'],
    [{ type: 'add-order', order: { ...order, transit: undefined } }, '("E"), order.transit: no route'],
    [{ type: 'update-order', id: 'Z', set: {} }, '("Z"), id: unknown order "Z"'],
    [{ type: 'update-order', id: 'A', set: { due: 'soon' } }, '("A"), set.due: "soon" is not a date'],
    [{ type: 'update-order', id: 'A', set: { customer: 'K', transit: {} } }, '("A"), set.customer: give either'],
    [{ type: 'cancel-order', id: 'D' }, '("D"), id: unknown order "D"'],
    [{ type: 'downtime', site: 'p1', from: 1, to: 2 }, '("p1"), site: unknown site "p1"; did you mean "P1"?'],
    [{ type: 'downtime', site: 'P1', from: 2, to: 1 }, '("P1"), to: must be after "from" (2)'],
    [{ type: 'update-site', id: 'P1', set: { capacity: 3 } }, '("P1"), set.capacity: only a center has this field'],
    [{ type: 'update-site', id: 'DC1', set: { transit: {} } }, '("DC1"), set.transit: only a plant has this field'],
    [{ type: 'update-site', id: 'P1', set: { hours: 'never' } }, '("P1"), set.hours: "never" is not opening hours'],
  ])('blames the change and the field for %j', (change, message) => {
    const changes: Change[] = [{ type: 'cancel-order', id: 'D' }, change];
    expect(() =>
      applyChanges(instance, changes, { source: 'x.json', isFulfilled: (id: string) => id === 'old' }),
    ).toThrow(`x.json, change 2 ${message}`);
  });
});
