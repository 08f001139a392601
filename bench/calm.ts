// How calm a replan is by default, and what that costs. Run it with `npx tsx bench/calm.ts`.
import { figure } from '../cli/support/summary.js';
import { loadInstance } from '../shared/files/load.js';
import type { FactoryChange } from '../shared/model/change/change.js';
import type { Instance } from '../shared/model/instance/instance.js';
import { linesOf } from '../shared/model/instance/products.js';
import { sumOf } from '../shared/model/numbers.js';
import { Random } from '../shared/solver/random.js';
import { type Planned, replanHere, solveHere } from '../test/support/replanning.js';
import { meanOf, percentAbove, printTable } from './bench.js';
import { bundled } from './sets.js';

const INSTANCES = ['shifts-n100', 'full-n100'];
const [DAYS, DAY] = [10, 24];
const [FIRST_ITERATIONS, ITERATIONS] = [1_200_000, 200_000];
/** When an outage begins and how long it lasts, in hours. */
const OUTAGES = [
  [26, 48],
  [74, 120],
];

/** A quarter of one of the instance's own orders, due in three to ten days. */
function smallOrder({ orders }: Instance, day: number, random: Random): FactoryChange {
  const model = orders[random.below(orders.length)];
  const [{ product, demand }] = linesOf(model);
  const units = Math.ceil(demand / 4);
  const lines = product === undefined ? undefined : [{ product, demand: units }];
  const due = DAY * (day + 3 + random.below(8));
  return { type: 'add-order', order: { ...model, id: `new-${day}`, demand: units, lines, due, release: undefined } };
}

async function newOrders(first: Planned, changePenalty: number | undefined): Promise<string[]> {
  const random = new Random(1);
  const moved: number[] = [];
  let planned = first;
  for (let day = 1; day <= DAYS; day++) {
    const changes = [smallOrder(first.instance, day, random)];
    const settings = { changePenalty, keepDeliveredDays: DAYS };
    const result = await replanHere(planned, {
      now: DAY * day,
      changes,
      settings,
      search: { iterations: ITERATIONS, seed: day },
    });
    moved.push(result.report.difference?.moved.length ?? NaN);
    planned = result;
  }
  return [meanOf(moved).toFixed(1), figure(Math.round(planned.plan.objective))];
}

/** The plant with the most work breaks down. */
async function outage(first: Planned, [now, hours]: number[], changePenalty: number | undefined): Promise<number> {
  const lots = first.plan.orders.flatMap((entry) => entry.lots);
  const load = (id: string): number => sumOf(lots, ({ plant, units }) => (plant === id ? units : 0));
  const [{ id: site }] = first.instance.plants.toSorted((a, b) => load(b.id) - load(a.id));
  const changes: FactoryChange[] = [{ type: 'downtime', site, from: now, to: now + hours }];
  const search = { iterations: 3 * ITERATIONS };
  return (await replanHere(first, { now, changes, settings: { changePenalty }, search })).plan.objective;
}

const rows: string[][] = [];
for (const name of INSTANCES) {
  const { instance } = await loadInstance(bundled(`factory/${name}.json`));
  const first = await solveHere(instance, { iterations: FIRST_ITERATIONS });
  const above: string[] = [];
  for (const each of OUTAGES) {
    const [calm, free] = [await outage(first, each, undefined), await outage(first, each, 0)];
    above.push(`${percentAbove(calm, free).toFixed(1)} %`);
  }
  rows.push([`\`${name}\``, ...(await newOrders(first, undefined)), ...(await newOrders(first, 0)), above.join(', ')]);
}
printTable(
  `One small new order a day for ${DAYS} days, and two outages`,
  ['', 'Moved a day', 'Tardiness', 'Moved a day, penalty 0', 'Tardiness, penalty 0', 'Outages, above penalty 0'],
  rows,
);
