import { Settings } from 'luxon';
import { afterEach, describe, expect, it } from 'vitest';
import type { Interval } from '../../shared/model/instance/instance.js';
import { parseDepartures, parseHours } from '../../shared/model/time/hours.js';
import { gapsBetween } from '../../shared/model/time/intervals.js';
import { SiteTimes } from '../../shared/model/time/site-times.js';
import type { TimeUnit } from '../../shared/model/time/time-unit.js';
import { Timeline } from '../../shared/model/time/timeline.js';

const berlin = (start: string, timeUnit?: TimeUnit) => new Timeline(start, { timeZone: 'Europe/Berlin', timeUnit });

afterEach(() => {
  Settings.now = () => Date.now();
  Settings.defaultZone = 'system';
});

describe('a timeline', () => {
  it('counts elapsed time, so that a day has 23 or 25 hours where the clocks change', () => {
    expect(berlin('2027-03-28').timeOf('2027-03-28', 'end')).toBe(23);
    expect(berlin('2027-10-31', 'minutes').timeOf('2027-10-31', 'end')).toBe(25 * 60);
    expect(berlin('2027-10-31', 'days').timeOf('2027-11-01')).toBe(25 / 24);
  });

  it('moves a time that the clocks skip on by the gap', () => {
    expect(berlin('2027-03-28').timeOf('2027-03-28T02:30')).toBe(2.5);
    // In Santiago it is midnight that is skipped.
    expect(new Timeline('2027-09-04', { timeZone: 'America/Santiago' }).timeOf('2027-09-04', 'end')).toBe(24);
  });

  it.each(['2027-01-15', '2027-07-15'])('takes the first of two equal times, when it is run on %s', (today) => {
    Settings.now = () => Date.parse(today);
    Settings.resetCaches();
    expect(berlin('2027-10-31').timeOf('2027-10-31T02:30')).toBe(2.5);
    expect(berlin('2027-10-31').timeOf('2027-10-31T02:30+01:00')).toBe(3.5);
  });

  it('is in UTC unless it is told otherwise, wherever the machine is', () => {
    Settings.defaultZone = 'Asia/Tokyo';
    const timeline = new Timeline('2027-03-01 06:00', {});
    expect(timeline.timeOf('2027-03-01T08:00Z')).toBe(2);
    expect(timeline.dateOf(1.5).toISO()).toBe('2027-03-01T07:30:00.000Z');
  });

  it.each(['2027-02-29', '1 March', '2027-03', '2027-W09-1', '2027-03-01T25:00', '2027-03-01T10:00+99:00', ''])(
    'refuses %j',
    (date) => {
      expect(() => berlin('2027-01-01').timeOf(date)).toThrow(/is not a date/);
    },
  );
});

describe('opening hours', () => {
  const days = (hours: string) => parseHours(hours).map(({ weekday }) => weekday);

  it.each(['Mon-Fri: 08:00 - 12:30', 'Mon-Fri 8.00-12.30', 'Mon-Fri 8am-12:30 PM'])('may be written as %j', (hours) => {
    expect(parseHours(hours)).toEqual(parseHours('Mon-Fri 08:00-12:30'));
  });

  it('name days singly, in lists and in ranges that may pass Sunday', () => {
    expect(days('Mon, Wed, thursday 8:00–12:00')).toEqual([1, 3, 4]);
    expect(days('Sat to Mon 08:00 - 12:00')).toEqual([6, 7, 1]);
    expect(days('08:00-12:00')).toEqual(days('daily 08:00-12:00'));
  });

  it('let a shift run past midnight, and a day have several', () => {
    expect(parseHours('Fri 06:00-12:00, 22:00-06:00')).toEqual([
      { weekday: 5, opens: 360, closes: 720 },
      { weekday: 5, opens: 1320, closes: 1800 },
    ]);
  });

  it.each([
    '',
    'Mon-Fri',
    'Mon-Fri 9-5',
    'Mon 06:00-25:00',
    'Mon 06:60-08:00',
    'Foo 06:00-08:00',
    'Mon 06:00-08:00 Sat',
    'Mon 8:00-5:00 pm',
  ])('refuse %j', (hours) => expect(() => parseHours(hours)).toThrow(/is not opening hours/));
});

describe('the closures of a site', () => {
  const closures = (start: string, hours: string, until: number, downtime?: Interval[], timeZone = 'Europe/Berlin') =>
    gapsBetween(new SiteTimes({ start, timeZone }).open({ hours, downtime }, 0, until + 200), 0, until + 200).filter(
      ({ from }) => from < until,
    );

  it('make the weekend an hour shorter when the clocks go forward', () => {
    expect(closures('2027-03-26T06:00', 'Mon-Fri 06:00-22:00', 90)).toEqual([
      { from: 16, to: 71 },
      { from: 87, to: 95 },
    ]);
  });

  it('make a night shift an hour longer when they go back', () => {
    expect(closures('2027-10-30T22:00', 'Sat 22:00-06:00', 20)).toEqual([{ from: 9, to: 169 }]);
  });

  it('count the night shift that began before the start, and merge with downtime', () => {
    expect(closures('2027-03-02T02:00', 'Mon-Fri 22:00-06:00', 10, [{ from: 3, to: 5 }])).toEqual([
      { from: 3, to: 20 },
    ]);
  });

  it('are none around the clock', () => {
    expect(closures('2027-03-26', '24/7', 24 * 250)).toEqual([]);
  });

  it.each(['Europe/Berlin', 'America/Santiago', 'Australia/Lord_Howe', 'Asia/Kathmandu'])(
    'agree with the clock on the wall in %s all year',
    (timeZone) => {
      const closed = closures('2027-01-01T00:00Z', 'Mon-Sat 06:00-14:00; Sat, Sun 21:00-05:00', 8760, [], timeZone);
      const clock = new Intl.DateTimeFormat('en', { timeZone, weekday: 'short', hour: 'numeric', hourCycle: 'h23' });
      const wrong = Array.from({ length: 8760 }, (_, hour) => hour + 0.4).filter((time) => {
        const reading = clock.format(Date.UTC(2027, 0, 1) + time * 3_600_000);
        const [day, hour] = [reading.slice(0, 3), Number(reading.slice(-2))];
        const isNight = (hour >= 21 && /Sat|Sun/.test(day)) || (hour < 5 && /Sun|Mon/.test(day));
        const isOpen = isNight || (hour >= 6 && hour < 14 && day !== 'Sun');
        return isOpen === closed.some(({ from, to }) => from <= time && time < to);
      });
      expect(wrong).toEqual([]);
    },
  );
});

describe('the departures of a site', () => {
  const times = new SiteTimes({ start: '2027-03-01T06:00' });

  it('follow the week, and leave out those inside its downtime', () => {
    const site = { departures: 'Mon-Tue 06:00, 2 pm; Sat 12:00', downtime: [{ from: 8, to: 25 }] };
    expect(times.departures(site, 0, 168)).toEqual([0, 8, 32, 126]);
  });

  it.each(['never', 'Mon-Fri', ''])('must name a time, unlike %j', (text) => {
    expect(() => parseDepartures(text)).toThrow(/no truck would ever leave/);
  });

  it.each(['Mon-Fri 06:00-14:00', 'Mon 25:00', 'Mon 14:00; Sat'])('cannot be %j', (text) => {
    expect(() => parseDepartures(text)).toThrow(/is not departure times/);
  });
});
