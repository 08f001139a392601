import type { Interval } from '../model/instance/instance.js';

const SLICES_PER_SHIFT = 4;

/** A site's shifts in one stretch of time, numbered, with an index that finds one in constant time. */
export class CalendarPage {
  /** These three have one more entry, after the last shift, which lies at infinity. */
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** Working time on this page before each shift opens. */
  readonly workedBefore: Float64Array;
  readonly shiftCount: number;
  /** The page in equal slices, each with the shift at its start: a look-up begins there. */
  private readonly shiftOfSlice: Int32Array;
  private readonly slicesPerTime: number;

  constructor(
    readonly from: number,
    readonly to: number,
    shifts: readonly Interval[],
  ) {
    this.shiftCount = shifts.length;
    this.opens = new Float64Array(shifts.length + 1).fill(Infinity);
    this.closes = this.opens.slice();
    this.workedBefore = new Float64Array(shifts.length + 1);
    shifts.forEach((shift, index) => {
      this.opens[index] = shift.from;
      this.closes[index] = shift.to;
      this.workedBefore[index + 1] = this.workedBefore[index] + shift.to - shift.from;
    });

    const slices = SLICES_PER_SHIFT * (shifts.length + 1);
    this.slicesPerTime = slices / (1 + (shifts.at(-1)?.from ?? from) - from);
    this.shiftOfSlice = new Int32Array(slices + 1);
    for (let slice = 0, shift = 0; slice <= slices; slice++) {
      // Just before the slice's start, so that rounding never puts a look-up past its shift.
      while (this.closes[shift] <= from + (slice - 1e-3) / this.slicesPerTime) shift++;
      this.shiftOfSlice[slice] = shift;
    }
  }

  /** The shift in which `time` lies or, where the site is closed then, the next one. It may be `shiftCount`. */
  shiftAt(time: number): number {
    const { closes, shiftOfSlice } = this;
    const slice = (time - this.from) * this.slicesPerTime;
    let shift = shiftOfSlice[slice < shiftOfSlice.length ? slice | 0 : shiftOfSlice.length - 1];
    while (time >= closes[shift]) shift++;
    return shift;
  }

  /** Working time on this page up to `time`. */
  workedBy(time: number): number {
    const shift = this.shiftAt(time);
    return this.workedBefore[shift] + (time > this.opens[shift] ? time - this.opens[shift] : 0);
  }

  /** The shift in which the page's working time reaches `worked`, looking from the shift `first` on. */
  shiftReaching(worked: number, first: number): number {
    const { workedBefore } = this;
    let high = first;
    for (let stride = 1; high < this.shiftCount && workedBefore[high + 1] < worked; stride *= 2) {
      first = high + 1;
      high = Math.min(this.shiftCount, high + stride);
    }
    while (first < high) {
      const middle = (first + high) >>> 1;
      if (workedBefore[middle + 1] < worked) first = middle + 1;
      else high = middle;
    }
    return first;
  }
}
