import type { Transit } from '../model/instance/instance.js';
import { Random } from '../solver/random.js';

export type Range = readonly [least: number, most: number];

/** Seeded draws of the values that an instance is made of. Each is uniform unless it says otherwise. */
export class Draw {
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  real([least, most]: Range): number {
    return least + this.random.fraction() * (most - least);
  }

  whole([least, most]: Range): number {
    return least + this.random.below(most - least + 1);
  }

  decimal(range: Range, digits: number): number {
    return Math.round(this.real(range) * 10 ** digits) / 10 ** digits;
  }

  /** Half of the values lie below the median, and a few far above it. The method is Box and Muller's. */
  logNormal(median: number, spread: number): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.random.fraction()));
    return median * Math.exp(spread * radius * Math.cos(2 * Math.PI * this.random.fraction()));
  }

  chance(share: number): boolean {
    return this.random.fraction() < share;
  }

  oneOf<Item>(items: readonly Item[]): Item {
    return items[this.random.below(items.length)];
  }

  /** So many different items, or all if there are fewer, in their given order. */
  someOf<Item>(items: readonly Item[], count: number): Item[] {
    const picked = new Set<number>();
    while (picked.size < Math.min(count, items.length)) picked.add(this.random.below(items.length));
    return [...picked].sort((a, b) => a - b).map((index) => items[index]);
  }

  lanes(centerIds: string[], range: Range): Transit {
    return Object.fromEntries(centerIds.map((id) => [id, this.whole(range)]));
  }
}

/** Such as P1, P2, P3. */
export function numberedIds(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}
