/** Finds the lowest of any range of values in constant time (a sparse table). */
export class RangeMinimum {
  /** At `level * values.length + index`: where the lowest of the 2^level values from that index on is. */
  private readonly lowest: Int32Array;

  constructor(private readonly values: Float64Array) {
    this.lowest = new Int32Array(values.length * (32 - Math.clz32(values.length))).map((_, index) => index);
  }

  /** To be called after the values have changed. */
  update(): void {
    const { lowest } = this;
    const count = this.values.length;
    for (let row = 0, half = 1; 2 * half <= count; row += count, half *= 2) {
      for (let index = row; index + 2 * half <= row + count; index++)
        lowest[index + count] = this.lowerOf(lowest[index], lowest[index + half]);
    }
  }

  /** The index of the lowest value from `first` to `last`, both included. Of equal values, it is the last. */
  between(first: number, last: number): number {
    const level = 31 - Math.clz32(last - first + 1);
    const row = level * this.values.length;
    return this.lowerOf(this.lowest[row + first], this.lowest[row + last + 1 - (1 << level)]);
  }

  private lowerOf(earlier: number, later: number): number {
    return this.values[earlier] < this.values[later] ? earlier : later;
  }
}
