import { Zip, ZipDeflate } from 'fflate';
import { MILLISECONDS } from '../../model/time/time-unit.js';
import { sheetNames } from './sheet-names.js';
import { type Style, STYLE_INDEX, stylesXml } from './styles.js';

// The libraries that write xlsx hold every cell as an object, which for the largest plans takes gigabytes.
// This writer compresses each row as it comes, and knows only the few styles that plan.xlsx needs.

/** A Date is written as its UTC fields read. */
export type Cell = string | number | Date | undefined;

export interface SheetColumn {
  header: string;
  width: number;
  /** `late` shows a number above 0 in red, and `blank` is shaded for someone to fill in. */
  kind?: 'text' | 'decimal' | 'late' | 'blank';
}

export interface Sheet {
  name: string;
  columns: SheetColumn[];
  rows: Iterable<Cell[]>;
}

const MOST_CHARACTERS_IN_CELL = 32_767;
const CHUNK_LENGTH = 1 << 16;
/** Excel counts days from here. */
const EPOCH = Date.UTC(1899, 11, 30);

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** A workbook of tables. Each has its header row frozen, and prints across one landscape page. */
export function writeWorkbook(sheets: Sheet[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  function addPart(path: string, pieces: Iterable<string>): void {
    const part = new ZipDeflate(path, { level: 2 });
    zip.add(part);
    let text = PROLOG;
    for (const piece of pieces) {
      text += piece;
      if (text.length < CHUNK_LENGTH) continue;
      part.push(Buffer.from(text));
      text = '';
    }
    part.push(Buffer.from(text), true);
  }

  const sheetPaths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const parts: Part[] = [
    ...sheetPaths.map((path): Part => ['worksheet', path]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ];
  const strings = new Map<string, number>();
  addPart('[Content_Types].xml', contentTypesXml([['sheet.main', 'workbook.xml'], ...parts]));
  addPart('_rels/.rels', relationshipsXml([['officeDocument', 'xl/workbook.xml']]));
  addPart('xl/workbook.xml', workbookXml(sheetNames(sheets.map(({ name }) => name))));
  addPart('xl/_rels/workbook.xml.rels', relationshipsXml(parts));
  addPart('xl/styles.xml', stylesXml(MAIN));
  sheets.forEach((sheet, index) => addPart(`xl/${sheetPaths[index]}`, sheetXml(sheet, strings)));
  addPart('xl/sharedStrings.xml', stringsXml(strings));
  zip.end();
  return Buffer.concat(chunks);
}

type Part = [type: string, path: string];

function* contentTypesXml(parts: Part[]): Iterable<string> {
  const prefix = 'application/vnd.openxmlformats';
  yield `<Types xmlns="${SCHEMAS}/package/2006/content-types">`;
  yield `<Default Extension="rels" ContentType="${prefix}-package.relationships+xml"/>`;
  yield '<Default Extension="xml" ContentType="application/xml"/>';
  for (const [type, path] of parts) {
    yield `<Override PartName="/xl/${path}" ContentType="${prefix}-officedocument.spreadsheetml.${type}+xml"/>`;
  }
  yield '</Types>';
}

function* relationshipsXml(parts: Part[]): Iterable<string> {
  yield `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`;
  for (const [index, [type, path]] of parts.entries()) {
    yield `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`;
  }
  yield '</Relationships>';
}

function* workbookXml(names: string[]): Iterable<string> {
  yield `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>`;
  for (const [index, name] of names.entries()) {
    yield `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`;
  }
  yield '</sheets></workbook>';
}

function* sheetXml({ columns, rows }: Sheet, strings: Map<string, number>): Iterable<string> {
  let row = 1;
  function cellXml(cell: Cell, column: number, style: Style): string {
    const start = `<c r="${letterOf(column)}${row}" s="${STYLE_INDEX[style]}"`;
    if (cell === undefined || cell === '') return style === 'blank' ? `${start}/>` : '';
    if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
    if (cell instanceof Date) return `${start}><v>${(cell.getTime() - EPOCH) / MILLISECONDS.days}</v></c>`;
    if (!strings.has(cell)) strings.set(cell, strings.size);
    return `${start} t="s"><v>${strings.get(cell)}</v></c>`;
  }
  const rowXml = (cells: string[]): string => `<row r="${row++}">${cells.join('')}</row>`;

  yield `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>';
  yield* columns.map(
    ({ width }, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  yield '</cols><sheetData>';
  yield rowXml(
    columns.map(({ header, kind }, index) => cellXml(header, index, kind === 'text' ? 'leftHeader' : 'rightHeader')),
  );
  for (const cells of rows)
    yield rowXml(cells.map((cell, index) => cellXml(cell, index, styleOf(cell, columns[index]))));
  yield '</sheetData><pageSetup fitToHeight="0" orientation="landscape"/></worksheet>';
}

function styleOf(cell: Cell, { kind }: SheetColumn): Style {
  if (cell instanceof Date) return 'date';
  if (typeof cell === 'string') return 'text';
  return kind === 'late' && cell === 0 ? 'plain' : (kind ?? 'plain');
}

function letterOf(column: number): string {
  return (column < 26 ? '' : letterOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

function* stringsXml(strings: Map<string, number>): Iterable<string> {
  yield `<sst ${MAIN} uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) {
    const fitting = text.length > MOST_CHARACTERS_IN_CELL ? `${text.slice(0, MOST_CHARACTERS_IN_CELL - 1)}…` : text;
    yield `<si><t xml:space="preserve">${escaped(fitting)}</t></si>`;
  }
  yield '</sst>';
}

/** Excel spells a character that XML cannot hold as `_x0001_`, so text that looks like that is itself spelled out. */
function escaped(text: string): string {
  const spelled = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text
    .replace(/_(?=[xX][\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, spelled)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
