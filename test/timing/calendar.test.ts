import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { SiteTimes } from '../../shared/model/time/site-times.js';
import { Calendar } from '../../shared/timing/calendar.js';
import { Factory } from '../../shared/timing/factory.js';

/** Closed from 8 to 10, 18 to 20, and so on for ever, in pages of 100. */
function calendar(pagesLaidOut: number[] = []) {
  return new Calendar((from) => {
    pagesLaidOut.push(from);
    return Array.from({ length: 10 }, (_, day) => ({ from: from + day * 10, to: from + day * 10 + 8 }));
  }, 100);
}

test.each([
  ['work within a shift is not paused', 1, 3, 4],
  ['work that ends at closing time does not wait for the next shift', 5, 3, 8],
  ['work pauses while the site is closed', 5, 4, 11],
  ['work that may start while the site is closed waits', 9, 1, 11],
  ['work of no duration waits too', 8, 0, 10],
  ['work waits for the next page', 99, 1, 101],
  ['long work spans pages that were not laid out yet', 0, 801, 1001],
])('%s', (_, time, duration, end) => {
  expect(calendar().finish(time, duration)).toBe(end);
});

test('look-ups in any order give the working time so far', () => {
  const site = calendar();
  expect([1009, 3, 25, 8.5, 1000].map((time) => site.between(0, time))).toEqual([808, 3, 21, 8, 800]);
});

test('a far date lays out only its own page', () => {
  const pages: number[] = [];
  expect(calendar(pages).finish(7e7 + 5, 4)).toBe(7e7 + 11);
  expect(pages).toEqual([0, 7e7]);
});

test('work ends where its working time is reached, across years, clock changes and downtime', () => {
  const times = new SiteTimes({ start: '2027-03-01T06:00', timeZone: 'Europe/Berlin' });
  const site = { hours: 'Mon-Fri 22:00-06:00; Sun 00:00-24:00', downtime: [{ from: 8000, to: 19_000 }] };
  const hours = Calendar.ofHours(site, times);
  fc.assert(
    fc.property(fc.nat(30_000), fc.integer({ min: 1, max: 5000 }), (time, duration) => {
      const end = hours.finish(time, duration);
      const open = times.open(site, time, end);
      expect(open.reduce((sum, { from, to }) => sum + to - from, 0)).toBe(duration);
      expect([open[0].from, open.at(-1)!.to]).toEqual([hours.nextOpen(time), end]);
      expect(hours.between(time, end)).toBe(duration);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the latest start of some work goes back over a weekend, however long the site has been free', () => {
  const { plants } = new Factory(
    parseInstance({
      start: '2027-03-01T06:00',
      plants: [{ id: 'P', unitTime: 1, hours: 'Mon-Fri 06:00-18:00', transit: { DC: 0 } }],
      centers: [{ id: 'DC', unitTime: 1 }],
      orders: [],
    }),
  );
  const monday = 168 * 400_000;
  expect(plants.latestStart(0, 0, monday + 1, 3)).toBe(monday - 62);
});

test.each([
  ['2027-05-28', '2027-05-31'],
  ['9999-12-24', '9999-12-27'],
])('after downtime through Friday %s, work starts and trucks leave on the Monday', (friday, monday) => {
  const site = { hours: 'Mon-Fri 06:00-18:00', departures: 'Mon-Fri 09:00', downtime: [{ from: 0, to: friday }] };
  const instance = parseInstance({
    start: '2027-03-01T06:00',
    timeZone: 'Europe/Berlin',
    plants: [{ id: 'P', unitTime: 1, transit: { DC: 0 }, ...site }],
    centers: [{ id: 'DC', unitTime: 1, availableFrom: `${monday}T06:00` }],
    orders: [],
  });
  const { plants, centers } = new Factory(instance);
  const opening = centers.readyAt[0];
  expect([plants.start(0, 1), plants.leaves(0, 1), plants.between(0, 0, opening + 5)]).toEqual([
    opening,
    opening + 3,
    5,
  ]);
});
