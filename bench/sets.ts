import { createHash } from 'node:crypto';
import { basename, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Instance } from '../shared/model/instance/instance.js';
import { generateInstance, type GenerateOptions } from '../shared/study/generate.js';
import { loadReferencedInstances } from '../shared/study/load-study.js';

export interface Case {
  name: string;
  instance: Instance;
  /** The reference value that came with the instance. */
  given?: number;
  /** Its key in own-best.json, if dueline's own results count as best known. */
  record?: string;
}

export interface BenchSet {
  name: string;
  cases: Case[];
  /** For each attempt. */
  seconds: number;
  /** In percent above best known. */
  target?: { mean: number; worst?: number };
}

const FACTORY_SIZES = [
  { orders: 30, seconds: 2, target: { mean: 2, worst: 10 } },
  { orders: 100, seconds: 5, target: { mean: 3, worst: 10 } },
  { orders: 300, seconds: 15, target: { mean: 5, worst: 12 } },
  { orders: 2000, seconds: 60, target: { mean: 8 } },
];

const DRAWN_SHAPES: Record<string, GenerateOptions> = {
  'long lanes': { plants: 4, centers: 5, orders: 50, shapes: ['long-transit'] },
  'tiny orders': { plants: 4, centers: 4, orders: 50, shapes: ['small-orders'] },
  'weighted, queueing at the centers': { plants: 6, centers: 3, orders: 50, shapes: ['weighted', 'pack-bound'] },
};
/** Keep these out of tuning, so that the instances stay unseen. */
const DRAWN_SEEDS = [9001, 9002, 9003, 9004];

export const bundled = (path: string): string =>
  relative('', fileURLToPath(new URL(`instances/${path}`, import.meta.url)));

export async function loadCases(folder: string): Promise<Case[]> {
  const cases = (await loadReferencedInstances(folder)).flatMap(({ path, instance, reference }) =>
    reference === undefined ? [] : [{ name: basename(path, '.json'), instance, given: reference }],
  );
  if (cases.length === 0) throw new Error(`No instance in ${folder} has a reference value: see docs/benchmarks.md`);
  return cases;
}

export async function factorySets(): Promise<BenchSet[]> {
  const all = (await loadCases(bundled('factory'))).map((each) => ({ ...each, record: `factory/${each.name}.json` }));
  return FACTORY_SIZES.map(({ orders, ...budget }) => ({
    name: `\`factory\`, ${orders.toLocaleString('en')} orders`,
    cases: all.filter(({ instance }) => instance.orders.length === orders),
    ...budget,
  }));
}

export function drawnSets(): BenchSet[] {
  return Object.entries(DRAWN_SHAPES).map(([name, options]) => {
    const cases = DRAWN_SEEDS.map((seed): Case => {
      const instance = generateInstance({ ...options, seed });
      // The hash keeps a change in the generator from leaving a record that belongs to another instance.
      const hash = createHash('sha256').update(JSON.stringify(instance)).digest('hex').slice(0, 8);
      return { name: instance.name, instance, record: `drawn/${instance.name}-${hash}` };
    });
    return { name: `Drawn: ${name}`, cases, seconds: 1, target: { mean: 0.5, worst: 2 } };
  });
}

export async function linesSets(published: string): Promise<BenchSet[]> {
  const cases = await loadCases(join(published, 'public-lines'));
  return [{ name: '`public-lines`', cases, seconds: 10, target: { mean: 0.5 } }];
}

/** The paper's kind of instance, at the sizes that take a second. */
export function paperSets(names = ['small', 'large', 'shapes']): Promise<BenchSet[]> {
  return Promise.all(
    names.map(async (name) => ({ name: `\`${name}\``, cases: await loadCases(bundled(name)), seconds: 1 })),
  );
}

export async function scaleSets(): Promise<BenchSet[]> {
  const all = await loadCases(bundled('scale'));
  const single = (name: string, file: string, seconds: number): BenchSet => ({
    name: `\`scale\`, ${name}`,
    cases: all.filter((each) => each.name === file),
    seconds,
  });
  return [
    single('millions of units', 'million-units', 2),
    single('200 orders', 'bal-m6-g8-n200', 2),
    single('1,000 orders', 'bal-m8-g12-n1000', 10),
    single('5,000 orders', 'bal-m10-g12-n5000', 60),
  ];
}
