import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { planStamp } from '../../shared/model/plan/work-sheet.js';
import { planWorkbook } from '../../shared/report/plan-workbook.js';
import type { Result } from '../../shared/report/result-files.js';
import { sheetNames } from '../../shared/report/xlsx/sheet-names.js';
import { writeWorkbook } from '../../shared/report/xlsx/write-workbook.js';
import { backlog, FORMULA, joinery, MARKUP, weekendShop } from './results.js';

/** By name, as another program reads them. Dates are shown to the second. */
async function sheetsOf({ instance, plan }: Result, mostRows?: number) {
  const sheets = await readWorkbook(Buffer.from(planWorkbook(instance, plan, mostRows)));
  const shown = (cell: unknown) =>
    cell instanceof Date ? `@${new Date(+cell + 500).toISOString().slice(5, 19)}` : cell;
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data.map((row) => row.map(shown))]));
}

describe('plan.xlsx', () => {
  it("has the deliveries and each site's work, with real dates in the instance's zone", async () => {
    const sheets = await sheetsOf(weekendShop());
    expect(Object.keys(sheets)).toEqual(['Deliveries', 'Plant North', 'Center Hub']);
    const [headers, , late] = sheets.Deliveries;
    expect(Object.fromEntries(headers.map((header, column) => [header, late[column]]))).toEqual({
      Order: 'B',
      Customer: 'Ann',
      Units: 3,
      Plants: 'North',
      Center: 'Hub',
      Ships: '@03-29T10:30:00',
      Delivered: '@03-29T12:00:00',
      Due: '@03-28T23:59:59',
      'Late by (hours)': 12,
      Weight: 1,
      'Why late': 'Paused 2\u00a0days\u00a07\u00a0h while plant North was closed.',
    });
    expect(sheets['Plant North'].slice(1).map((row) => row.slice(0, 7))).toEqual([
      [1, 'A', 3, '@03-26T18:00:00', '@03-26T21:00:00', 'Hub', '@03-27T08:00:00'],
      [2, 'B', 3, '@03-26T21:00:00', '@03-29T08:00:00', 'Hub', '@03-28T23:59:59'],
    ]);
  });

  it('gives products, changeovers and trucks after the other columns, and a column for the site to fill in', async () => {
    const result = joinery();
    const sheets = await sheetsOf({ ...result, plan: { ...result.plan, now: 3 } });
    const plan = `${planStamp({ ...result.plan, now: 3 })} as of 2027-03-01 09:00`;
    expect(sheets['Plant North'].map((row) => row.slice(7))).toEqual([
      ['Product', 'Family', 'Changeover starts', 'Truck leaves', 'Status', 'Made', 'Plan', 'Basis'],
      ['chair', 'oak', null, '@03-01T14:00:00', 'done', null, plan, 'assumed'],
      ['chair', 'oak', null, '@03-01T14:00:00', 'in progress', null, plan, null],
      ['stool', 'pine', '@03-01T10:00:00', '@03-01T20:00:00', null, null, plan, null],
    ]);
    expect(sheets['Center Hub'][0].slice(6)).toEqual([
      'Products',
      'Truck leaves',
      'Status',
      'Shipped',
      'Plan',
      'Basis',
    ]);
    const [, , late] = sheets.Deliveries;
    expect([late[4], ...late.slice(10)]).toEqual([
      '@03-02T10:00:00',
      '10 × chair, 10 × stool',
      '@03-01T22:00:00',
      12,
      null,
    ]);
  });

  it('writes a date that no spreadsheet holds as text', async () => {
    const { Deliveries } = await sheetsOf(joinery({ release: '9999-12-31T12:00' }));
    expect(Deliveries[2][5]).toBe('Sat 1 Jan 10000 12:00');
  });

  it('keeps ids as text, and holds no formula', async () => {
    const result = weekendShop({
      first: FORMULA,
      second: MARKUP,
      plant: 'constructor',
      center: '007',
      customer: 'a&"b',
    });
    const [, first, second] = (await sheetsOf(result)).Deliveries;
    expect([...first.slice(0, 5), second[0]]).toEqual([FORMULA, 'a&"b', 3, 'constructor', '007', MARKUP]);
    const parts = Object.values(unzipSync(planWorkbook(result.instance, result.plan)));
    expect(parts.map((part) => strFromU8(part)).join()).not.toContain('<f>');
  });

  it('has a sheet for each of 400 sites, with numbers for times where there is no start', async () => {
    const sheets = await sheetsOf(backlog(3, 200));
    expect(Object.keys(sheets)).toHaveLength(401);
    expect(sheets.Deliveries[1].slice(5, 8)).toEqual([202, 203, 20]);
  });

  it('cuts the longest work lists to fit, says where the rest is, and keeps every delivery', async () => {
    const sheets = await sheetsOf(backlog(30, 1), 40);
    expect(sheets.Deliveries).toHaveLength(31);
    expect(sheets['Plant P1'].slice(-2).map(([first]) => first)).toEqual([20, '10 more rows are in schedule.csv']);
  });
});

describe('writeWorkbook', () => {
  it('spells out what XML cannot hold, and cuts a text to what a cell can', async () => {
    const texts = [' a\u0001\r\ud800 ', '_x0041_', '🏭<&>', 'x'.repeat(40_000)];
    const columns = Array.from({ length: 28 }, (_, index) => ({ header: `h${index}`, width: 9 }));
    const bytes = writeWorkbook([{ name: 'a&"b', columns, rows: [texts] }]);
    expect(strFromU8(unzipSync(bytes)['xl/sharedStrings.xml'])).toMatch(/> a_x0001__x000D__xD800_ <.*>_x005F_x0041_</);
    const [{ sheet, data }] = await readWorkbook(Buffer.from(bytes));
    expect([sheet, data[0][27], data[1][2], String(data[1][3]).length]).toEqual(['a&"b', 'h27', '🏭<&>', 32_767]);
  });
});

describe('sheetNames', () => {
  it('replaces what Excel forbids', () => {
    expect(sheetNames(['a/b\\c?d*e:f[g]\n', "'quoted'", 'History'])).toEqual([
      'a_b_c_d_e_f_g__',
      '_quoted_',
      'History (2)',
    ]);
  });

  it('tells apart names that differ only in case, or only after 31 characters', () => {
    const long = 'x'.repeat(31);
    expect(sheetNames(['Hub', 'HUB', `${long}1`, `${long}2`])).toEqual([
      'Hub',
      'HUB (2)',
      long,
      `${long.slice(4)} (2)`,
    ]);
  });

  it('does not cut a character in half', () => {
    expect(sheetNames([`${'x'.repeat(30)}🏭`, '🏭'])).toEqual([`${'x'.repeat(30)}_`, '🏭']);
  });
});
