import { figure } from '../figures.js';
import { type Html, html } from '../html/html.js';
import type { Column } from '../html/table.js';
import { describeLeg, legsOf } from '../lateness/legs.js';
import { type Delay, isOnHold, type OrderPath } from '../lateness/order-path.js';
import { reasonFor } from '../lateness/reason.js';
import type { Wording } from '../wording.js';
import { orderLink, percent } from './parts.js';

/** The page holds this many late orders as markup, and its script adds as many again on each request. */
export const LATE_ROWS = 200;

export function lateColumns(wording: Wording): Column<OrderPath>[] {
  return [
    {
      header: 'Order',
      cell: ({ id, customer }) => [orderLink(id), customer !== undefined && html`<small>${customer}</small>`],
    },
    {
      header: 'Late by',
      kind: 'number',
      cell: ({ tardiness, weight }) => [
        html`<strong class="late">${wording.span(tardiness)}</strong>`,
        weight !== 1 && html`<small>weight ${figure(weight)}</small>`,
      ],
    },
    { header: 'Due', kind: wording.clock ? 'time' : 'number', cell: ({ due }) => wording.due(due) },
    { header: 'Delivered', kind: wording.clock ? 'time' : 'number', cell: ({ delivered }) => wording.time(delivered) },
    { header: 'Why', kind: 'wide', cell: (path) => path.delay && reasonFor(path, path.delay, wording).text },
    {
      header: 'Where the time goes',
      cell: (path) => path.delay && !isOnHold(path) && legsBar(path, path.delay, wording),
    },
  ];
}

/** The order's way from when it is ready to its delivery, with a mark where it is due. */
function legsBar(path: OrderPath, delay: Delay, wording: Wording): Html {
  const share = (length: number): string => percent(length / (path.delivered - delay.ready || 1));
  const legs = legsOf(path, delay)
    .filter(({ length }) => length > 0)
    .map((leg) => {
      const title = describeLeg(leg, path, wording);
      return html`<i class="${leg.kind}" style="width: ${share(leg.length)}%" title="${title}"></i>`;
    });
  return html`<span class="legs"
    >${legs}<i class="due" style="left: ${share(path.due - delay.ready)}%" title="due"></i
  ></span>`;
}
