import { z } from 'zod';
import { InputError, NoPlanError } from '../model/faults.js';
import type { Instance, Transit } from '../model/instance.js';
import { idSchema } from '../model/instance-schema.js';
import { LIMITS } from '../model/limits.js';
import { sumOf } from '../model/numbers.js';
import { parseShape } from '../model/shape.js';
import { Problem } from '../solver/problem.js';
import { Random } from '../solver/random.js';
import { assignCenters } from '../solver/start/assign-centers.js';

export const generateOptionsSchema = z.strictObject({
  plants: z.int().min(1).max(LIMITS.plants),
  centers: z.int().min(1).max(LIMITS.centers),
  orders: z.int().min(1).max(LIMITS.orders),
  /** Lanes to customers take 8 to 16, in place of 1 to 8. */
  unbalanced: z.boolean().optional(),
  /** TF: the higher, the earlier the due dates. The default is 0.6 with up to two plants, and 0.75 with more. */
  tardinessFactor: z.number().min(0).max(1).optional(),
  /** RDD: how far the due dates spread. The default is 0.4. */
  dueRange: z.number().min(0).max(2).optional(),
  seed: z.int().min(0).optional(),
  name: idSchema.optional(),
});
export type GenerateOptions = z.infer<typeof generateOptionsSchema>;

type Range = readonly [least: number, most: number];

/** Table 8. */
const RANGES = {
  transit: [1, 8],
  longTransit: [8, 16],
  demand: [10, 50],
  plantUnitTime: [1, 2],
  centerUnitTime: [1, 1.5],
} as const;
/** Equation 24, in even shares of the total demand. */
const CAPACITY_SHARES: Range = [1.5, 2.5];
const MOST_DRAWS = 100;

/** A random instance as in the paper's section 4.1. It always has a plan, and the same options give the same one. */
export function generateInstance(input: GenerateOptions): Instance {
  const options = parseShape(generateOptionsSchema, input, 'options');
  const random = new Random(options.seed ?? 1);
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const instance = drawInstance(options, random);
    if (hasPlan(instance)) return instance;
  }
  const cause = `${options.orders} orders are too few for ${options.centers} centers: a center's capacity is a share of the total demand, and comes out smaller than one order`;
  throw new InputError([{ at: generatedName(options), cause }]);
}

/** Such as `bal-m2-g4-n10-1`: the balance, the plants, centers and orders by the paper's letters, and the seed. */
function generatedName({ name, unbalanced, plants, centers, orders, seed = 1 }: GenerateOptions): string {
  return name ?? `${unbalanced ? 'unbal' : 'bal'}-m${plants}-g${centers}-n${orders}-${seed}`;
}

function drawInstance(options: GenerateOptions, random: Random): Instance {
  // With more plants, 0.6 often leaves no order late, and so nothing to compare.
  const { tardinessFactor = options.plants <= 2 ? 0.6 : 0.75, dueRange = 0.4 } = options;
  const real = ([least, most]: Range): number => least + random.fraction() * (most - least);
  const whole = ([least, most]: Range): number => least + random.below(most - least + 1);
  const hundredths = (range: Range): number => Math.round(real(range) * 100) / 100;
  const ids = (prefix: string, count: number): string[] =>
    Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
  const centerIds = ids('DC', options.centers);
  const lanes = (range: Range): Transit => Object.fromEntries(centerIds.map((id) => [id, whole(range)]));

  const plants = ids('P', options.plants).map((id) => ({
    id,
    unitTime: hundredths(RANGES.plantUnitTime),
    transit: lanes(RANGES.transit),
  }));
  const orders = ids('O', options.orders).map((id) => ({
    id,
    demand: whole(RANGES.demand),
    due: 0,
    transit: lanes(options.unbalanced ? RANGES.longTransit : RANGES.transit),
  }));
  const evenShare = sumOf(orders, ({ demand }) => demand) / options.centers;
  const centers = centerIds.map((id) => ({
    id,
    unitTime: hundredths(RANGES.centerUnitTime),
    capacity: Math.round(evenShare * real(CAPACITY_SHARES)),
  }));

  const instance: Instance = { version: 1, name: generatedName(options), plants, centers, orders };
  const makespan = estimatedDelivery(instance);
  const dueShares: Range = [1 - tardinessFactor - dueRange / 2, 1 - tardinessFactor + dueRange / 2];
  for (const order of orders) order.due = Math.round(makespan * real(dueShares)) + 0; // adding 0 turns -0 into 0
  return instance;
}

/** Equation 23: about when the last order is delivered, if all sites share the work evenly. */
export function estimatedDelivery({ plants, centers, orders }: Instance): number {
  const meanOf = <T>(items: T[], valueOf: (item: T) => number): number => sumOf(items, valueOf) / items.length;
  const units = sumOf(orders, ({ demand }) => demand);
  const work = (sites: { unitTime: number }[]): number =>
    (meanOf(sites, ({ unitTime }) => unitTime) * units) / sites.length;
  const travel = (rows: { transit?: Transit }[]): number =>
    meanOf(rows, ({ transit = {} }) => meanOf(Object.values(transit), (time) => time));
  return work(plants) + travel(plants) + work(centers) + travel(orders);
}

function hasPlan(instance: Instance): boolean {
  try {
    assignCenters(new Problem(instance));
    return true;
  } catch (error) {
    if (error instanceof NoPlanError) return false;
    throw error;
  }
}
