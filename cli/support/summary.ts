import { printable } from '../../shared/model/faults.js';
import { jsonText } from '../../shared/model/json-text.js';
import type { Difference } from '../../shared/model/plan/difference.js';
import type { OrderBookSummary, SetAside } from '../../shared/model/plan/input-notes.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import type { AlgorithmReport } from '../../shared/model/plan/report.js';
import { departures, shopFloorRemarks } from '../../shared/report/difference-wording.js';
import { count } from '../../shared/report/figures.js';
import { agreementOf, describeAgreement, describeGap, describeWeakBound } from '../../shared/report/gap.js';
import { describeOrderBook, describeSetAside } from '../../shared/report/input-wording.js';
import { answerByReplan } from '../../shared/report/questions/answer-commands.js';
import type { Result } from '../../shared/report/result-files.js';
import { asOperand, commandLine } from '../../shared/model/shell-words.js';
import { Wording } from '../../shared/report/wording.js';
import { openQuestionLines } from './answers.js';

const NAMES_IN_SUMMARY = 4;
const LIST_WIDTH = 80;
const SET_ASIDE_IN_SUMMARY = 5;
const QUESTIONS_OF_A_KIND = 3;

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 3 });
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

export interface PrintOptions {
  /** The summary's commands repeat these. */
  ruleFlags?: string[];
  /** Warnings of the report that have been printed already. */
  warned?: string[];
}

/** The answer on standard output, and what went wrong along the way on standard error. */
export function printResult(result: Result, out: string, json = false, options: PrintOptions = {}): void {
  const { ruleFlags = [], warned = [] } = options;
  const { report } = result;
  printWarnings([
    ...report.warnings.filter((warning) => !warned.includes(warning)),
    ...report.failures.map(({ algorithm, seed, reason }) => `${algorithm} with seed ${seed} failed: ${reason}`),
  ]);
  process.stdout.write(json ? jsonText({ ...report, out }) : `${summaryOf(result, out, ruleFlags)}\n`);
}

/** Lines up rows of cells: the first column to the left, the others to the right. */
export function tableLines(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map(
    (row) =>
      `  ${row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join('   ')}`,
  );
}

/** A few paragraphs, with the questions, what the plan leaves out and the answer first. */
export function summaryOf(result: Result, out: string, ruleFlags: string[] = []): string {
  const { questions = [], setAside, orderBook, difference, algorithms } = result.report;
  const wording = new Wording(result.instance);
  const seeAll = commandLine(['dueline', 'questions', asOperand(out)]);
  const paragraphs = [
    openQuestionLines(questions, answerByReplan(out, result, ruleFlags), { most: QUESTIONS_OF_A_KIND, seeAll }),
    setAside?.length ? setAsideLines(setAside) : [],
    answerLines(result, wording),
    difference ? differenceLines(difference, result.plan, wording) : [],
    orderBook ? orderBookLines(orderBook) : [],
    algorithms.length > 0 ? algorithmLines(algorithms, wording) : [],
    [`Results are in ${out}: open report.html`],
  ];
  // A terminal needs no unbreakable spaces, and a search of its output would miss them.
  const plain = (line: string): string => printable(line.replaceAll('\u00a0', ' '));
  return paragraphs.flatMap((lines) => (lines.length > 0 ? lines.map(plain).join('\n') : [])).join('\n\n');
}

function setAsideLines(setAside: SetAside[]): string[] {
  const describe = ({ at, cause, order }: SetAside): string =>
    `  ${order === undefined ? '' : `${order}: `}${at}: ${cause}`;
  const rest = setAside.length - SET_ASIDE_IN_SUMMARY;
  return [
    `Set aside: ${describeSetAside(setAside)}`,
    ...setAside.slice(0, SET_ASIDE_IN_SUMMARY).map(describe),
    ...(rest > 0 ? [`  … and ${figure(rest)} more in the report`] : []),
  ];
}

