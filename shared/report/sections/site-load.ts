import type { Center } from '../../model/instance.js';
import { sumOf } from '../../model/numbers.js';
import { hasBegun } from '../../model/plan.js';
import { calendarsOf } from '../../timing/site-calendars.js';
import { figure } from '../figures.js';
import { html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { type Column, table } from '../html/table.js';
import { type SiteKind, workLists } from '../work-lists.js';
import type { Facts } from './facts.js';
import { meter } from './parts.js';

export interface SiteLoad {
  site: Center;
  kind: SiteKind;
  orders: number;
  units: number;
  busy: number;
  /** The share of its open time, from `now` until the last site is done, for which it works. */
  share: number;
  /** Undefined where it has no work left. */
  done?: number;
}

/** The work that each site has left at the plan's `now`. */
export function siteLoads({ instance, plan }: Pick<Facts, 'instance' | 'plan'>): SiteLoad[] {
  const { now } = plan;
  const end = plan.orders.reduce((last, { packEnd }) => Math.max(last, packEnd), now);
  const openAt = calendarsOf(instance);
  return workLists(instance, plan.orders).map(({ site, kind, work }) => {
    const left = work.filter(({ to }) => !hasBegun(to, now));
    const open = openAt(site);
    const busy = sumOf(left, ({ from, to }) => open.between(Math.max(from, now), to));
    const [orders, units] = [new Set(left.map(({ order }) => order)).size, sumOf(left, (piece) => piece.units)];
    return { site, kind, orders, units, busy, share: busy && busy / open.between(now, end), done: left.at(-1)?.to };
  });
}

export function siteLoadSection(facts: Facts): Section | false {
  const { paths, plan, wording } = facts;
  if (paths.length === 0) return false;
  const loads = siteLoads(facts);
  const columns = (header: string): Column<SiteLoad>[] => [
    { header, cell: ({ site }) => site.id },
    {
      header: 'Load',
      kind: 'wide',
      cell: ({ share }) => html`<span class="load">${meter(share)}${figure(100 * share, 0)} %</span>`,
    },
    { header: 'Busy', kind: 'number', cell: ({ busy }) => wording.worked(busy) },
    { header: 'Orders', kind: 'number', cell: ({ orders }) => figure(orders) },
    {
      header: 'Units',
      kind: 'number',
      cell: ({ units, site: { capacity } }) => [
        figure(units),
        capacity !== undefined && html` <span class="muted">of ${figure(capacity)}</span>`,
      ],
    },
    { header: 'Done', kind: 'number', cell: ({ done }) => (done === undefined ? '–' : wording.time(done)) },
  ];
  const tables = (['plant', 'center'] as const).map((kind) => {
    const busiestFirst = loads.filter((load) => load.kind === kind).sort((a, b) => b.share - a.share);
    return table(columns(kind === 'plant' ? 'Plant' : 'Center'), busiestFirst, { foldAfter: 10 });
  });
  return {
    id: 'site-load',
    title: 'Site load',
    lead: `The share of its open time for which each site works, from ${plan.now > 0 ? 'now' : 'the start'} until the last order is packed.`,
    body: html`<div class="pair">${tables}</div>`,
  };
}
