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

/** A share below 1, written as `0.02` or as `2%`. */
export function share(text: string): number {
  const [, digits, percent] = /^\s*(\d+\.?\d*|\.\d+)\s*(%?)\s*$/.exec(text) ?? [];
  // An exponent moves the point exactly, which a division does not.
  const value = Number(percent ? `${digits}e-2` : digits);
  if (value < 1) return value;
  throw new InvalidArgumentError('It must be a share from 0 to below 1, such as 0.02 or 2%.');
}

/** A length of time such as `8h`. It stays text, because only the instance knows the time unit. */
export function span(text: string): string {
  if (isSpan(text)) return text;
  throw new InvalidArgumentError('It must be a number, at least 0, or a span such as 90m, 8h or 2d.');
}
