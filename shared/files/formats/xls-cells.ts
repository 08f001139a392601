import { type CellObject, read, set_cptable, utils, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { checkUnpackedSize, type InputFile, refusal } from '../input-file.js';
import { type HeldSheet, HeldSheets } from './held-sheets.js';
import { EPOCH, formatReader, type NumberReader } from './number-formats.js';
import { type Cell, tidy } from './sheet.js';

/** The sheets of a binary workbook. Only the worker imports this, and with it SheetJS. */
export function readXls({ name, content }: InputFile): HeldSheet[] {
  const book = parse({ name, content });
  const epoch = book.Workbook?.WBProps?.date1904 ? EPOCH[1904] : EPOCH[1900];
  const formats = new Map<unknown, NumberReader>();
  let characters = 0;

  const cellOf = (cell: CellObject): Cell => {
    const { t: type, v: value, z: format = '' } = cell;
    if (type === 'e') return utils.format_cell(cell) || '#N/A';
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (typeof value === 'string') {
      // A text is stored once, but leaves the worker once for each cell that shows it.
      checkUnpackedSize(name, (characters += value.length));
      return tidy(value);
    }
    if (typeof value !== 'number') return undefined;
    if (!Number.isFinite(value)) return '#NUM!';
    if (!formats.has(format)) formats.set(format, formatReader(String(format), epoch));
    return formats.get(format)?.(value);
  };

  const held = new HeldSheets(name);
  for (const title of book.SheetNames) {
    if (!Object.hasOwn(book.Sheets, title)) throw refusal(name, DAMAGED);
    const { '!data': data = [], '!rows': rows, '!merges': merges = [], '!autofilter': filter } = book.Sheets[title];
    const sheet = held.addSheet(title);
    sheet.hidden = Boolean(book.Workbook?.Sheets?.find((tab) => tab.name === title)?.Hidden);
    (data as CellObject[][]).forEach((stored, index) => {
      const cells: Cell[] = [];
      stored.forEach((cell, column) => held.setCell(cells, column, cellOf(cell)));
      // SheetJS does not say whether a filter is at work, so a collapsed group must not pass for one.
      held.addRow(sheet, { number: index + 1, cells, hidden: rows?.[index]?.hidden && !rows[index].level });
    });
    sheet.merges = merges.map(({ s: from, e: to }) => ({ first: from.r + 1, last: to.r + 1, column: from.c }));
    const buttons = filter && utils.decode_range(filter.ref);
    if (buttons) sheet.filters.push({ first: buttons.s.r + 1, last: buttons.e.r + 1 });
  }
  if (held.sheets.length === 0) throw refusal(name, DAMAGED);
  return held.sheets;
}

const DAMAGED = 'is damaged, or is not a workbook: save it as .xlsx or as CSV';

function parse({ name, content }: InputFile): WorkBook {
  // Workbooks from before 1997 hold their text in a code page.
  set_cptable(codePages);
  try {
    const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false });
  } catch (error) {
    throw refusal(name, /password|encrypt/i.test(String(error)) ? 'has a password: save it without one' : DAMAGED);
  }
}
