import { Parser } from 'htmlparser2';
import { refusal } from '../input-file.js';
import { countOf, type HeldRow, type HeldSheet, type HeldSheets } from './held-sheets.js';
import { ALL_ROWS, type Cell, MOST_COLUMNS, tidy } from './sheet.js';
import type { Attributes } from './xml.js';

/** The parser slows down with every tag that is left open. */
const MOST_DEPTH = 500;
const UNSHOWN = new Set(['script', 'style', 'title', 'template', 'comment']);
const BREAKS = new Set(['br', 'p', 'div', 'li']);

/**
 * Adds the tables of a web page to `held`. Those that are equally wide become one sheet, because reports
 * start a new table on each page, or keep the column names in a table of their own.
 */
export function readHtml(at: string, text: string, held: HeldSheets, title?: string): void {
  const sheets = new Map<number, { sheet: HeldSheet; height: number }>();
  // Excel notes a filter in a comment, and hides its rows like any others.
  const hasFilter = /<x:(FilterOn|AutoFilterColumn)\b/.test(text);
  const tables: HtmlTable[] = [];
  let [depth, isUnshown] = [0, false];

  const keep = ({ rows, merges, width, height }: HtmlTable): void => {
    const target = sheets.get(width) ?? { sheet: held.addSheet(sheets.size === 0 ? title : undefined), height: 0 };
    const { sheet, height: above } = target;
    for (const row of rows) sheet.rows.push({ ...row, number: above + row.number });
    for (const { first, last, column } of merges)
      sheet.merges.push({ first: above + first, last: above + last, column });
    if (hasFilter) sheet.filters = [ALL_ROWS];
    sheets.set(width, { sheet, height: above + height });
  };
  const closeTable = (): void => {
    const table = tables.pop();
    if (!table) return;
    table.closeRow();
    const [outer, values] = [tables.at(-1), table.rows.length === 1 ? table.rows[0].cells.flat() : []];
    // Report writers wrap a single value in a table to lay it out.
    if (outer && values.length === 1 && typeof values[0] === 'string') outer.addText(values[0]);
    else if (table.rows.length > 0) keep(table);
  };

  const parser = new Parser({
    onopentag(tag, attributes) {
      if (++depth > MOST_DEPTH) throw refusal(at, 'is damaged: its HTML is nested too deeply');
      if (tag === 'table') tables.push(new HtmlTable(held));
      else if (tag === 'tr') tables.at(-1)?.openRow(attributes);
      else if (tag === 'td' || tag === 'th') tables.at(-1)?.openCell(attributes);
      else if (BREAKS.has(tag)) tables.at(-1)?.addText(' ');
      isUnshown = UNSHOWN.has(tag);
    },
    ontext(piece) {
      if (!isUnshown) tables.at(-1)?.addText(piece);
    },
    onclosetag(tag) {
      depth--;
      isUnshown = false;
      if (tag === 'td' || tag === 'th') tables.at(-1)?.closeCell();
      else if (tag === 'tr') tables.at(-1)?.closeRow();
      else if (tag === 'table') closeTable();
    },
  });
  parser.write(text);
  // The parser would close what is open, and a download that broke off would pass for the whole book.
  if (tables.length > 0 && !/<\/(body|html|table)>/i.test(text.slice(-1000)))
    throw refusal(at, 'is damaged: it ends in the middle of a table');
  parser.end();
}

/** Lays cells out in rows and columns as a browser does. A cell or row also ends where the next one begins. */
class HtmlTable {
  readonly rows: HeldRow[] = [];
  readonly merges: HeldSheet['merges'] = [];
  width = 0;
  height = 0;
  /** For each column, the last row that a cell from above reaches down to. */
  private readonly coveredTo: number[] = [];
  private row?: HeldRow;
  private column = 0;
  private cell?: { attributes: Attributes; text: string };

  constructor(private readonly held: HeldSheets) {}

  openRow({ style = '', hidden }: Attributes): void {
    this.closeRow();
    this.row = { number: ++this.height, cells: [], hidden: hidden !== undefined || /display:\s*none/i.test(style) };
    this.column = 0;
  }

  openCell(attributes: Attributes): void {
    this.closeCell();
    if (!this.row) this.openRow({});
    this.cell = { attributes, text: '' };
  }

  addText(piece: string): void {
    if (this.cell) this.cell.text += piece;
  }

  closeCell(): void {
    if (!this.cell || !this.row) return;
    const { attributes, text } = this.cell;
    const { number, cells } = this.row;
    while (this.coveredTo[this.column] >= number) this.column++;
    const [cell, column] = [cellOf(text, attributes), this.column];
    const last = number + countOf(attributes.rowspan, 1) - 1;
    this.held.setCell(cells, column, cell);
    this.column += countOf(attributes.colspan, 1);
    if (last > number) {
      for (let each = column; each < Math.min(this.column, MOST_COLUMNS); each++) this.coveredTo[each] = last;
      if (cell !== undefined) this.merges.push({ first: number, last, column });
    }
    this.width = Math.max(this.width, this.column);
    this.cell = undefined;
  }

  closeRow(): void {
    this.closeCell();
    if (this.row) this.held.addRow(this, this.row);
    this.row = undefined;
  }
}

/** A cell is the text that it shows. But where "1.250" could be read in two ways, Excel and SAP say which is meant. */
function cellOf(text: string, { 'x:num': exact }: Attributes): Cell {
  const shown = tidy(text.replace(/[ \t\r\n]+/g, ' '));
  const isGrouped = exact && /^-?\d{1,3}([.,]\d{3})+([.,]\d+)?$/.test(shown ?? '');
  return isGrouped && Number.isFinite(Number(exact)) ? Number(exact) : shown;
}
