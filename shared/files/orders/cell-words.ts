import { isBlank, textOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import { keysOf, nameKey } from '../tables/layouts.js';
import { isPlaceholder } from './due-dates.js';
import { cellsOf } from './words/lexicon.js';
import type { CellTerm } from './words/terms.js';

const WORDS = new Map<CellTerm, Set<string>>();

/** Whether a text is, as a whole, a word of one of these terms. */
export function says(text: string, ...terms: CellTerm[]): boolean {
  const key = nameKey(text);
  return terms.some((term) => {
    const words = WORDS.get(term) ?? new Set(keysOf(cellsOf(term)));
    WORDS.set(term, words);
    return words.has(key);
  });
}

/** Whether a unit of measure is a pack, also with its size, as in `Box of 12` and `CS24`. */
export function isPack(unit: string): boolean {
  return unit.split(/[^\p{L}\p{M}]+/u).some((word) => word !== '' && says(word, 'pack'));
}

/** A status without a code or a prefix, as in `90 - Closed`, `Sales Order : Billed` and `wc-completed`. */
export function statusOf(text: string): string {
  return nameKey(text.replace(/^(\d+\W*(?=\p{L})|[^:]+:(?=.)|wc-|bost_)|\s*\(\w{1,3}\)$/gu, ''));
}

export function isEnding(status: string): boolean {
  // Such as "Cancelled by customer" and "Closed short".
  if (/^(cancell?ed|closed|storniert)(?!.*(part|teil))/.test(status)) return true;
  return says(status, 'isCancelled', 'isFinished', 'isNoOrder');
}

/** Whether a cell holds a yes, a date, a reason or anything else but a no. */
export function isMarked(cell: Cell): boolean {
  return !isBlank(cell) && !says(textOf(cell), 'no') && !/^0*[.,]?0*$/.test(textOf(cell)) && !isPlaceholder(cell);
}
