import type { ReadSettings } from '../../model/settings/read-settings.js';
import { MILLISECONDS, type TimeUnit } from '../../model/time/time-unit.js';
import type { Cell } from '../formats/sheet.js';
import type { Readings } from './style.js';

export type DecimalMark = NonNullable<ReadSettings['decimalMark']>;

/** Thousands may be parted by the other mark, a space or an apostrophe, also the Indian way: 12,50,000. */
const numberPattern = (mark: string, groups: string): RegExp =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}([${groups} '’])(?:\\d{2}\\3)*\\d{3}|[1-9]\\d{0,2}(?:[${groups} '’]\\d{3})+)(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`,
    'i',
  );
const PATTERNS = { point: numberPattern('.', ','), comma: numberPattern(',', '.') };
const LONGEST = 60;

/** A cell or a header may be in seconds, as cycle times often are, although an instance cannot. */
export type SpanUnit = TimeUnit | 'seconds';

const LENGTHS: Record<SpanUnit, number> = { ...MILLISECONDS, seconds: 1000 };
const UNITS: [SpanUnit, RegExp][] = [
  ['seconds', /^(s|secs?|seconds?)$/i],
  ['minutes', /^min(ute)?s?$/i],
  ['hours', /^(h|hrs?|hours?)$/i],
  ['days', /^(d|days?)$/i],
];

export function timeUnitNamed(name: string): SpanUnit | undefined {
  return UNITS.find(([, pattern]) => pattern.test(name))?.[0];
}

export function converted(span: number, from: SpanUnit, to: SpanUnit): number {
  return from === to ? span : (span * LENGTHS[from]) / LENGTHS[to];
}

/** What a cell is worth with a decimal point and with a decimal comma. */
export function numberReadings(cell: Cell): Readings<DecimalMark, number> {
  if (typeof cell === 'number') return { point: cell, comma: cell };
  if (typeof cell !== 'string' || cell.length > LONGEST) return {};
  if (/^\d+$/.test(cell)) return numberReadings(Number(cell));
  const text = cell.normalize('NFKC').replace('−', '-');
  return { point: readNumber(text, PATTERNS.point), comma: readNumber(text, PATTERNS.comma) };
}

const WITH_UNIT = /^(.*\d-?) (\p{L}{1,10}\.?)$/u;

/** As `numberReadings`, for a quantity, which may name its unit, as in `12 PC`, and be below zero as `5-` or `(5)`. */
export function quantityReadings(cell: Cell): Readings<DecimalMark, number> {
  if (typeof cell !== 'string' || cell.length > LONGEST) return numberReadings(cell);
  const amount = unitOfQuantity(cell) ? cell.replace(WITH_UNIT, '$1') : cell;
  return numberReadings(amount.replace(/^(\d.*)-$|^\((\d.*)\)$/, '-$1$2'));
}

/** A word that multiplies, as in `5 k` or `2 dozen`, is no unit: such a cell is not read at all. */
export function unitOfQuantity(cell: Cell): string | undefined {
  const unit = typeof cell === 'string' ? WITH_UNIT.exec(cell)?.[2] : undefined;
  return unit && !/^(k|m|tsd|mio|mill?(ions?)?|thousand|hundred|dz|doz(en)?)\.?$/i.test(unit) ? unit : undefined;
}

/** As `numberReadings`, for a span of time, which may also name its unit, as in `90 min`, or be `1:30`. */
export function spanReadings(cell: Cell, unit: SpanUnit): Readings<DecimalMark, number> {
  if (typeof cell !== 'string' || cell.length > LONGEST) return numberReadings(cell);
  const [, hours, minutes, seconds = 0] = /^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(cell) ?? [];
  if (hours) return numberReadings(converted(3600 * +hours + 60 * +minutes + +seconds, 'seconds', unit));
  const [, amount, name] = /^(.*\d) ?([a-z]+)$/i.exec(cell) ?? [];
  const stated = name && timeUnitNamed(name);
  if (!stated) return numberReadings(cell);
  const { point, comma } = numberReadings(amount);
  return { point: point && converted(point, stated, unit), comma: comma && converted(comma, stated, unit) };
}

function readNumber(text: string, pattern: RegExp): number | undefined {
  const [, sign, whole, , fraction = '', exponent = ''] = pattern.exec(text) ?? [];
  if (!(whole || fraction) || (exponent && /\D/.test(whole))) return undefined;
  return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
}
