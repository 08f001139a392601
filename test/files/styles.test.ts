import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../shared/files/loaded.js';
import { faultsOf, readBook, readCsvTables } from '../support/tables.js';

/** A book with these columns, and sound values in the required ones that are left out. */
function book(columns: Record<string, string[]>, separator = ';') {
  const rows = Object.values(columns)[0].map((_, index) => ({
    ...{ id: `O${index}`, customer: 'Acme', demand: '1', due: '5' },
    ...Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, `"${cells[index]}"`])),
  }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(separator)).join('\n');
}

async function read(
  field: 'demand' | 'due' | 'weight' | 'release',
  text: string,
  options?: ReadOptions,
  extra?: object,
) {
  return (await readBook(text, options, extra)).instance.orders.map((order) => order[field]);
}

describe('the number style of a column', () => {
  it.each([
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1.234.567', 1234567],
    ['12,34,567', 1234567],
    ['0,125', 0.125],
    ['1234.567', 1234.567],
    [',5', 0.5],
    ['1.250E+03', 1250],
    ['+１２', 12],
  ])('reads %s as %d', async (cell, value) => {
    expect(await read('weight', book({ weight: [cell] }))).toEqual([value]);
  });

  it.each(['1.2.3', '12,34,5', '1,234,5.6', '12 34', 'NaN', 'Infinity', '0x10', '5%', 'about 5', '.', '1e999'])(
    'refuses %s',
    async (cell) => {
      expect(await faultsOf(readBook(book({ weight: [cell] })))).toEqual([expect.stringContaining('row 2, column E')]);
    },
  );

  it('is shown by any one of its cells', async () => {
    expect(await read('weight', book({ weight: ['1.250', '2,5'] }))).toEqual([1250, 2.5]);
    expect(await read('weight', book({ weight: ['1.250', '2.5'] }))).toEqual([1.25, 2.5]);
  });

  it('follows the other columns, ignored ones too', async () => {
    expect(await read('demand', book({ demand: ['1.250'], weight: ['0,5'] }))).toEqual([1250]);
    expect(await read('demand', book({ demand: ['1.250'], price: ['19,90'] }))).toEqual([1250]);
    expect(await read('demand', book({ demand: ['12,000'], weight: ['0,5'] }))).toEqual([12]);
  });

  it('follows the other files of a zip', async () => {
    const { instance } = await readCsvTables({
      plants: 'id;unitTime;DC1;DC2\nP1;0,5;3;4',
      centers: 'id;unitTime\nDC1;0,25\nDC2;1',
      orders: 'id;demand;due;DC1\nA;1.250;5;1',
    });
    expect(instance.orders[0].demand).toBe(1250);
  });

  it('takes commas between cells for a decimal point, and dotted dates between semicolons for a comma', async () => {
    expect(await read('weight', book({ weight: ['1.250'] }, ','))).toEqual([1.25]);
    expect(await read('demand', book({ demand: ['1.250'], due: ['13.03.2027'] }))).toEqual([1250]);
  });

  it('is asked for, once, where nothing shows it', async () => {
    const text = book({ demand: ['7', '1.250', '2.000'], line: ['10.1', '10.2', '10.3'] });
    expect(await faultsOf(readBook(text))).toEqual([
      'book, row 3, column C ("demand"): "1.250" could be 1.25 or 1250; ' +
        'say which with --decimal-mark or the setting "decimalMark": point or comma',
    ]);
    expect(await read('demand', text, { decimalMark: 'comma' })).toEqual([7, 1250, 2000]);
    expect(await read('demand', text, {}, { settings: { decimalMark: 'comma' } })).toEqual([7, 1250, 2000]);
  });

  it('is refused where the column has both', async () => {
    expect(await faultsOf(readBook(book({ weight: ['1,5', '2.5'] })))).toEqual([
      expect.stringMatching(/row 3.*"2.5" has a decimal point, but "1,5" further up has a decimal comma/),
    ]);
  });
});

