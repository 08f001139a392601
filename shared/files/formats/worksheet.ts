import { refusal } from '../input-file.js';
import { isoDate, type NumberReader, showsTimeOfDay } from './number-formats.js';
import {
  ALL_ROWS,
  type Cell,
  columnLetters,
  type Row,
  type RowCollector,
  type RowRange,
  tidy,
  UNCALCULATED,
} from './sheet.js';
import { type Attributes, isTrue, type XmlVisitor } from './xml.js';

/** What the cells of a workbook refer to by number. */
export interface Lookups {
  strings: (string | undefined)[];
  styles: NumberReader[];
}

/** Gathers the value of a cell or shared string: all its runs, without their phonetic guides. */
export class RichText {
  private text = '';
  private isInValue = false;
  private isInGuide = false;

  open(tag: string): void {
    if (tag === 'rPh') this.isInGuide = true;
    this.isInValue = (tag === 't' || tag === 'v') && !this.isInGuide;
  }

  add(piece: string): void {
    if (this.isInValue) this.text += piece;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.isInGuide = false;
    this.isInValue = false;
  }

  take(): string | undefined {
    const { text } = this;
    this.text = '';
    return tidy(text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
  }
}

/** Finds the rows that a filter is at work on, in a worksheet or in one of its tables. Buttons alone hide nothing. */
export class FilterVisitor implements XmlVisitor {
  readonly ranges: RowRange[] = [];
  private buttons?: RowRange;
  private isInSavedView = false;

  open(tag: string, attributes: () => Attributes): void {
    if (tag === 'customSheetViews') this.isInSavedView = true;
    else if (tag === 'autoFilter' && !this.isInSavedView) this.buttons = rangeOf(attributes().ref);
    else if (tag === 'filterColumn' && this.buttons) this.ranges[0] = this.buttons;
    // An advanced filter has no buttons, and states no range.
    else if (tag === 'sheetPr' && isTrue(attributes().filterMode)) this.ranges[0] = ALL_ROWS;
  }

  close(tag: string): void {
    if (tag === 'customSheetViews') this.isInSavedView = false;
    if (tag === 'autoFilter') this.buttons = undefined;
  }
}

/** Turns the XML of a worksheet into rows. */
export class WorksheetVisitor implements XmlVisitor {
  readonly filter = new FilterVisitor();
  private readonly value = new RichText();
  private row: Row = { number: 0, cells: [] };
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private isHidden = false;

  constructor(
    private readonly at: string,
    private readonly lookups: Lookups,
    private readonly collector: RowCollector,
  ) {}

  open(tag: string, attributes: () => Attributes): void {
    this.value.open(tag);
    if (tag === 'c') {
      this.cell = attributes();
      this.column = addressOf(this.cell.r)?.column ?? this.column + 1;
      this.hasFormula = false;
    } else if (tag === 'row') {
      const { r, hidden } = attributes();
      this.isHidden = isTrue(hidden);
      this.row = { number: Math.max(Number(r) || 0, this.row.number + 1), cells: [] };
      this.column = -1;
    } else if (tag === 'f') this.hasFormula = true;
    else if (tag === 'mergeCell') {
      const merged = rangeOf(attributes().ref);
      if (merged) this.collector.fillDown(merged, merged.column);
    } else this.filter.open(tag, attributes);
  }

  text(piece: string): void {
    this.value.add(piece);
  }

  close(tag: string): void {
    this.value.close(tag);
    this.filter.close(tag);
    if (tag === 'row') this.collector.add(this.row.number, this.row.cells, this.isHidden);
    if (tag !== 'c') return;
    const cell = this.cellOf(this.value.take());
    if (cell !== undefined) this.row.cells[this.column] = cell;
    // A row that never ends must not grow for ever.
    if (this.column > LAST_COLUMN) throw this.damaged();
  }

  private cellOf(text: string | undefined): Cell {
    const { t: type = 'n', s: style = 0 } = this.cell;
    const format = this.lookups.styles.at(Number(style));
    if (text === undefined) return this.hasFormula && type !== 'str' ? UNCALCULATED : undefined;
    if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
    if (type === 'd') return isoDate(text, showsTimeOfDay(format));
    if (type !== 's' && type !== 'n') return text;
    const value = Number(text);
    if (!Number.isFinite(value) || (type === 's' && !(value in this.lookups.strings))) throw this.damaged();
    return type === 's' ? this.lookups.strings[value] : (format?.(value) ?? value);
  }

  private damaged(): Error {
    return refusal(`${this.at}, row ${this.row.number}, column ${columnLetters(this.column)}`, 'the cell is damaged');
  }
}

const LAST_COLUMN = 16_383;

function rangeOf(reference = ''): (RowRange & { column: number }) | undefined {
  const [from, to] = reference.split(':').map(addressOf);
  return from && to && { first: from.row, last: to.row, column: from.column };
}

function addressOf(reference = ''): { row: number; column: number } | undefined {
  const [, letters, row] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (!letters) return undefined;
  let column = 0;
  for (let index = 0; index < letters.length; index++) column = 26 * column + letters.charCodeAt(index) - 64;
  return { row: Number(row), column: column - 1 };
}
