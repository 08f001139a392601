import { type IdIndex, isBlank, textOf } from '../cells/text.js';
import type { Row } from '../formats/sheet.js';
import { remembering } from '../tables/column-reader.js';
import { listed } from '../tables/findings.js';
import { isKnownHeader } from '../tables/layouts.js';
import { isPlaceholder } from './due-dates.js';
import { ORDER_DATES, ORDER_HEADERS, ORDERED_QUANTITIES, type OrderField } from './headers.js';
import { countsLines, repeatsWithinOrders } from './line-numbers.js';
import { findProduct, type Network } from './network.js';
import { findOpenQuantity } from './open-quantity.js';
import type { Sample } from './sample.js';
import type { Titles } from './titles.js';
import { isOfTheLines, kindOf } from './words/lexicon.js';

/** The column of a field, followed by any that fill its gaps. */
export interface Choice {
  columns: number[];
  why: string;
  /** The other columns that could have held it. */
  rivals: number[];
  /** Its figures show that it is an open quantity, whatever its header. */
  isOpen?: boolean;
  /** The ordered quantity, where this was preferred to it only for being no more. */
  guessedOver?: number;
}

export type Choices = Partial<Record<OrderField, Choice>>;

interface Option {
  column: number;
  /** The lower, the likelier by its header. */
  rank: number;
}

/** Columns, best first, and the reason if it is not just the header. */
interface Picked {
  options: Option[];
  why?: string;
  isOpen?: boolean;
  guessedOver?: number;
}

/** Why a column is chosen where its cells do not speak for or against it. */
export const BY_HEADER = 'its header is the likeliest';

