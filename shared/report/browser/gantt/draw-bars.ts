import type { Interval } from '../../../model/instance/instance.js';
import { within } from '../../sorted.js';
import type { Coloring, Paint } from './coloring.js';
import type { Color, Pen } from './pen.js';
import { type Bar, closuresIn, type PlacedRow } from './rows.js';
import { ThinBars } from './thin-bars.js';
import type { Viewport } from './viewport.js';

/** A narrower bar is not drawn by itself, but adds to the shade of its pixel columns. */
const THINNEST_BAR = 3;
/** Nights and weekends are left out where there are fewer pixels than this for each. */
const PIXELS_PER_CLOSURE = 6;
/** The strength of the color of work that is done. */
const PALE = 0.3;
/** And of work that is only assumed to be. */
const FAINT = 0.08;

/** What all rows of one picture share. */
export interface Scene {
  pen: Pen;
  view: Viewport;
  coloring: Coloring;
  now: number;
}

/** A stretch of a bar between two closures, in pixels. */
interface Piece {
  left: number;
  right: number;
}

function isReported({ lot, order }: Bar): boolean {
  return (lot ?? order).isReported === true;
}

/** The labels from which to choose. Reported work bears a tick where there is room. */
function ticked(bar: Bar, labels: string[]): string[] {
  return isReported(bar) ? [...labels.map((label) => `✓ ${label}`), ...labels] : labels;
}

/** Draws one row of the chart. Its cost grows with the bars in view, and never with those outside it. */
export class RowPainter {
  private readonly closed: Interval[];
  private readonly top: number;
  private readonly height: number;
  /** Work to the left of this pixel is done. */
  private readonly nowX: number;

  constructor(
    private readonly scene: Scene,
    readonly row: PlacedRow,
  ) {
    const { view, now } = scene;
    this.closed = closuresIn(row, view, view.width / PIXELS_PER_CLOSURE);
    const inset = Math.round(row.height / 7);
    [this.top, this.height] = [row.top + inset, row.height - 2 * inset];
    this.nowX = now > 0 ? Math.round(view.x(now)) : -Infinity;
  }

  /** The lower edge of the bars, along which a line crosses no label. */
  get foot(): number {
    return this.top + this.height - 1;
  }

  closures(): void {
    const { row } = this;
    const { pen, view } = this.scene;
    for (const { from, to } of this.closed) {
      pen.box('closed', view.x(from), row.top, view.x(to) - view.x(from), row.height);
    }
    for (const { from, to } of within(row.downtime, view)) {
      pen.hatch('down', view.x(from), row.top, Math.max(1, view.x(to) - view.x(from)), row.height);
    }
    pen.box('line', 0, row.top + row.height - 1, view.width, 1);
  }

  /** Draws the bars in view that `isShown` picks, at least `leastWidth` pixels wide, with a label in or after each. */
  bars(isShown: (bar: Bar) => boolean, opacity = 1, leastWidth = 0): void {
    const { view, coloring } = this.scene;
    const columns = new ThinBars(view.width);
    const least = Math.max(leastWidth, this.row.kind === 'delivery' ? 2 : 0.05);
    for (const bar of within(this.row.changeovers, view).filter(isShown)) this.changeover(bar, opacity);
    const bars = within(this.row.bars, view).filter(isShown);
    for (const [index, bar] of bars.entries()) {
      const left = view.x(bar.from);
      const right = Math.max(view.x(bar.to), left + least);
      const isThin = right - left < THINNEST_BAR;
      if (isThin) columns.add(left, right, coloring.paintOf(bar));
      const isLabelled = !isThin && this.bar(bar, opacity);
      // After a cluster of bars, a label would seem to name them all.
      if (!isLabelled && opacity === 1 && left - view.x(bars[index - 1]?.to ?? -Infinity) > 2 * THINNEST_BAR) {
        const next = bars.at(index + 1);
        const free = Math.min(view.width, view.x(next?.lot?.changeover?.from ?? next?.from ?? Infinity));
        this.label(ticked(bar, [bar.order.id]), { left: right, right: free }, 'ink');
      }
    }
    columns.paints.forEach((paint, x) => {
      const strength = opacity * Math.min(1, 0.35 + columns.busy[x]) * (x < this.nowX ? 1.5 * PALE : 1);
      this.column(x, paint, columns.late[x] / columns.busy[x], strength);
    });
  }

