import fc from 'fast-check';
import { IANAZone } from 'luxon';
import { describe, expect, it } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { timelineOf } from '../../shared/model/time/timeline.js';
import { ZoneOffsets } from '../../shared/model/time/zone-offsets.js';
import { faultsOf, file, network, readBook, readCsvTables } from '../support/tables.js';

describe('a date in a cell', () => {
  const read = (due: string) => readBook(`id,customer,demand,due\nA,Acme,1,"${due}"`, {}, { timeZone: 'Asia/Tokyo' });

  it.each([
    'March 24, 2027 14:30 (GMT+1)',
    'March 24, 2027 7:00 PM (GMT+5:30)',
    'March 24, 2027 at 9:30 AM (EDT)',
    '24.03.2027 14:30 MEZ',
    '2027-03-24 08:30 (UTC−05:00)',
    '2027-03-24 13:30 (UTC)',
    '2027-03-24 13:30:00 GMT',
    '2027-03-24 14:30 [+0100]',
    '2027-03-24T14:30+01:00[Europe/Berlin]',
    'Wed Mar 24 2027 14:30:00 GMT+0100 (Central European Standard Time)',
  ])('keeps the offset of %s', async (due) => {
    const { instance } = await read(due);
    expect(instance.orders[0].due).toBe(timelineOf(instance)!.timeOf('2027-03-24T13:30Z'));
  });

  it.each(['14:30 (BST)', '14:30 CST', '14:30 +1', '08:00-12:00', '14:30 (GMT+15)', '14:30 (late)'])(
    'is refused with %s, which says no one offset',
    async (time) => {
      expect(await faultsOf(read(`2027-03-24 ${time}`))).toEqual([expect.stringContaining('row 2, column D')]);
    },
  );
});

describe('the name of a time zone', () => {
  const warningsOn = async (timeZone: string) =>
    (await readInstance(file('net.json', JSON.stringify(network({ timeZone }))))).warnings;

  it.each([
    ['BST', /^net.json, timeZone: "BST" .* taken for Asia\/Dhaka.*"Europe\/London"/],
    ['ist', /taken for Asia\/(Calcutta|Kolkata).*"Europe\/Dublin"/],
    ['CST', /taken for America\/Chicago.*"Asia\/Shanghai"/],
    ['EST', /"America\/New_York"/],
    ['Etc/GMT+1', /taken for UTC-1/],
  ])('is taken with a warning where it is %s', async (name, warning) => {
    expect(await warningsOn(name)).toEqual([expect.stringMatching(warning)]);
  });

  it.each(['UTC', 'CET', 'Europe/London'])('needs no warning where it is %s', async (name) => {
    expect(await warningsOn(name)).toEqual([]);
  });

  it('is doubted in tables too', async () => {
    const { warnings } = await readCsvTables({ settings: 'setting,value\ntimeZone,BST' });
    expect(warnings).toEqual([expect.stringContaining('Europe/London')]);
  });
});

it.each([
  ['Europe/Berlin', '2027-10-20', '14d', '2027-11-04T00:00'],
  ['Europe/Berlin', '2027-03-20', '2w', '2027-04-04T00:00'],
  ['Europe/Berlin', '2027-10-20 14:00', '14d', '2027-11-03T14:00'],
  ['Europe/Berlin', '2027-10-20 14:00 +0200', '14.5d', '2027-11-04T02:00'],
  ['Europe/Berlin', '2027-10-20', '336h', '2027-11-03T23:00'],
  // Here the clocks skip the midnight that ends 4 September.
  ['America/Santiago', '2027-09-04', '2d', '2027-09-07T00:00'],
])('in %s, an order of %s is due %s later at %s', async (timeZone, date, dueAfter, due) => {
  const { instance } = await readBook(`Order,Customer,Qty,Order Date\nA,Acme,1,${date}`, { dueAfter }, { timeZone });
  expect(instance.orders[0].due).toBe(timelineOf(instance)!.timeOf(due));
});

it.each(['Europe/Berlin', 'America/Santiago', 'Australia/Lord_Howe', 'Africa/Cairo', 'Africa/Casablanca'])(
  'the offsets of %s are those of the zone, in any year',
  (name) => {
    const halfHours = (year: number) => Date.UTC(year, 0) / 18e5;
    const [near, far] = [2140, 12_000].map((year) => fc.integer({ min: halfHours(1990), max: halfHours(year) }));
    fc.assert(
      fc.property(fc.oneof(near, far), (count) => {
        expect(ZoneOffsets.of(name).at(count * 18e5)).toBe(IANAZone.create(name).offset(count * 18e5) * 60_000);
      }),
      { seed: 1, numRuns: 2000 },
    );
  },
);
