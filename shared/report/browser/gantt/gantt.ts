import type { Interval } from '../../../model/instance/instance.js';
import { MILLISECONDS } from '../../../model/time/time-unit.js';
import { html } from '../../html/html.js';
import type { OrderPath } from '../../lateness/order-path.js';
import type { PageData } from '../../page-data.js';
import { within } from '../../sorted.js';
import type { Wording } from '../../wording.js';
import { find, onWidthChange } from '../dom.js';
import { BY_LATENESS, type Coloring } from './coloring.js';
import { RowPainter, type Scene } from './draw-bars.js';
import { drawFlag, drawPath } from './draw-path.js';
import { Pen } from './pen.js';
import { type Bar, HEADING_HEIGHT, isOnPath, type PlacedRow, placeRows, type Row, rowsOf } from './rows.js';
import { type Tick, ticksIn } from './ticks.js';
import { Viewport } from './viewport.js';

const HEADINGS = { plant: 'Plants', center: 'Centers', delivery: 'Customers' };
/** With more rows than fit on a screen, a chosen order's path is shown on its own sites alone. */
const MOST_ROWS_WITH_PATH = 26;
const DIMMED = 0.2;
/** How many pixels beside a bar a click still finds it. */
const REACH = 5;

/** The chart of plants, centers and deliveries over time. */
export class Gantt {
  readonly plot = find('.gantt .plot');
  readonly view: Viewport;
  private readonly pen = new Pen(find('canvas', this.plot));
  private readonly axisPen = new Pen(find('.gantt .axis canvas'));
  private readonly allRows: Row[];
  private readonly whole: Interval;
  private rows: PlacedRow[] = [];
  private chosen?: OrderPath;
  private matches?: ReadonlySet<OrderPath>;
  private coloring = BY_LATENESS;
  private onlyFamily?: string;
  private isDrawPending = false;

  constructor(
    private readonly data: PageData,
    paths: OrderPath[],
    private readonly wording: Wording,
  ) {
    this.allRows = rowsOf(data, paths);
    const all = spanOf(paths.map(spanOfPath));
    this.whole = { from: Math.min(all.from, data.now || Infinity), to: data.nearFutureEnd };
    const reach = spanOf([this.whole, all, ...paths.map((path) => framed(spanOfPath(path), path.due))]);
    const unit = wording.clock?.timeline.unit;
    this.view = new Viewport(reach, unit ? (5 * MILLISECONDS.minutes) / MILLISECONDS[unit] : 0.01);
    this.view.fit(this.whole);
    this.layOut();
    onWidthChange(this.plot, () => this.draw());
    this.draw();
  }

  /** Lights up an order's path, or none. The view moves if asked to, or if part of the path lies outside it. */
  choose(path: OrderPath | undefined, zoomsIn = false): void {
    this.chosen = path;
    if (path) {
      const { from, to } = spanOfPath(path);
      // Of a path that goes on in the far future, the part before that is shown.
      const span = { from, to: from < this.whole.to ? Math.min(to, this.whole.to) : to };
      if (zoomsIn || !this.view.contains(span)) this.view.fit(framed(span, path.due));
    }
    this.layOut();
    this.draw();
  }

  /** Dims all orders but these. */
  highlight(matches: ReadonlySet<OrderPath> | undefined): void {
    this.matches = matches;
    this.drawSoon();
  }

  /** Given a family, it also dims all bars but that family's lots. */
  color(coloring: Coloring, onlyFamily?: string): void {
    [this.coloring, this.onlyFamily] = [coloring, onlyFamily];
    this.drawSoon();
  }

  move(change: (view: Viewport) => void): void {
    change(this.view);
    this.drawSoon();
  }

  showAll(): void {
    this.move((view) => view.fit(this.whole));
  }

  /** The bar under a spot of the plot, or else the nearest within reach. */
  barAt(x: number, y: number): { row: Row; bar: Bar } | undefined {
    const row = this.rows.find(({ top, height }) => y >= top && y < top + height);
    if (!row) return undefined;
    const time = this.view.timeAt(x);
    const distance = ({ from, to }: Bar): number => Math.max(from - time, time - to);
    const around = { from: this.view.timeAt(x - REACH), to: this.view.timeAt(x + REACH) };
    const near = [...within(row.bars, around), ...within(row.changeovers, around)];
    const found = near.filter((bar) => this.isLit(bar));
    const [bar] = (found.length > 0 ? found : near).sort((a, b) => distance(a) - distance(b));
    return bar && { row, bar };
  }

