import { type Fault, InputError, quote } from '../../model/faults.js';
import { suggestion } from '../../model/shape.js';
import { textOf } from '../cells/text.js';
import { columnLetters, HEADER_ROWS, type Row } from '../formats/sheet.js';
import { listed } from './findings.js';
import { headerKey, keysOf, type Layout, nameKey } from './layouts.js';

/** The header under which a table holds a field, where it is not a usual one. Empty means that it has none. */
export type Mapping = Partial<Record<string, string>>;

export interface Mappings {
  /** Must be there. */
  given?: Mapping;
  /** Gives way to the usual names where it is not there. */
  stored?: Mapping;
}

export interface Header {
  row: Row;
  /** The columns that could hold each field. Exactly one, in a header that is sound. */
  candidates: Map<string, number[]>;
  /** The fields whose columns a mapping names. */
  mapped: Set<string>;
  missing: string[];
}

/** The first row that names every required field or, failing that, the one that comes closest. */
export function findHeader(rows: readonly Row[], layout: Layout, mappings: Mappings): Header | undefined {
  let closest: Header | undefined;
  const merit = ({ candidates, row }: Header): number => candidates.size + filledCells(row) / 2;
  const top = rows.slice(0, HEADER_ROWS);
  for (const [index, row] of top.entries()) {
    const header = matchHeader(row, layout, mappings);
    if (header.missing.length === 0) {
      // A row of group names, such as "Customer" and "Transit", may stand above the real one.
      const next = top.at(index + 1);
      const below = next && filledCells(next) > filledCells(row) ? matchHeader(next, layout, mappings) : undefined;
      return below?.missing.length === 0 ? below : header;
    }
    if (!closest || merit(header) > merit(closest)) closest = header;
  }
  return closest;
}

/** Throws an InputError where a field has no column, or more than one. */
export function checkHeader(at: string, header: Header): void {
  const faults = headerFaults(at, header);
  if (faults.length > 0) throw new InputError(faults);
}

export function headerFaults(
  at: string,
  { row, candidates, missing }: Header,
  mapping: Mapping = {},
  remedy: (field: string) => string = () => '',
): Fault[] {
  const titles = Array.from(row.cells, textOf);
  const faults: Fault[] = [];
  const complain = (cause: string): number => faults.push({ at: `${at}, row ${row.number}`, cause });

  const present = titles.filter(Boolean);
  for (const field of missing) {
    const wanted = mapping[field];
    if (wanted) complain(`no column ${quote(wanted)} for ${field}${suggestion(wanted, present)}`);
    else complain(`no column for ${field} among ${listed(present.map(quote), 40)}${remedy(field)}`);
  }
  for (const [field, columns] of candidates) {
    const names = columns.map((index) => `${columnLetters(index)} (${quote(titles[index])})`);
    if (columns.length > 1) complain(`columns ${listed(names)} could each be ${field}${remedy(field)}`);
  }
  return faults;
}

/** The columns with this header, as it stands or in another spelling, or else the one with this letter. */
export function columnsNamed(wanted: string, titles: readonly string[]): number[] {
  const key = nameKey(wanted);
  const tests = [
    (index: number) => titles[index] === wanted,
    (index: number) => key !== '' && nameKey(titles[index]) === key,
    // A letter fits any row, so it is held to those that read like a header.
    (index: number) => columnLetters(index) === wanted && titles.filter((title) => /^\D/.test(title)).length > 2,
  ];
  return tests.map((test) => [...titles.keys()].filter(test)).find(({ length }) => length > 0) ?? [];
}

function filledCells({ cells }: Row): number {
  return cells.filter((cell) => cell !== undefined).length;
}

function matchHeader(
  row: Row,
  { fields, required, keyOf = headerKey }: Layout,
  { given = {}, stored = {} }: Mappings,
): Header {
  const titles = Array.from(row.cells, textOf);
  const keys = titles.map(keyOf);
  const where = (holds: (index: number) => boolean): number[] => [...titles.keys()].filter(holds);
  const candidates = new Map<string, number[]>();
  const taken = new Set<number>();
  const assign = (field: string, options: number[][]): void => {
    const columns = options.find(({ length }) => length > 0);
    if (columns) candidates.set(field, columns);
    columns?.forEach((index) => taken.add(index));
  };

  const mapping = { ...stored, ...given };
  for (const [field, wanted] of Object.entries(mapping)) {
    if (!wanted) continue;
    const isFree = (index: number): boolean => field in given || !Object.values(given).includes(titles[index]);
    assign(field, [columnsNamed(wanted, titles).filter(isFree)]);
  }
  const mapped = new Set(candidates.keys());
  for (const [field, aliases] of Object.entries(fields)) {
    if (candidates.has(field) || field in given || mapping[field] === '') continue;
    const ranks = [field, ...aliases].map(keysOf);
    assign(
      field,
      ranks.map((rank) => where((index) => rank.includes(keys[index]) && !taken.has(index))),
    );
  }
  const expected = new Set([...required, ...Object.keys(given).filter((field) => given[field])]);
  return { row, candidates, mapped, missing: [...expected].filter((field) => !candidates.has(field)) };
}
