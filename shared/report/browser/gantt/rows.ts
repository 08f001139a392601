import type { Interval } from '../../../model/instance/instance.js';
import { SiteTimes } from '../../../model/time/site-times.js';
import { Calendar } from '../../../timing/calendar.js';
import type { OrderPath } from '../../lateness/order-path.js';
import type { PageData } from '../../page-data.js';
import { within } from '../../sorted.js';
import { type SiteKind, unitsOf, type Work, workLists } from '../../work-lists.js';

export type Bar = Work<OrderPath>;

export interface Row {
  kind: SiteKind | 'delivery';
  name: string;
  bars: Bar[];
  /** Each is its lot's bar, with the changeover's times. */
  changeovers: Bar[];
  downtime: Interval[];
  calendar?: Calendar;
}

export interface PlacedRow extends Row {
  top: number;
  height: number;
}

export const HEADING_HEIGHT = 24;

/** A row for each site, and a last one in which each delivery is a moment. */
export function rowsOf(data: PageData, paths: OrderPath[]): Row[] {
  const times = new SiteTimes(data);
  const sites = workLists(data, paths).map(({ site, kind, work }): Row => {
    const changeovers = work.flatMap((bar) => (bar.lot?.changeover ? { ...bar, ...bar.lot.changeover } : []));
    const calendar = Calendar.ofHours(site, times);
    return { kind, name: site.id, bars: work, changeovers, downtime: site.downtime ?? [], calendar };
  });
  const deliveries = paths
    .map((order) => ({ order, units: unitsOf(order), from: order.delivered, to: order.delivered }))
    .sort((a, b) => a.from - b.from);
  return [...sites, { kind: 'delivery', name: 'Deliveries', bars: deliveries, changeovers: [], downtime: [] }];
}

/** When a site is closed or down within some stretch of time. Where that is more often than `most`, only when it is down. */
export function closuresIn({ calendar, downtime }: Row, span: Interval, most: number): Interval[] {
  const closures: Interval[] = [];
  let from = Math.max(0, span.from);
  while (calendar && from < span.to) {
    if (closures.length > most) return within(downtime, span);
    const to = calendar.nextOpen(from);
    if (to > from) closures.push({ from, to });
    from = calendar.closingAfter(to);
  }
  return closures;
}

/** Stacks the rows, with room for a heading above each kind. */
export function placeRows(rows: Row[]): PlacedRow[] {
  const height = Math.max(18, Math.min(36, Math.floor(440 / rows.length)));
  let bottom = 0;
  return rows.map((row, index) => {
    const top = bottom + (row.kind === rows[index - 1]?.kind ? 0 : HEADING_HEIGHT);
    bottom = top + height;
    return { ...row, top, height };
  });
}

export function isOnPath({ kind, name }: Row, { lots, center }: OrderPath): boolean {
  if (kind === 'plant') return lots.some(({ plant }) => plant === name);
  return kind === 'delivery' || name === center;
}
