import { MILLISECONDS, type TimeUnit } from '../model/time/time-unit.js';
import { figure } from './figures.js';

/** An upper limit is rounded up and a lower limit down, so that it stays true. */
export type Rounding = 'round' | 'ceil' | 'floor';

interface Measure {
  seconds: number;
  one: string;
  many: string;
}

const SECOND: Measure = { seconds: 1, one: 's', many: 's' };
const MINUTE: Measure = { seconds: 60, one: 'min', many: 'min' };
const HOUR: Measure = { seconds: 3600, one: 'h', many: 'h' };
const DAY: Measure = { seconds: 24 * HOUR.seconds, one: 'day', many: 'days' };
const YEAR: Measure = { seconds: 365.25 * DAY.seconds, one: 'year', many: 'years' };

/** The measures in which spans below so many seconds are told, the larger one first. */
type Scale = [below: number, measures: Measure[]][];

const ELAPSED: Scale = [
  [MINUTE.seconds, [SECOND]],
  [DAY.seconds, [HOUR, MINUTE]],
  [100 * DAY.seconds, [DAY, HOUR]],
  [100 * YEAR.seconds, [DAY]],
  [Infinity, [YEAR]],
];

/** Working time is never told in days, which a reader would take for working days. */
const WORKED: Scale = [
  [MINUTE.seconds, [SECOND]],
  [10 * HOUR.seconds, [HOUR, MINUTE]],
  [Infinity, [HOUR]],
];

/** Such as `4 days 13 h`, `2 h 45 min` or `5 min`. */
export function elapsedText(length: number, unit: TimeUnit, rounding: Rounding = 'round'): string {
  return spanText(secondsIn(length, unit), ELAPSED, rounding);
}

/** Such as `109 h` or `2 h 45 min`. */
export function workedText(length: number, unit: TimeUnit): string {
  return spanText(secondsIn(length, unit), WORKED, 'round');
}

function secondsIn(length: number, unit: TimeUnit): number {
  if (length <= 0) return 0;
  // Whole seconds hide the rounding of a plan's times. A little is never shown as nothing.
  return Math.max(1, Math.round((length * MILLISECONDS[unit]) / 1000));
}

function spanText(seconds: number, scale: Scale, rounding: Rounding): string {
  if (seconds === 0) return '0\u00a0min';
  const measuresFor = (span: number): Measure[] => scale.find(([below]) => span < below)?.[1] ?? [];
  const step = Math.min(...measuresFor(seconds).map((measure) => measure.seconds));
  let left = Math[rounding](seconds / step) * step;
  // Rounding may carry it on to the next measure, as from 23 h 60 min to 1 day.
  const parts = measuresFor(left).flatMap((measure) => {
    const amount = Math.floor(left / measure.seconds);
    left -= amount * measure.seconds;
    return amount > 0 ? `${figure(amount)}\u00a0${amount === 1 ? measure.one : measure.many}` : [];
  });
  return parts.join('\u00a0');
}
