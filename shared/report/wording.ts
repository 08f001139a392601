import type { TimeUnit } from '../model/time/time-unit.js';
import { closely, figure, roughly } from './figures.js';
import { elapsedText, type Rounding, workedText } from './spans.js';
import { type TimeFields, type WallClock, wallClockOf } from './wall-clock.js';

/** Puts an instance's times and spans into words, the same on every machine. */
export class Wording {
  readonly clock?: WallClock;
  /** Undefined where the instance's times are bare numbers. */
  readonly unit?: TimeUnit;
  private readonly firstYear?: number;

  constructor(instance: TimeFields) {
    this.clock = wallClockOf(instance);
    this.unit = this.clock?.timeline.unit ?? instance.timeUnit;
    this.firstYear = this.clock?.read(0)?.getUTCFullYear();
  }

  span(length: number): string {
    return this.unit ? elapsedText(length, this.unit) : roughly(length);
  }

  /** A span of working time. */
  worked(length: number): string {
    return this.unit ? workedText(length, this.unit) : roughly(length);
  }

  /** A sum of tardiness. As a bare number it has one digit more than a span, since such sums are compared. */
  total(tardiness: number, rounding: Rounding = 'round'): string {
    return this.unit && tardiness > 0
      ? elapsedText(tardiness, this.unit, rounding)
      : closely(tardiness, Math[rounding]);
  }

  /** Such as `Tue 2 Mar 14:30`, with the year where it is not the one in which the plan starts. */
  time(time: number): string {
    const date = this.clock?.read(time);
    return date ? `${this.day(date)} ${date.toUTCString().slice(-12, -7)}` : figure(time, 2);
  }

  /** A time as it stands in a sentence. */
  at(time: number): string {
    return this.clock ? this.time(time) : `at time ${this.time(time)}`;
  }

  /** A time as it stands after a word such as "until". */
  moment(time: number): string {
    return this.clock ? this.time(time) : `time ${this.time(time)}`;
  }

  /** A due time. Midnight reads as the end of the day before, which is the date that the planner gave. */
  due(time: number): string {
    const lastSecond = this.clock?.readDeadline(time);
    return lastSecond?.toISOString().includes('T23:59:59') ? `${this.day(lastSecond)} 24:00` : this.time(time);
  }

  day(date: Date, withYear = date.getUTCFullYear() !== this.firstYear): string {
    const [weekday, day, month, year] = date.toUTCString().split(/,? /);
    return `${weekday} ${Number(day)} ${month}${withYear ? ` ${year}` : ''}`;
  }
}
