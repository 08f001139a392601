import { join } from 'node:path';
import type { Instance } from '../shared/model/instance/instance.js';
import { linesOf } from '../shared/model/instance/products.js';
import { sumOf } from '../shared/model/numbers.js';
import { type FactoryOptions, generateFactory } from '../shared/study/generate-factory.js';
import { type Bench, type Measurement, percentAbove, printTable } from './bench.js';
import type { Step } from './job.js';
import { inScratchFolder, runJob } from './run-solve.js';

/** For each attempt. */
const SECONDS = 10;
/** The outage that is replanned begins at this share of the last due date, and lasts as long. */
const OUTAGE_SHARE = 0.1;
/** Only to say how long the part will take. */
const SECONDS_PER_ORDER = 0.002;

type Size = FactoryOptions & { linesEach?: number };

/** Time and memory for planning and replanning factories with every field, with all their files written. */
export function growth(bench: Bench, factories: Size[], seconds = SECONDS): Measurement {
  const timeLimit = seconds * bench.scale;
  const rowsOf = ({ linesEach, ...factory }: Size): Promise<string[][]> =>
    inScratchFolder(async (folder) => {
      const generated = generateFactory({ ...factory, kind: 'full' });
      const instance = linesEach ? withLinesEach(generated, linesEach) : generated;
      const now = Math.round(OUTAGE_SHARE * instance.orders.reduce((last, { due }) => Math.max(last, due), 0));
      const outage = { type: 'downtime', site: instance.plants[0].id, from: now, to: 2 * now } as const;
      const steps = await runJob(instance, {
        options: { algorithms: ['vns'], runs: 1, timeLimit, out: join(folder, 'plan') },
        replan: { now, changes: [outage], out: join(folder, 'replan') },
      });
      const size = [instance.orders.length, sumOf(instance.orders, (order) => linesOf(order).length)];
      const sites = `${instance.plants.length} + ${instance.centers.length}`;
      return steps.map((step, index) => [
        ...size.map((count) => count.toLocaleString('en')),
        sites,
        `${(JSON.stringify(instance).length / 2 ** 20).toFixed(1)} MB`,
        index === 0 ? 'plan' : 'replan',
        ...figuresOf(step, timeLimit),
      ]);
    });

  const run = async (): Promise<void> => {
    const rows = await Promise.all(factories.toReversed().map((factory) => bench.limit(rowsOf, factory)));
    const header = [
      'Orders',
      'Lines',
      'Sites',
      'File',
      'Run',
      'Preparation',
      'Reading and writing',
      'Overrun %',
      'Peak memory',
    ];
    printTable(`Growth, with one attempt of ${timeLimit} s`, header, rows.toReversed().flat());
  };
  return { seconds: sumOf(factories, ({ orders }) => 2 * timeLimit + orders * SECONDS_PER_ORDER), run };
}

/** Fills each order up with the products that follow its first in the catalogue. */
function withLinesEach(instance: Instance, count: number): Instance {
  const ids = (instance.products ?? []).map(({ id }) => id);
  const orders = instance.orders.map((order) => {
    const [{ product = '', demand }] = linesOf(order);
    const first = ids.indexOf(product);
    const lines = Array.from({ length: count }, (_, next) => ({ product: ids[(first + next) % ids.length], demand }));
    return { ...order, lines, demand: count * demand };
  });
  return { ...instance, orders };
}

function figuresOf({ report, seconds, peakMegabytes }: Step, timeLimit: number): string[] {
  const [attempt] = report.attempts;
  // An attempt's clock starts with the preparation, and its trace with the first plan.
  const [[preparation]] = attempt.trace;
  return [
    `${preparation.toFixed(1)} s`,
    `${(seconds - attempt.seconds).toFixed(1)} s`,
    Math.max(0, percentAbove(attempt.seconds, timeLimit)).toFixed(1),
    `${Math.round(peakMegabytes).toLocaleString('en')} MB`,
  ];
}
