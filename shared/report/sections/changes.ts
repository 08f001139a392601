import type { Difference } from '../../model/difference.js';
import { figure } from '../figures.js';
import { type Content, type Html, html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { type Column, table } from '../html/table.js';
import type { Wording } from '../wording.js';
import type { Facts } from './facts.js';
import { orderLink, tiles, withSmallUnits } from './parts.js';

const MOST_IDS = 40;
const MOST_MOVES = 200;

export function changesSection({ report: { difference }, wording }: Facts): Section | false {
  if (!difference) return false;
  const { now, added, gone, moved, newlyLate, recovered, tardiness, penalty } = difference;
  const goneAs = (reason: string): string[] => gone.filter((order) => order.reason === reason).map(({ id }) => id);
  const value = (objective: number): Html => withSmallUnits(wording.total(objective));
  const saved = tardiness.oldSequence - tardiness.replanned;
  const lists = [
    idList('Newly late', newlyLate, orderLink),
    idList('On time again', recovered, orderLink),
    idList('Added', added, orderLink),
    idList('Cancelled', goneAs('cancelled')),
    idList('Delivered, and out of the plan', goneAs('delivered')),
  ].filter(Boolean);
  return {
    id: 'changes',
    title: 'What changed',
    lead: `Replanned ${wording.clock ? 'on ' : ''}${wording.at(now)}. Work that had begun by then is kept.`,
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
      lists.length > 0 && html`<dl class="id-lists">${lists}</dl>`,
      moved.length > 0
        ? movesTable(moved, wording)
        : html`<p>No order moves to another center or is delivered later.</p>`,
      penalty > 0 &&
        html`<p class="muted">
          The change penalty for these moves is ${wording.total(penalty)}. It is no part of the tardiness.
        </p>`,
    ],
  };
}

function idList(label: string, ids: string[], show = (id: string): Content => html`<span>${id}</span>`): Html | false {
  if (ids.length === 0) return false;
  return html`<dt>${label} <span class="muted">${figure(ids.length)}</span></dt>
    <dd>${ids.slice(0, MOST_IDS).map(show)}${rest(ids.length - MOST_IDS)}</dd>`;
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
  const rows = moved.toSorted((a, b) => shift(b) - shift(a)).slice(0, MOST_MOVES);
  const caption = `Moved to another center, or delivered later: ${figure(moved.length)}`;
  return [table(columns, rows, { caption, foldAfter: 8 }), rest(moved.length - MOST_MOVES)];
}

function rest(unlisted: number): Html | false {
  return unlisted > 0 && html`<p class="muted">and ${figure(unlisted)} more in report.json</p>`;
}
