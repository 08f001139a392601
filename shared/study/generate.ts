import { z } from 'zod';
import { InputError } from '../model/faults.js';
import type { Instance, Transit } from '../model/instance/instance.js';
import { idSchema } from '../model/instance/instance-schema.js';
import { LIMITS } from '../model/limits.js';
import { sumOf } from '../model/numbers.js';
import { parseShape } from '../model/shape.js';
import { canAssignCenters } from '../solver/start/assign-centers.js';
import { Draw, numberedIds, type Range } from './draw.js';
import { rangesOf, SHAPE_NAMES } from './shapes.js';

export const generateOptionsSchema = z.strictObject({
  plants: z.int().min(1).max(LIMITS.plants),
  centers: z.int().min(1).max(LIMITS.centers),
  orders: z.int().min(1).max(LIMITS.orders),
  /** Lanes to customers take 8 to 16, in place of 1 to 8. */
  unbalanced: z.boolean().optional(),
  /** Departures from the paper's ranges, which may be combined. */
  shapes: z.array(z.enum(SHAPE_NAMES)).optional(),
  /** TF: the higher, the earlier the due dates. The default is 0.6 with up to two plants, and 0.75 with more. */
  tardinessFactor: z.number().min(0).max(1).optional(),
  /** RDD: how far the due dates spread. The default is 0.4. */
  dueRange: z.number().min(0).max(2).optional(),
  seed: z.int().min(0).optional(),
  name: idSchema.optional(),
});
export type GenerateOptions = z.infer<typeof generateOptionsSchema>;

const MOST_DRAWS = 100;

/** A random instance as in the paper's section 4.1. It always has a plan, and the same options give the same one. */
export function generateInstance(input: GenerateOptions): Instance {
  const options = parseShape(generateOptionsSchema, input, 'options');
  const draw = new Draw(options.seed ?? 1);
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    const instance = drawInstance(options, draw);
    if (canAssignCenters(instance)) return instance;
  }
  const cause = `${options.orders} orders are too few for ${options.centers} centers: a center's capacity is a share of the total demand, and comes out smaller than one order`;
  throw new InputError([{ at: generatedName(options), cause }]);
}

/** Such as `bal-m2-g4-n10-1`: the balance, the plants, centers and orders by the paper's letters, and the seed. */
function generatedName({ name, unbalanced, shapes = [], plants, centers, orders, seed = 1 }: GenerateOptions): string {
  return name ?? [unbalanced ? 'unbal' : 'bal', ...shapes, `m${plants}-g${centers}-n${orders}-${seed}`].join('-');
}

function drawInstance(options: GenerateOptions, draw: Draw): Instance {
  // With more plants, 0.6 often leaves no order late, and so nothing to compare.
  const { tardinessFactor = options.plants <= 2 ? 0.6 : 0.75, dueRange = 0.4 } = options;
  const ranges = rangesOf(options);
  const centerIds = numberedIds('DC', options.centers);
  const openCenters = (): string[] =>
    ranges.openShare ? draw.someOf(centerIds, Math.ceil(centerIds.length * draw.real(ranges.openShare))) : centerIds;

  const plants = numberedIds('P', options.plants).map((id) => ({
    id,
    unitTime: draw.decimal(ranges.plantUnitTime, 2),
    transit: draw.lanes(centerIds, ranges.inbound),
  }));
  const orders = numberedIds('O', options.orders).map((id) => ({
    id,
    demand: draw.whole(ranges.demand),
    due: 0,
    ...(ranges.weight && { weight: draw.whole(ranges.weight) }),
    transit: draw.lanes(openCenters(), ranges.outbound),
  }));
  const evenShare = sumOf(orders, ({ demand }) => demand) / options.centers;
  const centers = centerIds.map((id) => ({
    id,
    unitTime: draw.decimal(ranges.centerUnitTime, 2),
    capacity: Math.round(evenShare * draw.real(ranges.capacityShare)),
  }));

  const instance: Instance = { version: 1, name: generatedName(options), plants, centers, orders };
  const makespan = estimatedDelivery(instance);
  const dueShares: Range = [1 - tardinessFactor - dueRange / 2, 1 - tardinessFactor + dueRange / 2];
  for (const order of orders) order.due = Math.round(makespan * draw.real(dueShares)) + 0; // adding 0 turns -0 into 0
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