  private isLit({ order, lot }: Bar): boolean {
    const { matches, onlyFamily } = this;
    return (matches?.has(order) ?? true) && (onlyFamily === undefined || lot?.family === onlyFamily);
  }

  private layOut(): void {
    const { allRows, chosen } = this;
    const isNarrowed = chosen && allRows.length > MOST_ROWS_WITH_PATH;
    this.rows = placeRows(isNarrowed ? allRows.filter((row) => isOnPath(row, chosen)) : allRows);
    const labels = this.rows.map((row, index) => {
      const tone = chosen && (isOnPath(row, chosen) ? 'lit' : 'muted');
      return [
        row.kind !== this.rows[index - 1]?.kind &&
          html`<div class="kind" style="line-height: ${HEADING_HEIGHT}px">${HEADINGS[row.kind]}</div>`,
        html`<div class="${tone}" style="height: ${row.height}px; line-height: ${row.height}px" title="${row.name}">
          ${row.name}
        </div>`,
      ];
    });
    find('.gantt .sites').innerHTML = html`${labels}`.text;
  }

  private drawSoon(): void {
    if (!this.isDrawPending) requestAnimationFrame(() => this.draw());
    this.isDrawPending = true;
  }

  private draw(): void {
    const { pen, view, rows, chosen, coloring } = this;
    const scene: Scene = { pen, view, coloring, now: this.data.now };
    const isFiltered = this.matches !== undefined || this.onlyFamily !== undefined;
    this.isDrawPending = false;
    view.width = Math.max(1, this.plot.clientWidth);
    const height = rows[rows.length - 1].top + rows[rows.length - 1].height;
    const ticks = ticksIn(view, this.wording);
    this.drawAxis(ticks);

    pen.clear(view.width, height);
    const painters = rows.map((row) => new RowPainter(scene, row));
    for (const painter of painters) painter.closures();
    for (const { time } of ticks) pen.box('ink', Math.round(view.x(time)), 0, 1, height, 0.08);
    for (const painter of painters) {
      painter.bars(() => true, chosen || isFiltered ? DIMMED : 1);
      if (isFiltered && !chosen) painter.bars((bar) => this.isLit(bar), 1, 2);
    }
    const { now } = scene;
    if (now > 0 && view.contains({ from: now, to: now })) {
      pen.line('ink', [view.x(now), 0], [view.x(now), height], 1.5);
      drawFlag(scene, 'Now', view.x(now), HEADING_HEIGHT / 2);
    }
    if (chosen) drawPath(scene, painters, chosen, this.wording);
  }

  private drawAxis(ticks: Tick[]): void {
    const { axisPen: pen, view } = this;
    const height = this.wording.clock ? 36 : 20;
    pen.clear(view.width, height);
    // From the right, so that a heading which has no room gives way to the next.
    let free = view.width;
    for (const { time, label, heading = '' } of ticks.toReversed()) {
      const x = Math.round(view.x(time));
      pen.box('line', x, height - 16, 1, 16);
      if (x + 4 + pen.widthOf(label) <= view.width) pen.text('muted', label, [x + 4, height - 8]);
      if (!heading || x + 4 + pen.widthOf(heading, 600) > free) continue;
      pen.text('ink', heading, [x + 4, 11], 600);
      free = x;
    }
  }
}

function spanOf(intervals: Interval[]): Interval {
  return intervals.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

function spanOfPath({ lots, delivered }: OrderPath): Interval {
  const starts = lots.map(({ changeover, start }) => changeover?.from ?? start);
  return { from: starts.reduce((first, start) => Math.min(first, start)), to: delivered };
}

/** An order's path, and its due time too unless that is so far off that the path would shrink to nothing. */
function framed(span: Interval, due: number): Interval {
  const withDue = spanOf([span, { from: due, to: due }]);
  return withDue.to - withDue.from <= 4 * (span.to - span.from) ? withDue : span;
}
