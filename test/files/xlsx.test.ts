import { describe, expect, it } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { faultsOf, file, readBook, styled, workbook, type XmlCell, zip } from '../support/tables.js';

const HEADER = ['Name', 'Customer', 'Quantity', 'Due'];
const book = (...rows: XmlCell[][]) => workbook({ Export: [HEADER, ...rows] });
const due = (cell: XmlCell, id = 'A'): XmlCell[] => [id, 'Acme', 5, cell];
const dues = async (content: Buffer) => (await readBook(content)).instance.orders.map((order) => order.due);
const WITH_TIME = 'yyyy\\-mm\\-dd h:mm:ss';

describe('a workbook', () => {
  it('gives a whole demand where a formula has left noise in the last digit, and rounds a real fraction up', async () => {
    expect((await readBook(book(['A', 'Acme', 1.1 * 100, 9]))).instance.orders[0].demand).toBe(110);
    const { instance, warnings } = await readBook(book(['A', 'Acme', 110.001, 9]));
    expect([instance.orders[0].demand, warnings.length]).toEqual([111, 1]);
  });

  it('gives dates in either date system, and bare serial numbers', async () => {
    expect(await dues(book(due(styled(46448, 'dd/mm/yyyy'))))).toEqual([48]);
    expect(await dues(book(due(46448)))).toEqual([48]);
    const old = workbook({ Export: [HEADER, due(styled(46448 - 1462, 'dd/mm/yyyy'))] }, { properties: 'date1904="1"' });
    expect(await dues(old)).toEqual([48]);
  });

  it('takes 00:00 for a whole day only where no date in the column has another time', async () => {
    const midnight = due(styled(46448, WITH_TIME));
    expect(await dues(book(midnight))).toEqual([48]);
    expect(await dues(book(midnight, due(styled(46448.3333333333, WITH_TIME), 'B')))).toEqual([24, 32]);
  });

  it('gives dates that are stored as ISO text, as their format shows them', async () => {
    const iso = (date: string, style: number): XmlCell => ({ attributes: `t="d" s="${style}"`, xml: `<v>${date}</v>` });
    const rows = [
      due(iso('2027-03-02T00:00:00', 1)),
      due(iso('2027-03-02T00:00:00', 2), 'B'),
      due(iso('2027-03-02T08:00:00Z', 1), 'C'),
    ];
    expect(await dues(book(...rows))).toEqual([48, 24, 32]);
  });

  it('warns where a spreadsheet may have swapped day and month', async () => {
    const { warnings } = await readBook(book(due(styled(46448, 'dd/mm/yyyy')), due('13/03/2027', 'B')));
    expect(warnings).toEqual([expect.stringContaining('swapped day and month')]);
  });

  it('reads a number as its format shows it: an id with leading zeros, a span, a number with a label', async () => {
    const rows = [
      ['id', 'qty', 'due', 'DC1'],
      [styled(42, '00000'), 5, styled(9, '#,##0 &quot;days&quot;;[Red]0'), styled(1.0625, '[h]:mm')],
    ];
    const { instance } = await readBook(workbook({ Export: rows }));
    expect(instance.orders).toEqual([{ id: '00042', demand: 5, due: 9, transit: { DC1: 25.5 } }]);
  });

  it('reads shared text in runs, with escapes and without phonetic guides', async () => {
    const strings =
      '<si><t/></si><si><r><t>R&amp;D_x0041_</t></r><r><t xml:space="preserve"> &#128512;</t></r><rPh><t>x</t></rPh></si>';
    const content = workbook(
      { Export: [HEADER, [{ attributes: 't="s"', xml: '<v>1</v>' }, 'Acme', 5, 9]] },
      { strings },
    );
    expect((await readBook(content)).instance.orders[0].id).toBe('R&DA 😀');
  });

  it('reads cells with no address, prefixed tags, and a cell merged down', async () => {
    const row = (...cells: string[]) =>
      `<x:row>${cells.map((text) => `<x:c t="inlineStr"><x:is><x:t>${text}</x:t></x:is></x:c>`).join('')}</x:row>`;
    const rows = row(...HEADER) + row('A', 'Acme', '5', '9') + row('B', '', '6', '9');
    const sheet = `<x:worksheet><x:sheetData>${rows}</x:sheetData><x:mergeCell ref="B2:B3"/></x:worksheet>`;
    expect((await readBook(workbook({ sheet }))).instance.orders[1]).toEqual({
      id: 'B',
      customer: 'Acme',
      demand: 6,
      due: 9,
    });
  });

  it('takes the result of a formula, and never takes a failed one for an empty cell', async () => {
    const weighing = (attributes: string, xml: string) =>
      readBook(
        workbook({
          Export: [
            [...HEADER, 'weight'],
            [...due(9), { attributes, xml: `<f>X1</f>${xml}` }],
          ],
        }),
      );
    expect((await weighing('', '<v>2</v>')).instance.orders[0].weight).toBe(2);
    expect((await weighing('t="str"', '<v></v>')).instance.orders[0].weight).toBeUndefined();
    expect(await faultsOf(weighing('t="e"', '<v>#N/A</v>'))).toEqual([
      'book, sheet "Export", row 2, column E ("weight"): holds the spreadsheet error #N/A',
    ]);
    expect(await faultsOf(weighing('', '<v/>'))).toEqual([expect.stringContaining('a formula with no result')]);
  });

  it('refuses a date where a number belongs', async () => {
    expect(await faultsOf(readBook(book(['A', 'Acme', styled(46448, 'dd/mm/yyyy'), 9])))).toEqual([
      expect.stringContaining('column C ("Quantity"): must be a number, not the date 2027-03-02'),
    ]);
  });

  it('has its orders found among other sheets, but not guessed between two', async () => {
    const orders = [HEADER, due(9)];
    expect((await readBook(workbook({ Notes: [['Hello']], March: orders }))).warnings).toEqual([
      'book: ignored tables: "Notes"',
    ]);
    expect(await dues(workbook({ March: [HEADER, due(1)], Orders: orders }))).toEqual([9]);
    expect(await faultsOf(readBook(workbook({ March: orders, April: orders })))).toEqual([
      expect.stringContaining('both "March" and "April" hold orders'),
    ]);
  });

  it('holds a whole instance, with numbers for ids', async () => {
    const content = workbook({
      Settings: [['Start', styled(46447.25, WITH_TIME)]],
      Plants: [
        ['Plant', 'Unit time', 10],
        [1, 0.5, 3],
      ],
      Centres: [
        ['Centre', 'Unit time'],
        [10, 0.25],
      ],
      Orders: [
        ['Order', 'Qty', 'Due', 10],
        [500, 5, styled(46448, 'dd/mm/yyyy'), 2],
      ],
      Downtime: [],
    });
    expect((await readInstance(file('week.xlsx', content))).instance).toEqual({
      version: 1,
      name: 'week',
      start: '2027-03-01T06:00',
      plants: [{ id: '1', unitTime: 0.5, transit: { 10: 3 } }],
      centers: [{ id: '10', unitTime: 0.25 }],
      orders: [{ id: '500', demand: 5, due: 42, transit: { 10: 2 } }],
    });
  });

  it.each<[string, string | Buffer, string]>([
    ['an old one that is cut short', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'save it as .xlsx'],
    ['one from another program', zip({ 'content.xml': '<a/>' }), 'save it as .xlsx'],
    ['one that is cut short', book(due(9)).subarray(0, 500), 'is damaged'],
    ['one with broken XML', workbook({ plants: '<worksheet><row></sheet>', centers: [], orders: [] }), 'is damaged'],
    ['text by that name', 'id,qty,due', 'not what its extension says'],
  ])('is refused in plain words where it is %s', async (_, content, cause) => {
    expect((await faultsOf(readInstance(file('week.xlsx', content))))[0]).toContain(cause);
  });
});
