import { openQuestions } from '../model/ledger/question.js';
import { rounded } from '../model/numbers.js';
import { optimalityGap, type Plan } from '../model/plan/plan.js';
import type { FailedAttempt, Report } from '../model/plan/report.js';
import { type AttemptResult, compareByRpd } from './rpd.js';

interface Findings {
  results?: AttemptResult[];
  failures?: FailedAttempt[];
  warnings?: string[];
  /** How many questions earlier runs have asked. */
  asked?: number;
}

/** The report on a run whose best plan is `plan`. */
export function reportOn(plan: Plan, { results = [], failures = [], warnings = [], asked = 0 }: Findings): Report {
  const gap = optimalityGap(plan);
  return {
    version: 1,
    instance: plan.instance,
    objective: plan.objective,
    lowerBound: plan.lowerBound ?? 0,
    gap: gap && rounded(gap),
    orders: plan.orders.length,
    lateOrders: plan.orders.filter(({ tardiness }) => tardiness > 0).length,
    ...compareByRpd(results),
    failures,
    warnings,
    questions: openQuestions(plan.ledger, asked),
  };
}
