/** Times and costs are rounded like this on output, and nowhere else. */
export function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0; // adding 0 turns -0 into 0
}

export function sumOf<T>(items: Iterable<T>, valueOf: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += valueOf(item);
  return sum;
}

/** The first index below `count` from which on the condition holds, or else `count`. */
export function firstWhere(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
