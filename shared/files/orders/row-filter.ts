import { quote } from '../../model/faults.js';
import { suggestion } from '../../model/shape.js';
import { isBlank, textOf, valuesOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import { remembering } from '../tables/column-reader.js';
import { listed } from '../tables/findings.js';
import { columnsNamed } from '../tables/header.js';
import { isEnding, isMarked, says, statusOf } from './cell-words.js';
import type { OrderSource } from './order-source.js';
import type { Titles } from './titles.js';
import { englishWords, OF_THE_LINES } from './words/lexicon.js';

/** In the setting `leaveOut`, it stands for a yes, a date, a reason or anything else but a no. */
export const ANY_MARK = '*';

/** A column that says of some rows that they are not open orders. */
interface Test {
  column: number;
  /** Why a row with this cell is left out. */
  reason(cell: Cell): string | undefined;
  /** A row that it leaves out has been shipped, whatever the word in its cell. */
  meansShipped?: boolean;
}

/** Tells the open orders from the other rows: by the user's conditions or, where there are none, by their status. */
export class RowFilter {
  readonly warnings: string[] = [];
  readonly isGuess: boolean;
  /** By column: the statuses that are in no list, and are taken for open. */
  readonly unknown = new Map<number, string[]>();
  /** The columns in which only the values of `leaveOut` are looked for, or only a work order's cancellation. */
  readonly partlyRead: number[];
  private readonly tests: Test[];
  private readonly saysFinished = remembering((cell) => says(statusOf(textOf(cell)), 'isFinished'));

  /** Throws an InputError where a given condition names no column. `lanes` hold times, whatever their headers. */
  constructor(
    private readonly source: OrderSource,
    private readonly titles: Titles,
    private readonly rows: readonly Row[],
    lanes: readonly number[],
  ) {
    const { given, stored } = source;
    const conditions = Object.entries({ ...(given.allRows ? {} : stored.where), ...given.where });
    const tests = conditions.flatMap(([header, values]) =>
      this.condition(header, values, header in (given.where ?? {})),
    );
    const status = given.columns?.status ?? stored.columns?.status;
    this.isGuess = tests.length === 0;
    const readsAll = given.allRows ?? stored.allRows;
    const unwanted = Object.entries(readsAll ? {} : { ...stored.leaveOut, ...given.leaveOut });
    const exclusions = unwanted.flatMap(([header, values]) => this.exclusion(header, values));
    if (this.isGuess && !readsAll && status !== '') tests.push(...this.guess(status, lanes, exclusions));
    const isWhollyRead = (column: number): boolean =>
      tests.some((test) => test.column === column) &&
      !(this.isGuess && this.standsInForStatus(column) && !this.holdsStatus(column));
    this.partlyRead = [...tests, ...exclusions].map(({ column }) => column).filter((column) => !isWhollyRead(column));
    tests.push(...exclusions);
    this.tests = tests.map((test) => ({ ...test, reason: remembering(test.reason) }));
  }

  get columns(): number[] {
    return [...new Set(this.tests.map(({ column }) => column))];
  }

  reasonFor({ cells }: Row): string | undefined {
    for (const test of this.tests) {
      const reason = test.reason(cells[test.column]);
      if (reason) return reason;
    }
    return undefined;
  }

  isFinished({ cells }: Row): boolean {
    return this.tests.some(
      ({ column, reason, meansShipped }) => this.saysFinished(cells[column]) || (meansShipped && reason(cells[column])),
    );
  }

  private condition(header: string, values: string | string[], isGiven: boolean): Test[] {
    const { texts } = this.titles;
    const column = columnsNamed(header, texts).at(0);
    if (column === undefined) {
      const cause = `has no column ${quote(header)}, which ${isGiven ? '--where' : 'the setting "where"'} names`;
      // `convert` is given a condition to store, which the network's own orders need not have a column for.
      if (isGiven && !this.source.isOwn)
        throw refusal(this.source.at, cause + suggestion(header, texts.filter(Boolean)));
      this.warnings.push(`${cause}, so the condition is not applied to its rows`);
      return [];
    }
    const wanted = typeof values === 'string' ? valuesOf(values) : values;
    const keys = new Set(wanted.map(valueKey));
    const reason = `${texts[column]} is not ${wanted.map(quote).join(' or ')}`;
    const present = this.valuesIn(column);
    if (present.length > 0 && !keys.has('') && !present.some((value) => keys.has(valueKey(value))))
      this.warnings.push(`no row meets the condition: ${quote(header)} holds ${listed(present.map(quote))}`);
    return [{ column, reason: (cell) => (keys.has(valueKey(textOf(cell))) ? undefined : reason) }];
  }

  private exclusion(header: string, values: string[]): Test[] {
    if (values.length === 0) return [];
    const column = columnsNamed(header, this.titles.texts).at(0);
    if (column === undefined) {
      if (!this.source.isOwn) this.warnings.push(`has no column ${quote(header)}, which the setting "leaveOut" names`);
      return [];
    }
    if (values.includes(ANY_MARK)) return [this.marks(column)];
    const keys = new Set(values.map(valueKey));
    return [this.words(column, (text) => keys.has(valueKey(text)))];
  }

  private guess(mapped: string | undefined, lanes: readonly number[], exclusions: Test[]): Test[] {
    const { titles } = this;
    const chosen = mapped === undefined ? undefined : columnsNamed(mapped, titles.texts).at(0);
    if (chosen !== undefined) return [this.endings(chosen, exclusions)];
    return titles.columns.flatMap((column): Test | Test[] => {
      if (lanes.includes(column)) return [];
      if (this.holdsStatus(column)) return this.endings(column, exclusions);
      if (titles.is(column, 'closedFlag', 'shippedFlag', 'looseShippedFlag', 'rejectionReason'))
        return this.flag(column);
      const isType = titles.is(column, 'documentType');
      const isStatus = titles.is(column, 'otherStatus') || this.standsInForStatus(column);
      if (!isType && (!isStatus || isOfOtherRecords(titles.texts[column]))) return [];
      const ends = (text: string): boolean => says(statusOf(text), isType ? 'isNoOrder' : 'isCancelled');
      const values = this.valuesIn(column);
      // A list of nothing but invoices or quotes was exported on purpose.
      return values.some(ends) && !(isType && values.every(ends)) ? this.words(column, ends) : [];
    });
  }

  private holdsStatus(column: number): boolean {
    if (this.titles.is(column, 'status') && !this.titles.isLoose(column)) return true;
    if (this.isStatusOfWorkOrders(column)) return true;
    // A column headed "State" or "Estado de envío" may be part of an address.
    const isKnown = (status: string): boolean => isEnding(status) || says(status, 'isOpen');
    return this.titles.is(column, 'state', 'status') && this.valuesIn(column).map(statusOf).some(isKnown);
  }

  /** A work order makes the whole row, unlike a step, so it speaks for a row that has no status of its own. */
  private standsInForStatus(column: number): boolean {
    const { titles } = this;
    return isOfTheWorkOrder(titles, column) && !titles.all('status', 'state').some((each) => this.holdsStatus(each));
  }

  /** In a list of work orders that has no other status, a work order is no step. */
  private isStatusOfWorkOrders(column: number): boolean {
    const { titles } = this;
    if (!titles.is(column, 'stepStatus') || titles.all('status', 'state').length > 0) return false;
    const owner = englishWords(titles.texts[column]).filter((word) => word !== 'status');
    const isNumberOf = (other: number): boolean =>
      owner.every((word) => englishWords(titles.texts[other]).includes(word));
    return titles.all('orderNumber').length === 0 && titles.all('productionOrder').some(isNumberOf);
  }

  private endings(column: number, exclusions: Test[]): Test {
    const values = this.valuesIn(column);
    // SAP writes A for not begun, B for partly done and C for complete; other systems O for open and C for closed.
    const isRejection = englishWords(this.titles.texts[column]).includes('rejected');
    const letters = values.toSorted().join('');
    if (/^(AB?C?|BC?|C?O)$/.test(letters) && values.length === letters.length)
      return { ...this.words(column, (text) => text === 'C'), meansShipped: !isRejection };
    const unknown = values.filter(
      (value) =>
        !isEnding(statusOf(value)) &&
        !says(statusOf(value), 'isOpen') &&
        !exclusions.some((test) => test.column === column && test.reason(value)),
    );
    const title = this.titles.texts[column];
    if (unknown.length > 0) {
      const remedy = `to choose, give --where "${title}=VALUE,VALUE"`;
      this.warnings.push(`rows with ${title} ${listed(unknown.map(quote))} are taken for open orders; ${remedy}`);
      this.unknown.set(column, unknown);
    }
    return this.words(column, (text) => isEnding(statusOf(text)));
  }

  private flag(column: number): Test[] {
    const { titles } = this;
    const values = this.valuesIn(column);
    const isYesOrNo = values.every((value) => says(value, 'yes', 'no'));
    // "Shipped" may count units, or beside "Completely shipped" mean a part. Elsewhere a date is as good as a yes.
    const isPartial = titles.is(column, 'looseShippedFlag') && (!isYesOrNo || titles.all('shippedFlag').length > 0);
    const countsUnits =
      !isYesOrNo && !titles.is(column, 'rejectionReason') && values.some((value) => /^[\d.,]{1,7}$/.test(value));
    return isPartial || countsUnits ? [] : [this.marks(column)];
  }

  private marks(column: number): Test {
    const reason = `marked under ${quote(this.titles.texts[column])}`;
    const meansShipped = this.titles.is(column, 'shippedFlag', 'looseShippedFlag', 'actualDate');
    return { column, reason: (cell) => (isMarked(cell) ? reason : undefined), meansShipped };
  }

  private words(column: number, ends: (text: string) => boolean): Test {
    const title = this.titles.texts[column];
    return { column, reason: (cell) => (ends(textOf(cell)) ? `${title} ${quote(textOf(cell))}` : undefined) };
  }

  private valuesIn(column: number): string[] {
    const cells = new Set(this.rows.map(({ cells }) => cells[column]));
    return [...new Set([...cells].filter((cell) => !isBlank(cell)).map(textOf))];
  }
}

/** Whether a header names a field of records that are listed beside the order, as `Invoices/Status` does. */
export function isOfOtherRecords(header: string): boolean {
  return /(s|_ids?) ?\/|s\)$/i.test(header.replace(OF_THE_LINES, ''));
}

/** Whether a column has the status of the row's one work order. */
export function isOfTheWorkOrder(titles: Titles, column: number): boolean {
  const header = titles.texts[column];
  return titles.is(column, 'stepStatus') && /^(work ?order|wo) ?stat(us|e)$/.test(englishWords(header).join(' '));
}

/** Unlike a header, a value keeps its punctuation: 1.5 is not 15. */
function valueKey(text: string): string {
  return text
    .toLowerCase()
    .replace(/\s+/g, '')
    .replace(/^0+(?=\d+$)/, '');
}
