/** A seeded generator (sfc32) whose whole state is four integers, so that a search can be saved and resumed. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    this.state.set([seed, seed / 2 ** 32, 0x9e3779b9, 1]);
    // Neighbouring seeds need a few rounds to drift apart.
    for (let round = 0; round < 20; round++) this.fraction();
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    const state = this.state;
    const output = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    return (output >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  /** 1 or -1. */
  sign(): number {
    return this.below(2) * 2 - 1;
  }

  /** A whole number from 1 to `most`, and mostly a small one. */
  shortDistance(most: number): number {
    const fraction = this.fraction();
    return 1 + ((fraction * fraction * most) | 0);
  }

  /** The same, in either direction. */
  shortOffset(most: number): number {
    return this.shortDistance(most) * this.sign();
  }

  /** Between two positive numbers, with each order of magnitude as likely as the next. */
  logUniform(least: number, most: number): number {
    return least * (most / least) ** this.fraction();
  }

  /** Shuffles in place. */
  shuffle<Item>(items: { length: number; [index: number]: Item }): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }

  save(): number[] {
    return [...this.state];
  }

  restore(saved: number[]): void {
    this.state.set(saved);
  }
}
