import { quote } from '../../model/faults.js';
import { quantityReadings } from '../cells/numbers.js';
import { type IdIndex, isBlank, textOf } from '../cells/text.js';
import { type Cell, columnLetters, type Row } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';
import { listed } from '../tables/findings.js';
import { keysOf, orderHeaderKey } from '../tables/layouts.js';
import { isPlaceholder } from './due-dates.js';
import * as HEADERS from './headers.js';
import type { OrderField } from './headers.js';
import { findProduct, type Network } from './network.js';

/** The column of each field, followed by any that fill its gaps. */
export type Choice = Partial<Record<OrderField, number[]>>;

interface Option {
  column: number;
  /** The lower, the likelier by its header. */
  rank: number;
}

/** The rows by which columns are judged. */
const SAMPLE = 5000;
const WRITTEN_AS_NUMBER = /^[-+(]?[\d.,' ]+[-)]?$/;

/** Chooses among the columns that could hold each field, by their headers and by what is in them. */
export class ColumnChooser {
  /** A choice that the planner should know of. */
  readonly warnings: string[] = [];
  /** A choice that cannot be made. */
  readonly faults: string[] = [];
  private readonly keys: string[];
  private readonly rows: readonly Row[];

  /** `taken` has the columns that are spoken for, and gains those that are chosen. */
  constructor(
    private readonly titles: readonly string[],
    openRows: readonly Row[],
    private readonly network: Network,
    private readonly taken: Set<number>,
  ) {
    this.keys = titles.map(orderHeaderKey);
    const step = Math.ceil(openRows.length / SAMPLE);
    this.rows = openRows.filter((_, index) => index % step === 0);
  }

  /** Nothing where there is no such column. `ranks` are its headers. */
  choose(field: OrderField, ranks: readonly string[]): number[] {
    const options = ranks
      .map(keysOf)
      .flatMap((keys, rank) =>
        this.free().flatMap((column) => (keys.includes(this.keys[column]) ? { column, rank } : [])),
      );
    const filled = options.filter(({ column }) => this.count(column) > 0);
    const columns = this.pick(field, filled.length > 0 ? filled : options.slice(0, 1));
    for (const column of columns) this.taken.add(column);
    return columns;
  }

  isAmong(column: number, ...ranks: string[]): boolean {
    return ranks.flatMap(keysOf).includes(this.keys[column]);
  }

  private pick(field: OrderField, options: Option[]): number[] {
    const first = (holds: (text: string) => boolean): number[] =>
      columnsOf(options.filter(({ column }) => this.share(column, holds) > 0.5)).slice(0, 1);
    switch (field) {
      case 'id':
        return this.orderNumber(options);
      case 'demand':
        return this.quantity(options);
      case 'due':
        return this.dueDate(options);
      case 'customer':
        return this.customer(options);
      case 'product':
        return this.product(options);
      case 'line':
        return first((text) => /^\d{1,9}(\.\d{1,3})?$/.test(text));
      case 'unit':
        return first((text) => /^\p{L}/u.test(text));
      case 'shipped':
        return first((text) => WRITTEN_AS_NUMBER.test(text) && !/\d\.\d+\.\d{4}|^20\d{6}$/.test(text));
      default:
        return this.byRank(field, options);
    }
  }

  /** The column that holds the network's own ids keeps its meaning, whatever its header. */
  private orderNumber(options: Option[]): number[] {
    const hasDigits = ({ column }: Option): boolean => this.share(column, (text) => /\d/.test(text)) > 0.5;
    const likely = options.filter((option) => !this.isAmong(option.column, HEADERS.LOOSE_NUMBERS) || hasDigits(option));
    // Beside a document's number, a bare "No." is the item's.
    const rivals = likely.filter(({ column }, index) => index === 0 || !this.isAmong(column, 'no, nr'));
    const { numbers } = this.network.known;
    const known = best(options, ({ column }) => this.count(column, (text) => numbers.find(text) !== undefined));
    return this.byRank('id', known.length > 0 ? known : likely.length > 0 ? likely : options, rivals);
  }

  private quantity(options: Option[]): number[] {
    const [{ column: ordered } = { column: -1 }] = options;
    const amount = (cell: Cell): number => quantityReadings(cell).point ?? quantityReadings(cell).comma ?? NaN;
    const isRemainder = ({ column }: Option): boolean =>
      this.isAmong(column, HEADERS.REMAINDERS) &&
      this.rows.every(({ cells }) => isBlank(cells[column]) || amount(cells[column]) <= amount(cells[ordered])) &&
      this.count(column, (text) => amount(text) > 1) > 0;
    const remainders = this.isAmong(ordered, ...HEADERS.ORDERED_QUANTITIES) ? options.filter(isRemainder) : [];
    return this.byRank('demand', remainders.length > 0 ? remainders : options, options);
  }

  private dueDate(all: Option[]): number[] {
    const dates = all.filter(({ column }) => this.count(column, (text) => /\d/.test(text)) > 0);
    const options = dates.length > 0 ? dates : all;
    const isDue = ({ column }: Option): boolean => this.isAmong(column, HEADERS.DUE_DATES);
    const isOrdered = ({ column }: Option): boolean => this.isAmong(column, ...HEADERS.ORDER_DATES);
    const [due, ordered] = [options.filter(isDue), options.filter(isOrdered)];
    const delivery = options.filter((option) => !isDue(option) && !isOrdered(option));
    const isDate = remembering((cell) => !isBlank(cell) && !isPlaceholder(cell));
    const dated = (some: Option[]): number =>
      this.rows.filter(({ cells }) => some.some(({ column }) => isDate(cells[column]))).length;
    // A date of delivery that many open orders lack is the day on which the others were delivered.
    const likely = delivery.length > 0 && dated(delivery) >= 0.8 * dated(due) ? delivery : due;
    const sources = [...likely, ...ordered.slice(0, 1)];
    const [chosen] = this.byRank('due', sources, [...delivery, ...due]);
    return sources.length > 0 ? [chosen, ...columnsOf(sources).filter((column) => column !== chosen)] : [];
  }

  /** Goods travel to the ship-to party, so that column comes first where the network knows its names. */
  private customer(options: Option[]): number[] {
    const { customers, centers } = this.network;
    const hasLanes = [...this.taken].some((column) => centers.has(this.titles[column]));
    const find = (text: string): string | undefined => customers.find(text);
    const isShipTo = ({ column }: Option): boolean => this.isAmong(column, HEADERS.SHIP_TO);
    const shipTo = this.matching(options.filter(isShipTo), find);
    const others = options.filter((option) => !isShipTo(option));
    const sources = [...shipTo, ...this.matching(others, find, hasLanes || shipTo.length > 0 ? undefined : customers)];
    return this.announce('customer', columnsOf(sources.length > 0 ? sources : options.slice(0, 1)), options);
  }

  private product(options: Option[]): number[] {
    const { products } = this.network;
    const matching = this.matching(options, (text) => findProduct(products, text), products);
    const chosen = columnsOf(matching.length > 0 ? matching : options).slice(0, 1);
    // An item with no code may still have a name.
    const names = columnsOf(options).filter(
      (column) => column !== chosen[0] && this.isAmong(column, HEADERS.PRODUCT_NAMES),
    );
    if (products.size > 0) this.announce('product', chosen, matching.length > 0 ? matching : options);
    return [...chosen, ...(products.size > 0 ? names : [])];
  }

  /** The options in which the network's names are found. With none, any column that mostly holds those of `ids`. */
  private matching(options: Option[], find: (text: string) => string | undefined, ids?: IdIndex): Option[] {
    const shareOf = remembering((column) => this.share(Number(column), (text) => find(text) !== undefined));
    const most = Math.max(0, ...options.map(({ column }) => shareOf(column)));
    if (most > 0) return options.filter(({ column }) => shareOf(column) > most / 2);
    if (!ids?.size) return [];
    // Small numbers could be anything.
    const isName = (text: string): boolean => !/^\d{1,3}$/.test(text) && find(text) !== undefined;
    const others = this.free().filter((column) => this.share(column, isName) >= 0.5);
    return others.map((column) => ({ column, rank: Infinity }));
  }

  private byRank(field: OrderField, options: Option[], rivals = options): number[] {
    if (options.length === 0) return [];
    const [{ column, rank }] = options;
    const equals = options.filter((other) => other.rank === rank && this.differ(column, other.column));
    if (equals.length === 0) return this.announce(field, [column], rivals);
    const names = listed([column, ...columnsOf(equals)].map((each) => this.nameOf(each)));
    this.faults.push(`columns ${names} could each be ${field}; name the right one with ${mappingOf(field)}`);
    return [column];
  }

  private announce(field: OrderField, columns: number[], rivals: Option[]): number[] {
    if (columns.length === 0) return columns;
    const [chosen] = columns;
    const others = columnsOf(rivals).filter((column) => this.differ(chosen, column));
    const isByCells = !this.isAmong(chosen, ...HEADERS.ORDER_HEADERS[field], ...HEADERS.ORDER_DATES);
    if (others.length > 0 || isByCells) {
      const not = others.length > 0 ? `, not ${others.map((column) => this.nameOf(column)).join(' or ')}` : '';
      this.warnings.push(`took column ${this.nameOf(chosen)} for ${field}${not}; to choose, use ${mappingOf(field)}`);
    }
    return columns;
  }

  private differ(one: number, other: number): boolean {
    return this.rows.some(({ cells }) => textOf(cells[one]) !== textOf(cells[other]));
  }

  private count(column: number, holds: (text: string) => boolean = () => true): number {
    const counts = remembering((cell: Cell) => !isBlank(cell) && holds(textOf(cell)));
    return this.rows.filter(({ cells }) => counts(cells[column])).length;
  }

  /** Of the cells that are filled. */
  private share(column: number, holds: (text: string) => boolean): number {
    return this.count(column, holds) / (this.count(column) || 1);
  }

  private free(): number[] {
    return [...this.keys.keys()].filter((column) => !this.taken.has(column));
  }

  private nameOf(column: number): string {
    return `${columnLetters(column)} (${quote(this.titles[column])})`;
  }
}

export function mappingOf(field: string): string {
  return `--column ${field}=HEADER or the setting "columns.${field}"`;
}

function columnsOf(options: readonly Option[]): number[] {
  return options.map(({ column }) => column);
}

/** The options with the highest score, if that is above 0. */
function best(options: readonly Option[], scoreOf: (option: Option) => number): Option[] {
  const scores = options.map(scoreOf);
  const most = Math.max(1, ...scores);
  return options.filter((_, index) => scores[index] === most);
}
