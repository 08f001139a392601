import { quote } from '../../model/faults.js';
import { textOf } from '../cells/text.js';
import type { Mapping } from '../tables/header.js';
import { says } from './cell-words.js';
import type { Choices } from './choose-columns.js';
import { OPEN_QUANTITIES } from './headers.js';
import type { OrderSource } from './order-source.js';
import type { Sample } from './sample.js';
import type { Titles } from './titles.js';

const OPEN_WORDS = /\b(open|outstanding|remaining|backordered|offene?|restante?|pendiente)\b/i;

/** How the units to plan come from a row's figures. */
export interface QuantityRule {
  /** Whether they are what is still to be shipped. */
  isOpen: boolean;
  /** Whether the column itself holds that. */
  isRemainder: boolean;
  /** Whether the units shipped have yet to be taken off. */
  takesOffShipped: boolean;
  /** The columns that were found, but are not to be used. */
  unused: ('shipped' | 'cancelled' | 'factor')[];
  warnings: string[];
}

interface Reading {
  source: OrderSource;
  titles: Titles;
  sample: Sample;
  choices: Choices;
  mapped: Mapping;
  isNative: boolean;
}

/** What is shipped or cancelled is taken off an ordered quantity, unless the user has said what that column means. */
export function quantityRule(reading: Reading): QuantityRule {
  const { source, titles, choices, mapped, isNative } = reading;
  const [demand = 0, shipped, cancelled, factor] = (['demand', 'shipped', 'cancelled', 'factor'] as const).map(
    (field) => choices[field]?.columns[0],
  );
  const stated = source.given.quantityIs ?? source.stored.quantityIs;
  const isRemainder =
    titles.is(demand, ...OPEN_QUANTITIES, 'remainder') ||
    OPEN_WORDS.test(titles.texts[demand]) ||
    choices.demand?.isOpen === true;
  const isOwnChoice = mapped.demand !== undefined || isNative;
  const isSettled = isRemainder || stated !== undefined || isOwnChoice;
  const isUsed = {
    shipped: !isSettled || (isRemainder && stated !== 'total' && !source.isOwn),
    cancelled: !isSettled,
    factor: !isOwnChoice && factor !== undefined && convertsToPieces(reading, demand, factor),
  };
  const unused = (['shipped', 'cancelled', 'factor'] as const).filter(
    (field) => !isUsed[field] && mapped[field] === undefined,
  );

  const warnings: string[] = [];
  const tell = (field: keyof typeof isUsed, column: number | undefined, sign: string, otherwise: string): void => {
    if (column === undefined || mapped[field] !== undefined || !isUsed[field]) return;
    const [total, other] = [demand, column].map((each) => quote(titles.texts[each]));
    warnings.push(`took ${total} ${sign} ${other} for demand; to plan ${otherwise}, give --column ${field}=`);
  };
  if (!isSettled) tell('shipped', shipped, 'less', 'all that was ordered');
  tell('cancelled', cancelled, 'less', 'what is cancelled too');
  tell('factor', factor, 'times', 'in the unit of sale');
  return {
    isOpen: stated ? stated === 'open' : isRemainder || (shipped !== undefined && !unused.includes('shipped')),
    isRemainder: isRemainder || stated === 'open',
    takesOffShipped: !isSettled || mapped.shipped !== undefined,
    unused,
    warnings,
  };
}

/** A factor alone may be a weight or a packing rule. It is sure where another column has the product, in pieces. */
function convertsToPieces({ titles, sample, choices }: Reading, demand: number, factor: number): boolean {
  const bases = titles.all('baseQuantity', 'stockQuantity', 'openBaseQuantity');
  const counts = [demand, ...titles.all('quantity')];
  const converted = sample.all.filter(({ cells }) => ![0, 1].includes(sample.amount(cells[factor])));
  const inPieces = (column: number): boolean[] =>
    [...new Set(converted.map(({ cells }) => cells[column]))].map((cell) => says(textOf(cell), 'piece'));
  return (
    converted.length > 0 &&
    !bases.includes(demand) &&
    !(choices.unit?.columns ?? []).flatMap(inPieces).includes(true) &&
    !titles.all('baseUnit').flatMap(inPieces).includes(false) &&
    bases.some((base) => counts.some((count) => sample.agree(count, (of) => [of(base), of(count) * (of(factor) || 1)])))
  );
}
