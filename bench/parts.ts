import { LIMITS } from '../shared/model/limits.js';
import type { Bench, Measurement, Part } from './bench.js';
import { dailyRound } from './daily-round.js';
import { defaultRun } from './default-run.js';
import { growth } from './growth.js';
import { printFactoryBounds, printInstances, quality } from './quality.js';
import { runScript } from './run-solve.js';
import { drawnSets, factorySets, linesSets } from './sets.js';
import { paperAlgorithms, sideBySide } from './side-by-side.js';

const NEEDS_PUBLISHED = 'give --published';
/** The benchmarks that also run on their own, with about how many seconds each takes. */
const SCRIPTS = { replan: 150, calm: 150, simulation: 150, reading: 55 };
/** An attempt's default limit at this size. */
const LARGEST_SECONDS = 60;

const AT_EVERY_LIMIT = {
  orders: LIMITS.orders,
  plants: LIMITS.plants,
  centers: LIMITS.centers,
  linesEach: LIMITS.lines / LIMITS.orders,
};

/** In the order in which they run. */
export const PARTS = {
  factory: async (bench) =>
    quality(bench, await factorySets(), (outcomes) => {
      printFactoryBounds(bench, outcomes);
      printInstances(bench, outcomes);
    }),
  drawn: async (bench) => quality(bench, drawnSets()),
  lines: async (bench) => (bench.published ? quality(bench, await linesSets(bench.published)) : NEEDS_PUBLISHED),
  optima: async (bench) => (bench.published ? defaultRun(bench, bench.published) : NEEDS_PUBLISHED),
  'side-by-side': sideBySide,
  'paper-algorithms': paperAlgorithms,
  growth: async (bench) =>
    growth(
      bench,
      bench.growthSizes.map((orders) => ({ orders, plants: 12, centers: 8 })),
    ),
  largest: async (bench) => growth(bench, [{ orders: LIMITS.orders }, AT_EVERY_LIMIT], LARGEST_SECONDS),
  'daily-round': async (bench) => dailyRound(bench),
  replanning: async (bench) => scripts(bench, ['replan', 'calm', 'simulation']),
  reading: async (bench) => scripts(bench, ['reading'], bench.released ? [bench.released] : []),
} satisfies Record<string, Part>;

function scripts({ limit }: Bench, names: (keyof typeof SCRIPTS)[], args: string[] = []): Measurement {
  const print = async (name: string): Promise<void> =>
    void process.stdout.write(await runScript(`${name}.ts`, args, ['--import', 'tsx']));
  return {
    seconds: names.reduce((sum, name) => sum + SCRIPTS[name], 0),
    run: async () => void (await Promise.all(names.map((name) => limit(print, name)))),
  };
}
