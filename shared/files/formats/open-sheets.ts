import { checkFileSize, formatOf, type InputFile, refusal } from '../input-file.js';
import { openArchive } from './archive.js';
import { type CsvHints, csvSheet, type LazyFile } from './csv.js';
import { markupSheets, mhtmlSheets } from './markup.js';
import { odsSheets } from './ods.js';
import type { Sheet } from './sheet.js';
import { xlsSheets } from './xls.js';
import { findWorkbook, workbookSheets } from './xlsx.js';

export interface InputFolder {
  name: string;
  files: LazyFile[];
}

/** The sheets of a workbook in any format, or the CSV files of a zip or folder, or one CSV file. */
export async function openSheets(input: InputFile | InputFolder, hints: CsvHints): Promise<Sheet[]> {
  if ('files' in input) {
    const files = input.files.filter(({ name }) => isCsvName(name));
    if (files.length === 0) throw refusal(input.name, 'holds no CSV file, such as plants.csv or orders.csv');
    return files.map((file) => csvSheet(file, hints));
  }
  const { name, content } = input;
  switch (formatOf(input)) {
    case 'zip':
      return zipSheets(input, hints);
    case 'xls':
      return xlsSheets(input);
    case 'markup':
      return markupSheets(input, hints);
    case 'mhtml':
      return mhtmlSheets(input, hints);
    default:
      return [csvSheet({ name, load: async () => content }, hints)];
  }
}

async function zipSheets(input: InputFile, hints: CsvHints): Promise<Sheet[]> {
  const { name } = input;
  const archive = await openArchive(input);
  const workbook = await findWorkbook(name, archive);
  if (workbook) return workbookSheets(name, archive, workbook);
  if (archive.has('content.xml')) return odsSheets(name, archive);
  if (archive.has('xl/workbook.bin')) throw refusal(name, 'is an .xlsb workbook: save it as .xlsx or as CSV');
  const files = [...archive].map(([path, { bytes, unpack }]) => ({
    name: `${name}/${path}`,
    async load() {
      checkFileSize(`${name}/${path}`, bytes);
      const pieces = [];
      for await (const piece of unpack()) pieces.push(piece);
      return Buffer.concat(pieces);
    },
  }));
  return openSheets({ name, files }, hints);
}

/** Leaves out the hidden twins that macOS packs, and the lock files of open documents. */
export function isCsvName(path: string): boolean {
  return /\.(csv|tsv|txt)$/i.test(path) && !/(^|[/\\])[.~][^/\\]*$/.test(path);
}
