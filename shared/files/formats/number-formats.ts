import { DateTime, Duration } from 'luxon';
import { MILLISECONDS } from '../../model/time/time-unit.js';
import type { Cell, DateCell } from './sheet.js';

export type NumberReader = (value: number) => Cell;

/** Day 0 of a workbook's serial dates, as far as any date after February 1900 is concerned. */
export const EPOCH = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** Stand-ins for the formats that a workbook names by number alone, as [first, last, format]. */
const BUILT_IN: [number, number, string][] = [
  [14, 17, 'd'],
  [18, 21, 'h'],
  [22, 22, 'd h'],
  [27, 31, 'd'],
  [32, 35, 'h'],
  [36, 36, 'd'],
  [45, 47, 'h'],
  [50, 58, 'd'],
];

export function builtInFormat(id: number): string {
  return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? '';
}

/** Turns a stored number into what its format shows: a date, a span such as 1:30, or an id with leading zeros. */
export function formatReader(format: string, epoch: number): NumberReader {
  const code = format
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, '')
    .split(';')[0];
  const showsTime = /[hs]|\[m/i.test(code);
  if (/[dy]|mmm/i.test(code)) return (value) => serialDate(value, epoch, showsTime) ?? value;
  if (showsTime) return clockSpan;
  if (/^0{2,}$/.test(code))
    return (value) => (Number.isSafeInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value);
  return (value) => value;
}

export function showsTimeOfDay(format: NumberReader | undefined): boolean {
  const sample = format?.(1);
  return typeof sample === 'object' && sample.date.includes('T');
}

/** A span of days as hours, minutes and seconds, such as 1:30:00. */
export function clockSpan(days: number): Cell {
  if (!(days >= 0 && days < 1e6)) return days;
  return Duration.fromMillis(Math.round(days * MILLISECONDS.days))
    .toFormat('h:mm:ss.SSS')
    .replace('.000', '');
}

/** A date that is stored as ISO 8601 text. Midnight is a time of day only where the cell shows one. */
export function isoDate(text: string, showsTime: boolean): DateCell {
  return { date: text.replace(/(?<=:\d\d):00(\.0+)?Z?$|Z$/, '').replace(showsTime ? '' : /T00:00$/, '') };
}

/** The date of a serial number, to the second. */
export function serialDate(serial: number, epoch = EPOCH[1900], showsTime = false): { date: string } | undefined {
  const millis = Math.round(serial * 86_400) * 1000;
  const moment = DateTime.fromMillis(epoch + millis, { zone: 'utc' });
  if (!moment.isValid || serial < 0 || moment.year > 9999) return undefined;
  const hasTime = showsTime || millis % MILLISECONDS.days !== 0;
  return {
    date: hasTime
      ? moment.toISO({ includeOffset: false, suppressMilliseconds: true, suppressSeconds: true })
      : moment.toISODate(),
  };
}