function answerLines({ instance, plan, report }: Result, wording: Wording): string[] {
  const isWeighted = instance.orders.some(({ weight = 1 }) => weight !== 1);
  const total = `Total ${isWeighted ? 'weighted ' : ''}tardiness ${wording.total(plan.objective)}`;
  const agreement = agreementOf(plan, report.attempts);
  const doubt = report.questions?.length ? `, with ${count(report.questions.length, 'question')} open` : '';
  return [
    `${instance.name}: ${figure(report.orders - report.lateOrders)} of ${figure(report.orders)} orders on time${doubt}`,
    ...(agreement
      ? [total, describeAgreement(agreement), `This is no proof: ${describeWeakBound(plan, wording)}`]
      : [`${total}, ${describeGap(plan, wording)}`]),
  ];
}

function orderBookLines(orderBook: OrderBookSummary): string[] {
  const { columns, rowsLeftOut } = orderBook;
  const leftOut = rowsLeftOut.map(({ reason, rows }) => `${reason} (${figure(rows)})`);
  return [
    describeOrderBook(orderBook),
    `  columns: ${columns.map(({ field, header }) => `${field} = "${header}"`).join(', ')}`,
    ...(leftOut.length > 0 ? [`  left out: ${firstFew(leftOut)}`] : []),
  ];
}

function algorithmLines(algorithms: AlgorithmReport[], wording: Wording): string[] {
  const rows = algorithms.map(({ algorithm, best, mean, meanRpd }) => {
    const deviation = meanRpd === null ? `+${wording.total(mean)}` : `${meanRpd.toFixed(2)} %`;
    return [algorithm, wording.total(best), wording.total(mean), deviation];
  });
  return tableLines([['algorithm', 'best', 'mean', 'mean RPD'], ...rows]);
}

function differenceLines(difference: Difference, plan: Plan, wording: Wording): string[] {
  const { added, moved, newlyLate, recovered, changedSites = [], tardiness } = difference;
  const { cancelled, reported, assumed } = departures(difference, plan);
  const tagged = (ids: string[], how: string): string[] => ids.map((id) => `${id} (${how})`);
  const groups: [label: string, orders: string[]][] = [
    ['added', added],
    [
      'gone',
      [
        ...tagged(cancelled, 'cancelled'),
        ...tagged(assumed, 'assumed delivered'),
        ...tagged(reported, 'delivered as reported'),
      ],
    ],
    ['moved', moved.map((move) => describeMove(move, wording))],
    ['newly late', newlyLate],
    ['recovered', recovered],
    ...shopFloorRemarks(difference, wording).map(([label, remarks]): [string, string[]] => [
      label.toLowerCase(),
      remarks.map(({ id, text }) => `${id} (${text})`),
    ]),
  ];
  const counts = tableLines(groups.map(([label, orders]) => [label, figure(orders.length)]));
  const [before, oldSequence, replanned] = [tardiness.before, tardiness.oldSequence, tardiness.replanned].map((sum) =>
    wording.total(sum),
  );
  return [
    'Orders, against the previous plan:',
    ...groups.map(([, orders], row) => `${counts[row]}   ${firstFew(orders)}`.trimEnd()),
    changedSites.length > 0 ? `Changed work lists: ${changedSites.join(', ')}` : 'No work list has changed',
    `Tardiness: ${before} before, ${oldSequence} with the old sequence kept, ${replanned} replanned`,
  ];
}

function describeMove(move: Difference['moved'][number], wording: Wording): string {
  const { id, centerBefore, center, deliveredBefore, delivered } = move;
  return `${id} (${center === centerBefore ? `${wording.span(delivered - deliveredBefore)} later` : `${centerBefore} to ${center}`})`;
}

/** As many as keep a line short, and at least one. */
function firstFew(names: string[]): string {
  const shown = names.slice(0, NAMES_IN_SUMMARY);
  while (shown.length > 1 && shown.join(', ').length > LIST_WIDTH) shown.pop();
  return shown.join(', ') + (names.length > shown.length ? ', …' : '');
}
