import { read, utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { readProgress } from '../../shared/files/progress/read-progress.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { planWorkbook } from '../../shared/report/plan-workbook.js';
import { faultsOf, file } from '../support/tables.js';

const lines = (demands: Record<string, number>) =>
  Object.entries(demands).map(([product, demand]) => ({ product, demand }));
const instance = parseInstance({
  name: 'works',
  start: '2027-03-01',
  plants: ['P1', 'North, hall 2'].map((id) => ({ id, unitTime: 1, transit: { DC: 1 } })),
  centers: [{ id: 'DC', unitTime: 0 }],
  products: [{ id: 'chair' }, { id: 'stool' }],
  orders: [
    { id: '007', lines: lines({ chair: 3 }) },
    { id: '007+1', lines: lines({ chair: 7 }) },
    { id: 'B', lines: lines({ chair: 20, stool: 5 }) },
    { id: 'C', demand: 4 },
  ].map((order) => ({ ...order, due: 99, transit: { DC: 1 } })),
});
const planned = (id: string, packStart: number, ...lots: [string, string | undefined, number, number][]) => ({
  id,
  center: 'DC',
  lots: lots.map(([plant, product, start, end]) => ({ plant, product, start, end, units: end - start })),
  ...{ packStart, packEnd: packStart, delivered: packStart + 1, tardiness: 0 },
});
/** At time 10, P1 has made 3 chairs for 007, which are shipped, and 6 for B. Both lines have a second lot there. */
const plan: Plan = {
  version: 1,
  instance: 'works',
  objective: 0,
  now: 10,
  orders: [
    planned('007', 4, ['P1', 'chair', 0, 3]),
    planned('007+1', 18, ['P1', 'chair', 10, 17]),
    planned(
      'B',
      40,
      ['P1', 'chair', 3, 9],
      ['P1', 'chair', 17, 21],
      ['North, hall 2', 'chair', 10, 20],
      ['P1', 'stool', 21, 26],
    ),
    planned('C', 41, ['North, hall 2', undefined, 20, 24]),
  ],
  history: { rests: [{ id: '007+1', of: '007' }] },
};

const readFile = (content: string | Uint8Array) => readProgress(file('progress', content), { instance, plan });
const reportsOf = async (content: string | Uint8Array) =>
  (await readFile(content)).sheets.flatMap(({ reports }) => reports.map((report) => ({ ...report, type: undefined })));

/** plan.xlsx with figures typed into a sheet, one for each row from the top. Null deletes the row. */
function filledIn(name: string, figures: (number | string | null | undefined)[], bookType = 'xlsx', from = plan) {
  const book = read(planWorkbook(instance, from));
  const [header, ...rows] = utils.sheet_to_json<unknown[]>(book.Sheets[name], { header: 1 });
  const column = header.findIndex((title) => title === 'Made' || title === 'Shipped');
  rows.forEach((row, index) => (row[column] = figures[index]));
  book.Sheets[name] = utils.aoa_to_sheet([header, ...rows.filter((row) => row[column] !== null)]);
  return write(book, { type: 'buffer', bookType: bookType as 'xlsx', sheet: name }) as Buffer;
}
const _ = undefined;

describe('a progress table', () => {
  it('adds up the rows of a line at one plant, however they are typed, and passes over empty cells', async () => {
    const { sheets } = await readFile('Order No;Item;Plant;Good qty\nB;chair;P1;6\nb;CHAIR;p1;2\nB;stool;P1;\nC;;P1;0');
    expect(sheets).toMatchObject([{ source: 'progress', places: ['row 2', 'row 5'] }]);
    expect(sheets[0].reports).toEqual([
      { type: 'progress', order: 'B', product: 'chair', plant: 'P1', made: 8 },
      { type: 'progress', order: 'C', plant: 'P1', made: 0 },
    ]);
  });

  it('takes from the plan what only one answer fits, and leaves an unknown order to the replan', async () => {
    expect(await reportsOf('order,product,plant,made\n7,,,4\nC,anything,,1\nZ,,P9,2')).toEqual([
      { order: '007', product: 'chair', plant: 'P1', made: 4 },
      { order: 'C', plant: 'North, hall 2', made: 1 },
      { order: 'Z', plant: 'P9', made: 2 },
    ]);
  });

  it('counts a shipment once where each plant’s row repeats it', async () => {
    const table = 'order,product,plant,shipped\nB,chair,P1,5\nB,chair,"North, hall 2",';
    expect(await reportsOf(`${table}5`)).toEqual([{ order: 'B', product: 'chair', shipped: 5 }]);
    expect(await faultsOf(readFile(`${table}6`))).toEqual([expect.stringContaining('has both 5 and 6 units shipped')]);
  });

  it('keeps totals apart that hold at different times', async () => {
    expect(await reportsOf('order,made,as of\nC,1,2027-03-01 11:00\nC,3,2027-03-01 14:00')).toMatchObject([
      { made: 1, at: '2027-03-01T11:00' },
      { made: 3, at: '2027-03-01T14:00' },
    ]);
  });

  it.each([
    ['serial numbers', 'date,order,made\n46447,C,1\n46448,C,3'],
    ['one number each', 'date,order,made\n20270301,C,1\n20270302,C,3'],
    ['dates with a footer', 'date,order,made\n2027-03-01,C,1\n2027-03-02,C,3\nEnd of list'],
    ['dates, but for another line’s', 'date,order,made\n2027-03-01,C,1\n2027-03-02,C,3\ntoday,Z,1'],
  ])('takes the last total of a log whose days are %s', async (_, log) => {
    expect((await reportsOf(log))[0]).toMatchObject({ order: 'C', made: 3, at: '2027-03-02' });
  });

  it('says so where a bad date has the rows of a line added up', async () => {
    expect(await readFile('date,order,made\n2027-03-01,C,1\ntoday,C,3')).toMatchObject({
      sheets: [{ reports: [{ made: 4 }] }],
      warnings: [expect.stringMatching(/row 3, column A.*"today" is not a date.*added up/)],
    });
  });

  it('reads the days of a log in the order that is given', async () => {
    const log = file('log', 'date,order,made\n03/01/2027,C,1\n03/02/2027,C,3');
    const { sheets } = await readProgress(log, { instance, plan }, { dateOrder: 'day-first' });
    expect(sheets[0].reports).toMatchObject([{ made: 3, at: '2027-02-03' }]);
  });

  it('passes over each row that it cannot take by name, and refuses a table with no other', async () => {
    const bad = 'order,product,made\nC,,done\nC,,-1\nC,,1.5\n,,3';
    expect(await faultsOf(readFile(bad))).toEqual([
      'progress, row 2, column C ("made"): must be a number, not "done"',
      expect.stringMatching(/row 3, column C .* whole number of units .* not -1$/),
      expect.stringMatching(/row 4, column C .* not 1.5$/),
      'progress, row 5, column A ("order"): is empty: say which order the figure is for',
    ]);
    const { sheets, warnings } = await readFile(`${bad}\nB,chair,3`);
    expect(sheets[0].reports).toEqual([{ type: 'progress', order: 'B', product: 'chair', made: 3 }]);
    expect(warnings.map((warning) => /row (\d).* The row is passed over$/.exec(warning)?.[1])).toEqual([...'2345']);
    expect(await faultsOf(readFile('order,qty,due\nC,1,9'))).toEqual([expect.stringContaining('has no work list')]);
  });
});

describe('a work list that a site has filled in', () => {
  it('reports nothing while it is empty', async () => {
    expect(await readFile(planWorkbook(instance, plan))).toEqual({
      sheets: [],
      warnings: ['progress: reports no progress'],
    });
  });

  // The rows of P1 are 007 (done), B (done), 007+1, B, and the stools of B.
  it.each([
    ['left empty', [_, _, 2, 1], [5, 7]],
    ['deleted', [null, null, 2, 1], [5, 7]],
    ['corrected for scrap', [2, 5, 2, 0], [4, 5]],
    ['confirmed, while the later lots have no figure', [3, 6], []],
  ])('adds up a line’s lots where those already made are %s', async (_, figures, totals) => {
    expect(await reportsOf(filledIn('Plant P1', figures))).toEqual(
      totals.map((made, index) => ({ order: ['007', 'B'][index], product: 'chair', plant: 'P1', made })),
    );
  });

  it('is the same sheet in any format, and another once a figure or the plan differs', async () => {
    const name = 'Plant North, hall 2';
    const later = filledIn(name, [4], 'xlsx', { ...plan, now: 9 });
    const files = [...['xlsx', 'csv', 'ods'].map((type) => filledIn(name, [4], type)), filledIn(name, [5]), later];
    const results = await Promise.all(files.map(readFile));
    const prints = results.map(({ sheets }) => sheets[0].fingerprint);
    expect(prints.map((print) => prints.indexOf(print))).toEqual([0, 0, 0, 3, 4]);
    expect(results[1].sheets[0].reports).toMatchObject([{ order: 'B', plant: 'North, hall 2', made: 4 }]);
    expect(results.map(({ warnings }) => warnings.join().includes('another plan')).indexOf(true)).toBe(4);
  });

  it('is known by its headers in any letter case', async () => {
    expect(await reportsOf('ORDER TO MAKE AT p1,MADE\nC,2')).toEqual([{ order: 'C', plant: 'P1', made: 2 }]);
  });

  // The rows of DC are 007, 007+1, B and C.
  it('counts the parts of an order that were shipped before its rest', async () => {
    expect(await reportsOf(filledIn('Center DC', [_, 2, 25, 0]))).toEqual([
      { order: '007', product: 'chair', shipped: 5 },
      { order: 'B', product: 'chair', shipped: 20 },
      { order: 'B', product: 'stool', shipped: 5 },
      { order: 'C', shipped: 0 },
    ]);
  });

  it('refuses a part of an order with several lines, which could be any of them', async () => {
    expect(await faultsOf(readFile(filledIn('Center DC', [_, _, 20])))).toEqual([
      expect.stringMatching(/sheet "Center DC", row 4, column . \("Shipped"\): "B" has several lines/),
    ]);
  });
});
