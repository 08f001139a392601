import { distance } from 'fastest-levenshtein';
import { quote } from '../../model/faults.js';
import type { SpanUnit } from '../cells/numbers.js';
import { type IdIndex, textOf } from '../cells/text.js';
import { type Cell, columnLetters, type Grid, type Row } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import { dataRows } from './data-rows.js';
import { type Findings, listed, type Locator } from './findings.js';
import { checkHeader, findHeader } from './header.js';
import { type Layout, splitHeader } from './layouts.js';

export interface Column {
  table: Pick<Table, 'separator' | 'columns'>;
  title: string;
  /** The field that it holds, `transit` for a site's column, or none where it is ignored. */
  field?: string;
  /** As in the header `Unit time (min)`. */
  unit?: SpanUnit;
  cells: Cell[];
  /** Names a cell, by its index in `cells`. */
  at(index: number): string;
}

/** A table's header and rows, and the column of each field. Of several for one field, the first is the one to read. */
export interface Body {
  header: Row;
  fields: (readonly [field: string, column: number])[];
  rows: Row[];
}

/** What may stand before a site's id in a header. */
export const LANE_PREFIX = /^(?:(?:transit|unit ?time|time|lane|to|from|via|at)[\s:._]+)+/i;

/** A sheet whose header has been found, as columns. */
export class Table {
  readonly separator?: string;
  readonly rows: Row[];
  readonly columns: Column[];
  /** The column of each site: of transit times or, in the table of products, of unit times. */
  readonly lanes = new Map<string, Column>();
  private readonly fields = new Map<string, Column>();

  /** Throws an InputError where there is no sound header. */
  constructor(
    readonly at: string,
    grid: Grid,
    private readonly layout: Layout,
    private readonly findings: Findings,
    { header, fields, rows }: Body = bodyOf(at, grid, layout, findings),
  ) {
    this.separator = grid.separator;
    this.rows = rows;
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
    this.columns = Array.from({ length: width }, (_, index) => this.columnAt(index, textOf(header.cells[index])));
    for (const [field, index] of fields) {
      this.columns[index].field ??= field;
      if (!this.fields.has(field)) this.fields.set(field, this.columns[index]);
    }
  }

  column(field: string): Column | undefined {
    return this.fields.get(field);
  }

  /** Finds the sites' columns among those that hold no field, and lists what is left as ignored. */
  claimColumns(sites?: IdIndex): void {
    const ignored: string[] = [];
    const unused = [
      ...Object.keys(this.layout.fields).filter((field) => !this.fields.has(field)),
      ...(sites?.ids ?? []),
    ];
    this.columns.forEach((column, index) => {
      if (column.field) return;
      const site = sites && siteOfHeader(column.title, sites);
      if (!site) {
        if (column.title) ignored.push(quote(column.title) + slipOf(column.title, unused));
        else if (this.rows.some(({ cells }) => cells[index] !== undefined))
          ignored.push(`${columnLetters(index)} (no header)`);
        return;
      }
      if (this.lanes.has(site.id)) this.findings.fault(this.at, `two columns hold times for ${quote(site.id)}`);
      column.unit = site.unit;
      column.field = 'transit';
      this.lanes.set(site.id, column);
    });
    if (ignored.length > 0) this.findings.warn(this.at, `ignored columns: ${listed(ignored, 60)}`);
  }

  /** Names the cells of one row by the fields that they hold. */
  locator(index: number): Locator {
    return ([field, site]) => {
      const isBySite = field === 'transit' || (field === 'unitTime' && site !== undefined);
      const column = isBySite ? this.lanes.get(String(site)) : this.fields.get(String(field));
      return column?.at(index) ?? `${this.at}, row ${this.rows[index].number}`;
    };
  }

  private columnAt(index: number, title: string): Column {
    const { rows, at } = this;
    let cells: Cell[] | undefined;
    return {
      table: this,
      title,
      unit: splitHeader(title).unit,
      get cells() {
        return (cells ??= rows.map((row) => row.cells[index]));
      },
      at: (row) => `${at}, row ${rows[row].number}, column ${columnLetters(index)} (${quote(title)})`,
    };
  }
}

/** The site whose times a column holds, as in `DC1` or `Transit to DC1 (days)`. */
export function siteOfHeader(title: string, sites: IdIndex): { id: string; unit?: SpanUnit } | undefined {
  if (!title) return undefined;
  // The unit of a site that is itself called "D" or "Depot (h)" is no unit.
  const id = sites.find(title) ?? sites.find(textOf(title.replace(LANE_PREFIX, '')));
  if (id !== undefined) return { id };
  const { name, unit } = splitHeader(title);
  const named = sites.find(name) ?? sites.find(name.replace(LANE_PREFIX, ''));
  return named === undefined ? undefined : { id: named, unit };
}

function bodyOf(at: string, grid: Grid, layout: Layout, findings: Findings): Body {
  const header = findHeader(grid.rows, layout, {});
  if (!header) throw refusal(at, `is empty: it needs the columns ${layout.required.join(', ')}`);
  checkHeader(at, header);
  const fields = [...header.candidates].map(([field, [column]]) => [field, column] as const);
  return { header: header.row, fields, rows: dataRows(at, grid, header, layout, findings) };
}

/** Points out a header that is one or two letters off, and keeps quiet about an export's many other columns. */
function slipOf(title: string, known: readonly string[]): string {
  const meant = known.find(
    (name) =>
      title.length < 2 * name.length && distance(name.toLowerCase(), title.toLowerCase()) <= (name.length > 6 ? 2 : 1),
  );
  return meant && meant.toLowerCase() !== title.toLowerCase() ? ` (did you mean ${quote(meant)}?)` : '';
}
