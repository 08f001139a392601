import { isDeepStrictEqual } from 'node:util';
import type { BookFacts } from '../../model/instance/listing.js';
import { type ReadingChange, withReading } from '../../model/settings/read-settings.js';
import type { Code, Doubt } from './standing.js';

const OF_READING: Code[] = ['ignored-column', 'large-quantities', 'read-again', 'similar-name', 'unknown-status'];

/** Whether a setting can take effect only when an export is read. */
export function needsExport({ columns, quantityIs, leaveOut }: ReadingChange): boolean {
  return (columns ?? quantityIs ?? leaveOut) !== undefined;
}

/** What the reader of an order book has doubted. */
export function doubtsOfBook({ doubts = [] }: BookFacts): Doubt[] {
  return doubts.map(({ topic, answers, ...doubt }) => ({
    ...doubt,
    answers: answers.map(({ name, label, set }) => ({
      name,
      label: set && needsExport(set) ? `${label}, once the export is sent again` : label,
      changes: set ? [{ type: 'set-reading', set }] : [],
    })),
    subject: { topic },
  }));
}

export function doubtReadAgain(): Doubt {
  return {
    code: 'read-again',
    text: 'Exports are now read in another way, but the plan has its orders as they were read before. Send the export again to put them right.',
    orders: [],
    answers: [{ name: 'wait', label: 'The plan will do until the next export', changes: [] }],
    subject: {},
  };
}

/** The doubts of a replan once it has a new book, which ends those about the reading of an earlier one. */
export function doubtsAfterBook(
  { doubts, reading = {} }: { doubts: readonly Doubt[]; reading?: ReadingChange },
  facts: BookFacts,
): Doubt[] {
  // A program may have read the book before it gave the answer. The book then still has the doubt.
  const isOutdated = facts.doubts?.some(({ answers }) =>
    answers.some(({ set }) => set && needsExport(set) && isDeepStrictEqual(withReading(reading, set), reading)),
  );
  const others = doubts.filter(({ code }) => !OF_READING.includes(code));
  return [...others, ...doubtsOfBook(facts), ...(isOutdated ? [doubtReadAgain()] : [])];
}
