import { Info } from 'luxon';
import type { ReadSettings } from '../../model/settings/read-settings.js';
import { serialDate } from '../formats/number-formats.js';
import type { Cell } from '../formats/sheet.js';
import type { Readings } from './style.js';
import { splitTimeOfDay } from './time-of-day.js';

export type DateOrder = NonNullable<ReadSettings['dateOrder']>;

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const ORDINAL = /(?<=\d)(st|nd|rd|th)\b/i;
const LONGEST = 100;
/** The serial numbers of 1990 and 2100. */
const SERIALS = { first: 32_874, last: 73_051 };

/** A cell as an ISO 8601 date, with the day first and with the month first. A year such as 06 is the one nearest `thisYear`. */
export function dateReadings(cell: Cell, thisYear: number): Readings<DateOrder, string> {
  if (typeof cell === 'object') return { 'day-first': cell.date, 'month-first': cell.date };
  if (typeof cell !== 'string' || cell.length > LONGEST) return {};
  const { date: text, time } = splitTimeOfDay(cell.normalize('NFKC').replace(WEEKDAY, ''));
  const parts = text.replace(ORDINAL, '').match(/\d+|\p{L}+|[^-/., ]/gu) ?? [];
  if (parts.length !== 3 || time === undefined) return {};
  const [first, second, third] = parts;

  const iso = (year: string, month: string, day: string): string | undefined => {
    const date = isoDate(year.length === 2 ? nearestYear(+year, thisYear) : +year, monthNumber(month), +day);
    return date && date + time;
  };
  const either = (date?: string): Readings<DateOrder, string> => ({ 'day-first': date, 'month-first': date });
  if (/^\d{4}$/.test(first)) return either(iso(first, second, third));
  if (/\D/.test(first)) return either(iso(third, first, second));
  if (/\D/.test(second)) return either(iso(third, second, first));
  return { 'day-first': iso(third, second, first), 'month-first': iso(third, first, second) };
}

/** The date that a bare number could stand for: a serial number such as 46447, or 20270301. */
export function dateOfNumber(value: number): string | undefined {
  if (isSerial(value)) return serialDate(value)?.date;
  if (!Number.isInteger(value) || value < 1990_00_00 || value > 2100_00_00) return undefined;
  return isoDate(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100);
}

export function isSerial(value: number): boolean {
  return value >= SERIALS.first && value < SERIALS.last;
}

function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1000 && year <= 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

function nearestYear(lastDigits: number, thisYear: number): number {
  return lastDigits + 100 * Math.round((thisYear - lastDigits) / 100);
}

let monthNames: string[][] | undefined;

/** NaN for a name that is no month, or that could be two, such as "jui". */
function monthNumber(name: string): number {
  if (/^\d+$/.test(name)) return +name;
  const plain = (text: string): string => text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  monthNames ??= LANGUAGES.map((locale) => Info.months('long', { locale }).map(plain));
  const typed = plain(name).replace('mrz', 'mar');
  const months = new Set(
    monthNames.flatMap((names) => names.flatMap((month, index) => (month.startsWith(typed) ? index + 1 : []))),
  );
  return typed.length >= 3 && months.size === 1 ? [...months][0] : NaN;
}
