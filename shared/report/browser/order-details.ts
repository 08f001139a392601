import type { Interval } from '../../model/instance/instance.js';
import { count, figure } from '../figures.js';
import { type Html, html } from '../html/html.js';
import { type Column, table } from '../html/table.js';
import type { OrderPath, PathLot } from '../lateness/order-path.js';
import { reasonFor } from '../lateness/reason.js';
import type { Wording } from '../wording.js';
import { type Basis, shipmentBasisOf, statusOf, unitsOf } from '../work-lists.js';
import type { Bar, Row } from './gantt/rows.js';

interface Step extends Interval {
  what: string;
  units?: number;
  leaves?: number;
  arrives?: number;
  isReported?: boolean;
}

/** The chosen order's path in words, to stand under the chart. */
export function pathDetails(path: OrderPath, now: number, wording: Wording): Html {
  const { id, customer, lots, center, packStart, packEnd, leaves, delivered, delay, isReported } = path;
  const steps: Step[] = [
    ...lots.toSorted((a, b) => a.start - b.start).flatMap(stepsOf),
    {
      what: `Pack at ${center}`,
      units: unitsOf(path),
      from: packStart,
      to: packEnd,
      leaves,
      arrives: delivered,
      isReported,
    },
  ];
  const time = (header: string, field: 'from' | 'to' | 'leaves' | 'arrives'): Column<Step> => {
    return { header, kind: 'number', cell: ({ [field]: value }) => value !== undefined && wording.time(value) };
  };
  const columns: Column<Step>[] = [
    { header: 'Step', cell: (step) => [step.what, badge(step, step.isReported, now)] },
    { header: 'Units', kind: 'number', cell: ({ units }) => units !== undefined && figure(units) },
    time('Start', 'from'),
    time('End', 'to'),
    ...(steps.some((step) => (step.leaves ?? 0) > step.to) ? [time('Truck leaves', 'leaves')] : []),
    time('Arrives', 'arrives'),
  ];
  return html`<div class="stack">
      <h3>Order ${id}${customer !== undefined && html` <span class="muted">for ${customer}</span>`}</h3>
      <p>
        ${verdict(path, wording)}: due ${wording.due(path.due)}, delivered
        ${wording.time(delivered)}.${shipmentBadge(path, now)}
      </p>
      ${delay && html`<p>${reasonFor(path, delay, wording).text}</p>`}
      <button id="close-path" class="screen-only">Show all orders</button>
    </div>
    ${table(columns, steps, { foldAfter: 12 })}`;
}

function stepsOf({
  plant,
  product,
  family,
  changeover,
  units,
  start,
  end,
  leaves,
  arrives,
  isReported,
}: PathLot): Step[] {
  const what = `Make ${product === undefined ? '' : `${product} `}at ${plant}`;
  const making = { what, units, from: start, to: end, leaves, arrives, isReported };
  return changeover ? [{ what: `Change ${plant} over to ${family}`, ...changeover, isReported }, making] : [making];
}

/** What a bar under the pointer is. */
export function barDetails(row: Row, bar: Bar, now: number, wording: Wording): Html {
  const { order } = bar;
  const wait = row.kind === 'delivery' || isChangeover(bar) ? 0 : (bar.lot ?? order).leaves - bar.to;
  return html`<strong>${order.id}</strong> ${order.customer}<br />
    ${describeBar(row, bar, wording)}${row.kind === 'delivery' ? shipmentBadge(order, now) : badge(bar, (bar.lot ?? order).isReported, now)}<br />
    ${wait > 0 && html`Then waits ${wording.span(wait)} for the truck<br />`} ${verdict(order, wording)}`;
}

function describeBar({ kind, name }: Row, bar: Bar, wording: Wording): string {
  const { lot, units, from, to } = bar;
  if (kind === 'delivery') return `${count(units, 'unit')} delivered ${wording.at(to)}`;
  const where = `at ${name}, ${wording.time(from)} to ${wording.time(to)}`;
  if (!lot) return `${count(units, 'unit')} packed ${where}`;
  const { product, family } = lot;
  if (isChangeover(bar)) return `Changeover to ${family} ${where}`;
  const what = product === undefined ? '' : ` of ${product}${family === product ? '' : ` (${family})`}`;
  return `${count(units, 'unit')}${what} made ${where}`;
}

function isChangeover({ lot, from }: Bar): boolean {
  return lot !== undefined && from < lot.start;
}

function badge(work: Interval, isReported: boolean | undefined, now: number): Html | false {
  if (isReported) return basisBadge('reported', 'done');
  const status = statusOf(work, now);
  if (status === 'done') return basisBadge('assumed', 'done');
  return status !== 'planned' && html` <span class="badge">${status}</span>`;
}

function shipmentBadge(path: OrderPath, now: number): Html | false {
  const basis = shipmentBasisOf(path, now);
  return basis !== undefined && basisBadge(basis, 'shipped');
}

function basisBadge(basis: Basis, state: string): Html {
  return html` <span class="badge ${basis}">${basis} ${state}</span>`;
}

function verdict({ tardiness, due, delivered }: OrderPath, wording: Wording): Html {
  return tardiness > 0
    ? html`<strong class="late">${wording.span(tardiness)} late</strong>`
    : html`<strong class="good">On time, with ${wording.span(Math.max(0, due - delivered))} to spare</strong>`;
}
