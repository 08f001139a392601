import { Duration } from 'luxon';
import { refusal } from '../input-file.js';
import type { Archive } from './archive.js';
import { countOf, type HeldSheet, HeldSheets, sheetOf } from './held-sheets.js';
import { clockSpan, isoDate } from './number-formats.js';
import { ALL_ROWS, type Cell, type Sheet, tidy, UNCALCULATED } from './sheet.js';
import { type Attributes, localAttributes, unescapeXml, walkXml, type XmlVisitor } from './xml.js';

/** The sheets of an OpenDocument workbook, as LibreOffice saves it. */
export async function odsSheets(name: string, archive: Archive): Promise<Sheet[]> {
  const walk = async (path: string, visitor: XmlVisitor): Promise<void> => {
    const part = archive.get(path);
    if (part) await walkXml(name, part.unpack(), visitor);
  };
  await walk('META-INF/manifest.xml', {
    open(tag) {
      if (tag === 'encryption-data') throw refusal(name, 'has a password: save it without one');
    },
  });
  const held = new HeldSheets(name);
  await walk('content.xml', new OdsVisitor(held));
  if (held.sheets.length === 0)
    throw refusal(name, 'is not a spreadsheet that can be read: save it as .xlsx or as CSV');
  return held.sheets.map((sheet) => sheetOf(name, sheet));
}

/** What may stand in a cell beside its text: comments, pictures, charts and tables of its own. */
const ASIDES = new Set(['annotation', 'frame', 'custom-shape', 'shapes', 'dde-links', 'tracked-changes']);
const WHITESPACE: Record<string, string | undefined> = { tab: '\t', 'line-break': '\n' };

/**
 * Turns the XML into rows. SheetJS reads this format too, but cannot tell which rows a filter hides,
 * and repeats a cell as often as the file says, without a limit.
 */
export class OdsVisitor implements XmlVisitor {
  private readonly hiddenStyles = new Set<string | undefined>();
  private style?: string;
  private sheet?: HeldSheet;
  private row: Attributes = {};
  private rowNumber = 1;
  private cells: Cell[] = [];
  private cell: Attributes = {};
  private column = 0;
  private shown = '';
  private isInParagraph = false;
  private asideDepth = 0;

  constructor(private readonly held: HeldSheets) {}

  open(tag: string, attributes: () => Attributes): void {
    if (this.asideDepth > 0 || ASIDES.has(tag)) this.asideDepth++;
    else if (tag === 'table-cell' || tag === 'covered-table-cell') {
      this.cell = localAttributes(attributes());
      this.shown = '';
    } else if (tag === 'p') {
      this.shown += '\n';
      this.isInParagraph = true;
    } else if (tag === 's') this.text(' '.repeat(Math.min(countOf(localAttributes(attributes()).c, 1), 100)));
    else if (Object.hasOwn(WHITESPACE, tag)) this.text(WHITESPACE[tag] ?? '');
    else if (tag === 'table-row') {
      this.row = localAttributes(attributes());
      [this.cells, this.column] = [[], 0];
    } else if (tag === 'table') this.openSheet(localAttributes(attributes()));
    else if (tag === 'style') this.style = localAttributes(attributes()).name;
    else if (tag === 'table-properties' && localAttributes(attributes()).display === 'false')
      this.hiddenStyles.add(this.style);
  }

  text(piece: string): void {
    if (this.isInParagraph && this.asideDepth === 0) this.shown += piece;
  }

  close(tag: string): void {
    if (this.asideDepth > 0) this.asideDepth--;
    else if (tag === 'p') this.isInParagraph = false;
    else if (tag === 'table-cell' || tag === 'covered-table-cell') this.closeCell();
    else if (tag === 'table-row' && this.sheet) this.closeRow(this.sheet);
  }

  private openSheet({ name = '', 'style-name': style }: Attributes): void {
    this.sheet = this.held.addSheet(unescapeXml(name));
    this.sheet.hidden = this.hiddenStyles.has(style);
    // Each row says itself whether a filter hides it.
    this.sheet.filters.push(ALL_ROWS);
    this.rowNumber = 1;
  }

  private closeCell(): void {
    const cell = cellOf(this.cell, tidy(this.shown));
    const end = this.column + countOf(this.cell['number-columns-repeated'], 1);
    const rows = countOf(this.cell['number-rows-spanned'], 1);
    if (cell !== undefined) {
      if (rows > 1)
        this.sheet?.merges.push({ first: this.rowNumber, last: this.rowNumber + rows - 1, column: this.column });
      for (let column = this.column; column < end; column++) this.held.setCell(this.cells, column, cell);
    }
    this.column = end;
  }

  private closeRow(sheet: HeldSheet): void {
    const end = this.rowNumber + countOf(this.row['number-rows-repeated'], 1);
    const hidden = this.row.visibility === 'filter';
    for (let number = this.rowNumber; number < end && this.cells.length > 0; number++) {
      const cells = number === this.rowNumber ? this.cells : this.held.copyOf(this.cells);
      this.held.addRow(sheet, { number, cells, hidden });
    }
    this.rowNumber = end;
  }
}

/** An error such as `#REF!` is read as the text that it shows. */
function cellOf(attributes: Attributes, shown: string | undefined): Cell {
  const { 'value-type': type, value, 'date-value': date, 'time-value': time, formula } = attributes;
  if (type === 'date' && date) return isoDate(date.includes('T') ? date : `${date}T00:00`, /\d:\d/.test(shown ?? ''));
  if (type === 'time' && Duration.fromISO(time ?? '').isValid)
    return clockSpan(Duration.fromISO(time ?? '').as('days'));
  if (type === 'boolean') return attributes['boolean-value'] === 'true' ? 'TRUE' : 'FALSE';
  if (type !== 'error' && type !== 'string' && value && Number.isFinite(Number(value))) {
    // An id keeps the leading zeros that its format gives it.
    return /^0\d+$/.test(shown ?? '') && Number(shown) === Number(value) ? shown : Number(value);
  }
  if (shown !== undefined) return shown;
  return formula && !type ? UNCALCULATED : tidy(unescapeXml(attributes['string-value'] ?? ''));
}
