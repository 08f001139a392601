import { quote } from '../faults.js';

/** A stretch of opening, in minutes after the local midnight that begins its day. A night shift ends after 1,440. */
export interface Shift {
  /** 1 is Monday. */
  weekday: number;
  opens: number;
  closes: number;
}

const MINUTES_PER_DAY = 1440;

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const TOKEN = /([a-z]+)(?:\s*-\s*([a-z]+))?|(\d\d?):(\d\d)(?:\s*-\s*(\d\d?):(\d\d))?|[^\s,;]/g;
const TWELVE_HOUR_TIME = /\b(1[0-2]|0?[1-9])(:\d\d)? ?[ap]m\b/g;
/** Both ends must say which half of the day: `1:00-5:00 pm` leaves doubt. */
const TWELVE_HOUR_RANGE = /\b(1[0-2]|0?[1-9])(:\d\d)? ?[ap]m\s*-\s*(1[0-2]|0?[1-9])(:\d\d)? ?[ap]m\b/g;

/**
 * Reads weekly hours such as `Mon-Fri 06:00-12:00, 13:00-22:00; Sat 08:00-12:00`.
 * Times with no days before them hold every day. Throws a RangeError.
 */
export function parseHours(hours: string): Shift[] {
  const shifts = readWeek(spelledOut(hours), (opens, closes) => {
    if (closes === undefined || opens === MINUTES_PER_DAY) return undefined;
    return { opens, closes: closes > opens ? closes : closes + MINUTES_PER_DAY };
  });
  if (shifts) return shifts;
  throw new RangeError(`${quote(hours)} is not opening hours such as "Mon-Fri 06:00-22:00; Sat 08:00-12:00"`);
}

/** Reads weekly departures such as `Mon-Fri 14:00, 22:00; Sat 12:00`, as shifts of no length. Throws a RangeError. */
export function parseDepartures(departures: string): Shift[] {
  const text = spelledOut(departures).replace(TWELVE_HOUR_TIME, onDayClock);
  const trucks = readWeek(text, (opens, closes) => (closes === undefined ? { opens, closes: opens } : undefined));
  if (trucks) return trucks;
  const problem = /\d/.test(departures) ? 'is not' : 'names no time, so no truck would ever leave: give';
  throw new RangeError(`${quote(departures)} ${problem} departure times such as "Mon-Fri 14:00, 22:00; Sat 12:00"`);
}

/** `shiftOf` gets each time, or range of times, in minutes. Undefined where it or the text's form is refused. */
function readWeek(
  text: string,
  shiftOf: (first: number, second?: number) => Omit<Shift, 'weekday'> | undefined,
): Shift[] | undefined {
  const shifts: Shift[] = [];
  let weekdays = [1, 2, 3, 4, 5, 6, 7];
  let awaitsTimes = false;

  for (const [, first, last, ...clock] of text.matchAll(TOKEN)) {
    if (first) {
      const range = weekdayRange(first, last ?? first);
      if (!range) return undefined;
      weekdays = awaitsTimes ? [...new Set([...weekdays, ...range])] : range;
      awaitsTimes = true;
      continue;
    }
    const [from, to] = [minuteOfDay(clock[0], clock[1]), minuteOfDay(clock[2], clock[3])];
    const shift = from === undefined || (clock[2] && to === undefined) ? undefined : shiftOf(from, to);
    if (!shift) return undefined;
    for (const weekday of weekdays) shifts.push({ weekday, ...shift });
    awaitsTimes = false;
  }
  return awaitsTimes || shifts.length === 0 ? undefined : shifts;
}

function spelledOut(hours: string): string {
  return hours
    .toLowerCase()
    .replace(/[–—]|\bto\b/g, '-')
    .replace(/\bdaily\b/g, 'mon-sun')
    .replace(/(?<=[a-z]):/g, ' ')
    .replace(/(?<=\d)\.(?=\d\d\b)/g, ':')
    .replace(TWELVE_HOUR_RANGE, (range) => range.split('-').map(onDayClock).join('-'))
    .replace(/^\s*24\/7\s*$/, '00:00-24:00');
}

function onDayClock(time: string): string {
  const [hour, minute = '00'] = time.match(/\d+/g) ?? [];
  return `${(Number(hour) % 12) + (time.includes('pm') ? 12 : 0)}:${minute}`;
}

function weekdayRange(first: string, last: string): number[] | undefined {
  const [from, to] = [first, last].map((name) => WEEKDAYS.findIndex((day) => name.length > 1 && day.startsWith(name)));
  if (from < 0 || to < 0) return undefined;
  return Array.from({ length: ((to - from + 7) % 7) + 1 }, (_, offset) => ((from + offset) % 7) + 1);
}

function minuteOfDay(hour: string, minute: string): number | undefined {
  const total = Number(hour) * 60 + Number(minute);
  return Number(minute) < 60 && total <= MINUTES_PER_DAY ? total : undefined;
}
