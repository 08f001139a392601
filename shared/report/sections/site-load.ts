import type { Center, Interval } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import { calendarsOf } from '../../timing/site-calendars.js';
import { figure } from '../figures.js';
import { type Html, html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { type Column, table } from '../html/table.js';
import { type SiteKind, statusOf, workLists } from '../work-lists.js';
import type { Facts } from './facts.js';
import { percent } from './parts.js';

export interface SiteLoad {
  site: Center;
  kind: SiteKind;
  orders: number;
  units: number;
  /** Working time for making or packing. */
  busy: number;
  changeovers: number;
  changeoverTime: number;
  /** The share of its open time for which it works, changeovers included, and the share for changeovers alone. */
  share: number;
  changeoverShare: number;
  /** Undefined where it has no work left. */
  done?: number;
}

type LoadFacts = Pick<Facts, 'instance' | 'plan' | 'paths' | 'nearFutureEnd'>;

/** The work that each site has left at the plan's `now`. */
export function siteLoads(facts: LoadFacts): SiteLoad[] {
  const { instance, paths } = facts;
  const { from: now, to: end } = periodOf(facts);
  const openAt = calendarsOf(instance);
  return workLists(instance, paths).map(({ site, kind, work }) => {
    const open = openAt(site);
    const timeFor = (pieces: Interval[], until = Infinity): number =>
      sumOf(pieces, ({ from, to }) => open.between(Math.max(from, now), Math.min(to, until)));
    const openTime = open.between(now, end);
    const shareOf = (pieces: Interval[]): number => openTime && timeFor(pieces, end) / openTime;

    const isLeft = (piece: Interval): boolean => statusOf(piece, now) !== 'done';
    const left = work.filter(isLeft);
    const changeovers = left.flatMap(({ lot }) => lot?.changeover ?? []).filter(isLeft);
    return {
      site,
      kind,
      orders: new Set(left.map(({ order }) => order)).size,
      units: sumOf(left, ({ units }) => units),
      busy: timeFor(left),
      changeovers: changeovers.length,
      changeoverTime: timeFor(changeovers),
      share: shareOf([...left, ...changeovers]),
      changeoverShare: shareOf(changeovers),
      done: left.at(-1)?.to,
    };
  });
}

/** From now until the last order is packed, leaving out the far future. */
function periodOf({ plan: { now, orders }, nearFutureEnd }: LoadFacts): Interval {
  const lastPacked = orders.reduce((last, { packEnd }) => Math.max(last, packEnd), now);
  return { from: now, to: Math.min(lastPacked, nearFutureEnd) };
}

export function siteLoadSection(facts: Facts): Section | false {
  const { paths, plan, wording, features } = facts;
  if (paths.length === 0) return false;
  const loads = siteLoads(facts);
  // The centers' table has them too, but empty, so that its other columns stand under those of the plants.
  const changeoverColumns = (isPlant: boolean): Column<SiteLoad>[] => [
    {
      header: isPlant ? 'Changing over' : '',
      kind: 'number',
      cell: ({ changeoverTime }) => isPlant && wording.worked(changeoverTime),
    },
    { header: isPlant ? 'Changeovers' : '', kind: 'number', cell: ({ changeovers }) => isPlant && figure(changeovers) },
  ];
  const columns = (kind: SiteKind): Column<SiteLoad>[] => [
    { header: kind === 'plant' ? 'Plant' : 'Center', cell: ({ site }) => site.id },
    { header: 'Load', kind: 'wide', cell: loadMeter },
    { header: kind === 'plant' ? 'Making' : 'Packing', kind: 'number', cell: ({ busy }) => wording.worked(busy) },
    ...(features.changeovers ? changeoverColumns(kind === 'plant') : []),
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
    return table(columns(kind), busiestFirst, { foldAfter: 10 });
  });
  const { to } = periodOf(facts);
  const until = paths.some(({ packEnd }) => packEnd > to) ? "the chart's end" : 'the last order is packed';
  return {
    id: 'site-load',
    title: 'Site load',
    lead: [
      `The share of its open time for which each site works, from ${plan.now > 0 ? 'now' : 'the start'} until ${until}.`,
      features.changeovers && ' The dark part is changeovers.',
    ],
    body: html`<div class="${features.changeovers ? 'stack' : 'pair'}">${tables}</div>`,
  };
}

function loadMeter({ share, changeoverShare }: SiteLoad): Html {
  const part = (width: number, kind = ''): Html =>
    html`<span class="${kind}" style="width: ${percent(width)}%"></span>`;
  const parts = [part(share - changeoverShare), changeoverShare > 0 && part(changeoverShare, 'changeovers')];
  return html`<span class="load"><span class="meter">${parts}</span>${figure(100 * share, 0)} %</span>`;
}
