import { quote } from '../../model/faults.js';
import type { ReadSettings } from '../../model/settings/read-settings.js';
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

const TEXT_FIELDS = [
  ...['id', 'customer', 'product', 'family', 'line', 'unit', 'status'],
  ...['site', 'plant', 'plants', 'centers', 'hours', 'departures', 'setUpFor'],
];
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
          // What goes from and to may be a name.
          .filter(({ field }) => Boolean(field) === isRead && field !== 'from' && field !== 'to')
          .map((other) => evidenceOf(other, this.marks, (cell) => spanReadings(cell, 'hours'))),
      );
    return this.decide(column, readings, 'decimalMark', ['point', 'comma'], () => {
      const isSuspect = (mark?: DecimalMark): boolean =>
        mark !== undefined && column.field === 'demand' && mayBeOffByThousand(readings, mark);
      const shown = (mark?: DecimalMark): DecimalMark | undefined => {
        if (isSuspect(mark))
          this.findings.warn(
            column.at(0),
            `read with ${WORDING.decimalMark[mark ?? 'point']}, as the other columns are: if that makes the quantities a thousand times too large or too small, give --decimal-mark`,
          );
        return mark;
      };
      // The separator is only a hint, and is not enough for a quantity that looks wrong.
      const hinted = (mark: DecimalMark): DecimalMark | undefined =>
        !isSuspect(mark) ? mark : markIn([table], false) === mark ? shown(mark) : undefined;

      const clear = markIn([table], true);
      if (clear) return shown(clear);
      if (table.separator === ',') return hinted('point');
      if (this.hints.stored?.decimalMark) return this.hints.stored.decimalMark;
      // Between semicolons, an ignored column's 10.1 is more likely a line number than a decimal.
      const ignored = markIn([table], false);
      if (ignored && !(ignored === 'point' && table.separator === ';')) return shown(ignored);
      const isContinental =
        table.separator === ';' && table.columns.some((other) => other.field && hasDottedDates(other));
      return shown(markIn(this.hints.tables, true)) ?? (isContinental && isCount(column) ? hinted('comma') : undefined);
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

/**
 * Some systems print every quantity with three decimals, so that 10,000 is ten. With this mark, such a column has
 * only round thousands, or one that would fit in among the small numbers beside it; or else whole units become fractions.
 */
function mayBeOffByThousand(readings: Readings<DecimalMark, number>[], mark: DecimalMark): boolean {
  const numbers = readings.filter((each) => each[mark]);
  const plain = numbers.filter(({ point, comma }) => point === comma).map((each) => Math.abs(each[mark] ?? 0));
  const doubtful = numbers.filter(({ point, comma }) => point !== comma);
  if (doubtful.some((each) => !Number.isInteger(each[mark]))) return true;
  const round = doubtful
    .map(({ point = 0, comma = 0 }) => (mark === 'point' ? [point, comma] : [comma, point]))
    .filter(([taken, other]) => taken > other && Number.isInteger(other));
  if (plain.length === 0) return 2 * round.length >= doubtful.length;
  const [least, most] = [Math.min, Math.max].map((pick) => plain.reduce((a, b) => pick(a, b)));
  return round.some(([taken, other]) => taken >= 100 * most && other >= least / 2);
}

function hasDottedDates({ cells }: Column): boolean {
  const dates = cells.filter((cell) => typeof cell === 'string' && /^\d\d?\D+\d\d?\D+\d\d(\d\d)?\b/.test(cell));
  return dates.length > 0 && dates.every((cell) => DOTTED_DATE.test(String(cell)));
}

/** Counts units, and has no comma: between semicolons and beside dates such as 01.03.2027, its 1.250 is 1250. */
function isCount({ field, cells }: Column): boolean {
  return (field === 'demand' || field === 'capacity') && !cells.some((cell) => String(cell).includes(','));
}
