import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';

/** Items that have been picked, as a list and as marks. */
export class Picks {
  readonly items: Int32Array;
  private readonly isPicked: Uint8Array;
  count = 0;

  constructor(itemCount: number) {
    this.items = new Int32Array(itemCount);
    this.isPicked = new Uint8Array(itemCount);
  }

  has(item: number): boolean {
    return this.isPicked[item] === 1;
  }

  add(item: number): void {
    if (this.has(item)) return;
    this.isPicked[item] = 1;
    this.items[this.count++] = item;
  }

  clear(): void {
    while (this.count > 0) this.isPicked[this.items[--this.count]] = 0;
  }

  /** Puts the items in a random order or, now and then, the largest first. */
  arrange(random: Random, sizes: Float64Array): void {
    const { items } = this;
    const isBySize = random.fraction() < TARGETS.largestFirst;
    for (let next = 1; next < this.count; next++) {
      const item = items[next];
      const lowest = isBySize ? 0 : random.below(next + 1);
      let to = next;
      for (; to > lowest && (!isBySize || sizes[items[to - 1]] < sizes[item]); to--) items[to] = items[to - 1];
      items[to] = item;
    }
  }
}
