import { IdIndex, isBlank, textOf } from '../cells/text.js';
import { type Cell, type Grid, HEADER_ROWS, type Row } from '../formats/sheet.js';
import { type ColumnReader, remembering } from './column-reader.js';
import { rowsBelow } from './data-rows.js';
import type { Draft, Findings } from './findings.js';
import { findHeader } from './header.js';
import { headerKey, keysOf, LAYOUTS, splitHeader } from './layouts.js';
import { Table } from './table.js';

/** What a planner writes where a row holds for every plant or family. */
const ANY = /^(\*|any|all|alle)$/i;
const ACROSS = 'time';

/** A table of changeovers: one to a row, or a matrix with the families down the side and across the top. */
export class ChangeoverTable {
  readonly table: Table;
  private readonly isMatrix: boolean;

  /** Throws an InputError where there is no sound header. */
  constructor(
    at: string,
    grid: Grid,
    private readonly families: IdIndex,
    private readonly findings: Findings,
  ) {
    const layout = LAYOUTS.changeovers;
    const header = findHeader(grid.rows, layout, {});
    const top = header?.missing.length === 0 ? undefined : topOfMatrix(grid.rows, families);
    this.isMatrix = top !== undefined;
    if (top) {
      const rows = rowsBelow(at, grid, { row: top, candidates: new Map() }, layout, findings);
      this.table = new Table(at, grid, layout, findings, {
        header: top,
        fields: matrixFields(top, rows, families),
        rows,
      });
    } else this.table = new Table(at, grid, layout, findings);
    this.table.claimColumns();
  }

  drafts(reader: ColumnReader, plants: IdIndex): Draft[] {
    const { table } = this;
    const [findPlant, findFamily] = [plants, this.families].map((ids) => remembering((name) => named(ids, name)));
    const [plant, from, to] = ['plant', 'from', 'to'].map((field) =>
      reader.texts(table.column(field)).map(field === 'plant' ? findPlant : findFamily),
    );
    const draftOf = (index: number, ends: Draft, time: unknown): Draft => {
      const fields = Object.entries({ plant: plant[index], from: from[index], to: to[index], ...ends, time });
      return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    };
    if (!this.isMatrix) {
      const drafts = reader.spans(table.column('time')).map((time, index) => draftOf(index, {}, time));
      this.findings.origins.set(drafts, ([index, ...field]) =>
        index === undefined ? table.at : table.locator(Number(index))(field),
      );
      return drafts;
    }

    const [side, across] = table.column('from') ? ['from', 'to'] : ['to', 'from'];
    const { unit } = splitHeader(table.column(side)?.title ?? '');
    const columns = table.columns.filter(({ field }) => field === ACROSS);
    const families = columns.map(({ title }) =>
      findFamily(this.families.find(title) ? title : splitHeader(title).name),
    );
    const times = columns.map((column) => {
      column.unit = (this.families.find(column.title) ? undefined : column.unit) ?? unit;
      return reader.spans(column, (cell) => /^x$/i.test(textOf(cell)));
    });
    const cells: [number, number][] = [];
    const drafts = table.rows.flatMap((_, row) =>
      families.flatMap((family, column): Draft[] => {
        const time = times[column][row];
        const isDiagonal = family !== undefined && family === (from[row] ?? to[row]);
        if (isDiagonal && time)
          this.findings.warn(columns[column].at(row), 'ignored: within a family there is no changeover');
        if (time === undefined || isDiagonal) return [];
        cells.push([row, column]);
        return [draftOf(row, { [across]: family }, time)];
      }),
    );
    this.findings.origins.set(drafts, ([index, field]) => {
      if (index === undefined) return table.at;
      const [row, column] = cells[Number(index)];
      return field === side || field === 'plant' ? table.locator(row)([field]) : columns[column].at(row);
    });
    return drafts;
  }
}

function named(ids: IdIndex, cell: Cell): string | undefined {
  if (cell === undefined) return undefined;
  const name = String(cell);
  return ids.has(name) ? name : (ids.find(name) ?? (ANY.test(name) || isBlank(name) ? undefined : name));
}

/** The first row that names a family beyond its first cell or, where families go unlisted, that has several cells. */
function topOfMatrix(rows: readonly Row[], families: IdIndex): Row | undefined {
  const isHeader = (cell: Cell): boolean => ['from', 'to'].includes(headerKey(textOf(cell)));
  const top = rows.slice(0, HEADER_ROWS);
  // With a column each for "from" and "to", it is a list that lacks its times.
  if (top.some(({ cells }) => cells.filter(isHeader).length > 1)) return undefined;
  return (
    top.find(({ cells }) => cells.slice(1).some((cell) => cell !== undefined && families.find(textOf(cell)))) ??
    top.find(({ cells }) => cells.slice(1).filter((cell) => cell !== undefined).length > 1)
  );
}

/** A column of plants may come first. The side says "from" unless the corner, as in `to \ from`, says otherwise. */
function matrixFields({ cells }: Row, rows: readonly Row[], families: IdIndex): [string, number][] {
  const titles = Array.from(cells, textOf);
  const first = titles.findIndex(Boolean);
  const hasPlants = keysOf(`plant, ${LAYOUTS.changeovers.fields.plant[0]}`).includes(headerKey(titles[first]));
  const isCorner = first === 0 || /\b(from|to|family)\b/i.test(titles[first]);
  const isNotes = (column: number): boolean =>
    !families.find(titles[column]) && !rows.some((row) => /^[\d.,]/.test(textOf(row.cells[column])));
  const side = hasPlants ? first + 1 : isCorner ? first : first - 1;
  return [
    ...(hasPlants ? [['plant', first] as [string, number]] : []),
    [/^to\b/i.test(titles[side]) ? 'to' : 'from', side],
    ...titles.flatMap((title, column): [string, number][] =>
      column > side && title && !isNotes(column) ? [[ACROSS, column]] : [],
    ),
  ];
}
