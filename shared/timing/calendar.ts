import type { Interval } from '../model/instance.js';
import { later, positivePart } from './branchless.js';

/** Work that overruns a closing time by no more than rounding does not wait for the next opening. */
const OVERRUN = 1e-6;
/** Work that spans more shifts is not followed from one to the next, but looked up. */
const NEAR_SHIFTS = 6;
const SLICES_PER_SHIFT = 4;

/**
 * When a site works, as numbered shifts: the stretches between its closures. Opening hours repeat for ever,
 * so shifts are laid out as far as they are asked for.
 */
export class Calendar {
  opens = new Float64Array(0);
  closes = new Float64Array(0);
  /** Working time before each shift opens. */
  private workedBefore = new Float64Array(0);
  private extent = 0;
  /** The extent in equal slices, each with the shift at its start: a look-up begins there. */
  private shiftOfSlice = new Int32Array(0);
  private slicesPerTime = 0;

  constructor(private readonly closuresUntil: (until: number) => Interval[]) {
    this.layOut(0);
  }

  /** The shift in which `time` lies or, where the site is closed then, the next one. */
  shiftAt(time: number): number {
    if (time > this.extent) this.layOut(time);
    const { closes } = this;
    let shift = this.shiftOfSlice[(positivePart(time) * this.slicesPerTime) | 0];
    while (time >= closes[shift]) shift++;
    return shift;
  }

  /** The earliest time, from `time` on, at which the site is open. */
  nextOpen(time: number): number {
    const shift = this.shiftAt(time);
    return Math.max(time, this.opens[shift]);
  }

  /** Working time between time 0 and `time`. */
  workedBy(time: number): number {
    const shift = this.shiftAt(time);
    return this.workedBefore[shift] + Math.max(0, time - this.opens[shift]);
  }

  /** Working time between two times. */
  between(from: number, to: number): number {
    return to > from ? -this.workedBy(from) + this.workedBy(to) : 0;
  }

  /** When work of this duration ends, if it may start at `time` and pauses while the site is closed. */
  finish(time: number, duration: number): number {
    const first = this.shiftAt(time);
    const { opens, closes } = this;
    let end = later(time, opens[first]) + duration;
    for (let shift = first; shift < first + NEAR_SHIFTS; shift++) {
      // Begun again, so that the rounding never depends on how far the shifts had been laid out.
      if (end > this.extent) {
        this.layOut(end);
        return this.finish(time, duration);
      }
      if (end <= closes[shift] + OVERRUN) return end;
      end += opens[shift + 1] - closes[shift];
    }
    return this.finishFar(time, duration);
  }

  private finishFar(time: number, duration: number): number {
    const first = this.shiftAt(time);
    const worked = this.workedBy(time) + duration;
    for (;;) {
      const last = Math.max(first, firstAbove(this.workedBefore, worked - OVERRUN) - 1);
      const end = this.opens[last] + worked - this.workedBefore[last];
      if (end <= this.extent) return end;
      this.layOut(end);
    }
  }

  private layOut(until: number): void {
    this.extent = 2 * until + 1;
    const closures = this.closuresUntil(this.extent).filter(({ to }) => to > 0);
    this.opens = Float64Array.from([0, ...closures.map(({ to }) => to)]);
    this.closes = Float64Array.from([...closures.map(({ from }) => Math.max(0, from)), Infinity]);
    this.workedBefore = new Float64Array(this.opens.length);
    for (let shift = 1; shift < this.opens.length; shift++) {
      this.workedBefore[shift] = this.workedBefore[shift - 1] + this.closes[shift - 1] - this.opens[shift - 1];
    }
    const slices = SLICES_PER_SHIFT * this.opens.length;
    this.slicesPerTime = slices / this.extent;
    // Just before the slice's start, so that rounding never puts a look-up past its shift.
    this.shiftOfSlice = Int32Array.from({ length: slices + 1 }, (_, slice) =>
      firstAbove(this.closes, (slice - 1e-3) / this.slicesPerTime),
    );
  }
}

function firstAbove(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
