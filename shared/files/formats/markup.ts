import iconv from 'iconv-lite';
import { baseName, type InputFile, refusal } from '../input-file.js';
import { decodeText, type Decoding } from './decode-text.js';
import { HeldSheets, sheetOf } from './held-sheets.js';
import { OdsVisitor } from './ods.js';
import type { Sheet } from './sheet.js';
import { SpreadsheetMlVisitor } from './spreadsheet-ml.js';
import { walkXml } from './xml.js';

const HEAD_LENGTH = 8192;
const PIECE_BYTES = 65_536;

/** The sheets of an XML workbook, or the tables of a web page. */
export async function markupSheets(file: InputFile, decoding: Decoding): Promise<Sheet[]> {
  const held = new HeldSheets(file.name);
  await readMarkup(file.name, decodeMarkup(file, decoding), held);
  return sheetsOf(file.name, held);
}

/** The tables of a web archive. Excel saves each sheet as a page of its own, and SAP saves one page. */
export async function mhtmlSheets(file: InputFile, decoding: Decoding): Promise<Sheet[]> {
  const { name } = file;
  const { mimeParts } = await import('./mime.js');
  const held = new HeldSheets(name);
  const titles = new Map<string, string>();
  for (const { type, charset, location, decode } of await mimeParts(file)) {
    const page = baseName(location);
    if (!/html|xml|excel/.test(type) || page === 'tabstrip' || page === 'filelist') continue;
    const text = decodeMarkup({ name, content: await decode() }, decoding, charset);
    for (const [, title, path] of text.matchAll(/<x:Name>([^<]*)<\/x:Name>\s*<x:WorksheetSource\s+HRef="([^"]*)"/g))
      titles.set(baseName(path), title);
    await readMarkup(name, text, held, titles.get(page));
  }
  return sheetsOf(name, held);
}

async function readMarkup(name: string, text: string, held: HeldSheets, title?: string): Promise<void> {
  const [, prefix = '', root] = /<([\w-]+:)?([a-z][\w-]*)/i.exec(text.slice(0, HEAD_LENGTH)) ?? [];
  if (root === 'Workbook') await walkXml(name, piecesOf(text, prefix + root), new SpreadsheetMlVisitor(held));
  else if (root === 'document') await walkXml(name, piecesOf(text, prefix + root), new OdsVisitor(held));
  else (await import('./html.js')).readHtml(name, text, held, title);
}

/** Up to the end of the root element, since a download may have a web page after it. */
function* piecesOf(text: string, root: string): Iterable<Buffer> {
  const closing = `</${root}>`;
  const end = text.lastIndexOf(closing);
  const bytes = Buffer.from((end < 0 ? text : text.slice(0, end + closing.length)).trim());
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) yield bytes.subarray(start, start + PIECE_BYTES);
}

/** A declared code page counts. A declared UTF-8 is often untrue, so it is found out as for a CSV file. */
function decodeMarkup(file: InputFile, decoding: Decoding, charset?: string): string {
  const head = Buffer.from(file.content.subarray(0, HEAD_LENGTH)).toString('latin1');
  const declared = [charset, /(?:encoding|charset)\s*=\s*["']?([\w-]+)/i.exec(head)?.[1]]
    .filter((name) => name !== undefined)
    .find((name) => !/^(utf|unicode|(us-)?ascii)/i.test(name) && iconv.encodingExists(name));
  // Browsers take Latin-1 for its Windows superset, and pages rely on that.
  const codePage = declared?.replace(/^(iso-8859-1|latin1)$/i, 'windows-1252');
  return decodeText(file, { ...decoding, encoding: codePage ?? decoding.encoding });
}

function sheetsOf(name: string, { sheets }: HeldSheets): Sheet[] {
  if (sheets.length === 0) throw refusal(name, 'is XML or a web page with no table in it: save it as .xlsx or as CSV');
  if (sheets.length === 1) return [sheetOf(name, sheets[0], baseName(name))];
  return sheets.map((sheet, index) => sheetOf(name, { ...sheet, title: sheet.title ?? `table ${index + 1}` }));
}
