import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { columnLetters } from '../../shared/files/formats/sheet.js';
import type { LoadedInstance, ReadOptions } from '../../shared/files/loaded.js';
import { readInstance } from '../../shared/files/read-instance.js';
import { readOrderBook } from '../../shared/files/read-order-book.js';
import { InputError } from '../../shared/model/faults.js';
import { withoutListings } from '../../shared/model/instance/listing.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { projectPath } from './cli.js';

type Content = string | Uint8Array;

export const file = (name: string, content: Content) => ({ name, content: Buffer.from(content) });
export const example = (name: string) => file(name, readFileSync(projectPath(`examples/${name}`)));

export const zip = (files: Record<string, Content>) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

/** Time 0 is Monday 1 March 2027, in UTC. */
export const network = (extra: object = {}) =>
  parseInstance({
    start: '2027-03-01',
    plants: ['P1', 'P2'].map((id) => ({ id, unitTime: 0.1, transit: { DC1: 1, DC2: 2 } })),
    centers: ['DC1', 'DC2'].map((id) => ({ id, unitTime: 0.1 })),
    customers: ['Acme', 'Café Müller', '007'].map((id) => ({ id, transit: { DC1: 3 } })),
    orders: [],
    ...extra,
  });

export const readBook = (content: Content, options: ReadOptions = {}, extra: object = {}) =>
  readOrderBook(file('book', content), network(extra), options).then(asPlanned);

export const TABLES = {
  plants: 'id,unitTime,DC1,DC2\nP1,0.5,3,4\n',
  centers: 'id,unitTime,capacity\nDC1,0.25,100\nDC2,0.125,\n',
  orders: 'id,demand,due,DC1,DC2\nA,10,20,1,2\n',
};

/** Reads `TABLES`, with some of them replaced or added, as a zip of CSV files. */
export const readCsvTables = (tables: Record<string, Content>, options?: ReadOptions) =>
  readInstance(
    file(
      'net.zip',
      zip(Object.fromEntries(Object.entries({ ...TABLES, ...tables }).map(([name, text]) => [`${name}.csv`, text]))),
    ),
    options,
  );

/** The lines of the InputError with which the reading ends. */
export async function faultsOf(reading: Promise<unknown> | (() => unknown)) {
  try {
    await (typeof reading === 'function' ? reading() : reading);
  } catch (error) {
    if (error instanceof InputError) return error.message.split('\n');
    throw error;
  }
  throw new Error('The input was accepted');
}

/** Text, a number, or the attributes and content of a cell's XML. */
export type XmlCell = string | number | undefined | { attributes: string; xml: string };

const FORMATS = [
  'General',
  'dd/mm/yyyy',
  'yyyy\\-mm\\-dd h:mm:ss',
  '[h]:mm',
  '00000',
  '#,##0 &quot;days&quot;;[Red]0',
] as const;
export const styled = (value: number, format: (typeof FORMATS)[number]): XmlCell => ({
  attributes: `s="${FORMATS.indexOf(format)}"`,
  xml: `<v>${value}</v>`,
});

/** The parts of a workbook, written by hand so that they owe nothing to the project's own writer. */
export function workbookParts(sheets: Record<string, XmlCell[][] | string>, { properties = '', strings = '' } = {}) {
  const names = Object.keys(sheets);
  const cellXml = (cell: XmlCell, address: string) => {
    if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    return cell ? `<c r="${address}" ${cell.attributes}>${cell.xml}</c>` : '';
  };
  const rowXml = (cells: XmlCell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, columnLetters(column) + (row + 1))).join('')}</row>`;
  const part = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map((name, index) => `<sheet name="${name}" r:id="s${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => part(`s${index}`, 'worksheet', `sheet${index}.xml`)).join('')}${part('a', 'styles', '/xl/styles.xml')}${part('b', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${FORMATS.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>`).join('')}</numFmts><cellXfs>${FORMATS.map((_, index) => `<xf numFmtId="${164 + index}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
  };
  Object.values(sheets).forEach((rows, index) => {
    parts[`xl/sheet${index}.xml`] =
      typeof rows === 'string' ? rows : `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
  });
  return parts;
}

export const workbook = (...args: Parameters<typeof workbookParts>) => zip(workbookParts(...args));

/** Without what only the ledger needs of the rows. */
export const asPlanned = (loaded: LoadedInstance) => ({ ...loaded, instance: withoutListings(loaded.instance) });
