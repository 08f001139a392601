import { quote } from '../../model/faults.js';
import { columnLetters } from '../formats/sheet.js';
import { headerKey, keysOf, orderHeaderKey } from '../tables/layouts.js';
import { headersOf } from './words/lexicon.js';
import type { HeaderTerm } from './words/terms.js';

/** The headers of a table of orders, and what they stand for. */
export class Titles {
  private readonly keys: string[];

  constructor(readonly texts: readonly string[]) {
    this.keys = texts.map(orderHeaderKey);
  }

  get columns(): number[] {
    return [...this.texts.keys()];
  }

  is(column: number, ...terms: HeaderTerm[]): boolean {
    return this.isAmong(column, headersOf(...terms));
  }

  isAmong(column: number, ...lists: string[]): boolean {
    return lists.some((names) => keysOf(names).includes(this.keys[column]));
  }

  all(...terms: HeaderTerm[]): number[] {
    const names = headersOf(...terms);
    return this.columns.filter((column) => this.isAmong(column, names));
  }

  /** Whether it is known only by its words, and stands in no list as it is. */
  isLoose(column: number): boolean {
    return this.keys[column] !== headerKey(this.texts[column]);
  }

  nameOf(column: number): string {
    return `${columnLetters(column)} (${quote(this.texts[column])})`;
  }

  /** What a setting calls the column: its header or, where that is empty or not the only one, its letter. */
  settingFor(column: number): string {
    const text = this.texts[column];
    return text && this.texts.filter((other) => other === text).length === 1 ? text : columnLetters(column);
  }
}
