import { count, figure } from '../figures.js';
import { type Html, html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { table } from '../html/table.js';
import { reasonFor } from '../lateness/reason.js';
import type { Facts } from './facts.js';
import { LATE_ROWS, lateColumns } from './late-columns.js';

const FOLD_AFTER = 8;

export function lateOrdersSection(facts: Facts): Section | false {
  const { late, wording, isWeighted, features } = facts;
  if (late.length === 0) return false;
  return {
    id: 'late-orders',
    title: 'Late orders',
    lead: html`Worst first${isWeighted && ', by weight × tardiness'}.
      <span class="screen-only">Click an order to see its path in the schedule.</span>`,
    body: [
      late.length > FOLD_AFTER / 2 && mainCauses(facts),
      html`<p class="legend">
        <span><i class="plantWait"></i>Waits at plant</span>
        <span><i class="centerWait"></i>Waits at center</span>
        ${features.trucks && html`<span><i class="plantTruck"></i>Waits for a truck</span>`}
        ${features.changeovers && html`<span><i class="changeover"></i>Changeover</span>`}
        <span><i class="making"></i>Is made or packed</span>
        <span><i class="inbound"></i>In transit</span>
        <span><i class="due"></i>Due</span>
      </p>`,
      table(lateColumns(wording), late.slice(0, LATE_ROWS), { foldAfter: FOLD_AFTER }),
      late.length > LATE_ROWS &&
        html`<p class="more muted">
          <button class="screen-only" id="more-late">Show more</button>
          All ${figure(late.length)} late orders, with their reasons, are in plan.xlsx.
        </p>`,
    ],
  };
}

/** How many orders each cause makes late, and where it does so most. */
function mainCauses({ late, wording }: Facts): Html {
  const reasons = late.flatMap((path) => (path.delay ? reasonFor(path, path.delay, wording) : []));
  const items = tally(reasons.map(({ cause }) => cause)).map(([cause, orders]) => {
    const [top] = tally(reasons.flatMap((reason) => (reason.cause === cause ? (reason.site ?? []) : [])));
    const where = top && (top[1] === orders ? top[0] : `${figure(top[1])} at ${top[0]}`);
    return html`<li>
      <strong>${count(orders, 'order')}</strong> ${cause} ${where && html`<span class="muted">(${where})</span>`}
    </li>`;
  });
  return html`<ul class="causes">
    ${items}
  </ul>`;
}

/** Each distinct value with how often it occurs, the most frequent first. */
function tally(values: string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}