  /** What is done of a bar is pale and framed, or faint in a dashed frame where that is only assumed. True if its label fits in. */
  bar(bar: Bar, opacity = 1): boolean {
    const { top, height, nowX } = this;
    const { pen, view, coloring } = this.scene;
    const { fill, text, isDashed } = coloring.paintOf(bar);
    const pieces = this.piecesOf(bar, fill, opacity).flatMap(({ left, right }) =>
      left < nowX && nowX < right
        ? [
            { left, right: nowX },
            { left: nowX, right },
          ]
        : { left, right },
    );
    let widest: Piece = { left: 0, right: 0 };
    for (const { left, right } of pieces) {
      const isDone = left < nowX;
      pen.box(fill, left, top, right - left, height, isDone ? (isReported(bar) ? PALE : FAINT) * opacity : opacity);
      if (isDone) pen.frame(fill, left, top, right - left, height, opacity, isReported(bar) ? [] : [3, 2]);
      const foot = top + height - 2.5;
      if (isDashed) pen.line(isDone ? fill : text, [left, foot], [right, foot], 3, [3, 3], opacity);
      const inView = { left: Math.max(left, 0), right: Math.min(right, view.width) };
      if (inView.right - inView.left > widest.right - widest.left) widest = inView;
    }
    const color = opacity < 1 ? 'muted' : widest.left < nowX ? 'ink' : text;
    return this.label(ticked(bar, coloring.labelsOf(bar)), widest, color);
  }

  /** A changeover is a low, dark bar, so that its shape tells it from a lot of any color. */
  changeover(changeover: Interval, opacity = 1): void {
    const { pen, view } = this.scene;
    if (view.x(changeover.to) - view.x(changeover.from) < 0.5) return;
    const inset = Math.round(this.height / 3);
    for (const { left, right } of this.piecesOf(changeover, 'ink', opacity / 3)) {
      const strength = left < this.nowX ? 1.5 * PALE : 1;
      pen.box('ink', left, this.top + inset, right - left, this.height - 2 * inset, strength * opacity);
    }
  }

  /** Work pauses while the site is closed. This draws a thin line across each pause, and returns the rest. */
  private piecesOf(work: Interval, color: Color, opacity: number): Piece[] {
    const { pen, view } = this.scene;
    const pieces: Piece[] = [];
    let left = Math.round(view.x(work.from));
    for (const { from, to } of within(this.closed, work)) {
      // A lot that is cut short ends at the replan, which may be in the middle of a closure.
      const [pauses, resumes] = [Math.round(view.x(from)), Math.round(view.x(Math.min(to, work.to)))];
      if (from < work.from || resumes <= pauses) continue;
      pieces.push({ left, right: Math.max(left + 1, pauses) });
      pen.box(
        color,
        pauses,
        this.top + this.height / 2 - 1,
        resumes - pauses,
        2,
        pauses < this.nowX ? opacity / 2 : opacity,
      );
      left = resumes;
    }
    // The last pixel stays free, to part the bar from the next.
    return [...pieces, { left, right: Math.max(left + 1, Math.round(view.x(work.to)) - 1) }];
  }

  private label(choices: string[], { left, right }: Piece, color: Color): boolean {
    const { pen } = this.scene;
    if (right - left < 16) return false;
    const text = choices.find((choice) => pen.widthOf(choice, 600) + 7 <= right - left);
    if (text) pen.text(color, text, [left + 3, this.top + this.height / 2 + 0.5], 600);
    return text !== undefined;
  }

  /** The late share of a column of thin bars fills it from below, and is never too little to see. */
  private column(x: number, { fill }: Paint, lateShare: number, opacity: number): void {
    const { pen } = this.scene;
    const late = lateShare > 0 ? Math.max(3, this.height * lateShare) : 0;
    if (late < this.height) pen.box(fill, x, this.top, 1, this.height - late, opacity);
    if (late > 0) pen.box('late', x, this.top + this.height - late, 1, late, opacity);
  }
}
