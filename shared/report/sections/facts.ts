import type { Instance } from '../../model/instance/instance.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Report } from '../../model/plan/report.js';
import { type Features, featuresOf } from '../features.js';
import { explainOrders } from '../lateness/explain-orders.js';
import { type OrderPath, worstFirst } from '../lateness/order-path.js';
import { nearFutureEnd } from '../near-future.js';
import { Wording } from '../wording.js';

/** What the sections of report.html are made from. */
export interface Facts {
  instance: Instance;
  plan: Plan;
  report: Report;
  paths: OrderPath[];
  /** Worst first. */
  late: OrderPath[];
  wording: Wording;
  /** Whether the objective is more than the plain sum of tardiness. */
  isWeighted: boolean;
  features: Features;
  nearFutureEnd: number;
  /** Only on a stack: the name under which it keeps the plan. */
  network?: string;
}

export function factsOf(instance: Instance, plan: Plan, report: Report): Facts {
  const paths = explainOrders(instance, plan);
  const wording = new Wording(instance);
  return {
    ...{ instance, plan, report, paths, wording },
    late: worstFirst(paths),
    isWeighted: paths.some(({ weight }) => weight !== 1),
    features: featuresOf(instance, plan),
    nearFutureEnd: nearFutureEnd(plan, wording.unit),
  };
}
