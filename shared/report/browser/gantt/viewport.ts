import type { Interval } from '../../../model/instance/instance.js';

/** The share of the width that is left free on either side of what is fitted. */
const MARGIN = 0.03;

/** The stretch of time that the chart shows, and where each time lies on the screen. */
export class Viewport implements Interval {
  from = 0;
  to = 1;
  width = 1;
  private readonly limits: Interval;

  /** `reach` is how far the view may be moved; `shortest` is how far it may be zoomed in. */
  constructor(
    reach: Interval,
    private readonly shortest: number,
  ) {
    this.limits = this.padded(reach);
  }

  /** Pixels for each unit of time. */
  get scale(): number {
    return this.width / (this.to - this.from);
  }

  /** Stops a little beyond the edges, where a canvas is still exact. */
  x(time: number): number {
    return Math.max(-this.width, Math.min(2 * this.width, (time - this.from) * this.scale));
  }

  timeAt(x: number): number {
    return this.from + x / this.scale;
  }

  contains({ from, to }: Interval): boolean {
    return from >= this.from && to <= this.to;
  }

  fit(interval: Interval): void {
    const { from, to } = this.padded(interval);
    this.place(from, to - from);
  }

  /** Keeps the time under `x` where it is. */
  zoom(factor: number, x = this.width / 2): void {
    const span = this.allowed((this.to - this.from) / factor);
    this.place(this.timeAt(x) - (span * x) / this.width, span);
  }

  pan(pixels: number): void {
    this.place(this.timeAt(pixels), this.to - this.from);
  }

  private place(from: number, wanted: number): void {
    const span = this.allowed(wanted);
    this.from = Math.max(this.limits.from, Math.min(this.limits.to - span, from));
    this.to = this.from + span;
  }

  private allowed(span: number): number {
    return Math.min(this.limits.to - this.limits.from, Math.max(this.shortest, span));
  }

  private padded({ from, to }: Interval): Interval {
    const margin = Math.max(MARGIN * (to - from), this.shortest / 2);
    return { from: from - margin, to: to + margin };
  }
}
