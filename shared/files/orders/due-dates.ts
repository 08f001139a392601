import { quote } from '../../model/faults.js';
import { dateReadings } from '../cells/dates.js';
import { textOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import type { Column } from '../tables/table.js';

/** An order book spans a few years. A date this far from both the start and the other dates stands for "not known". */
const FARTHEST_YEARS = 15;
const WEEK = /^([0-4]?\d|5[0-3])[.,/ ]20\d\d$/;
const WEEK_HEADER = /week|woche|semaine|semana|\b(kw|wk|cw)\b/i;

/** Whether a cell holds what a database writes for no date, such as 1753-01-01 or 31.12.9999. */
export function isPlaceholder(cell: Cell): boolean {
  if (/\b0001\b/.test(textOf(cell))) return true;
  return Object.values(dateReadings(cell, 2030)).some((date) => date && isPlaceholderYear(yearOf(date)));
}

/** Judges each time beside the rest of its column, and gives the cause for which it cannot be meant. */
export function doubtsAbout(
  times: readonly (number | string | undefined)[],
  { cells, title }: Pick<Column, 'cells' | 'title'>,
  { start, allowsMixing }: { start?: string; allowsMixing?: boolean },
): (index: number) => string | undefined {
  const dates = times.filter((time) => typeof time === 'string');
  // Placeholders are the first or the last day of a year, and may be many, so those days have no say.
  const years = dates
    .filter((date) => !/^\d+-(01-01|12-31)/.test(date))
    .map(yearOf)
    .sort((a, b) => a - b);
  const usual = [
    yearOf(start ?? ''),
    ...years
      .slice(years.length >> 1)
      .slice(0, 1)
      .filter((year) => !isPlaceholderYear(year)),
  ];
  return (index) => {
    const [time, text] = [times[index], textOf(cells[index])];
    if (typeof time === 'string') {
      const isFar = usual.every((year) => Math.abs(yearOf(time) - year) > FARTHEST_YEARS);
      return isFar ? `${quote(text)} is too far from the other dates to be more than a placeholder` : undefined;
    }
    if (time === undefined || Number.isNaN(time) || !start || /[a-z]$/i.test(text)) return undefined;
    if (WEEK_HEADER.test(title) || (WEEK.test(text) && (dates.length > 0 || !allowsMixing)))
      return `${quote(text)} looks like a week: give a date`;
    // `convert` writes a time that no date gives exactly as a number, which then has many decimals.
    const isOdd = dates.length > 0 && !allowsMixing && !/\.\d{5}/.test(text);
    return isOdd ? `must be a date like the rest of its column, not ${quote(text)}` : undefined;
  };
}

function isPlaceholderYear(year: number): boolean {
  return year <= 1970 || year >= 2099;
}

function yearOf(date: string): number {
  return Number.parseInt(date);
}
