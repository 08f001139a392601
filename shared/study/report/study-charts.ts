import { type Html, html } from '../../report/html/html.js';
import { lineChart, type Point, type Series } from '../../report/html/line-chart.js';
import { groupsOf } from './groups.js';
import type { Estimate, StudyReport } from './study-report.js';

const yLabel = 'Mean RPD, %';

const sideBySide = (charts: Html[]): Html => html`<div class="charts">${charts}</div>`;

function pointOf(x: number, { meanRpd, low, high }: Estimate): Point {
  return { x, y: meanRpd, low: low ?? undefined, high: high ?? undefined };
}

function seriesOf<Row extends { algorithm: string }>(
  rows: Row[],
  shown: string[],
  point: (row: Row) => Point,
): Series[] {
  return shown.map((label) => ({ label, points: rows.filter(({ algorithm }) => algorithm === label).map(point) }));
}

/** Figures 9 and 10. */
export function intervalCharts({ groups }: StudyReport, shown: string[]): Html {
  // A setting's name is too long for an axis, so the legend gives it.
  const categories = shown.map((label, index) => (label.includes(' ') ? `${index + 1}` : label));
  return sideBySide(
    groupsOf(groups, ({ group }) => group).map((rows) => {
      const series = seriesOf(rows, shown, (row) => pointOf(shown.indexOf(row.algorithm), row));
      return lineChart({ title: rows[0].group, xLabel: 'Algorithm', yLabel, categories, series });
    }),
  );
}

/** Figure 11. */
export function orderCountChart({ orderCounts }: StudyReport, shown: string[]): Html {
  const series = seriesOf(orderCounts, shown, ({ orders, meanRpd }) => ({ x: orders, y: meanRpd }));
  return lineChart({ title: 'Mean RPD against the number of customers', xLabel: 'Orders', yLabel, series });
}

/** Figure 8. A random start is so far off that it flattens the rest, so the second half has a chart of its own. */
export function convergenceCharts({ convergence }: StudyReport, shown: string[]): Html {
  const chartFrom = (first: number, title: string): Html => {
    const rows = convergence.filter(({ share }) => share >= first);
    const series = seriesOf(rows, shown, ({ share, meanRpd }) => ({ x: Math.round(100 * share), y: meanRpd }));
    return lineChart({ title, xLabel: 'Share of the time, %', yLabel, series });
  };
  return sideBySide([chartFrom(0, 'The whole attempt'), chartFrom(0.5, 'Its second half')]);
}

/** Table 9. */
export function levelCharts({ levels }: StudyReport): Html {
  return sideBySide(
    groupsOf(levels, ({ parameter }) => parameter).map((rows) => {
      const { parameter } = rows[0];
      const series = [{ label: 'paper-sa', points: rows.map((row, index) => pointOf(index, row)) }];
      return lineChart({
        title: parameter,
        xLabel: 'Level',
        yLabel,
        categories: rows.map(({ level }) => `${level}`),
        series,
      });
    }),
  );
}
