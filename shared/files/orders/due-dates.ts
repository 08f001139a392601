import { quote } from '../../model/faults.js';
import { dateReadings } from '../cells/dates.js';
import { textOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';

/** An order book spans a few years. A date this far from both the start and the other dates stands for "not known". */
const FARTHEST_YEARS = 15;
const WEEK = /^([0-4]?\d|5[0-3])[.,/ ]20\d\d$|^(k?w|wk|cw|week)\W*\d/i;

/** Whether a cell holds what a database writes for no date, such as 1753-01-01 or 31.12.9999. */
export function isPlaceholder(cell: Cell): boolean {
  if (/\b0001\b/.test(textOf(cell))) return true;
  return Object.values(dateReadings(cell, 2030)).some((date) => date && isPlaceholderYear(yearOf(date)));
}

/**
 * Judges each time beside the rest of its column, and gives the cause for which it cannot be meant.
 * `mixesTimes` allows numbers among dates, as in the tables that `convert` writes.
 */
export function doubtsAbout(
  times: readonly (number | string | undefined)[],
  cells: readonly Cell[],
  { start, mixesTimes }: { start?: string; mixesTimes: boolean },
): (index: number) => string | undefined {
  const years = times.flatMap((time) => (typeof time === 'string' ? yearOf(time) : [])).sort((a, b) => a - b);
  const usual = [years[(years.length - 1) >> 1], yearOf(start ?? '')].filter((year) => !isPlaceholderYear(year));
  return (index) => {
    const [time, text] = [times[index], textOf(cells[index])];
    if (typeof time === 'string') {
      const year = yearOf(time);
      const isFar = usual.every((other) => Math.abs(year - other) > FARTHEST_YEARS);
      return isFar ? `${quote(text)} is a placeholder, not a date on which an order can be meant` : undefined;
    }
    if (time === undefined || Number.isNaN(time) || !start || /[a-z]$/i.test(text)) return undefined;
    if (WEEK.test(text) && (years.length > 0 || !mixesTimes)) return `${quote(text)} looks like a week: give a date`;
    return years.length > 0 && !mixesTimes
      ? `must be a date like the rest of its column, not ${quote(text)}`
      : undefined;
  };
}

function isPlaceholderYear(year: number): boolean {
  return year <= 1970 || year >= 2099;
}

function yearOf(date: string): number {
  return Number.parseInt(date);
}
