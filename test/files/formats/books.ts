import { readFileSync } from 'node:fs';
import { openSheets } from '../../../shared/files/formats/open-sheets.js';
import { projectPath } from '../../support/cli.js';
import { file } from '../../support/tables.js';

/** One small workbook, as LibreOffice 7.4 saves it in each format. */
export const savedBook = (extension: 'xls' | 'xlsx' | 'ods') =>
  readFileSync(projectPath(`test/files/formats/book.${extension}`));

const data = (type: string, value: string | number, attributes = '') =>
  `<Cell ${attributes}><Data ss:Type="${type}">${value}</Data></Cell>`;
const texts = (...values: string[]) => values.map((value) => data('String', value)).join('');

/** The same workbook as an XML Spreadsheet 2003. */
export const XML_BOOK = `<?xml version="1.0"?>
<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles>
  <Style ss:ID="id"><NumberFormat ss:Format="00000"/></Style>
  <Style ss:ID="day"><NumberFormat ss:Format="Short Date"/></Style>
  <Style ss:ID="moment"><NumberFormat ss:Format="yyyy\\-mm\\-dd\\ hh:mm"/></Style>
  <Style ss:ID="bold" ss:Parent="moment"><Font ss:Bold="1"/></Style>
  <Style ss:ID="count"><NumberFormat ss:Format="Standard"/></Style>
</Styles>
<Worksheet ss:Name="Orders"><Table>
  <Row>${texts('Order', 'Customer', 'Qty', 'Due', 'Status', 'Note')}</Row>
  <Row>${data('Number', 7, 'ss:StyleID="id"')}${data('String', 'Café Müller', 'ss:MergeDown="1"')}
    ${data('Number', 1250, 'ss:StyleID="count"')}${data('Number', 46469, 'ss:StyleID="day"')}${texts('Open')}
    ${data('DateTime', '1899-12-31T01:30:00.000')}</Row>
  <Row>${texts('A2')}${data('Number', 2.5)}${data('DateTime', '2027-03-24T14:30:00.000')}${texts('Open')}
    ${data('Error', '#DIV/0!', 'ss:Formula="=1/0"')}</Row>
  <Row ss:Hidden="1">${texts('A3', '<B>Łódź</B> &amp; Co')}${data('Number', 400)}
    ${data('DateTime', '2027-03-25T00:00:00.000', 'ss:StyleID="bold"')}${texts('Closed')}</Row>
  <Row>${texts('A4')}<Cell><Data ss:Type="String">Acme</Data><Comment><ss:Data>Call first</ss:Data></Comment></Cell>
    ${data('Number', 40)}${data('String', 'Open', 'ss:Index="5"')}</Row>
  <Row ss:Index="7" ss:Hidden="1">${texts('By hand')}</Row>
</Table><AutoFilter x:Range="R1C1:R5C6"><AutoFilterColumn x:Index="5"/></AutoFilter></Worksheet>
<Worksheet ss:Name="Notes"><Table><Row>${texts('x')}</Row></Table>
  <WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
</Workbook>`;

export const HTML_BOOK = `<html><head><title>Open orders</title><style>td { color: black }</style></head><body>
<table>
<tr><th>Order<th>Customer<th>Qty<th>Due<br>date
<tr><td>007<td rowspan=2><b>Caf&eacute;</b> M&#252;ller<td x:num="1250">1.250<td>2027-03-23&nbsp;
<tr><td>0012<td>40<td>2027-03-24
</table></body></html>`;

export const MHTML_BOOK = [
  'MIME-Version: 1.0',
  'Content-Type: multipart/related;',
  '\tboundary="B"',
  '',
  'This is a web archive.',
  '--B',
  'Content-Location: file:///C:/book.htm',
  'Content-Type: text/html',
  '',
  '<html><!--[if gte mso 9]><x:Name>Open</x:Name><x:WorksheetSource HRef="book_files/sheet001.htm"/><![endif]--></html>',
  '--B',
  'Content-Location: file:///C:/book_files/tabstrip.htm',
  'Content-Type: text/html',
  '',
  '<table><tr><td>Open</td></tr></table>',
  '--B',
  'Content-Location: file:///C:/book_files/sheet001.htm',
  'Content-Transfer-Encoding: quoted-printable',
  'Content-Type: text/html; charset="windows-1252"',
  '',
  HTML_BOOK.replaceAll('=', '=3D').replace('&eacute;', '=E9').replace('2027-03-24', '2027-=\r\n03-24'),
  '--B--',
].join('\r\n');

/** Each sheet of a file with its rows. */
export async function sheetsIn(content: string | Uint8Array, name = 'book.xls') {
  const sheets = await openSheets(file(name, content), { isHeader: () => false });
  return Promise.all(
    sheets.map(async (sheet) => ({
      name: sheet.name,
      hidden: Boolean(sheet.hidden),
      rows: (await sheet.read({ most: 100_000, of: 'orders' })).rows,
    })),
  );
}

export const cellsIn = async (content: string | Uint8Array, name?: string) =>
  (await sheetsIn(content, name)).map(({ rows }) => rows.map(({ cells }) => cells));
