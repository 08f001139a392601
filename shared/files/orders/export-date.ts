import type { Interval } from '../../model/instance/instance.js';
import type { Timeline } from '../../model/time/timeline.js';
import { type DateOrder, dateReadings } from '../cells/dates.js';
import { isBlank, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { keysOf, nameKey } from '../tables/layouts.js';
import type { OrderSheet } from './order-sheet.js';
import type { OrderSource } from './order-source.js';

const HEADERS =
  'as of, as of date, as at, export date, exported at, exported on, extract date, extracted at, report date, ' +
  'run date, print date, snapshot date, stand, stichtag, exportdatum, druckdatum, date d’export, date d’extraction';
const DATE =
  /(?:\d{1,4}[./-] ?(?:\d\d?|\p{L}{3,9})[./-] ?\d{2,4}|\d\d?(?:\.|st|nd|rd|th)? \p{L}{3,10}\.?,? \d{4}|\p{L}{3,9}\.? \d\d?(?:st|nd|rd|th)?,? \d{4})(?:(?:T|,? +)\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?)?/giu;
/** What stands just before the date on which a list was made. */
const OWN_DATE =
  /\b(as (of|at)|stand|stichtag|per|printed|exported|extracted|generated|created|run|erstellt|gedruckt|édité|(export|report|print|run) ?(date|datum))( (on|at|am|le|vom|date))?\W*$/iu;
/** A title with such a word tells which rows were chosen. */
const SELECTION =
  /\b(from|to|until|through|between|since|before|after|due|delivery|period|week|von|bis|ab|du)\b|liefer/i;

/** The date that an export states for itself, above its header or in a column. */
export function exportDate(sheet: OrderSheet, source: OrderSource, timeline: Timeline): Interval | undefined {
  const column = sheet.titles.texts.findIndex((title) => keysOf(HEADERS).includes(nameKey(title)));
  const stated = new Set(
    column < 0 ? [] : sheet.rows.map(({ cells }) => cells[column]).filter((cell) => !isBlank(cell)),
  );
  const titles = source.grid.rows.filter(({ number }) => number < sheet.header.row.number);
  // A column of many dates is about each row, and not about the file.
  const cells = stated.size > 0 && stated.size <= 2 ? [...stated] : datesIn(titles);
  const year = timeline.dateOf(0).year;
  const spans = cells.flatMap((cell) => {
    const readings = dateReadings(cell, year);
    const [first, other] = new Set(Object.values(readings).filter(Boolean));
    const order = other && dateOrderOf(sheet, source, textOf(cell), year);
    const date = other ? order && readings[order] : first;
    // A workbook cannot tell a day from its first moment.
    return date ? spanOf(date.replace(/T00:00(:00)?$/, ''), timeline) : [];
  });
  return spans.sort((a, b) => a.from - b.from).at(-1);
}

/** The dates that are marked as the list's own or, with none, the only date in the titles. */
function datesIn(titles: readonly Row[]): Cell[] {
  const found = titles.flatMap(({ cells }) => {
    const text = Array.from(cells, textOf).filter(Boolean).join(' ').slice(0, 500);
    return [...text.matchAll(DATE)].map(({ 0: date, index }) => ({
      date,
      isMarked: OWN_DATE.test(text.slice(0, index)),
      isSelection: SELECTION.test(text),
    }));
  });
  const marked = found.filter(({ isMarked }) => isMarked);
  const others = found.filter(({ isSelection }) => !isSelection);
  return (marked.length > 0 || others.length > 1 ? marked : others).map(({ date }) => date);
}

function dateOrderOf(
  sheet: OrderSheet,
  { given, stored }: OrderSource,
  text: string,
  year: number,
): DateOrder | undefined {
  const setting = given.dateOrder ?? stored.dateOrder;
  if (setting) return setting;
  for (const cell of new Set(sheet.rows.map((row) => sheet.cell(row, 'due')))) {
    const { 'day-first': dayFirst, 'month-first': monthFirst } = dateReadings(cell, year);
    if (Boolean(dayFirst) !== Boolean(monthFirst)) return dayFirst ? 'day-first' : 'month-first';
  }
  return /^\d+\./.test(text) ? 'day-first' : undefined;
}

function spanOf(date: string, timeline: Timeline): Interval[] {
  try {
    return [{ from: timeline.timeOf(date), to: timeline.timeOf(date, 'end') }];
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
