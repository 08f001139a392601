import { printable } from '../../shared/model/faults.js';
import { jsonText } from '../../shared/model/json-text.js';
import type { Difference } from '../../shared/model/difference.js';
import { describeGap } from '../../shared/report/gap.js';
import type { Result } from '../../shared/report/result-files.js';

const NAMES_IN_SUMMARY = 4;

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 3 });
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

/** The answer on standard output, and what went wrong along the way on standard error. */
export function printResult(result: Result, out: string, json = false): void {
  const { report } = result;
  printWarnings([
    ...report.warnings,
    ...report.failures.map(({ algorithm, seed, reason }) => `${algorithm} with seed ${seed} failed: ${reason}`),
  ]);
  process.stdout.write(
    json ? jsonText({ ...report, out }) : `${summaryLines(result, out).map(printable).join('\n')}\n`,
  );
}

/** Lines up rows of cells: the first column to the left, the others to the right. */
export function tableLines(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map(
    (row) =>
      `  ${row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join('   ')}`,
  );
}

function summaryLines({ instance, plan, report }: Result, out: string): string[] {
  const isWeighted = instance.orders.some(({ weight = 1 }) => weight !== 1);
  const unit = instance.timeUnit ?? (instance.start === undefined ? '' : 'hours');
  const algorithms = report.algorithms.map(({ algorithm, best, mean, meanRpd }) => {
    return [algorithm, figure(best), figure(mean), meanRpd === null ? `+${figure(mean)}` : `${meanRpd.toFixed(2)} %`];
  });
  return [
    `${instance.name}: ${figure(report.orders - report.lateOrders)} of ${figure(report.orders)} orders on time`,
    `Total ${isWeighted ? 'weighted ' : ''}tardiness ${figure(plan.objective)}${unit && ` ${unit}`}, ${describeGap(plan, unit)}`,
    ...(report.difference ? differenceLines(report.difference) : []),
    ...(algorithms.length ? ['', ...tableLines([['algorithm', 'best', 'mean', 'mean RPD'], ...algorithms])] : []),
    '',
    `Results are in ${out}: open report.html`,
  ];
}

function differenceLines({ added, gone, moved, newlyLate, recovered, tardiness, penalty }: Difference): string[] {
  const groups: [label: string, orders: string[]][] = [
    ['added', added],
    ['gone', gone.map(({ id, reason }) => `${id} (${reason})`)],
    ['moved', moved.map(describeMove)],
    ['newly late', newlyLate],
    ['recovered', recovered],
  ];
  const counts = tableLines(groups.map(([label, orders]) => [label, figure(orders.length)]));
  return [
    '',
    'Orders, against the previous plan:',
    ...groups.map(([, orders], row) => `${counts[row]}   ${firstFew(orders)}`.trimEnd()),
    `Tardiness: ${figure(tardiness.before)} before, ${figure(tardiness.oldSequence)} with the old sequence kept, ${figure(tardiness.replanned)} replanned`,
    ...(penalty > 0 ? [`Change penalty, apart from the tardiness: ${figure(penalty)}`] : []),
  ];
}

function describeMove({ id, centerBefore, center, deliveredBefore, delivered }: Difference['moved'][number]): string {
  const delay = Math.max(0.001, delivered - deliveredBefore);
  return `${id} (${center === centerBefore ? `${figure(delay)} later` : `${centerBefore} to ${center}`})`;
}

function firstFew(names: string[]): string {
  return names.slice(0, NAMES_IN_SUMMARY).join(', ') + (names.length > NAMES_IN_SUMMARY ? ', …' : '');
}
