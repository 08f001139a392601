import { styleValue } from '../dom.js';

const COLORS = ['ink', 'muted', 'line', 'wash', 'on-time', 'late', 'neutral', 'closed', 'down', 'paper'] as const;
/** By its name in the style sheet, or by its value. */
export type Color = (typeof COLORS)[number] | `#${string}`;
export type Spot = [x: number, y: number];

/** Phones refuse a canvas of many more pixels. */
const MOST_PIXELS = 16_000_000;

/** Draws on a canvas in CSS pixels, and in the colors of the style sheet. */
export class Pen {
  private readonly context: CanvasRenderingContext2D;
  private readonly colors = new Map<Color, string>(COLORS.map((name) => [name, styleValue(name)]));
  private readonly font = styleValue('font');

  constructor(private readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('2d');
    if (!context) throw new Error('This browser cannot draw on a canvas');
    this.context = context;
  }

  /** Starts a new picture. */
  clear(width: number, height: number): void {
    const { canvas, context } = this;
    const sharp = matchMedia('print').matches ? 3 : devicePixelRatio;
    const ratio = Math.min(sharp, Math.sqrt(MOST_PIXELS / (width * height)));
    [canvas.width, canvas.height] = [Math.round(width * ratio), Math.round(height * ratio)];
    canvas.style.height = `${height}px`;
    context.scale(ratio, ratio);
    context.textBaseline = 'middle';
  }

  box(color: Color, left: number, top: number, width: number, height: number, opacity = 1): void {
    this.context.globalAlpha = opacity;
    this.context.fillStyle = this.colors.get(color) ?? color;
    this.context.fillRect(left, top, width, height);
    this.context.globalAlpha = 1;
  }

  /** A line of one pixel along the inside of a box. */
  frame(
    color: Color,
    left: number,
    top: number,
    width: number,
    height: number,
    opacity = 1,
    dash: number[] = [],
  ): void {
    const [right, bottom] = [left + width, top + height];
    for (const y of [top + 0.5, bottom - 0.5]) this.line(color, [left, y], [right, y], 1, dash, opacity);
    for (const x of [left + 0.5, right - 0.5]) this.line(color, [x, top + 1], [x, bottom - 1], 1, dash, opacity);
  }

  /** Diagonal stripes, which survive a black and white printer. */
  hatch(color: Color, left: number, top: number, width: number, height: number): void {
    const { context } = this;
    this.box(color, left, top, width, height, width < 4 ? 0.8 : 0.08);
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    for (let x = left - height; x < left + width; x += 8) this.line(color, [x, top + height], [x + height, top]);
    context.restore();
  }

  line(color: Color, from: Spot, to: Spot, width = 1, dash: number[] = [], opacity = 1): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(...from);
    context.lineTo(...to);
    context.setLineDash(dash);
    [context.strokeStyle, context.lineWidth] = [this.colors.get(color) ?? color, width];
    context.globalAlpha = opacity;
    context.stroke();
    context.globalAlpha = 1;
  }

  dot(color: Color, [x, y]: Spot, radius: number): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = this.colors.get(color) ?? color;
    this.context.fill();
  }

  widthOf(text: string, weight = 400): number {
    this.context.font = `${weight} 11px ${this.font}`;
    return this.context.measureText(text).width;
  }

  text(color: Color, text: string, [left, middle]: Spot, weight = 400): void {
    this.context.font = `${weight} 11px ${this.font}`;
    this.context.fillStyle = this.colors.get(color) ?? color;
    this.context.fillText(text, left, middle);
  }
}
