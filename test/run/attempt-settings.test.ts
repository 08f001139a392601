import { expect, test } from 'vitest';
import { listAttempts } from '../../shared/run/attempt-settings.js';
import { randomInstance, TINY } from '../support/random-instance.js';

const instance = randomInstance(1, TINY);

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
