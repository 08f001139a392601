import { DateTime, IANAZone } from 'luxon';
import { quote } from '../faults.js';
import type { Instance } from '../instance/instance.js';
import { LIMITS } from '../limits.js';
import { rounded } from '../numbers.js';
import { MILLISECONDS, type TimeUnit } from './time-unit.js';
import { ZoneOffsets } from './zone-offsets.js';

/** Which end of the day a date with no time of day stands for. */
export type DayEdge = 'start' | 'end';

export type TimeFields = Pick<Instance, 'start' | 'timeUnit' | 'timeZone'>;

const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

/** Ties an instance's times to dates. Never consults the machine's time zone, nor today's date. */
export class Timeline {
  readonly zone: string;
  readonly unit: TimeUnit;
  private readonly origin: number;
  /** Order books repeat their dates. */
  private readonly known = new Map<string, number>();
  private readonly offsets: ZoneOffsets;

  /** Throws a RangeError where `start` is no date. */
  constructor(start: string, { timeUnit = 'hours', timeZone = 'UTC' }: TimeFields) {
    this.zone = timeZone;
    this.unit = timeUnit;
    this.offsets = ZoneOffsets.of(timeZone);
    this.origin = this.parse(start, 'start');
  }

  /** The time of an ISO 8601 date, read in the instance's zone unless it has an offset. Throws a RangeError. */
  timeOf(date: string, edge: DayEdge = 'start'): number {
    const time = this.known.get(edge + date) ?? this.timeSinceOrigin(this.parse(date, edge));
    if (Math.abs(time) > LIMITS.time) throw new RangeError(`${quote(date)} is too far from the start`);
    this.known.set(edge + date, time);
    return time;
  }

  timeAt(moment: DateTime): number {
    return this.timeSinceOrigin(moment.toMillis());
  }

  /** The time at which local clocks show this reading, given in milliseconds since they showed the start of 1970. */
  timeOnClock(reading: number): number {
    return this.timeSinceOrigin(this.instantOf(reading));
  }

  /** The time at which local clocks show the same time of day, so many days later. */
  daysAfter(time: number, days: number): number {
    const instant = Math.round(this.origin + time * MILLISECONDS[this.unit]);
    // Where the clocks skip midnight, a day still ends at what would have been midnight.
    const justBefore = instant + this.offsets.at(instant - 1);
    const reading = justBefore % MILLISECONDS.days === 0 ? justBefore : instant + this.offsets.at(instant);
    return this.timeOnClock(reading + days * MILLISECONDS.days);
  }

  /** The moment of a time, to the second, in the instance's zone. */
  dateOf(time: number): DateTime {
    const seconds = Math.round((this.origin + time * MILLISECONDS[this.unit]) / 1000);
    return DateTime.fromSeconds(seconds, { zone: this.zone, locale: 'en-US' });
  }

  private timeSinceOrigin(instant: number): number {
    return (instant - this.origin) / MILLISECONDS[this.unit];
  }

  private parse(date: string, edge: DayEdge): number {
    const [text = '', timeOfDay, offset] = ISO_DATE.exec(date.trim()) ?? [];
    const reading = DateTime.fromISO(text.replace(' ', 'T'), { zone: 'utc' });
    if (!reading.isValid) throw new RangeError(`${quote(date)} is not a date such as 2027-03-01 or 2027-03-01T14:30`);
    if (offset) return reading.toMillis();
    return this.instantOf(reading.toMillis() + (edge === 'end' && !timeOfDay ? MILLISECONDS.days : 0));
  }

  /**
   * A reading that comes twice when the clocks go back is the first; one that they skip is moved on by the gap.
   * Luxon alone would choose between the two by the offset in force today.
   */
  private instantOf(reading: number): number {
    const day = Math.floor(reading / MILLISECONDS.days);
    const [before, after] = [this.offsets.onDay(day - 1), this.offsets.onDay(day + 2)];
    const holds = (offset: number): boolean => this.offsets.at(reading - offset) === offset;
    return reading - (before === after || holds(before) || !holds(after) ? before : after);
  }
}

/** The instance's timeline, where it has a `start`. */
export function timelineOf(instance: TimeFields): Timeline | undefined {
  return instance.start === undefined ? undefined : new Timeline(instance.start, instance);
}

/** A point in time, given as a number or a date, as a number. Throws a RangeError that says what is wrong. */
export function resolveTime(value: number | string, timeline: Timeline | undefined, edge: DayEdge = 'start'): number {
  if (typeof value === 'number') return value;
  if (!timeline)
    throw new RangeError(`must be a number, not ${quote(value)}; dates need the instance to have a "start"`);
  return timeline.timeOf(value, edge);
}

/** A date as a planner writes it, unless that would not give the time back, as in the hour that comes twice in autumn. */
export function timeText(time: number, timeline: Timeline | undefined): number | string {
  const text = timeline?.dateOf(time).toFormat("yyyy-MM-dd'T'HH:mm");
  return text !== undefined && /^\d{4}-/.test(text) && rounded(timeline?.timeOf(text) ?? NaN) === rounded(time)
    ? text
    : time;
}

export function isTimeZone(name: string): boolean {
  return IANAZone.isValidZone(name);
}
