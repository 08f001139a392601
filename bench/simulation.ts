// What reports and replans are worth in a factory that does not run as planned. Run it with `npx tsx bench/simulation.ts`.
import { figure } from '../cli/support/summary.js';
import { sumOf } from '../shared/model/numbers.js';
import { DAYS, type Policy, simulate } from '../test/support/simulation.js';
import { printTable } from './bench.js';

const [ORDERS, SEEDS, ITERATIONS] = [100, [1, 2, 3], 20_000];
const POLICIES: Record<Policy, string> = {
  never: 'Never replan: new orders queue behind the old',
  'no reports': 'Replan daily with orders and breakdowns',
  reports: 'Replan daily with reported progress too',
};

const rows: string[][] = [];
for (const [policy, name] of Object.entries(POLICIES) as [Policy, string][]) {
  const floors = [];
  for (const seed of SEEDS) {
    // Without reports nobody else would make up for scrap, so in this comparison the plants always do.
    const { floor, refusals } = await simulate({
      seed,
      orders: ORDERS,
      iterations: ITERATIONS,
      policy,
      makesUpScrap: true,
    });
    if (refusals.length > 0) throw new Error(refusals.join('\n'));
    floors.push(floor);
  }
  const tardiness = floors.map((floor) => Math.round(floor.tardiness()));
  const [surplus, open] = [
    sumOf(floors, (floor) => floor.surplus()),
    sumOf(floors, (floor) => floor.openOrders().length),
  ];
  rows.push([name, ...[...tardiness, sumOf(tardiness, (value) => value), surplus, open].map(figure)]);
}
printTable(
  `True weighted tardiness, in hours, of ${ORDERS} orders that come in over ${DAYS} days`,
  ['Policy', ...SEEDS.map((seed) => `Seed ${seed}`), 'Total', 'Units made twice', 'Orders never shipped'],
  rows,
);
