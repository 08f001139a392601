import { Info } from 'luxon';
import type { ReadSettings } from '../../model/settings/read-settings.js';
import { serialDate } from '../formats/number-formats.js';
import type { Cell } from '../formats/sheet.js';
import type { Readings } from './style.js';

export type DateOrder = NonNullable<ReadSettings['dateOrder']>;

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
const TIME_OF_DAY = /(?:T|,? +)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? *(?:([ap])\.?m\.?)? *(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const ORDINAL = /(?<=\d)(st|nd|rd|th)\b/i;
/** The serial numbers of 1990 and 2100. */
const SERIALS = { first: 32_874, last: 73_051 };

/** A cell as an ISO 8601 date, with the day first and with the month first. A year such as 06 is the one nearest `thisYear`. */
export function dateReadings(cell: Cell, thisYear: number): Readings<DateOrder, string> {
  if (typeof cell === 'object') return { 'day-first': cell.date, 'month-first': cell.date };
  if (typeof cell !== 'string' || cell.length > 60) return {};
  const text = cell.normalize('NFKC').replace(WEEKDAY, '');
  const clock = TIME_OF_DAY.exec(text);
  const time = clock ? isoTime(clock) : '';
  const parts =
    text
      .slice(0, clock?.index)
      .replace(ORDINAL, '')
      .match(/\d+|\p{L}+|[^-/., ]/gu) ?? [];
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

function isoTime([, hour, minute, seconds = '', half, offset = '']: RegExpExecArray): string | undefined {
  if (half && +hour > 12) return undefined;
  const hours = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hour;
  return `T${String(hours).padStart(2, '0')}:${minute}${seconds}${offset.replace(/utc|z/i, 'Z')}`;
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
