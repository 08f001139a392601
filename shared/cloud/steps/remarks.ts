import { quote } from '../../model/faults.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Report } from '../../model/plan/report.js';
import { kindsOf } from '../../report/questions/kinds.js';
import type { Bucket } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Current, Job, Status } from '../state/documents.js';
import { resultKey, type RunName } from '../state/layout.js';

const MOST_NAMED = 5;

/** What people should hear of a plan that was published: rows that it leaves out, and orders that it makes late. */
export async function remarksOn(bucket: Bucket, job: Job, report: Report, current: Current): Promise<string[]> {
  const { setAside = [], difference, lateOrders } = report;
  const late = difference?.newlyLate ?? (lateOrders > 0 ? await newlyLateIn(bucket, job, current) : []);
  const causes = setAside.map(({ at, cause }) => `${at}: ${cause}`);
  return [
    ...remark(causes, 'row or order was set aside', 'rows or orders were set aside'),
    ...remark(late.map(quote), 'order is newly late', 'orders are newly late'),
  ];
}

/** A question is news only in the run that first asks it. After that it is just counted. */
export function questionsIn({ questions = [] }: Report): Pick<Status, 'openQuestions' | 'newQuestions'> {
  const asked = questions.filter(({ isNew }) => isNew);
  return {
    ...(questions.length > 0 && { openQuestions: questions.length }),
    ...(asked.length > 0 && { newQuestions: kindsOf(asked, MOST_NAMED) }),
  };
}

/** The first few of a list that may be long. */
export function firstOf(items: string[], most = MOST_NAMED): string {
  return items.slice(0, most).join('; ') + (items.length > most ? `; and ${items.length - most} more` : '');
}

function remark(items: string[], one: string, many: string): string[] {
  return items.length > 0 ? [`${items.length} ${items.length === 1 ? one : many}: ${firstOf(items)}`] : [];
}

/** A plan from scratch has no difference in its report, and is held against the plan that it replaced. */
async function newlyLateIn(bucket: Bucket, job: Job, { runId, previousRunId }: Current): Promise<string[]> {
  if (runId !== job.runId || previousRunId === undefined) return [];
  const idsIn = async (run: RunName, isLate: boolean): Promise<string[]> => {
    const orders = (await findDocument<Plan>(bucket, resultKey(run, 'plan.json')))?.orders ?? [];
    return orders.filter(({ tardiness }) => tardiness > 0 === isLate).map(({ id }) => id);
  };
  const wasOnTime = new Set(await idsIn({ name: job.name, runId: previousRunId }, false));
  return (await idsIn(job, true)).filter((id) => wasOnTime.has(id));
}
