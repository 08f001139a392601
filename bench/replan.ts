// How near a short replan after an outage comes to a long one. Run it with `npx tsx bench/replan.ts`.
import { figure } from '../cli/support/summary.js';
import { loadInstance } from '../shared/files/load.js';
import { sumOf } from '../shared/model/numbers.js';
import type { Plan } from '../shared/model/plan/plan.js';
import { type Planned, replanHere, solveHere } from '../test/support/replanning.js';
import { percentAbove, printTable, verdictOf } from './bench.js';
import { bundled } from './sets.js';

const INSTANCE = 'full-n300';
const [FIRST_SECONDS, SHORT_SECONDS, LONG_SECONDS] = [15, 5, 60];
const SEEDS = [1, 2, 3];
/** In percent above the long replan. */
const TARGET = 3;

/** A tenth of the way through the plan, the plant with the most work breaks down for another tenth. */
async function afterOutage(first: Planned, timeLimit: number, seed: number): Promise<Plan> {
  const lots = first.plan.orders.flatMap((entry) => entry.lots);
  const load = (id: string): number => sumOf(lots, ({ plant, units }) => (plant === id ? units : 0));
  const [{ id: site }] = first.instance.plants.toSorted((a, b) => load(b.id) - load(a.id));
  const now = Math.max(...lots.map(({ end }) => end)) / 10;
  const changes = [{ type: 'downtime', site, from: now, to: 2 * now } as const];
  return (await replanHere(first, { now, changes, search: { iterations: undefined, timeLimit, seed } })).plan;
}

const { instance } = await loadInstance(bundled(`factory/${INSTANCE}.json`));
const first = await solveHere(instance, { iterations: undefined, timeLimit: FIRST_SECONDS });
const long = await afterOutage(first, LONG_SECONDS, SEEDS[0]);
const rows: string[][] = [];
for (const seed of SEEDS) {
  const { objective } = await afterOutage(first, SHORT_SECONDS, seed);
  const above = percentAbove(objective, long.objective);
  const objectives = [first.plan.objective, objective, long.objective].map((value) => figure(Math.round(value)));
  rows.push([String(seed), ...objectives, `${above.toFixed(1)} %`, verdictOf(above <= TARGET)]);
}
printTable(
  `A replan of \`${INSTANCE}\` after an outage, with one \`vns\` attempt`,
  ['Seed', 'Before', `After ${SHORT_SECONDS} s`, `After ${LONG_SECONDS} s`, 'Above', `Within ${TARGET} %`],
  rows,
);
