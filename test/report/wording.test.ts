import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { roughly } from '../../shared/report/figures.js';
import { wallClockOf } from '../../shared/report/wall-clock.js';
import { Wording } from '../../shared/report/wording.js';

describe('WallClock', () => {
  it.each(['Europe/Berlin', 'America/Santiago', 'Australia/Lord_Howe', 'Asia/Kathmandu'])(
    'agrees with the timeline all through a year in %s',
    (timeZone) => {
      const clock = wallClockOf({ start: '2027-01-01T00:00', timeZone })!;
      for (let time = 0.25; time < 8760; time += 5) {
        const expected = clock.timeline.dateOf(time).toISO({ includeOffset: false });
        expect(clock.read(time)!.toISOString()).toBe(`${expected}Z`);
      }
    },
  );
});

describe('Wording', () => {
  const dated = new Wording({ start: '2027-03-01T06:00', timeZone: 'America/New_York' });

  it('names the year only where it is not the first', () => {
    expect([dated.time(2.5), dated.time(-24 * 60)]).toEqual(['Mon 1 Mar 08:30', 'Thu 31 Dec 2026 06:00']);
  });

  it('words a due time of midnight as the end of the day before', () => {
    expect([dated.due(18), dated.time(18), dated.due(17)]).toEqual([
      'Mon 1 Mar 24:00',
      'Tue 2 Mar 00:00',
      'Mon 1 Mar 23:00',
    ]);
  });

  it('falls back on the number where no calendar reaches', () => {
    expect(new Wording({ start: '2027-03-01', timeUnit: 'days' }).due(1e9)).toBe('1,000,000,000');
  });

  it('gives a span a unit only where the instance has one', () => {
    const spans = [dated, new Wording({ timeUnit: 'days' }), new Wording({})].map((wording) => wording.span(12.345));
    expect(spans).toEqual(['12\u00a0h\u00a021\u00a0min', '12\u00a0days\u00a08\u00a0h', '12.3']);
  });

  it.each([
    [0, '0 min'],
    [0.000001, '1 s'],
    [0.076, '5 min'],
    [0.9999, '1 h'],
    [2.75, '2 h 45 min'],
    [23.999, '1 day'],
    [109, '4 days 13 h'],
    [759.164, '31 days 15 h'],
    [47.6, '2 days'],
    [30_000.5, '1,250 days'],
    [7e7, '7,985 years'],
  ])('words %d hours as "%s"', (hours, words) => {
    expect(dated.span(hours).replaceAll('\u00a0', ' ')).toBe(words);
  });

  it('tells working time in hours, and rounds a limit so that it stays true', () => {
    const texts = [dated.worked(109.2), dated.total(24.1, 'ceil'), dated.total(25.9, 'floor')];
    expect(texts.join().replaceAll('\u00a0', ' ')).toBe('109 h,1 day 1 h,1 day 1 h');
    const bare = new Wording({});
    expect([bare.total(5.629, 'floor'), bare.total(759.164), bare.total(759.111, 'ceil')]).toEqual([
      '5.629',
      '759.2',
      '759.2',
    ]);
  });

  it('never rounds lateness down to nothing', () => {
    fc.assert(
      fc.property(fc.double({ min: 1e-6, max: 1e9, noNaN: true }), (value) => roughly(value) !== '0'),
      { seed: 1 },
    );
  });
});
