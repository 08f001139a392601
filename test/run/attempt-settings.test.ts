import { expect, test } from 'vitest';
import { defaultTimeLimit, listAttempts } from '../../shared/run/attempt-settings.js';
import { generateFactory } from '../../shared/study/generate-factory.js';
import { generateInstance } from '../../shared/study/generate.js';
import { randomInstance, TINY } from '../support/random-instance.js';

const instance = randomInstance(1, { ...TINY, hours: false });

test('by default each tuned algorithm gets three attempts, round by round', () => {
  expect(listAttempts(instance).map(({ algorithm, seed, timeLimit }) => `${algorithm} ${seed} ${timeLimit}`)).toEqual(
    [1, 2, 3].flatMap((seed) => [`vns ${seed} 1`, `sa ${seed} 1`]),
  );
});

test('options win over the instance’s settings, and those over defaults', () => {
  const settings = { runs: 1, seed: 7, timeLimit: 9, paperSa: { coolingRate: 0.5, firstAcceptance: 0.2 } };
  const options = { iterations: 10, paperSa: { coolingRate: 0.9, firstAcceptance: undefined } };
  expect(listAttempts({ ...instance, settings }, options, { algorithms: ['sa'], seed: 3 })).toEqual([
    { algorithm: 'sa', seed: 7, iterations: 10, paperSa: { coolingRate: 0.9, firstAcceptance: 0.2 } },
  ]);
});

test('the default time limit follows the size and the kind of instance', () => {
  const sizes = [30, 100, 300, 2000];
  const paper = sizes.map((orders) => defaultTimeLimit(generateInstance({ plants: 2, centers: 2, orders })));
  const shifts = sizes.map((orders) => defaultTimeLimit(generateFactory({ kind: 'shifts', orders })));
  expect({ paper, shifts }).toEqual({ paper: [1, 2, 6, 40], shifts: [2, 5, 15, 60] });
  const lines = Array.from({ length: 500 }, (_, index) => ({ product: `A${index}`, demand: 1 }));
  expect(defaultTimeLimit({ ...instance, orders: [{ ...instance.orders[0], lines }] })).toBe(10);
});
