import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { faultsOf } from '../../support/tables.js';
import { cellsIn, HTML_BOOK, MHTML_BOOK, sheetsIn } from './books.js';

const CELLS = [
  ['Order', 'Customer', 'Qty', 'Due date'],
  ['007', 'Café Müller', 1250, '2027-03-23'],
  ['0012', 'Café Müller', '40', '2027-03-24'],
];
const table = (...rows: string[]) =>
  `<table>${rows.map((row) => `<tr><td>${row.replaceAll(',', '</td><td>')}</td></tr>`).join('')}</table>`;

describe('a web page that is saved as .xls', () => {
  const inLatin1 = HTML_BOOK.replace('&eacute;', 'é').replace('<head>', '<head><meta charset="iso-8859-1">');
  const inBase64 = `MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: base64\n\n${btoa(HTML_BOOK)}`;
  const nested = `MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=A\n\n--A\n${MHTML_BOOK}\n--A--\n`;

  it.each([
    ['HTML', HTML_BOOK],
    ['a bare table in capitals', HTML_BOOK.replace(/^[^]*?<table/, '\ufeff\n<TABLE')],
    ['HTML in a code page', iconv.encode(inLatin1, 'latin1')],
    ['HTML in UTF-16', iconv.encode(inLatin1, 'utf-16le', { addBOM: true })],
    ['MHTML', MHTML_BOOK],
    ['MHTML after an empty line, with bare line feeds', `\r\n${MHTML_BOOK.replaceAll('\r\n', '\n')}`],
    ['MHTML with no closing boundary', MHTML_BOOK.replace('--B--', '')],
    ['MHTML with parts inside a part', nested],
    ['MHTML of one part in base 64', inBase64],
  ])('is read as %s', async (_, content) => {
    expect(await cellsIn(content)).toEqual([CELLS]);
  });

  it('goes by the name of its sheet, or else of its file', async () => {
    expect(await sheetsIn(MHTML_BOOK)).toMatchObject([{ name: 'Open' }]);
    expect(await sheetsIn(HTML_BOOK, 'orders.xls')).toMatchObject([{ name: 'orders' }]);
  });

  it('joins tables that are equally wide, also inside a table that lays out the page', async () => {
    const page = table('Report', table('id,qty') + table('A,1', `B,${table('2')}`) + table('x,y,z') + table('C,3'));
    expect(await cellsIn(page)).toEqual([
      ['id,qty', 'A,1', 'B,2', 'C,3'].map((row) => row.split(',')),
      [['x', 'y', 'z']],
      [['Report']],
    ]);
  });

  it('keeps cells in their columns beside one that spans several', async () => {
    expect(await cellsIn('<table><tr><td colspan=2 rowspan=2>a<td>b<tr><td>c<tr><td><td>d</table>')).toEqual([
      [
        ['a', undefined, 'b'],
        ['a', undefined, 'c'],
        [undefined, 'd'],
      ],
    ]);
  });

  it('has filtered rows only where Excel notes a filter', async () => {
    const page = `<table><tr><td>a<tr style='display:none'><td>b</table>`;
    const filtered = async (text: string) => (await sheetsIn(text))[0].rows.map((row) => row.filtered);
    expect(await filtered(page)).toEqual([undefined, undefined]);
    expect(await filtered(`<html><!--<x:FilterOn/>-->${page}`)).toEqual([undefined, true]);
  });

  it.each([
    ['<html><body>Your session has expired</body></html>', 'no table in it'],
    ['<?xml version="1.0"?><orders><order id="1"/></orders>', 'no table in it'],
    [HTML_BOOK.slice(0, HTML_BOOK.indexOf('0<td>2027-03-24')), 'ends in the middle of a table'],
    [`MIME-Version: 1.0\nSubject: ${'x'.repeat(2 ** 21)}\n\n`, 'is damaged: Max header size'],
    [`<table>${'<b>'.repeat(1000)}`, 'nested too deeply'],
    ['<table><tr><td colspan=99999999><td>a</table>', 'too many cells'],
  ])('is refused with its cause, case %#', async (content, cause) => {
    expect(await faultsOf(sheetsIn(content))).toEqual([expect.stringContaining(cause)]);
  });
});
