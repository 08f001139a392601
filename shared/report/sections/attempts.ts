import type { AlgorithmReport, AttemptReport, Report } from '../../model/plan/report.js';
import { figure } from '../figures.js';
import { type Html, html } from '../html/html.js';
import { lineChart, type Series } from '../html/line-chart.js';
import type { Section } from '../html/page.js';
import { type Column, table } from '../html/table.js';
import type { Wording } from '../wording.js';
import type { Facts } from './facts.js';

const CURVES_PER_ALGORITHM = 3;
/** A logarithmic axis has no 0. */
const FIRST_SECOND = 0.001;

export function attemptsSection({ report, plan, wording, isWeighted }: Facts): Section | false {
  const { attempts, algorithms } = report;
  if (attempts.length === 0 || plan.orders.length === 0) return false;
  const isKept = ({ algorithm, seed }: AttemptReport): boolean => algorithm === plan.algorithm && seed === plan.seed;
  const algorithmColumns: Column<AlgorithmReport>[] = [
    { header: 'Algorithm', cell: ({ algorithm }) => algorithm },
    { header: 'Best', kind: 'number', cell: ({ best }) => wording.total(best) },
    { header: 'Mean', kind: 'number', cell: ({ mean }) => wording.total(mean) },
    { header: 'Mean RPD', kind: 'number', cell: ({ meanRpd, mean }) => deviation(meanRpd, mean, wording) },
  ];
  const attemptColumns: Column<AttemptReport>[] = [
    {
      header: 'Attempt',
      kind: 'time',
      cell: (attempt) => [nameOf(attempt), isKept(attempt) && html` <span class="badge">kept</span>`],
    },
    { header: 'Tardiness', kind: 'number', cell: ({ objective }) => wording.total(objective) },
    { header: 'RPD', kind: 'number', cell: ({ rpd, difference }) => deviation(rpd, difference, wording) },
    { header: 'Iterations', kind: 'number', cell: ({ iterations }) => figure(iterations) },
    { header: 'Seconds', kind: 'number', cell: ({ seconds }) => figure(seconds, 1) },
  ];
  const yLabel = `${isWeighted ? 'Weighted tardiness' : 'Tardiness'}${wording.unit ? ` (${wording.unit})` : ''}`;
  return {
    id: 'attempts',
    title: 'Attempts',
    lead: 'The plan is the best of these independent attempts. RPD is how far an attempt ends above the best one.',
    body: html`<div class="pair">
      <div class="stack">
        ${table(algorithmColumns, algorithms)}${table(attemptColumns, attempts, { foldAfter: 8 })}
      </div>
      ${convergence(report, yLabel)}
    </div>`,
  };
}

function nameOf({ algorithm, seed }: AttemptReport): string {
  return `${algorithm}, seed ${seed}`;
}

/** Where the best is 0 there is no percentage, and the difference stands in for it. */
function deviation(rpd: number | null, difference: number, wording: Wording): string {
  return rpd === null ? `+${wording.total(difference)}` : `${rpd.toFixed(2)}\u00a0%`;
}

function convergence({ attempts, objective: best, lowerBound }: Report, yLabel: string): Html {
  if (attempts.every(({ trace }) => trace.at(0)?.[1] === trace.at(-1)?.[1])) {
    return html`<p class="muted">No attempt improved on the plan from which it started.</p>`;
  }
  const shown = [...new Set(attempts.map(({ algorithm }) => algorithm))].flatMap((name) =>
    attempts
      .filter(({ algorithm }) => algorithm === name)
      .sort((a, b) => a.objective - b.objective)
      .slice(0, CURVES_PER_ALGORITHM),
  );
  const series = shown.map((attempt): Series => {
    const points = attempt.trace.map(([x, y]) => ({ x: Math.max(x, FIRST_SECOND), y }));
    return { label: nameOf(attempt), group: attempt.algorithm, points };
  });
  const title = `Best plan so far${shown.length < attempts.length ? ", in each algorithm's best attempts" : ''}`;
  // A bound far below the curves would flatten them.
  const level = lowerBound > 0.8 * best ? { label: 'lower bound', y: lowerBound } : undefined;
  return lineChart({ title, xLabel: 'Seconds', yLabel, series, level, stepped: true, logX: true });
}