describe('the date style of a column', () => {
  it.each([
    ...['2027-03-02', '2027/3/2', '02-Mar-27', '2 March 2027', 'Mar 2nd, 2027', 'Tue, 2 Mar 2027', '02MAR2027'],
    ...['2. März 2027', '02.03.2027', '2.3.27', '20270302', '46448', '2027-03-03 00:00:00', '2027-03-03T01:00+01:00'],
    ...['3/3/2027 12:00 AM', '2027-03-02 24:00', '2 days', '48'],
  ])('reads a due date of %s as the end of 2 March', async (cell) => {
    expect(await read('due', book({ due: [cell] }))).toEqual([48]);
  });

  it('reads a release date as the start of its day, and keeps a time of day', async () => {
    expect(await read('release', book({ release: ['2027-03-02', '2 Mar 2027 2:30 pm', '46448.25'] }))).toEqual([
      24, 38.5, 30,
    ]);
  });

  it('warns where every order is due as its day begins', async () => {
    const { warnings } = await readBook(book({ due: ['2027-03-02 00:00:00', '2027-03-03 00:00:00'] }));
    expect(warnings).toEqual([expect.stringContaining('every order is due at 00:00')]);
  });

  it('takes a year of two digits as the one nearest to the start', async () => {
    expect(await read('due', book({ due: ['31-Dec-99'] }), {}, { start: '2000-01-01' })).toEqual([0]);
  });

  it.each(['2027-02-30', '31/04/2027', '13/13/2027', '2 Foo 2027', 'March 2027', '14:30', '2027-03-02 25:00', 'ASAP'])(
    'refuses %s',
    async (cell) => {
      expect(await faultsOf(readBook(book({ due: [cell] })))).toEqual([expect.stringContaining('row 2, column D')]);
    },
  );

  it('is shown by any one of its cells, or by another column', async () => {
    expect(await read('due', book({ due: ['03/04/2027', '13/03/2027'] }))).toEqual([34 * 24, 13 * 24]);
    expect(await read('due', book({ due: ['03/04/2027', '03/13/2027'] }))).toEqual([4 * 24, 13 * 24]);
    expect(await read('due', book({ due: ['03/04/2027'], entered: ['02/27/2027'] }))).toEqual([4 * 24]);
  });

  it('is asked for where nothing shows it', async () => {
    const text = book({ due: ['03/04/2027', '03/05/2027'] });
    expect(await faultsOf(readBook(text))).toEqual([expect.stringMatching(/2027-04-03 or 2027-03-04.*"dateOrder"/)]);
    expect(await read('due', text, { dateOrder: 'month-first' })).toEqual([96, 120]);
  });

  it('is refused where the column has both, or goes against the setting', async () => {
    expect(await faultsOf(readBook(book({ due: ['13/03/2027', '03/13/2027'] })))).toHaveLength(1);
    expect(await faultsOf(readBook(book({ due: ['03/04/2027', '03/13/2027'] }), { dateOrder: 'day-first' }))).toEqual([
      expect.stringContaining('"03/13/2027" has the month first, but'),
    ]);
  });

  it('asks whether a serial number is a date where it could as well be minutes', async () => {
    const [text, minutes] = [book({ due: ['46448'] }), { timeUnit: 'minutes' }];
    expect(await faultsOf(readBook(text, {}, minutes))).toEqual([expect.stringContaining('"serialDates"')]);
    expect(await read('due', text, { serialDates: true }, minutes)).toEqual([2880]);
    expect(await read('due', text, { serialDates: false }, minutes)).toEqual([46448]);
    expect(await read('due', book({ due: ['600', '46448'] }), {}, minutes)).toEqual([600, 46448]);
  });

  it('refuses a mistyped serial number among others', async () => {
    expect(await faultsOf(readBook('id,customer,qty,due date\nA,Acme,1,46448\nB,Acme,1,4644'))).toEqual([
      expect.stringContaining('row 3, column D ("due date"): must be a date like the rest'),
    ]);
  });

  it('says that dates need a start, also where they are serial numbers', async () => {
    expect(await faultsOf(readBook('id,customer,qty,due date\nA,Acme,1,46448', {}, { start: undefined }))).toEqual([
      expect.stringContaining('dates need the instance to have a "start"'),
    ]);
  });
});
