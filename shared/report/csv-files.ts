import { type CsvCell, csvText } from '../model/csv-text.js';
import type { Instance } from '../model/instance/instance.js';
import { rounded } from '../model/numbers.js';
import type { Plan } from '../model/plan/plan.js';
import type { Report } from '../model/plan/report.js';
import { hasPastWork } from './evidence.js';
import { featuresOf } from './features.js';
import type { OrderPath } from './lateness/order-path.js';
import { traceOrders } from './lateness/trace-orders.js';
import { isSpreadsheetDate, wallClockOf } from './wall-clock.js';
import { basisOf, shipmentBasisOf, unitsOf, type Work, workLists } from './work-lists.js';

const ATTEMPT_COLUMNS = ['algorithm', 'seed', 'objective', 'rpd', 'difference', 'iterations', 'seconds'] as const;

/** A row of schedule.csv. */
interface Step extends Work<OrderPath> {
  site: string;
  step: 'make' | 'pack' | 'deliver';
  sequence?: number;
}

type Columns = Record<string, (step: Step) => CsvCell>;

/** One row for each attempt. */
export function rpdCsv({ attempts }: Report): string {
  return csvText([ATTEMPT_COLUMNS, ...attempts.map((attempt) => ATTEMPT_COLUMNS.map((column) => attempt[column]))]);
}

/** Each site's work in sequence, and then each order's delivery. */
export function scheduleCsv(instance: Instance, plan: Plan): string {
  const columns = stepColumns(instance, plan);
  const cells = Object.values(columns);
  const rowsOf = (steps: Step[]): string => csvText(steps.map((step) => cells.map((cell) => cell(step))));

  const paths = traceOrders(instance, plan);
  const workRows = workLists(instance, paths).map(({ site, kind, work }) => {
    const step = kind === 'plant' ? 'make' : 'pack';
    return rowsOf(work.map((piece, index) => ({ site: site.id, step, sequence: index + 1, ...piece })));
  });
  const deliveries = paths
    .sort((a, b) => a.delivered - b.delivered)
    .map((order): Step => {
      const { center: site, packEnd: from, delivered: to } = order;
      return { site, step: 'deliver', order, units: unitsOf(order), from, to };
    });
  return csvText([Object.keys(columns)]) + workRows.join('') + rowsOf(deliveries);
}

/** Programs read columns by their place, so those that only some instances have come after the others. */
function stepColumns(instance: Instance, plan: Plan): Columns {
  const features = featuresOf(instance, plan);
  const clock = wallClockOf(instance);
  const dateOf = (time?: number): CsvCell => {
    const date = time === undefined ? undefined : clock?.read(time);
    return date && isSpreadsheetDate(date) ? date.toISOString().slice(0, 19).replace('T', ' ') : undefined;
  };
  const due = ({ step, order }: Step): number | undefined => (step === 'deliver' ? order.due : undefined);
  const leaves = ({ order, lot }: Step): number => (lot ?? order).leaves;
  const groups: [isShown: boolean, columns: Columns][] = [
    [
      true,
      {
        site: ({ site }) => site,
        step: ({ step }) => step,
        sequence: ({ sequence }) => sequence,
        order: ({ order }) => order.id,
        units: ({ units }) => units,
        start: ({ from }) => from,
        end: ({ to }) => to,
        to: ({ step, order }) => ({ make: order.center, pack: undefined, deliver: order.customer })[step],
        due,
        tardiness: ({ step, order }) => (step === 'deliver' ? order.tardiness : undefined),
      },
    ],
    [
      clock !== undefined,
      { startDate: ({ from }) => dateOf(from), endDate: ({ to }) => dateOf(to), dueDate: (step) => dateOf(due(step)) },
    ],
    [features.products, { product: ({ lot }) => lot?.product, family: ({ lot }) => lot?.family }],
    [features.changeovers, { changeoverStart: ({ lot }) => lot?.changeover?.from }],
    [features.changeovers && clock !== undefined, { changeoverStartDate: ({ lot }) => dateOf(lot?.changeover?.from) }],
    [
      features.trucks,
      {
        leaves,
        truckWait: (step) => (step.step === 'deliver' ? undefined : rounded(leaves(step) - step.to)),
        leavesDate: (step) => dateOf(leaves(step)),
      },
    ],
    [
      hasPastWork(plan),
      { basis: (step) => (step.step === 'deliver' ? shipmentBasisOf(step.order, plan.now) : basisOf(step, plan.now)) },
    ],
  ];
  return Object.fromEntries(groups.flatMap(([isShown, columns]) => (isShown ? Object.entries(columns) : [])));
}
