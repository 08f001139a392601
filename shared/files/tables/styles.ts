import { quote } from '../../model/faults.js';
import type { ReadSettings } from '../../model/read-settings.js';
import { type DateOrder, dateReadings } from '../cells/dates.js';
import { type DecimalMark, spanReadings } from '../cells/numbers.js';
import { agreedStyle, type Evidence, evidenceIn, type Readings } from '../cells/style.js';
import type { Cell } from '../formats/sheet.js';
import type { Findings } from './findings.js';
import type { Column } from './table.js';

type Tables = readonly Column['table'][];

export interface StyleHints {
  /** Holds wherever a column leaves doubt. */
  given: ReadSettings;
  /** Holds only where the whole table leaves doubt: a network's settings are chiefly meant for its order books. */
  stored?: ReadSettings;
  /** The tables that were saved together. */
  tables: Tables;
}

const TEXT_FIELDS = ['id', 'customer', 'plants', 'hours', 'site'];
const DOTTED_DATE = /^\d\d?\. ?\d\d?\. ?\d\d/;

const WORDING = {
  decimalMark: { flag: '--decimal-mark', point: 'a decimal point', comma: 'a decimal comma' },
  dateOrder: { flag: '--date-order', 'day-first': 'the day first', 'month-first': 'the month first' },
};

/** Decides how each column writes its numbers and dates: for the column as a whole, never cell by cell. */
export class Styles {
  private readonly marks = new Map<Column, Evidence<DecimalMark>>();
  private readonly orders = new Map<Column, Evidence<DateOrder>>();

  constructor(
    private readonly hints: StyleHints,
    private readonly findings: Findings,
  ) {}

  /** Undefined, with a fault, where it cannot be told. */
  decimalMark(column: Column, readings: Readings<DecimalMark, number>[]): DecimalMark | undefined {
    const { table } = column;
    const markIn = (tables: Tables, isRead: boolean): DecimalMark | undefined =>
      agreedStyle(
        columnsOf(tables)
          .filter(({ field }) => Boolean(field) === isRead)
          .map((other) => evidenceOf(other, this.marks, (cell) => spanReadings(cell, 'hours'))),
      );
    return this.decide(column, readings, 'decimalMark', ['point', 'comma'], () => {
      const clear = markIn([table], true) ?? (table.separator === ',' ? 'point' : this.hints.stored?.decimalMark);
      if (clear) return clear;
      // Between semicolons, an ignored column's 10.1 is more likely a line number than a decimal.
      const ignored = markIn([table], false);
      if (ignored && !(ignored === 'point' && table.separator === ';')) return ignored;
      const isContinental =
        table.separator === ';' && table.columns.some((other) => other.field && hasDottedDates(other));
      return markIn(this.hints.tables, true) ?? (isContinental && isCount(column) ? 'comma' : undefined);
    });
  }

  /** Undefined, with a fault, where it cannot be told. */
  dateOrder(column: Column, readings: Readings<DateOrder, string>[]): DateOrder | undefined {
    const orderIn = (tables: Tables): DateOrder | undefined =>
      agreedStyle(columnsOf(tables).map((other) => evidenceOf(other, this.orders, (cell) => dateReadings(cell, 2000))));
    return this.decide(
      column,
      readings,
      'dateOrder',
      ['day-first', 'month-first'],
      () =>
        orderIn([column.table]) ??
        this.hints.stored?.dateOrder ??
        orderIn(this.hints.tables) ??
        (hasDottedDates(column) ? 'day-first' : undefined),
    );
  }

  private decide<Style extends DecimalMark | DateOrder>(
    { cells, at }: Column,
    readings: Readings<Style, number | string>[],
    setting: keyof typeof WORDING,
    [one, other]: Style[],
    fromElsewhere: () => Style | undefined,
  ): Style | undefined {
    const words: Record<string, string> = WORDING[setting];
    const given = this.hints.given[setting] as Style | undefined;
    const { proofs, doubtful } = evidenceIn(readings);
    const [first, second] = proofs;
    const refuse = (index: number, cause: string): undefined => {
      this.findings.fault(at(index), `${quote(cells[index])} ${cause}`);
    };

    if (second) {
      const earlier = `${quote(cells[first[1]])} further up has ${words[first[0]]}`;
      return refuse(second[1], `has ${words[second[0]]}, but ${earlier}: write the whole column one way`);
    }
    if (doubtful === undefined) return first?.[0] ?? one;
    if (first && given && first[0] !== given)
      return refuse(first[1], `has ${words[first[0]]}, but ${words.flag} or the setting "${setting}" says ${given}`);
    const meanings = `${readings[doubtful][one]} or ${readings[doubtful][other]}`;
    const remedy = `say which with ${words.flag} or the setting "${setting}": ${one} or ${other}`;
    return first?.[0] ?? given ?? fromElsewhere() ?? refuse(doubtful, `could be ${meanings}; ${remedy}`);
  }
}

function columnsOf(tables: Tables): Column[] {
  return tables.flatMap(({ columns }) => columns).filter(({ field = '' }) => !TEXT_FIELDS.includes(field));
}

/** An ignored column counts only if most of it is of the kind: free text may hold anything. */
function evidenceOf<Style extends string>(
  column: Column,
  known: Map<Column, Evidence<Style>>,
  read: (cell: Cell) => Readings<Style, unknown>,
): Evidence<Style> {
  let evidence = known.get(column);
  if (!evidence) {
    const readings = [...new Set(column.cells)].filter((cell) => cell !== undefined).map(read);
    const readable = readings.filter((each) => Object.values(each).some((value) => value !== undefined));
    evidence = evidenceIn(column.field || 2 * readable.length > readings.length ? readable : []);
    known.set(column, evidence);
  }
  return evidence;
}

function hasDottedDates({ cells }: Column): boolean {
  const dates = cells.filter((cell) => typeof cell === 'string' && /^\d\d?\D+\d\d?\D+\d\d(\d\d)?\b/.test(cell));
  return dates.length > 0 && dates.every((cell) => DOTTED_DATE.test(String(cell)));
}

/** Counts units, and has no comma: between semicolons and beside dates such as 01.03.2027, its 1.250 is 1250. */
function isCount({ field, cells }: Column): boolean {
  return (field === 'demand' || field === 'capacity') && !cells.some((cell) => String(cell).includes(','));
}
