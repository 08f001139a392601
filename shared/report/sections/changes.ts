import type { Difference } from '../../model/plan/difference.js';
import { departures, type Remark, shopFloorRemarks } from '../difference-wording.js';
import { figure } from '../figures.js';
import { type Content, type Html, html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { type Column, table } from '../html/table.js';
import type { Wording } from '../wording.js';
import type { Facts } from './facts.js';
import { orderLink, tiles, unlisted, withSmallUnits } from './parts.js';

const MOST_IDS = 40;
const MOST_ROWS = 200;

export function changesSection({ report: { difference }, plan, paths, wording }: Facts): Section | false {
  if (!difference) return false;
  const { now, added, moved, newlyLate, recovered, changedSites = [], tardiness, penalty } = difference;
  const { cancelled, reported, assumed } = departures(difference, plan);
  const value = (objective: number): Html => withSmallUnits(wording.total(objective));
  const saved = tardiness.oldSequence - tardiness.replanned;
  const planned = new Set(paths.map(({ id }) => id));
  const remarks = shopFloorRemarks(difference, wording).map(([label, some]) => remarksTable(label, some, planned));
  const lists = [
    idList('Changed work lists', changedSites),
    idList('Newly late', newlyLate, orderLink),
    idList('On time again', recovered, orderLink),
    idList('Added', added, orderLink),
    idList('Cancelled', cancelled),
    idList('Delivered as reported, and out of the plan', reported),
    idList('Assumed delivered, and out of the plan', assumed),
  ].filter(Boolean);
  return {
    id: 'changes',
    title: 'What changed',
    lead: `Replanned ${wording.clock ? 'on ' : ''}${wording.at(now)}. What was made by then is kept.`,
    body: [
      tiles([
        { label: 'Tardiness before the change', value: value(tardiness.before) },
        { label: 'After it, in the old sequence', value: value(tardiness.oldSequence) },
        {
          label: 'Replanned',
          value: value(tardiness.replanned),
          note: saved > 0 && `Replanning saves ${wording.span(saved)}`,
        },
      ]),
      changedSites.length === 0 && html`<p>Every site's work list keeps its lots and their sequence.</p>`,
      lists.length > 0 && html`<dl class="id-lists">${lists}</dl>`,
      remarks.length > 0 && html`<div class="pair">${remarks}</div>`,
      moved.length > 0
        ? movesTable(moved, wording)
        : html`<p>No order moves to another center or is delivered later.</p>`,
      penalty > 0 &&
        html`<p class="muted">
          To keep the plan calm, the search counted these moves as ${wording.total(penalty)} of tardiness. That change
          penalty is no part of the figures above.
        </p>`,
    ],
  };
}

function idList(label: string, ids: string[], show = (id: string): Content => html`<span>${id}</span>`): Html | false {
  if (ids.length === 0) return false;
  return html`<dt>${label} <span class="muted">${figure(ids.length)}</span></dt>
    <dd>${ids.slice(0, MOST_IDS).map(show)}${unlisted(ids, MOST_IDS)}</dd>`;
}

function remarksTable(label: string, remarks: Remark[], planned: Set<string>): Html {
  const columns: Column<Remark>[] = [
    { header: 'Order', cell: ({ id }) => (planned.has(id) ? orderLink(id) : id) },
    { header: 'What', kind: 'wide', cell: ({ text }) => text },
  ];
  const caption = `${label}: ${figure(remarks.length)}`;
  return html`<div class="remarks">
    ${table(columns, remarks.slice(0, MOST_ROWS), { caption, foldAfter: 5 })}${unlisted(remarks, MOST_ROWS)}
  </div>`;
}

function movesTable(moved: Difference['moved'], wording: Wording): Content {
  type Move = Difference['moved'][number];
  const shift = ({ delivered, deliveredBefore }: Move): number => delivered - deliveredBefore;
  const columns: Column<Move>[] = [
    { header: 'Order', cell: ({ id }) => orderLink(id) },
    {
      header: 'Center',
      cell: ({ centerBefore, center }) =>
        center === centerBefore ? center : html`${centerBefore} → <strong>${center}</strong>`,
    },
    { header: 'Delivery was', kind: 'number', cell: ({ deliveredBefore }) => wording.time(deliveredBefore) },
    { header: 'Delivery is', kind: 'number', cell: ({ delivered }) => wording.time(delivered) },
    {
      header: 'Shift',
      kind: 'number',
      cell: (move) =>
        shift(move) === 0 ? '–' : `${wording.span(Math.abs(shift(move)))} ${shift(move) > 0 ? 'later' : 'earlier'}`,
    },
  ];
  const rows = moved.toSorted((a, b) => shift(b) - shift(a)).slice(0, MOST_ROWS);
  const caption = `Moved to another center, or delivered later: ${figure(moved.length)}`;
  return [table(columns, rows, { caption, foldAfter: 5 }), unlisted(moved, MOST_ROWS)];
}
