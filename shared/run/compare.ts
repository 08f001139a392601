import { describeFault } from '../model/faults.js';
import type { StoredLedger } from '../model/ledger/ledger.js';
import { rounded } from '../model/numbers.js';
import { type Lot, optimalityGap, type Plan } from '../model/plan/plan.js';
import type { AttemptReport, FailedAttempt, Report } from '../model/plan/report.js';
import { validatePlan } from '../model/validate/validate-plan.js';
import { concludeReplan, withHistory } from '../replan/conclude.js';
import { reportOn } from '../report/report-on.js';
import { type Result, RESULT_FILES } from '../report/result-files.js';
import type { AttemptResult } from '../report/rpd.js';
import { planOf } from '../solver/plan-of.js';
import { Problem } from '../solver/problem.js';
import { LEAST_GAIN } from '../solver/search.js';
import { findDocument, readDocument } from '../storage/storage.js';
import { attemptKey, type AttemptRecord, type Brief, briefKey, ledgerKey, previousKey, type Run } from './run.js';

export interface CompareOptions {
  /** Why attempts failed, by index. One with no result and no reason was never started, and is left out. */
  failures?: ReadonlyMap<number, string>;
  warnings?: string[];
  /** Prices the run from the attempts that gave a result. */
  estimateCost?: (attempts: AttemptReport[]) => Report['estimatedCost'];
}

export class AllAttemptsFailedError extends Error {
  override name = 'AllAttemptsFailedError';

  constructor(readonly failures: FailedAttempt[]) {
    super(`Every attempt failed: ${[...new Set(failures.map(({ reason }) => reason))].join('; ')}`);
  }
}

/** The third step: validates each attempt's plan, keeps the best, and compares them all. */
export async function compareAttempts(run: Run, options: CompareOptions = {}): Promise<Result> {
  const brief = await readDocument<Brief>(run.storage, briefKey(run));
  const { instance } = brief;
  const problem = new Problem(instance, brief.commitments);
  const previous = brief.replan && (await readDocument<Plan>(run.storage, previousKey(run)));
  const ledger = await findDocument<StoredLedger>(run.storage, ledgerKey(run));
  const results: AttemptResult[] = [];
  const failures: FailedAttempt[] = [];
  let best: { plan: Plan; cost: number } | undefined;

  for (const [index, { algorithm, seed }] of brief.attempts.entries()) {
    const record = await findDocument<AttemptRecord>(run.storage, attemptKey(run, index));
    const reason = options.failures?.get(index);
    if (reason !== undefined && (!record || record.saved)) failures.push({ algorithm, seed, reason });
    if (!record) continue;

    const { schedule, cost, iterations, seconds, trace } = record.outcome;
    const { orders, ...head } = planOf(problem, schedule);
    const lowerBound = Math.min(head.objective, rounded(brief.lowerBound));
    const plan = { ...withHistory({ ...head, lowerBound, algorithm, seed, iterations, orders }, brief.replan), ledger };
    const [fault] = validatePlan(instance, plan, previous);
    if (fault) {
      failures.push({
        algorithm,
        seed,
        reason: `its plan is not valid, which is a fault in dueline and not in your input: ${describeFault(fault)}`,
      });
      continue;
    }
    results.push({ algorithm, seed, objective: plan.objective, iterations, seconds, trace });
    const isAsGood = best !== undefined && cost <= best.cost + LEAST_GAIN;
    if (!best || cost < best.cost - LEAST_GAIN || (isAsGood && isLeaner(plan, best.plan))) best = { plan, cost };
  }
  if (!best) throw new AllAttemptsFailedError(failures);

  const replanned = brief.replan && previous && concludeReplan(problem, best.plan, previous, brief.replan);
  const { plan } = replanned ?? best;
  const warnings = [...brief.warnings, ...warnOfHaste(brief, plan), ...(options.warnings ?? [])];
  const report = reportOn(plan, { results, failures, warnings, asked: previous?.ledger?.asked });
  if (brief.setAside?.length) report.setAside = brief.setAside;
  if (brief.orderBook) report.orderBook = brief.orderBook;
  if (replanned) report.difference = replanned.difference;
  report.estimatedCost = options.estimateCost?.(report.attempts);
  return { instance, plan, report };
}

/** Of two plans that cost the same, a planner wants the one with fewer lots, and then with fewer changeovers. */
function isLeaner(plan: Plan, other: Plan): boolean {
  const [own, others] = [plan, other].map(({ orders }) => orders.flatMap(({ lots }) => lots));
  const changeovers = (lots: Lot[]): number =>
    lots.filter(({ changeoverStart }) => changeoverStart !== undefined).length;
  return (own.length - others.length || changeovers(own) - changeovers(others)) < 0;
}

/** Preparation counts against each attempt's time limit, and can leave little or none of it for the search. */
function warnOfHaste({ seconds, attempts }: Brief, plan: Plan): string[] {
  const { timeLimit = Infinity } = attempts[0];
  if (seconds <= timeLimit / 2 || optimalityGap(plan) === 0) return [];
  const spent = `The first plan and the lower bound took ${seconds.toFixed(2)} s of each attempt’s ${timeLimit} s`;
  return [`${spent}. A longer time limit may give a much better plan.`];
}

/** Writes the run's files: the plan, the report and the rest. */
export async function writeResults(
  { storage, results }: Pick<Run, 'storage' | 'results'>,
  result: Result,
): Promise<void> {
  for (const [name, render] of Object.entries(RESULT_FILES)) await storage.write(results + name, await render(result));
}
