import { MILLISECONDS } from '../../model/time/time-unit.js';
import { countOf, type HeldSheet, type HeldSheets } from './held-sheets.js';
import { clockSpan, EPOCH, formatReader, isoDate, type NumberReader, showsTimeOfDay } from './number-formats.js';
import { ALL_ROWS, type Cell, MOST_COLUMNS, type RowRange, tidy, UNCALCULATED } from './sheet.js';
import { type Attributes, isTrue, localAttributes, unescapeXml, type XmlVisitor } from './xml.js';

/** The day on which this format puts a time of day that has no date. */
const NO_DATE = '1899-12-31';

/** Turns Excel's "XML Spreadsheet 2003" into rows. */
export class SpreadsheetMlVisitor implements XmlVisitor {
  private readonly formats = new Map<string | undefined, NumberReader | undefined>();
  private style?: string;
  private epoch = EPOCH[1900];
  private sheet?: HeldSheet;
  private buttons?: RowRange;
  private row: Attributes = {};
  private rowNumber = 0;
  private cells: Cell[] = [];
  private cell: Attributes = {};
  private column = 0;
  /** For each column, the last row that a cell from above reaches down to. */
  private coveredTo: number[] = [];
  private type?: string;
  private value = '';
  private isInValue = false;
  private isInComment = false;

  constructor(private readonly held: HeldSheets) {}

  open(tag: string, attributes: () => Attributes): void {
    const read = (): Attributes => localAttributes(attributes());
    if (tag === 'Cell') {
      this.cell = read();
      this.column = Math.max(this.column + 1, countOf(this.cell.Index, 0));
      while (!this.cell.Index && this.coveredTo[this.column] >= this.rowNumber) this.column++;
      [this.type, this.value] = [undefined, ''];
    } else if (tag === 'Data' && !this.isInComment) [this.type, this.isInValue] = [read().Type, true];
    else if (tag === 'Row') {
      this.row = read();
      this.rowNumber = Math.max(this.rowNumber + 1, countOf(this.row.Index, 0));
      [this.cells, this.column] = [[], 0];
    } else if (tag === 'Comment') this.isInComment = true;
    else if (tag === 'Style') {
      this.style = read().ID;
      this.formats.set(this.style, this.formats.get(read().Parent));
    } else if (tag === 'NumberFormat')
      this.formats.set(this.style, formatReader(formatCode(unescapeXml(read().Format ?? '')), this.epoch));
    else if (tag === 'Date1904') this.epoch = EPOCH[1904];
    else if (tag === 'Worksheet') {
      this.sheet = this.held.addSheet(unescapeXml(read().Name ?? ''));
      [this.rowNumber, this.coveredTo] = [0, []];
    } else if (tag === 'Visible') [this.value, this.isInValue] = ['', true];
    else if (tag === 'AutoFilter') this.buttons = rowsOf(read().Range);
    else if (this.sheet && (tag === 'AutoFilterColumn' || tag === 'FilterOn'))
      this.sheet.filters[0] = tag === 'FilterOn' ? ALL_ROWS : (this.buttons ?? ALL_ROWS);
  }

  text(piece: string): void {
    if (this.isInValue) this.value += piece;
  }

  close(tag: string): void {
    const { sheet, rowNumber: number } = this;
    if (tag === 'Data' || tag === 'Visible') this.isInValue = false;
    if (tag === 'Comment') this.isInComment = false;
    if (!sheet) return;
    if (tag === 'Visible') sheet.hidden = this.value.includes('Hidden');
    else if (tag === 'Row') {
      this.held.addRow(sheet, { number, cells: this.cells, hidden: isTrue(this.row.Hidden) });
      this.rowNumber += countOf(this.row.Span, 0);
    } else if (tag === 'Cell') this.closeCell(sheet);
  }

  private closeCell({ merges }: HeldSheet): void {
    const [cell, column] = [this.cellOf(tidy(this.value)), this.column];
    const [first, last] = [this.rowNumber, this.rowNumber + countOf(this.cell.MergeDown, 0)];
    this.held.setCell(this.cells, column - 1, cell);
    this.column += countOf(this.cell.MergeAcross, 0);
    if (last === first) return;
    for (let each = column; each <= Math.min(this.column, MOST_COLUMNS); each++) this.coveredTo[each] = last;
    if (cell !== undefined) merges.push({ first, last, column: column - 1 });
  }

  /** Scripts often call any text a number or a date. It is then read as the text that it is. */
  private cellOf(text: string | undefined): Cell {
    const format = this.formats.get(this.cell.StyleID ?? this.row.StyleID ?? 'Default');
    if (text === undefined) return this.cell.Formula && this.type !== 'String' ? UNCALCULATED : undefined;
    if (this.type === 'Boolean') return text === '1' ? 'TRUE' : 'FALSE';
    if (this.type === 'Number' && Number.isFinite(Number(text))) return format?.(Number(text)) ?? Number(text);
    if (this.type !== 'DateTime' || !/^\d{4}-\d\d-\d\d(T|$)/.test(text)) return text;
    const days = (Date.parse(text.replace(/Z?$/, 'Z')) - Date.parse(NO_DATE)) / MILLISECONDS.days;
    const isSpan = text.startsWith(NO_DATE) || typeof format?.(1) === 'string';
    return isSpan && days >= 0 ? clockSpan(days) : isoDate(text, showsTimeOfDay(format));
  }
}

/** Common formats go by a name, such as "Short Date" or "Standard". */
function formatCode(format: string): string {
  if (!/^[A-Z][a-z]+([ /][A-Z][a-z]+)?$/.test(format)) return format;
  if (format === 'General Date') return 'd h';
  return format.endsWith('Date') ? 'd' : format.endsWith('Time') ? 'h' : '';
}

/** Of a range such as R1C1:R40C5. */
function rowsOf(range = ''): RowRange | undefined {
  const [, first, last] = /^R(\d+)C\d+:R(\d+)C\d+$/.exec(range) ?? [];
  return first ? { first: Number(first), last: Number(last) } : undefined;
}
