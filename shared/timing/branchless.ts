// In the hot loops these comparisons go either way at random, and a mispredicted branch costs more than the sums.

/** `value` if it is above 0, otherwise 0. */
export function positivePart(value: number): number {
  return (value + Math.abs(value)) * 0.5;
}

/** The later of two finite times, to within rounding. */
export function later(one: number, other: number): number {
  return one + positivePart(other - one);
}
