import { expect, test } from 'vitest';
import type { Changeover } from '../../shared/model/instance/instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { Changeovers } from '../../shared/timing/changeovers.js';

function changeoversOf(changeovers: Changeover[]) {
  const instance = parseInstance({
    plants: ['P1', 'P2'].map((id) => ({ id, unitTime: 1, transit: { DC: 0 } })),
    centers: [{ id: 'DC', unitTime: 1 }],
    products: [{ id: 'chair', family: 'oak' }, { id: 'pine' }, { id: 'ash' }],
    ...{ changeovers, orders: [] },
  });
  return new Changeovers(instance);
}

test.each<[string, Changeover[], number]>([
  [
    'no row gives no time',
    [
      { from: 'pine', time: 9 },
      { plant: 'P2', time: 9 },
    ],
    0,
  ],
  [
    'both families beat one',
    [
      { from: 'oak', to: 'pine', time: 1 },
      { plant: 'P1', from: 'oak', time: 9 },
    ],
    1,
  ],
  [
    'one family beats none',
    [
      { to: 'pine', time: 2 },
      { plant: 'P1', time: 9 },
    ],
    2,
  ],
  [
    'then the plant’s own row wins',
    [
      { plant: 'P1', to: 'pine', time: 3 },
      { from: 'oak', time: 9 },
    ],
    3,
  ],
  [
    'then the longer time',
    [
      { to: 'pine', time: 3 },
      { from: 'oak', time: 4 },
    ],
    4,
  ],
  ['a time of 0 is a rule too', [{ from: 'oak', to: 'pine', time: 0 }, { time: 9 }], 0],
])('from oak to pine at P1, %s', (_, rows, time) => {
  const changeovers = changeoversOf(rows);
  expect(changeovers.time(0, changeovers.familyIndex('oak'), changeovers.familyIndex('pine'))).toBe(time);
});

test('there is none within a family, nor to or from no family', () => {
  const changeovers = changeoversOf([{ time: 5 }]);
  const [oak, none] = ['oak', undefined].map((name) => changeovers.familyIndex(name));
  expect([changeovers.time(0, oak, oak), changeovers.time(0, none, oak), changeovers.time(0, oak, none)]).toEqual([
    0, 0, 0,
  ]);
});

test('a plant that may be set up for either of two families takes the longer time', () => {
  const changeovers = changeoversOf([
    { from: 'oak', time: 2 },
    { from: 'pine', time: 3 },
  ]);
  const families = ['oak', 'pine', 'ash'].map((name) => changeovers.familyIndex(name));
  const either = changeovers.either(0, families[0], families[1]);
  expect(families.map((family) => changeovers.time(0, either, family))).toEqual([3, 2, 3]);
});
