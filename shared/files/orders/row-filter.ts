import { quote } from '../../model/faults.js';
import { suggestion } from '../../model/shape.js';
import { isBlank, textOf, valuesOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import { remembering } from '../tables/column-reader.js';
import { listed } from '../tables/findings.js';
import { columnsNamed } from '../tables/header.js';
import { headerKey, keysOf, nameKey } from '../tables/layouts.js';
import { isPlaceholder } from './due-dates.js';
import type { OrderSource } from './order-source.js';
import * as WORDS from './status-words.js';

/** A column that says of some rows that they are not open orders. */
interface Test {
  column: number;
  /** Why a row with this cell is left out. */
  reason(cell: Cell): string | undefined;
}

const [CANCELLED, FINISHED, NO_ORDER, OPEN, YES, NO] = [
  ...[WORDS.CANCELLED, WORDS.FINISHED, WORDS.NO_ORDER, WORDS.OPEN, WORDS.YES, WORDS.NO],
].map((words) => new Set(keysOf(words)));

/** Tells the open orders from the other rows: by the user's conditions or, where there are none, by their status. */
export class RowFilter {
  readonly warnings: string[] = [];
  readonly isGuess: boolean;
  private readonly tests: Test[];

  /** Throws an InputError where a given condition names no column. */
  constructor(
    private readonly source: OrderSource,
    private readonly titles: readonly string[],
    private readonly rows: readonly Row[],
  ) {
    const { given, stored } = source;
    const conditions = Object.entries({ ...(given.allRows ? {} : stored.where), ...given.where });
    const tests = conditions.flatMap(([header, values]) =>
      this.condition(header, values, header in (given.where ?? {})),
    );
    const status = given.columns?.status ?? stored.columns?.status;
    this.isGuess = tests.length === 0;
    if (this.isGuess && !(given.allRows ?? stored.allRows) && status !== '') tests.push(...this.guess(status));
    this.tests = tests.map(({ column, reason }) => ({ column, reason: remembering(reason) }));
  }

  get columns(): number[] {
    return this.tests.map(({ column }) => column);
  }

  reasonFor({ cells }: Row): string | undefined {
    for (const test of this.tests) {
      const reason = test.reason(cells[test.column]);
      if (reason) return reason;
    }
    return undefined;
  }

  isFinished({ cells }: Row): boolean {
    return this.tests.some(({ column }) => FINISHED.has(statusKey(textOf(cells[column]))));
  }

  private condition(header: string, values: string | string[], isGiven: boolean): Test[] {
    const column = columnsNamed(header, this.titles).at(0);
    if (column === undefined) {
      const cause = `has no column ${quote(header)}, which ${isGiven ? '--where' : 'the setting "where"'} names`;
      // `convert` is given a condition to store, which the network's own orders need not have a column for.
      if (isGiven && !this.source.isOwn)
        throw refusal(this.source.at, cause + suggestion(header, this.titles.filter(Boolean)));
      this.warnings.push(`${cause}, so the condition is not applied to its rows`);
      return [];
    }
    const wanted = typeof values === 'string' ? valuesOf(values) : values;
    const keys = new Set(wanted.map(valueKey));
    const reason = `${this.titles[column]} is not ${wanted.map(quote).join(' or ')}`;
    const present = this.valuesIn(column);
    if (present.length > 0 && !keys.has('') && !present.some((value) => keys.has(valueKey(value))))
      this.warnings.push(`no row meets the condition: ${quote(header)} holds ${listed(present.map(quote))}`);
    return [{ column, reason: (cell) => (keys.has(valueKey(textOf(cell))) ? undefined : reason) }];
  }

  private guess(mapped?: string): Test[] {
    const [statuses, types, flags] = [WORDS.STATUS_HEADERS, WORDS.TYPE_HEADERS, WORDS.FLAG_HEADERS].map(keysOf);
    const chosen = mapped === undefined ? undefined : columnsNamed(mapped, this.titles).at(0);
    return this.titles.flatMap((title, column): Test | [] => {
      const key = headerKey(title);
      const test = (holds: (word: string) => boolean): Test => ({
        column,
        reason: (cell) => (holds(statusKey(textOf(cell))) ? `${title} ${quote(textOf(cell))}` : undefined),
      });
      if (chosen !== undefined) return column === chosen ? test(this.endings(column)) : [];
      if (statuses.includes(key) && this.holdsStatus(column)) return test(this.endings(column));
      if (flags.includes(key)) return this.flag(column);
      const words = types.includes(key) ? NO_ORDER : /status|statut/.test(key) ? CANCELLED : undefined;
      const ends = words ? this.valuesIn(column).map((value) => words.has(statusKey(value))) : [];
      // A list of nothing but invoices or quotes was exported on purpose.
      const tells = ends.includes(true) && (words === CANCELLED || ends.includes(false));
      return words && tells ? test((word) => words.has(word)) : [];
    });
  }

  /** A column headed "State" may be part of an address. */
  private holdsStatus(column: number): boolean {
    const isKnown = (word: string): boolean => isEnding(word) || OPEN.has(word);
    return (
      !/^(state|estado|stato)$/.test(headerKey(this.titles[column])) ||
      this.valuesIn(column).map(statusKey).some(isKnown)
    );
  }

  private endings(column: number): (word: string) => boolean {
    const values = this.valuesIn(column);
    // SAP writes A for not begun, B for partly done and C for complete; other systems O for open and C for closed.
    const letters = values.toSorted().join('');
    if (/^(AB?C?|BC?|C?O)$/.test(letters) && values.length === letters.length) return (word) => word === 'c';
    const unknown = values.filter((value) => !isEnding(statusKey(value)) && !OPEN.has(statusKey(value)));
    const title = this.titles[column];
    if (unknown.length > 0) {
      const remedy = `to choose, give --where "${title}=VALUE,VALUE"`;
      this.warnings.push(`rows with ${title} ${listed(unknown.map(quote))} are taken for open orders; ${remedy}`);
    }
    return isEnding;
  }

  private flag(column: number): Test | [] {
    const title = this.titles[column];
    const values = this.valuesIn(column);
    const isYesOrNo = values.every((value) => YES.has(nameKey(value)) || NO.has(nameKey(value)));
    // "Shipped" may count units, or beside "Completely shipped" mean a part. Elsewhere a date is as good as a yes.
    const isPartial =
      /^(shipped|delivered)$/i.test(title) &&
      (!isYesOrNo || this.titles.some((other) => /^(completely|fully) /i.test(other)));
    const countsUnits =
      !isYesOrNo && !/reason|abgru|grund|motif/i.test(title) && values.some((value) => /^[\d.,]{1,7}$/.test(value));
    if (isPartial || countsUnits) return [];
    const isSet = (cell: Cell): boolean => !isBlank(cell) && !NO.has(nameKey(textOf(cell))) && !isPlaceholder(cell);
    return { column, reason: (cell) => (isSet(cell) ? `marked under ${quote(title)}` : undefined) };
  }

  private valuesIn(column: number): string[] {
    const cells = new Set(this.rows.map(({ cells }) => cells[column]));
    return [...new Set([...cells].filter((cell) => !isBlank(cell)).map(textOf))];
  }
}

function isEnding(word: string): boolean {
  // Such as "Cancelled by customer" and "Closed short".
  if (/^(cancell?ed|closed|storniert)(?!.*(part|teil))/.test(word)) return true;
  return CANCELLED.has(word) || FINISHED.has(word) || NO_ORDER.has(word);
}

/** A status without a code or a prefix, as in `90 - Closed`, `Sales Order : Billed` and `wc-completed`. */
function statusKey(text: string): string {
  return nameKey(text.replace(/^(\d+\W*(?=\p{L})|[^:]+:(?=.)|wc-|bost_)|\s*\(\w{1,3}\)$/gu, ''));
}

/** Unlike a header, a value keeps its punctuation: 1.5 is not 15. */
function valueKey(text: string): string {
  return text
    .toLowerCase()
    .replace(/\s+/g, '')
    .replace(/^0+(?=\d+$)/, '');
}