const WRITTEN_AS_NUMBER = /^[-+(]?[\d.,' ]+[-)]?$/;
/** A key that a database makes up: Odoo's external id, a UUID, a hash or a web shop's global id. */
const MADE_UP_KEY = /^__\w+__\.|^[a-z_]+\.[a-z]+_\w+$|^\{?[\da-f]{8}-[\da-f]{4}-|^(?=.*[a-f])[\da-f]{20,}$|^gid:/i;
/** What it adds to its rank that a column is about each line: an order's number comes first, but a line's date does. */
const LINE_LEVEL: Partial<Record<OrderField, number>> = { id: 0.4, due: -0.4 };

/** Chooses among the columns that could hold each field, by their headers and by what is in them. */
export class ColumnChooser {
  readonly choices: Choices = {};
  /** A choice that the planner should know of. */
  readonly warnings: string[] = [];
  /** A choice that cannot be made. */
  readonly faults: string[] = [];
  /** A column that counts as shipped because the open quantity allows for it. */
  private gone?: number;

  /** `taken` has the columns that are spoken for, and gains those that are chosen. */
  constructor(
    private readonly titles: Titles,
    private readonly rows: readonly Row[],
    private readonly sample: Sample,
    private readonly network: Network,
    private readonly taken: Set<number>,
  ) {}

  /** It makes no choice where there is no such column. `ranks` are the field's headers. */
  choose(field: OrderField, ranks: readonly string[]): void {
    const all = ranks
      .flatMap((names, rank) => this.free().flatMap((column) => this.optionFor(field, column, names, rank)))
      .sort((a, b) => a.rank - b.rank);
    const filled = all.filter(({ column }) => this.sample.count(column) > 0);
    const { options, why, isOpen, guessedOver } = this.pick(field, filled.length > 0 ? filled : all.slice(0, 1));
    if (options.length === 0) return;
    const columns = [...new Set(columnsOf(options))];
    const rivals = [...new Set(columnsOf(filled))].filter((column) => column !== columns[0]);
    this.choices[field] = { columns, why: why ?? BY_HEADER, rivals, isOpen, guessedOver };
    for (const column of columns) this.taken.add(column);
  }

  free(): number[] {
    return this.titles.columns.filter((column) => !this.taken.has(column));
  }

  /** Within a rank, a listed spelling goes first. */
  private optionFor(field: OrderField, column: number, names: string, rank: number): Option[] {
    if (!this.titles.isAmong(column, names)) return [];
    const level = isOfTheLines(this.titles.texts[column]) ? (LINE_LEVEL[field] ?? 0) : 0;
    return [{ column, rank: rank + level + (this.titles.isLoose(column) ? 0.2 : 0) }];
  }

  private pick(field: OrderField, options: Option[]): Picked {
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
        return this.line(options);
      case 'unit':
        return this.first(options, (text) => /^\p{L}/u.test(text));
      case 'shipped':
        if (this.gone === undefined) return this.deduction(options);
        return { options: [{ column: this.gone, rank: 0 }], why: 'the open quantity is the ordered one less this' };
      case 'cancelled':
        // Such a column would refuse the book. Left ignored, it raises a question.
        return this.deduction(options.filter(({ column }) => !this.sample.mixesMarks(column)));
      case 'factor':
        return this.first(options, isFigure);
      default:
        return this.best(field, { options }, options);
    }
  }

  private first(options: Option[], holds: (text: string) => boolean): Picked {
    return { options: options.filter(({ column }) => this.sample.share(column, holds) > 0.5).slice(0, 1) };
  }

  /** Most orders have nothing to take off, and may say so in words, so one figure is enough. */
  private deduction(options: Option[]): Picked {
    const { sample } = this;
    const figures = this.first(options, isFigure);
    if (figures.options.length > 0) return figures;
    const hasUnits = ({ column }: Option): boolean =>
      !sample.holdsDates(column) &&
      !sample.isYesOrNo(column) &&
      sample.some(column, (text) => isFigure(text) && Math.abs(sample.amount(text)) > 0);
    return { options: options.filter(hasUnits).slice(0, 1) };
  }

  /** The column that holds the network's own ids keeps its meaning, whatever its header. */
  private orderNumber(options: Option[]): Picked {
    const { titles, sample } = this;
    const hasDigits = ({ column }: Option): boolean => sample.share(column, (text) => /\d/.test(text)) > 0.5;
    const likely = orAll(options, (option) => !titles.is(option.column, 'looseNumber') || hasDigits(option));
    // Beside a document's number, a bare "No." is the item's. And a customer's own number is no rival of the seller's.
    const rivals = likely.filter(({ column }, index) => index === 0 || !titles.is(column, 'item', 'purchaseOrder'));
    const { numbers } = this.network.known;
    const isKnown = (text: string): boolean => numbers.find(text) !== undefined;
    let scores = options.map(({ column }) => sample.count(column, isKnown));
    // The network's orders may all be closed by now, or be few among many.
    if (options.length > 1 && numbers.size > 0 && !scores.some(Boolean))
      scores = options.map(({ column }) => this.rows.filter(({ cells }) => isKnown(textOf(cells[column]))).length);
    const known = options.filter((_, index) => scores[index] === Math.max(1, ...scores));
    if (known.length > 0) return this.best('id', { options: known, why: 'it holds the network’s ids' }, rivals);

    const spoken = likely.filter((option) => !likely.some((other) => hasDigits(other) && this.isKeyOf(option, other)));
    const isReordered = spoken.length > 0 && spoken[0] !== likely[0];
    const why = isReordered ? `column ${titles.nameOf(likely[0].column)} holds a database’s keys` : undefined;
    return this.best('id', { options: isReordered ? spoken : likely, why }, rivals);
  }

  /** Whether one column holds a database's keys for the orders to which another gives their numbers. */
  private isKeyOf({ column: key }: Option, { column: other }: Option): boolean {
    const { titles, sample } = this;
    const isMadeUp = (column: number): boolean => sample.share(column, (text) => MADE_UP_KEY.test(text)) > 0.5;
    if (key === other || isMadeUp(other) || sample.count(other) < sample.count(key)) return false;
    const distinct = (column: number): number => new Set(sample.rows.map(({ cells }) => textOf(cells[column]))).size;
    if (isMadeUp(key)) return !titles.is(other, 'reference', 'purchaseOrder') || distinct(other) === distinct(key);
    return (
      titles.is(key, 'internalKey') &&
      titles.is(other, 'reference', 'productionOrder') &&
      sample.share(key, (text) => /^\d+$/.test(text)) === 1 &&
      sample.share(other, (text) => /^\p{L}\S*\d$/u.test(text)) === 1 &&
      distinct(other) === distinct(key)
    );
  }

  private quantity(all: Option[]): Picked {
    const { titles, sample } = this;
    // Ones and zeros may be either. They are units where the header says so, or where no other column has any.
    const isFlag = ({ column }: Option): boolean =>
      sample.isYesOrNo(column) &&
      !(sample.holdsAmounts(column) && /q|menge|cant|aantal|dem/i.test(titles.texts[column]));
    const options = orAll(all, (option) => !isFlag(option) && !sample.holdsDates(option.column));
    const rivals = options.filter(({ column }) => !titles.is(column, 'otherQuantity'));
    const ordered = options.at(0)?.column;
    if (ordered === undefined) return { options };
    const open = titles.is(ordered, ...ORDERED_QUANTITIES) && findOpenQuantity(titles, sample, ordered, this.free());
    if (open) {
      this.gone = open.gone;
      const picked = { options: [{ column: open.column, rank: 0 }], why: open.why };
      const guessedOver = open.isUnproven ? ordered : undefined;
      return { ...this.best('demand', picked, rivals), isOpen: open.column !== ordered, guessedOver };
    }
    if (titles.is(ordered, 'otherQuantity'))
      return this.best('demand', { options, why: 'it is the only quantity' }, []);
    const dropped = all.find((option) => option.rank <= options[0].rank && !options.includes(option));
    const why = dropped && `column ${titles.nameOf(dropped.column)} holds no quantities`;
    return this.best('demand', { options, why }, rivals);
  }

  private dueDate(all: Option[]): Picked {
    const { titles, sample } = this;
    const dates = orAll(
      all,
      ({ column }) => sample.count(column, (text) => /\d/.test(text)) > 0 && !sample.isYesOrNo(column),
    );
    const isDue = ({ column }: Option): boolean => titles.is(column, 'dueDate', 'finishDate');
    const isOrdered = ({ column }: Option): boolean => titles.is(column, ...ORDER_DATES);
    // A header that is only like a listed one yields to that, unless it speaks of delivery or gives it for each line.
    const sure = dates.filter(
      (option) =>
        !isOrdered(option) &&
        (!titles.isLoose(option.column) || kindOf(titles.texts[option.column]) === 'otherDeliveryDate'),
    );
    const refines = ({ column, rank }: Option): boolean =>
      isOfTheLines(titles.texts[column]) && sure.some((other) => Math.round(other.rank) === Math.round(rank));
    const options = dates.filter(
      (option) => sure.length === 0 || sure.includes(option) || isOrdered(option) || refines(option),
    );
    const [due, ordered] = [options.filter(isDue), options.filter(isOrdered)];
    const delivery = options.filter((option) => !isDue(option) && !isOrdered(option));
    const isDate = remembering((cell) => !isBlank(cell) && !isPlaceholder(cell));
    const dated = (some: Option[]): number =>
      sample.rows.filter(({ cells }) => some.some(({ column }) => isDate(cells[column]))).length;
    // A date of delivery that many open orders lack is the day on which the others were delivered.
    const likely = delivery.length > 0 && dated(delivery) >= 0.8 * dated(due) ? delivery : due;
    const sources = [...likely, ...ordered.slice(0, 1)];
    if (sources.length === 0) return { options: [] };
    let why: string | undefined;
    if (likely === due && delivery.length > 0) why = 'many open orders have no date of delivery';
    else if (likely.length > 1 && isOfTheLines(titles.texts[likely[0].column])) why = 'it has each line’s own date';
    const rivals = dates.filter((option) => !isOrdered(option));
    const [chosen] = this.best('due', { options: sources }, rivals).options;
    return chosen === sources[0] ? { options: sources, why } : { options: [chosen, ...ordered.slice(0, 1)] };
  }

  /** Goods travel to the ship-to party, so that column comes first where the network knows its names. */
  private customer(options: Option[]): Picked {
    const { customers, centers } = this.network;
    const hasLanes = [...this.taken].some((column) => centers.has(this.titles.texts[column]));
    const find = (text: string): string | undefined => customers.find(text);
    const isShipTo = ({ column }: Option): boolean => this.titles.is(column, 'shipTo');
    const shipTo = this.matching(options.filter(isShipTo), find);
    const others = options.filter((option) => !isShipTo(option));
    const sources = [...shipTo, ...this.matching(others, find, hasLanes || shipTo.length > 0 ? undefined : customers)];
    const pick =
      sources.length > 0
        ? { options: sources, why: 'it holds the network’s customers' }
        : { options: options.slice(0, 1) };
    this.announce('customer', pick.options.at(0), options);
    return pick;
  }

  private product(all: Option[]): Picked {
    const { titles } = this;
    const { products } = this.network;
    const known = this.matching(all, (text) => findProduct(products, text), products);
    const isLine = ({ column }: Option): boolean => {
      // Two of three signs are needed: the header, cells that leave no doubt, and another column for the product.
      const count = this.countsLines(column);
      const signs = [titles.is(column, 'itemNumber', 'item'), count === 'surely', all.length > 1];
      return count !== undefined && signs.filter(Boolean).length >= 2;
    };
    const options =
      known.length > 0 ? orAll(known, (option) => !isLine(option)) : all.filter((option) => !isLine(option));
    if (options.length === 0) return { options };
    const [chosen] = options;
    let why = known.length > 0 ? 'it holds the network’s products' : undefined;
    if (!why && chosen !== all[0]) why = `column ${titles.nameOf(all[0].column)} counts the lines of each order`;
    if (products.size === 0) return { options: [chosen], why };
    this.announce('product', chosen, options);
    // An item with no code may still have a name.
    return { options: [chosen, ...all.filter(({ column }) => titles.is(column, 'productName'))], why };
  }

  private line(options: Option[]): Picked {
    const named = this.first(options, (text) => /^\d{1,9}(\.\d{1,3})?$/.test(text));
    if (named.options.length > 0) return named;
    // Rows that repeat a line are dropped, which a guess from the cells alone must never bring about.
    const column = this.free().find(
      (each) =>
        (!isKnownHeader(this.titles.texts[each]) || this.choices.product?.rivals.includes(each)) &&
        this.countsLines(each) === 'surely' &&
        !repeatsWithinOrders(this.rows, this.choices.id?.columns[0] ?? 0, each),
    );
    return { options: column === undefined ? [] : [{ column, rank: 0 }], why: 'it counts the lines of each order' };
  }

  private countsLines(column: number): ReturnType<typeof countsLines> {
    const id = this.choices.id?.columns[0];
    return id === undefined ? undefined : countsLines(this.rows, id, column);
  }

  /** The options in which the network's names are found. With none, any column that mostly holds those of `ids`. */
  private matching(options: Option[], find: (text: string) => string | undefined, ids?: IdIndex): Option[] {
    const shareOf = remembering((column) => this.sample.share(Number(column), (text) => find(text) !== undefined));
    const most = Math.max(0, ...options.map(({ column }) => shareOf(column)));
    if (most > 0) return options.filter(({ column }) => shareOf(column) > most / 2);
    if (!ids?.size) return [];
    // Small numbers could be anything.
    const isName = (text: string): boolean => !/^\d{1,3}$/.test(text) && find(text) !== undefined;
    const others = this.free().filter((column) => this.sample.share(column, isName) >= 0.5);
    return others.map((column) => ({ column, rank: Infinity }));
  }

  /** The first of the options, which is a fault where another is as likely and says something else. */
  private best(field: OrderField, { options, why }: Picked, rivals: Option[]): Picked {
    if (options.length === 0) return { options };
    const [chosen] = options;
    const equals = options.filter(
      ({ rank, column }) => rank === chosen.rank && this.sample.differ(chosen.column, column),
    );
    if (equals.length > 0 && this.titles.isLoose(chosen.column)) {
      // Two guesses that cancel out are no reason to refuse a table that has a listed header.
      const exact = rivals.filter(({ column }) => !this.titles.isLoose(column));
      if (exact.length > 0) return this.best(field, { options: exact }, rivals);
    }
    if (equals.length === 0) this.announce(field, chosen, rivals);
    else {
      const names = listed(columnsOf([chosen, ...equals]).map((column) => this.titles.nameOf(column)));
      this.faults.push(`columns ${names} could each be ${field}; name the right one with ${mappingOf(field)}`);
    }
    return { options: [chosen], why };
  }

  private announce(field: OrderField, chosen: Option | undefined, rivals: Option[]): void {
    if (!chosen) return;
    const { titles } = this;
    const others = columnsOf(rivals).filter((column) => this.sample.differ(chosen.column, column));
    const isNamed = titles.isAmong(chosen.column, ...ORDER_HEADERS[field]) || titles.is(chosen.column, ...ORDER_DATES);
    if (others.length === 0 && isNamed && !titles.is(chosen.column, 'otherQuantity')) return;
    const not = others.length > 0 ? `, not ${others.map((column) => titles.nameOf(column)).join(' or ')}` : '';
    this.warnings.push(
      `took column ${titles.nameOf(chosen.column)} for ${field}${not}; to choose, use ${mappingOf(field)}`,
    );
  }
}

export function mappingOf(field: string): string {
  return `--column ${field}=HEADER or the setting "columns.${field}"`;
}

function isFigure(text: string): boolean {
  return (
    WRITTEN_AS_NUMBER.test(text.replace(/ \p{L}{1,10}\.?$|e-\d+$/iu, '')) && !/\d\.\d+\.\d{4}|^20\d{6}$/.test(text)
  );
}

function columnsOf(options: readonly Option[]): number[] {
  return options.map(({ column }) => column);
}

/** The options that fit or, if none does, all of them. */
function orAll(options: Option[], fits: (option: Option) => boolean): Option[] {
  const some = options.filter(fits);
  return some.length > 0 ? some : options;
}
