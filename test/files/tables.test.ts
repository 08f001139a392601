import { describe, expect, it } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { faultsOf, file, readCsvTables, TABLES, zip } from '../support/tables.js';

const INSTANCE = {
  version: 1,
  name: 'net',
  plants: [{ id: 'P1', unitTime: 0.5, transit: { DC1: 3, DC2: 4 } }],
  centers: [
    { id: 'DC1', unitTime: 0.25, capacity: 100 },
    { id: 'DC2', unitTime: 0.125 },
  ],
  orders: [{ id: 'A', demand: 10, due: 20, transit: { DC1: 1, DC2: 2 } }],
};
const LANELESS = { plants: 'id,unitTime\nP1,0.5', orders: 'id,demand,due\nA,10,20' };
const LANES = 'from,to,time\nP1,DC1,3\np1,dc2,4\n';

describe('the tables of an instance', () => {
  it('give transit times as one column per center', async () => {
    expect(await readCsvTables({})).toEqual({ instance: INSTANCE, warnings: [] });
  });

  it('give transit times as a table of lanes', async () => {
    const lanes = `${LANES}DC2,A,2\nDC1,A,1`;
    expect(await readCsvTables({ ...LANELESS, lanes })).toEqual({ instance: INSTANCE, warnings: [] });
  });

  it('need no table of customers where the lanes name them', async () => {
    const orders = 'id,customer,demand,due\nA,Acme,10,20\nAcme,acme,1,2';
    const { instance } = await readCsvTables({ ...LANELESS, orders, lanes: `${LANES}DC1,Acme,1\nDC2,ACME,2` });
    expect(instance.customers).toEqual([{ id: 'Acme', transit: { DC1: 1, DC2: 2 } }]);
    expect(instance.orders.map(({ customer }) => customer)).toEqual(['Acme', 'Acme']);
  });

  it('warn of a lane that leads to no order, which may be a slip', async () => {
    const { warnings } = await readCsvTables({ ...LANELESS, lanes: `${LANES}DC1,A,1\nDC2,Aa,2` });
    expect(warnings).toEqual([expect.stringContaining('no order names them: "Aa"')]);
  });

  it('name the row of each lane that is at fault', async () => {
    const lanes = `${LANES}P1,DC1,5\nP9,DC1,1\nP1,A,1\nDC1,P1,1\nDC1,A,-1`;
    expect(await faultsOf(readCsvTables({ ...LANELESS, lanes }))).toEqual([
      'net.zip/lanes.csv, row 4, column C ("time"): the lane from "P1" to "DC1" already has the time 3',
      'net.zip/lanes.csv, row 5, column A ("from"): unknown plant or center "P9"',
      expect.stringMatching(/row 6, column B .*unknown center "A"/),
      expect.stringMatching(/row 7, column B .*unknown customer or order "P1"/),
      'net.zip/lanes.csv, row 8, column C ("time"): must be at least 0, not -1',
    ]);
  });

  it('may have a row of group names above the header', async () => {
    const { instance } = await readCsvTables({ customers: 'Customer,Transit,\nName,DC1,DC2\nAcme,1,-' });
    expect(instance.customers).toEqual([{ id: 'Acme', transit: { DC1: 1 } }]);
  });

  it('convert spans that name their unit, in the header or in the cell', async () => {
    const { instance } = await readCsvTables({
      plants: 'Plant,Unit time (min),To DC1 (days),DC2\nP1,30,0.125,240 min',
    });
    expect(instance.plants).toEqual(INSTANCE.plants);
  });

  it('take downtime, with a bare date as a whole day', async () => {
    const downtime = 'site,from,to\ndc1,2027-03-02,2027-03-02\nP1,1,2';
    const { instance } = await readCsvTables({ downtime, settings: 'start,2027-03-01' });
    expect([instance.centers[0].downtime, instance.plants[0].downtime]).toEqual([
      [{ from: 24, to: 48 }],
      [{ from: 1, to: 2 }],
    ]);
    expect(await faultsOf(readCsvTables({ downtime: 'site,from,to\nP7,1,2\nP1,5,4' }))).toEqual([
      'net.zip/downtime.csv, row 2, column A ("site"): unknown site "P7"',
      'net.zip/downtime.csv, row 3, column C ("to"): must be after "from" (5)',
    ]);
  });

  it.each([
    [
      'under a header',
      'My settings\nKey;Value;Note\nStart;13.03.2027 6:00;x\nTime unit;Days;\ntime_limit;2,5;\nalgorithms;VNS, sa;',
    ],
    ['with no header', 'start,2027-03-13 06:00\ntimeUnit,days\ntimeLimit,2.5\nalgorithms,vns;sa\nname,'],
    ['along a row', 'start,timeUnit,timeLimit,algorithms\n46459.25,d,2.5,"vns,sa"'],
  ])('take settings %s', async (_, settings) => {
    expect((await readCsvTables({ settings })).instance).toMatchObject({
      start: '2027-03-13T06:00',
      timeUnit: 'days',
      settings: { timeLimit: 2.5, algorithms: ['vns', 'sa'] },
    });
  });

  it('name the cell of each setting that is at fault', async () => {
    const settings = 'setting,value\ntimezon,UTC\nruns,0\nruns,2\nalgorithms,vns,sa\ntimeZone,Berlin';
    expect(await faultsOf(readCsvTables({ settings }))).toEqual([
      'net.zip/settings.csv, row 2, column A: unknown setting "timezon"; did you mean "timeZone"?',
      'net.zip/settings.csv, row 3, column B (runs): must be at least 1, not 0',
      'net.zip/settings.csv, row 4, column A: runs is set twice',
      expect.stringContaining('row 5, column B: has more cells than the header'),
      expect.stringContaining('row 6, column B (timeZone): "Berlin" is not a time zone'),
    ]);
  });

  it('are found in a folder inside a zip, in any letter case, beside other files', async () => {
    const content = zip({
      'week/Plants.CSV': TABLES.plants,
      'week/Week 12 - Centres.csv': TABLES.centers,
      'week/orders.txt': TABLES.orders,
      'week/notes.csv': '"',
      '__MACOSX/week/._orders.txt': '\0\x05',
    });
    expect(await readInstance(file('net.zip', content))).toEqual({
      instance: INSTANCE,
      warnings: ['net.zip: ignored tables: "notes"'],
    });
  });

  it('are found where each file begins with the name of the workbook that it came from', async () => {
    const content = zip(
      Object.fromEntries(Object.entries(TABLES).map(([name, text]) => [`week-12-${name}.csv`, text])),
    );
    expect((await readInstance(file('net.zip', content))).instance).toEqual(INSTANCE);
  });

  it('are refused where one is missing or is there twice', async () => {
    const content = zip({ 'a/plants.csv': TABLES.plants, 'b/plants.csv': TABLES.plants, 'orders.csv': TABLES.orders });
    expect(await faultsOf(readInstance(file('net.zip', content)))).toEqual([
      'net.zip/b/plants.csv: is a second table of plants, after net.zip/a/plants.csv',
      expect.stringContaining('has no sheet or CSV file called "centers"'),
    ]);
  });

  it('point to --orders where an order book is given alone', async () => {
    expect(await faultsOf(readInstance(file('export.csv', TABLES.orders)))).toEqual([
      expect.stringContaining('--orders'),
    ]);
  });

  it('report the faults of all tables together', async () => {
    const tables = { plants: 'id,unitTime,DC1\nP1,fast,-3', orders: 'id,demand,due,DC1\nA,500,20,1\nB,1,20,' };
    expect(await faultsOf(readCsvTables(tables))).toEqual([
      'net.zip/plants.csv, row 2, column B ("unitTime"): must be a number, not "fast"',
      'net.zip/plants.csv, row 2, column C ("DC1"): must be at least 0, not -3',
      expect.stringContaining('orders.csv, row 2, column B ("demand"): 500 units are more than any center'),
      expect.stringContaining('orders.csv, row 3: no route'),
    ]);
  });
});

describe('times in seconds', () => {
  it('are converted, in a header or a cell, while a center may still be called S', async () => {
    const { instance } = await readCsvTables({
      plants: 'id,Cycle time (s),s\nP1,90,3\n',
      centers: 'id,unitTime\nS,45 sec\n',
      orders: 'id,demand,due,S\nA,10,20,1\n',
    });
    expect(instance).toMatchObject({
      plants: [{ unitTime: 0.025, transit: { S: 3 } }],
      centers: [{ unitTime: 0.0125 }],
    });
  });

  it('are not taken for hours where a row of units names them', async () => {
    const centers = 'id,unitTime\n,sec\nDC1,45\nDC2,45\n';
    expect((await faultsOf(readCsvTables({ centers }))).join()).toContain('must be a number, not "sec"');
  });
});
