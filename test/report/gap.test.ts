import { describe, expect, it } from 'vitest';
import { agreementOf, describeAgreement, describeGap } from '../../shared/report/gap.js';
import { Wording } from '../../shared/report/wording.js';
import { attemptsAt } from './results.js';

const plain = (text: string) => text.replaceAll('\u00a0', ' ');

it.each([
  [12, 'hours', 'optimal'],
  [11.999, 'hours', 'at most 0.1 % above optimal'],
  [6, 'hours', 'at most 100 % above optimal'],
  [2, 'hours', 'at most 10 h above optimal'],
  [2, undefined, 'at most 10 above optimal'],
  [0, 'hours', 'not proven optimal (the lower bound is 0)'],
] as const)('words a tardiness of 12 over a bound of %d %s as "%s"', (lowerBound, timeUnit, words) => {
  expect(plain(describeGap({ objective: 12, lowerBound }, new Wording({ timeUnit })))).toBe(words);
});

it('gives an amount where an order on hold would make any percentage tiny', () => {
  const plan = { objective: 7e7 + 50, lowerBound: 7e7 };
  expect(plain(describeGap(plan, new Wording({ timeUnit: 'hours' })))).toBe('at most 2 days 2 h above optimal');
});

describe('the agreement of the attempts', () => {
  const weak = { objective: 100, lowerBound: 30 };

  it.each([
    [[100, 100], 'Both attempts reached the same tardiness'],
    [[100, 100.21, 100], 'All 3 attempts ended within 0.3 % of this plan'],
    [[100, 100.5, 108], 'All 3 attempts ended within 8 % of this plan, and 2 within 1 %'],
    [[100, 130], 'Both attempts ended within 30 % of this plan, so a longer search may find a better one'],
  ])('for %j is "%s"', (objectives, words) => {
    expect(plain(describeAgreement(agreementOf(weak, attemptsAt(...objectives))!))).toBe(words);
  });

  it('is not told where the bound informs, or where fewer than two attempts searched', () => {
    expect(agreementOf({ objective: 100, lowerBound: 80 }, attemptsAt(100, 100))).toBeUndefined();
    expect(agreementOf(weak, [...attemptsAt(100), { objective: 100, iterations: 0 }])).toBeUndefined();
  });
});
