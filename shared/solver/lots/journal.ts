/** An array that a trial writes to, with the old values kept so that a refused trial can be undone. */
export class Journal {
  /** The indices that have been written come first. */
  readonly written: Int32Array;
  readonly old: Float64Array;
  count = 0;

  /** A trial writes to each index at most once. */
  constructor(readonly values: Float64Array) {
    this.written = new Int32Array(values.length);
    this.old = new Float64Array(values.length);
  }

  write(index: number, value: number): void {
    this.written[this.count] = index;
    this.old[this.count++] = this.values[index];
    this.values[index] = value;
  }

  keep(): void {
    this.count = 0;
  }

  undo(): void {
    const { values, written, old } = this;
    for (let entry = this.count - 1; entry >= 0; entry--) values[written[entry]] = old[entry];
    this.count = 0;
  }
}
