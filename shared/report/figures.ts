import { rounded } from '../model/numbers.js';

const formats = [0, 1, 2, 3, 4, 5, 6].map(
  (digits) => new Intl.NumberFormat('en-US', { maximumFractionDigits: digits }),
);

/** A number for people to read, with thousands separators and no trailing zeros. */
export function figure(value: number, decimals = 3): string {
  return formats[decimals].format(value).replace(/^-0$/, '0');
}

/** To about three significant digits, so that a little is never shown as nothing. */
export function roughly(value: number): string {
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  return figure(value, Math.max(0, Math.min(6, (magnitude < 0 ? 1 : 2) - magnitude)));
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** To at least four significant digits, which is enough to compare two totals. */
export function closely(value: number, round = Math.round): string {
  const decimals = Math.max(0, Math.min(6, 3 - Math.floor(Math.log10(value))));
  return figure(round(rounded(value * 10 ** decimals)) / 10 ** decimals, decimals);
}

/** A percentage that is an upper limit. It is rounded up, so that it stays true. */
export function percentAtMost(percent: number): string {
  return `${figure(percent < 20 ? Math.ceil(rounded(percent * 10)) / 10 : Math.ceil(rounded(percent)))}\u00a0%`;
}
