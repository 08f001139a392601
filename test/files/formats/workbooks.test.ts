import { utils, write } from '@e965/xlsx';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { faultsOf, workbookParts, zip } from '../../support/tables.js';
import { cellsIn, savedBook, sheetsIn, XML_BOOK } from './books.js';

const ROWS = [
  { number: 1, cells: ['Order', 'Customer', 'Qty', 'Due', 'Status', 'Note'] },
  { number: 2, cells: ['00007', 'Café Müller', 1250, { date: '2027-03-23' }, 'Open', '1:30:00'] },
  { number: 3, cells: ['A2', 'Café Müller', 2.5, { date: '2027-03-24T14:30' }, 'Open', '#DIV/0!'] },
  { number: 4, cells: ['A3', 'Łódź & Co', 400, { date: '2027-03-25T00:00' }, 'Closed'], filtered: true },
  { number: 5, cells: ['A4', 'Acme', 40, undefined, 'Open'] },
  { number: 7, cells: ['By hand'] },
];

function withWorkbookAtRoot() {
  const parts = Object.entries(unzipSync(savedBook('xlsx'))).map(([path, content]) => [
    path.replace('xl/', ''),
    path === '_rels/.rels' ? Buffer.from(content).toString().replace('xl/', '') : content,
  ]);
  return zip(Object.fromEntries(parts) as Record<string, Uint8Array>);
}

describe('a workbook', () => {
  it.each([
    ['.xlsx', savedBook('xlsx')],
    ['.xlsx with its parts at the root', withWorkbookAtRoot()],
    ['.xls', savedBook('xls')],
    ['.ods', savedBook('ods')],
    ['XML', XML_BOOK],
    ['XML in UTF-16', iconv.encode(XML_BOOK, 'utf-16le', { addBOM: true })],
    ['XML in a code page', iconv.encode(XML_BOOK.replace('"1.0"', '"1.0" encoding="ISO-8859-2"'), 'iso-8859-2')],
  ])('has the same cells, and the same rows filtered, as %s', async (_, content) => {
    expect(await sheetsIn(content)).toEqual([
      { name: 'Orders', hidden: false, rows: ROWS },
      { name: 'Notes', hidden: true, rows: [{ number: 1, cells: ['x'] }] },
    ]);
  });

  it.each(['biff2', 'biff5'] as const)('is read from the records of %s', async (bookType) => {
    const rows = [['Caf_', 12]];
    const content = write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer', bookType }) as Buffer;
    // SheetJS writes only ASCII in these formats.
    content.write('Café', content.indexOf('Caf_'), 'latin1');
    expect(await cellsIn(content)).toEqual([[['Café', 12]]]);
  });

  it('is refused where it has a password or is cut short', async () => {
    const locked = zip({ 'content.xml': '\x01', 'META-INF/manifest.xml': '<m><manifest:encryption-data/></m>' });
    expect(await faultsOf(sheetsIn(locked))).toEqual(['book.xls: has a password: save it without one']);
    for (const content of [savedBook('xls').subarray(0, 3000), XML_BOOK.slice(0, XML_BOOK.indexOf('<Row ss:Hidden'))])
      expect(await faultsOf(sheetsIn(content))).toEqual([expect.stringContaining('book.xls: is damaged')]);
  });
});

describe('a hidden row of an .xlsx workbook', () => {
  const rows = [1, 2, 3, 4].map((row) => `<row hidden="${row % 2 === 0}"><c><v>${row}</v></c></row>`).join('');
  const filter = '<autoFilter ref="A1:A3"><filterColumn colId="0"/></autoFilter>';
  const table = {
    'xl/_rels/sheet0.xml.rels': '<Relationships><Relationship Type="x/table" Target="table.xml"/></Relationships>',
    'xl/table.xml': `<table>${filter}</table>`,
  };

  it.each([
    ['inside the range of a filter', filter, {}, [2]],
    ['inside a table that is filtered', '', table, [2]],
    ['under an advanced filter', '<sheetPr filterMode="1"/>', {}, [2, 4]],
    ['not where a filter has only its buttons', '<autoFilter ref="A1:A3"/>', {}, []],
    ['not by the filter of a saved view', `<customSheetViews>${filter}</customSheetViews>`, {}, []],
  ])('counts as filtered %s', async (_, xml, parts, filtered) => {
    const orders = `<worksheet><sheetData>${rows}</sheetData>${xml}</worksheet>`;
    const [sheet] = await sheetsIn(zip({ ...workbookParts({ orders }), ...parts }));
    expect(sheet.rows.filter((row) => row.filtered).map(({ number }) => number)).toEqual(filtered);
  });
});

describe('an .ods workbook', () => {
  const ods = (rows: string) => zip({ 'content.xml': `<d><table:table table:name="a">${rows}</table:table></d>` });
  const row = (rows: number, cells: string) =>
    `<table:table-row table:number-rows-repeated="${rows}">${cells}</table:table-row>`;
  const cell = (columns: number, value = 'office:value-type="float" office:value="5"') =>
    `<table:table-cell table:number-columns-repeated="${columns}" ${value}/>`;

  it('repeats cells and rows, and spends nothing on empty ones', async () => {
    const [{ rows }] = await sheetsIn(ods(row(3, '') + row(2, cell(1, '') + cell(2)) + row(1e12, cell(1e12, ''))));
    expect(rows).toEqual([4, 5].map((number) => ({ number, cells: [undefined, 5, 5] })));
  });

  it.each([
    ['cells', row(1e6, cell(1000))],
    ['cells', row(1, cell(1e12, '') + cell(1))],
    ['rows', row(1e12, cell(1))],
  ])('is refused before it repeats too many %s', async (what, rows) => {
    expect(await faultsOf(sheetsIn(ods(rows)))).toEqual([expect.stringContaining(`book.xls: has too many ${what}`)]);
  });
});
