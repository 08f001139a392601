import { quote } from '../faults.js';
import { MILLISECONDS, type TimeUnit } from './time-unit.js';

const SPAN = /^(\d+\.?\d*|\.\d+)\s*(?:(m|mins?|minutes?)|(h|hrs?|hours?)|(d|days?)|(w|weeks?))?$/i;
const LENGTHS = [MILLISECONDS.minutes, MILLISECONDS.hours, MILLISECONDS.days, 7 * MILLISECONDS.days];

export function isSpan(text: string): boolean {
  return SPAN.test(text.trim());
}

/** The length of a span such as `90m`, `8h` or `30d`. One with no unit is in `timeUnit` already. Throws a RangeError. */
export function parseSpan(text: string, timeUnit: TimeUnit = 'hours'): number {
  const [, amount, ...units] = SPAN.exec(text.trim()) ?? [];
  if (!amount) throw new RangeError(`must be a number, or a span such as "8h" or "30d", not ${quote(text)}`);
  const unit = units.findIndex(Boolean);
  return unit < 0 ? Number(amount) : (Number(amount) * LENGTHS[unit]) / MILLISECONDS[timeUnit];
}

/** Whether a span is given in days or weeks. */
export function isInDays(span: number | string, timeUnit: TimeUnit): boolean {
  const [, , ...units] = SPAN.exec(String(span).trim()) ?? [];
  return (LENGTHS[units.findIndex(Boolean)] ?? MILLISECONDS[timeUnit]) >= MILLISECONDS.days;
}
