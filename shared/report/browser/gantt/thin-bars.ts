import { LATE, type Paint } from './coloring.js';

/** Gathers bars that are too thin to draw into columns of one pixel. */
export class ThinBars {
  /** How much of each column is covered, and how much by late bars. */
  readonly busy: Float32Array;
  readonly late: Float32Array;
  /** Only for columns with a bar: the paint of the one that covers most, leaving late ones aside where it can. */
  readonly paints: Paint[] = [];
  private readonly largest: Float32Array;

  constructor(private readonly width: number) {
    [this.busy, this.late, this.largest] = [0, 1, 2].map(() => new Float32Array(width));
  }

  add(left: number, right: number, paint: Paint): void {
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(right, this.width); x++) {
      const cover = Math.min(right, x + 1) - Math.max(left, x);
      this.busy[x] += cover;
      this.paints[x] ??= paint;
      if (paint === LATE) this.late[x] += cover;
      else if (cover > this.largest[x]) [this.largest[x], this.paints[x]] = [cover, paint];
    }
  }
}
