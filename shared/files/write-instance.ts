import { zipSync } from 'fflate';
import writeXlsxFile, { type Cell as XlsxCell } from 'write-excel-file/node';
import { csvText } from '../model/csv-text.js';
import type { Instance } from '../model/instance/instance.js';
import { textOf } from './cells/text.js';
import type { Cell } from './formats/sheet.js';
import type { InputFile } from './input-file.js';
import { toTables } from './tables/to-tables.js';

/** Makes Excel read a CSV file as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** One CSV file for each table. */
export function instanceCsvFiles(instance: Instance): InputFile[] {
  return toTables(instance).map(([table, rows]) => {
    const text = csvText(
      rows.map((cells) => cells.map((cell) => (typeof cell === 'object' ? cell.date.replace('T', ' ') : cell))),
    );
    return { name: `${table}.csv`, content: Buffer.from(BYTE_ORDER_MARK + text) };
  });
}

/** The CSV files in one zip. */
export function instanceZip(instance: Instance): Uint8Array {
  return zipSync(Object.fromEntries(instanceCsvFiles(instance).map(({ name, content }) => [name, content])));
}

/** A workbook with one sheet for each table, and real dates. */
export function instanceWorkbook(instance: Instance): Promise<Uint8Array> {
  const sheets = toTables(instance).map(([sheet, [header, ...rows]]) => ({
    sheet,
    stickyRowsCount: 1,
    columns: header.map((title, index) => ({
      width: widthOf([title, ...rows.slice(0, 200).map((cells) => cells[index])]),
    })),
    data: [
      header.map((title): XlsxCell => ({ value: String(title), fontWeight: 'bold', backgroundColor: '#E8EDF2' })),
      ...rows.map((cells) => cells.map(xlsxCell)),
    ],
  }));
  return writeXlsxFile(sheets).toBuffer();
}

function xlsxCell(cell: Cell): XlsxCell {
  // As text, an id keeps its leading zeros when it is edited.
  if (typeof cell === 'string') return { value: cell, type: String, format: '@' };
  if (typeof cell !== 'object') return cell;
  const hasTime = cell.date.includes('T');
  const value = new Date(hasTime ? `${cell.date}Z` : cell.date);
  return { value, type: Date, format: hasTime ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd' };
}

function widthOf(cells: Cell[]): number {
  return Math.min(50, Math.max(8, ...cells.map((cell) => textOf(cell).length)) + 3);
}
