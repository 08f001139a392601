import type { Instance } from '../model/instance/instance.js';
import { jsonText } from '../model/json-text.js';
import type { Plan } from '../model/plan/plan.js';
import type { Report } from '../model/plan/report.js';
import { rpdCsv, scheduleCsv } from './csv-files.js';
import { planWorkbook } from './plan-workbook.js';
import { reportPage } from './report-page.js';

/** What a run yields. */
export interface Result {
  instance: Instance;
  plan: Plan;
  report: Report;
}

/** On a stack, questions are answered by sending to the `network`, so the report must know its name. */
export type ShownResult = Result & { network?: string };

/** The files of a run, by name. Each is made when asked for, so that only one is in memory at a time. */
export const RESULT_FILES: Record<string, (result: ShownResult) => string | Uint8Array | Promise<Uint8Array>> = {
  'instance.json': ({ instance }) => jsonText(instance),
  'plan.json': ({ plan }) => jsonText(plan),
  'report.json': ({ report }) => jsonText(report),
  'rpd.csv': ({ report }) => rpdCsv(report),
  'schedule.csv': ({ instance, plan }) => scheduleCsv(instance, plan),
  'plan.xlsx': ({ instance, plan }) => planWorkbook(instance, plan),
  'report.html': ({ instance, plan, report, network }) => reportPage(instance, plan, report, network),
};
