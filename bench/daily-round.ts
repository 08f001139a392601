import { mkdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { csvText } from '../shared/model/csv-text.js';
import type { Instance } from '../shared/model/instance/instance.js';
import { linesOf } from '../shared/model/instance/products.js';
import { Timeline } from '../shared/model/time/timeline.js';
import { generateFactory } from '../shared/study/generate-factory.js';
import { type Bench, type Measurement, printTable } from './bench.js';
import { inScratchFolder, libraryOf, runAlone } from './run-solve.js';

const ORDERS = 20_000;
const MORNINGS = 3;
/** Each morning, one order in so many has its date moved by a day. */
const MOVED = 100;
const SECONDS_A_RUN = 25;

/** One morning, from reading the files to writing them. The search gets so few moves that it takes next to no time. */
const MORNING = `const [library, from, book, out, now] = process.argv.slice(1);
  const { loadInstance, loadOrderBook, loadPlan, replan, solve } = await import(library);
  const options = { algorithms: ['vns'], runs: 1, iterations: 100, workers: 1, out };
  const underway = Number(now) > 0;
  const { instance } = await loadInstance(from + '/instance.json', { underway });
  const read = (await loadOrderBook(book, instance, { underway })).instance;
  if (!underway) await solve(read, options);
  else await replan(instance, await loadPlan(from + '/plan.json'), { ...options, now: Number(now), orders: read.orders });
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.log(JSON.stringify([(userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024]));`;

/** What a large factory's replan from each morning's export costs, beside an earlier release if one is given. */
export function dailyRound({ released }: Bench): Measurement {
  const checkouts = released === undefined ? [undefined] : [undefined, released];
  const run = (): Promise<void> =>
    inScratchFolder(async (folder) => {
      const factory = generateFactory({ orders: ORDERS, plants: 12, centers: 8, kind: 'full' });
      const network = join(folder, 'network');
      await mkdir(network);
      await writeFile(join(network, 'instance.json'), JSON.stringify({ ...factory, orders: [] }));
      const rows: string[][] = [];
      for (let day = 0; day <= MORNINGS; day++) {
        const book = join(folder, 'orders.csv');
        await writeFile(book, exportOn(day, factory));
        const figures: string[] = [];
        for (const [build, checkout] of checkouts.entries()) {
          const [from, out] = [day - 1, day].map((each) => (each < 0 ? network : join(folder, `${build}-${each}`)));
          const [seconds, megabytes] = await runAlone(MORNING, [libraryOf(checkout), from, book, out, `${24 * day}`]);
          const { size } = await stat(join(out, 'plan.json'));
          figures.push(seconds.toFixed(1), megabytes.toFixed(0), (size / 2 ** 20).toFixed(1));
        }
        rows.push([day === 0 ? 'first plan' : `morning ${day}`, ...figures]);
      }
      const header = checkouts.flatMap((checkout) =>
        ['CPU s', 'Peak MB', 'plan.json MB'].map((name) => (checkout ? `${name}, released` : name)),
      );
      printTable(`A daily round of ${ORDERS.toLocaleString('en')} orders`, ['Run', ...header], rows);
    });
  return { seconds: checkouts.length * (MORNINGS + 1) * SECONDS_A_RUN, run };
}

function exportOn(day: number, { orders, start = '' }: Instance): string {
  const timeline = new Timeline(start, {});
  const dates = new Map<number, string>();
  const dateOf = (days: number): string => {
    if (!dates.has(days)) dates.set(days, timeline.dateOf(24 * days).toFormat('yyyy-MM-dd'));
    return dates.get(days) ?? '';
  };
  const rows = orders.flatMap((order, index) => {
    const due = dateOf(Math.ceil(order.due / 24) + (index % MOVED < day ? 1 : 0));
    return linesOf(order).map(({ product = '', demand }, line) => [
      order.id,
      order.customer ?? '',
      10 * (line + 1),
      product,
      demand,
      due,
    ]);
  });
  return csvText([['Order no', 'Customer', 'Line', 'Product', 'Quantity', 'Delivery date'], ...rows]);
}
