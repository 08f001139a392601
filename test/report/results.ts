import type { Instance } from '../../shared/model/instance/instance.js';
import type { FactoryInput, FactoryOrderInput } from '../../shared/model/instance/instance-schema.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import type { Plan, PlannedOrder } from '../../shared/model/plan/plan.js';
import type { Trace } from '../../shared/model/plan/report.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { reportOn } from '../../shared/report/report-on.js';
import type { Result } from '../../shared/report/result-files.js';
import { planOf } from '../../shared/solver/plan-of.js';
import { Problem } from '../../shared/solver/problem.js';
import type { Schedule } from '../../shared/solver/schedule.js';
import { firstSchedule } from '../../shared/solver/start/first-schedule.js';

export const MARKUP = '</script><b>';
export const FORMULA = '=1+1';

export const INPUT_NOTES = {
  setAside: [{ at: 'book.csv, row 4', cause: 'has no route', order: 'SO9' }],
  orderBook: {
    file: 'book.csv',
    columns: [{ field: 'demand', header: 'Open qty', letter: 'C' }],
    rowsLeftOut: [{ reason: 'subtotal', rows: 7 }],
    ...{ rowsUsed: 3, orders: 2, lines: 3, units: 4 },
  },
};

export function attemptsAt(...objectives: number[]) {
  const effort = { iterations: 1, seconds: 1, trace: [] };
  return objectives.map((objective, seed) => ({ algorithm: 'sa' as const, seed, objective, ...effort }));
}

/** A result with the given sequences, or else with the plan from which a search would start. */
export function resultOf(input: Instance | FactoryInput, schedule?: Schedule): Result {
  const instance = parseInstance(input);
  const problem = new Problem(instance);
  const plan = planOf(problem, schedule ?? firstSchedule(problem));
  return { instance, plan, report: reportOn(plan, {}) };
}

/** A result whose times are given by hand, as a replan's may be. */
export function resultWith(input: FactoryInput, now: number, orders: PlannedOrder[]): Result {
  const instance = parseInstance(input);
  const objective = orders.reduce((sum, { tardiness }) => sum + tardiness, 0);
  const plan: Plan = { version: 1, instance: instance.name, objective, now, orders };
  const [fault] = validatePlan(instance, plan);
  if (fault) throw new Error(fault.cause);
  return { instance, plan, report: reportOn(plan, {}) };
}

/**
 * Two orders in a shop whose clocks go forward on the Sunday. The first is made on Friday from 18:00 to 21:00 and is
 * on time. The second begins at 21:00, pauses over the weekend, and is delivered on Monday at 12:00, 12 hours late.
 */
export function weekendShop({ first = 'A', second = 'B', plant = 'North', center = 'Hub', customer = 'Ann' } = {}) {
  const input: FactoryInput = {
    name: customer,
    start: '2027-03-26T18:00',
    timeZone: 'Europe/Berlin',
    plants: [{ id: plant, unitTime: 1, hours: 'Mon-Fri 06:00-22:00', transit: { [center]: 1 } }],
    centers: [{ id: center, unitTime: 0.5, capacity: 10 }],
    customers: [{ id: customer, transit: { [center]: 1.5 } }],
    orders: [
      { id: first, demand: 3, due: '2027-03-27T08:00', customer },
      { id: second, demand: 3, due: '2027-03-28', customer },
    ],
  };
  return resultOf(input, inSequence([3, 3]));
}

/**
 * A joinery that starts on Monday at 06:00, set up for oak. Order A's chairs are made until 08:00. Order B's chairs
 * follow until 10:00, and then, after a changeover of 3 hours, its stools until 15:00. Those miss the 14:00 truck, reach
 * the center at 21:00 and are packed by 22:00. B leaves on Tuesday at 10:00, and is delivered 18 hours late.
 */
export function joinery(b: Partial<FactoryOrderInput> = {}) {
  const line = (product: string, demand: number) => ({ product, demand });
  const input: FactoryInput = {
    start: '2027-03-01T06:00',
    plants: [{ id: 'North', unitTime: 0.2, setUpFor: 'oak', departures: '14:00, 20:00', transit: { Hub: 1 } }],
    centers: [{ id: 'Hub', unitTime: 0.05, departures: '10:00, 16:00' }],
    products: [
      { id: 'chair', family: 'oak' },
      { id: 'stool', family: 'pine' },
    ],
    changeovers: [{ time: 3 }],
    orders: [
      { id: 'A', due: 12, transit: { Hub: 2 }, lines: [line('chair', 10)] },
      { id: 'B', due: 12, transit: { Hub: 2 }, lines: [line('chair', 10), line('stool', 10)], ...b },
    ],
  };
  return resultOf(input, { plants: [[0, 1, 2].map((line) => [line, 10])], centers: [[0, 1]] });
}

/** One plant makes, and one center packs, orders of these sizes one after the other. */
export function inSequence(demands: number[]): Schedule {
  return { plants: [demands.map((units, order) => [order, units])], centers: [[...demands.keys()]] };
}

/** Many small orders, of which most are late. */
export function backlog(orders: number, sites = 2) {
  const ids = (prefix: string, length: number) => Array.from({ length }, (_, index) => prefix + (index + 1));
  const transit = Object.fromEntries(ids('DC', sites).map((id) => [id, 1]));
  return resultOf({
    plants: ids('P', sites).map((id) => ({ id, unitTime: sites, transit })),
    centers: ids('DC', sites).map((id) => ({ id, unitTime: 0.5 })),
    customers: [{ id: 'K', transit }],
    orders: ids('O', orders).map((id, index) => ({ id, demand: 2, due: 20 + index / 2, customer: 'K' })),
  });
}

/** The weekend shop as a replan in the cloud, so that its report has every section. Each text holds its name. */
export function eventful({ instance, plan }: Result): Result {
  const { name } = instance;
  const [{ id: first }, { id, center, delivered }] = plan.orders;
  const trace: Trace = [
    [0, 20],
    [0.2, 12],
  ];
  const report = reportOn(plan, {
    results: [{ algorithm: 'vns', seed: 1, objective: 12, iterations: 100, seconds: 1, trace }],
    failures: [{ algorithm: 'sa', seed: 2, reason: `${name} broke` }],
    warnings: [`About ${name}`],
  });
  report.setAside = [{ at: name, cause: name, order: name }];
  report.orderBook = { ...INPUT_NOTES.orderBook, file: name };
  report.estimatedCost = { usd: 0.0042, gbSeconds: 200, stateTransitions: 30 };
  report.difference = {
    now: 1,
    added: [first],
    gone: [{ id: name, reason: 'cancelled' }],
    moved: [{ id, centerBefore: name, center, deliveredBefore: delivered - 5, delivered }],
    newlyLate: [id],
    recovered: [],
    tardiness: { before: 0, oldSequence: 20, replanned: 12 },
    penalty: 1,
    behind: [{ id: first, plant: name, expected: 2, reported: 1 }],
    cutShort: [{ id: first, product: name, plant: name, unitsBefore: 3, units: 1 }],
    movedPlant: [{ id: first, units: 2, from: [name], to: ['South', 'West'] }],
    onHold: [{ id, until: 3 }],
    changedSites: [name],
  };
  return { instance, plan: { ...plan, now: 1 }, report };
}
