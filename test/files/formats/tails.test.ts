import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { projectPath } from '../../support/cli.js';
import { faultsOf, zip } from '../../support/tables.js';
import { cellsIn, XML_BOOK } from './books.js';

const bookIn = (form: string) => readFileSync(projectPath(`test/files/formats/book.${form}`));
const CSV_ZIP = zip({ 'orders.csv': 'id,demand\nA,1' });
const commented = Buffer.concat([CSV_ZIP.subarray(0, -2), Buffer.from('\x05\0hello')]);

describe.each([
  ['an .xlsx workbook', bookIn('xlsx')],
  ['an .ods workbook', bookIn('ods')],
  ['an .xls workbook', bookIn('xls')],
  ['an XML workbook', Buffer.from(XML_BOOK)],
  ['a zip with a comment', commented],
])('%s', (_, book) => {
  it.each([
    ['a line end', '\r\n'],
    ['padding', '\0'.repeat(700)],
    ['a long web page', `<html>${'<p>Thank you<br>'.repeat(10_000)}</html>`],
  ])('is read with %s after its end', async (_, tail) => {
    expect(await cellsIn(Buffer.concat([book, Buffer.from(tail)]))).toEqual(await cellsIn(book));
  });
});

it.each([
  ['cut short', CSV_ZIP.subarray(0, -3)],
  ['followed by the start of another', Buffer.concat([CSV_ZIP, CSV_ZIP.subarray(0, 40)])],
])('a zip that is %s is damaged', async (_, content) => {
  expect(await faultsOf(cellsIn(content))).toEqual([expect.stringContaining('is damaged')]);
});
