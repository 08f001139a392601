import type { OrderPath } from '../../lateness/order-path.js';
import type { Wording } from '../../wording.js';
import type { RowPainter, Scene } from './draw-bars.js';
import { HEADING_HEIGHT, isOnPath } from './rows.js';

/** A line along a row, for goods that wait there. */
const WAITING = [2, 3];

/** Lights up an order's lots and packing, and joins them from plant to center to customer. */
export function drawPath(scene: Scene, painters: RowPainter[], path: OrderPath, wording: Wording): void {
  const { pen, view, coloring } = scene;
  const own = painters.filter(({ row }) => isOnPath(row, path));
  const middleOf = ({ row }: RowPainter): number => row.top + row.height / 2;
  const [center, delivery] = own.slice(-2);
  const [packing, delivered] = [middleOf(center), middleOf(delivery)];

  for (const plant of own.slice(0, -2)) {
    for (const { end, leaves, arrives } of path.lots.filter((lot) => lot.plant === plant.row.name)) {
      pen.line('ink', [view.x(end), plant.foot], [view.x(leaves), plant.foot], 1.25, WAITING);
      pen.line('ink', [view.x(leaves), plant.foot], [view.x(arrives), packing], 1.25);
      pen.dot('ink', [view.x(arrives), packing], 2.5);
    }
  }
  const firstArrival = path.lots.reduce((first, { arrives }) => Math.min(first, arrives), path.packStart);
  pen.line('ink', [view.x(firstArrival), packing], [view.x(path.leaves), packing], 1.25, WAITING);
  pen.line('ink', [view.x(path.leaves), packing], [view.x(path.delivered), delivered], 1.25);
  for (const painter of own.slice(0, -1)) {
    for (const bar of painter.row.changeovers) if (bar.order === path) painter.changeover(bar);
    for (const bar of painter.row.bars) if (bar.order === path) painter.bar(bar);
  }

  const due = view.x(path.due);
  if (path.tardiness > 0) pen.line('late', [due, delivered], [view.x(path.delivered), delivered], 4);
  pen.line('ink', [due, 0], [due, delivery.row.top + delivery.row.height], 1, [5, 4]);
  pen.dot('paper', [view.x(path.delivered), delivered], 8);
  pen.dot(coloring.paintOf({ order: path }).fill, [view.x(path.delivered), delivered], 6);

  // A due time that is out of view is named at the edge beyond which it lies.
  const text = `${due < 0 ? '← ' : ''}Due ${wording.due(path.due)}${due > view.width ? ' →' : ''}`;
  drawFlag(scene, text, due, delivery.row.top - HEADING_HEIGHT / 2);
}

/** A label beside an upright line, on whichever side has room. */
export function drawFlag({ pen, view }: Scene, text: string, x: number, middle: number): void {
  const width = pen.widthOf(text, 600) + 10;
  const left = Math.max(0, x + width > view.width ? Math.min(x, view.width) - width : x);
  pen.box('ink', left, middle - 8, width, 16);
  pen.text('paper', text, [left + 5, middle + 0.5], 600);
}
