import { InvalidArgumentError } from 'commander';
import { isSpan } from '../../shared/model/time/spans.js';

/** Readers for flag values. Each refuses what it cannot read whole: "2x" is not 2. */
export function numberFrom(least: number, { whole = false, above = false } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isFinite(value) && (above ? value > least : value >= least) && (!whole || Number.isSafeInteger(value)))
      return value;
    throw new InvalidArgumentError(
      `It must be a ${whole ? 'whole ' : ''}number, ${above ? 'above' : 'at least'} ${least}.`,
    );
  };
}

export const count = numberFrom(1, { whole: true });
export const wholeNumber = numberFrom(0, { whole: true });
export const positiveNumber = numberFrom(0, { above: true });

/** A comma-separated list of known names. */
export function listOf<Name extends string>(known: readonly Name[]): (text: string) => Name[] {
  return (text) =>
    text.split(',').map((typed) => {
      const name = known.find((candidate) => candidate === typed.trim());
      if (name === undefined) throw new InvalidArgumentError(`Choose from ${known.join(', ')}.`);
      return name;
    });
}

/** A length of time such as `8h`. It stays text, because only the instance knows the time unit. */
export function span(text: string): string {
  if (isSpan(text)) return text;
  throw new InvalidArgumentError('It must be a number, at least 0, or a span such as 90m, 8h or 2d.');
}
