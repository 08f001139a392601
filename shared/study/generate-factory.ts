import { z } from 'zod';
import type {
  Center,
  Changeover,
  Customer,
  Instance,
  Line,
  Order,
  Plant,
  Product,
} from '../model/instance/instance.js';
import { idSchema } from '../model/instance/instance-schema.js';
import { LIMITS } from '../model/limits.js';
import { sumOf } from '../model/numbers.js';
import { parseShape } from '../model/shape.js';
import { Draw, numberedIds, type Range } from './draw.js';
import { CENTER_SHIFT, PLANT_SHIFTS, workingSpan } from './factory-load.js';

/** Each kind has all that the one before it has. */
export const FACTORY_KINDS = ['shifts', 'products', 'changeovers', 'full'] as const;

const factoryOptionsSchema = z.strictObject({
  /** `shifts` has one product, `products` adds lines, and `full`, the default, adds least lots and trucks to `changeovers`. */
  kind: z.enum(FACTORY_KINDS).optional(),
  orders: z.int().min(1).max(LIMITS.orders),
  /** By default the numbers of sites grow with the orders. */
  plants: z.int().min(1).max(LIMITS.plants).optional(),
  centers: z.int().min(1).max(LIMITS.centers).optional(),
  /** Changeovers are three times as long, and centers are slower. */
  heavy: z.boolean().optional(),
  /** The higher, the earlier the due dates. At the default of 1, a tenth to a fifth of the orders end up late. */
  load: z.number().min(0.1).max(10).optional(),
  seed: z.int().min(0).optional(),
  name: idSchema.optional(),
});
export type FactoryOptions = z.infer<typeof factoryOptionsSchema>;

/** All times are hours. A value that stands twice in a list is twice as likely. */
const VALUES = {
  plantUnitTime: [0.04, 0.08],
  centerUnitTime: [0.02, 0.032],
  heavyCenterUnitTime: [0.028, 0.045],
  /** A product's unit time, as a share of its plant's. */
  productEffort: [0.6, 1.5],
  inbound: [2, 10],
  outbound: [3, 24],
  changeover: [0.8, 4.6],
  downtime: [4, 24],
  /** How long before its due date an order with a release may be made. */
  notice: [50, 110],
  linesPerOrder: [1, 1, 1, 2, 2, 3, 4],
  plantsPerProduct: [2, 2, 2, 3, 3, 4],
  minLots: [10, 20, 20, 40],
  weights: [1, 1, 1, 2, 2, 5],
} as const;
const PLANT_TRUCKS = 'Mon-Sat 07:00, 14:00, 22:00';
const CENTER_TRUCKS = 'Mon-Fri 12:00, 18:00';
/** No order is due before goods can have crossed both lanes. */
const LEAD_TIME = 24;
/** Due dates end a little before the work does, so that some orders must be late. */
const DUE_SHARE = 0.87;

/** A random factory with shifts, weights and releases. It always has a plan, and the same options give the same one. */
export function generateFactory(input: FactoryOptions): Instance {
  const options = parseShape(factoryOptionsSchema, input, 'options');
  const { kind = 'full', orders: orderCount, heavy = false, load = 1, seed = 1 } = options;
  const { plants: plantCount = Math.max(2, Math.round(0.95 * Math.cbrt(orderCount))) } = options;
  const { centers: centerCount = Math.max(1, Math.round((plantCount * 2) / 3)) } = options;
  const has = (least: typeof kind): boolean => FACTORY_KINDS.indexOf(kind) >= FACTORY_KINDS.indexOf(least);
  const draw = new Draw(seed);

  const families = numberedIds('F', Math.max(2, Math.round(0.63 * Math.sqrt(orderCount))));
  const centerIds = numberedIds('DC', centerCount);
  const centers = centerIds.map((id): Center => ({
    id,
    unitTime: draw.decimal(heavy ? VALUES.heavyCenterUnitTime : VALUES.centerUnitTime, 3),
    hours: CENTER_SHIFT.hours,
    ...(has('full') && { departures: CENTER_TRUCKS }),
  }));
  const plants = numberedIds('P', plantCount).map((id, index): Plant => ({
    id,
    unitTime: draw.decimal(VALUES.plantUnitTime, 3),
    hours: draw.oneOf(PLANT_SHIFTS).hours,
    ...(has('changeovers') && { setUpFor: draw.oneOf(families) }),
    ...(has('full') && index % 2 === 0 && { departures: PLANT_TRUCKS }),
    transit: draw.lanes(centerIds, VALUES.inbound),
  }));
  const customers = drawCustomers(draw, Math.ceil(orderCount / 4), centerIds);
  const products = drawProducts(draw, families, plants, has('full'));
  const orders = numberedIds('O', orderCount).map((id): Order => {
    const picked = draw.someOf(products, draw.oneOf(VALUES.linesPerOrder));
    const lines = picked.map(({ id }): Line => ({ product: id, demand: Math.ceil(draw.logNormal(40, 0.9)) }));
    return {
      id,
      demand: sumOf(lines, ({ demand }) => demand),
      due: 0,
      weight: draw.oneOf(VALUES.weights),
      customer: draw.oneOf(customers).id,
      ...(has('products') ? { lines } : { plants: Object.keys(picked[0].unitTime) }),
    };
  });

  const factory: Instance = {
    version: 1,
    name: options.name ?? `${kind}-n${orderCount}${heavy ? '-heavy' : ''}-${seed}`,
    start: '2027-01-04T06:00',
    timeUnit: 'hours',
    plants,
    centers,
    customers,
    ...(has('products') && { products }),
    ...(has('changeovers') && { changeovers: drawChangeovers(draw, families, heavy ? 3 : 1) }),
    orders,
  };
  drawDates(draw, factory, (DUE_SHARE * workingSpan(factory)) / load);
  return factory;
}

/** Every customer has a lane from one center, and from most of the others. */
function drawCustomers(draw: Draw, count: number, centerIds: string[]): Customer[] {
  return numberedIds('K', count).map((id) => {
    const nearest = draw.oneOf(centerIds);
    const open = centerIds.filter((center) => center === nearest || draw.chance(0.7));
    return { id, transit: draw.lanes(open, VALUES.outbound) };
  });
}

/** Three products of each family, each of which only a few plants make. */
function drawProducts(
  draw: Draw,
  families: string[],
  plants: Plant[],
  withMinLots: boolean,
): (Product & Required<Pick<Product, 'unitTime'>>)[] {
  const [least, most] = VALUES.productEffort;
  return numberedIds('A', 3 * families.length).map((id, index) => {
    const makers = draw.someOf(plants, draw.oneOf(VALUES.plantsPerProduct));
    return {
      id,
      family: families[index % families.length],
      ...(withMinLots && { minLot: draw.oneOf(VALUES.minLots) }),
      unitTime: Object.fromEntries(
        makers.map(({ id, unitTime }) => [id, draw.decimal([least * unitTime, most * unitTime], 3)]),
      ),
    };
  });
}

/** One time for all, and a time of their own for most pairs of families. */
function drawChangeovers(draw: Draw, families: string[], factor: number): Changeover[] {
  const [least, most] = VALUES.changeover;
  const times: Range = [least * factor, most * factor];
  const pairs = families.flatMap((from) => families.filter((to) => to !== from).map((to) => ({ from, to })));
  return [
    { time: 2.5 * factor },
    ...pairs.filter(() => draw.chance(0.6)).map((pair) => ({ ...pair, time: draw.decimal(times, 2) })),
  ];
}

/** Spreads due dates, releases and stops for maintenance over the time that the work takes. */
function drawDates(draw: Draw, { plants, orders }: Instance, span: number): void {
  for (const order of orders) {
    order.due = Math.round(LEAD_TIME + span * draw.real([0.1, 1]));
    const release = order.due - draw.whole(VALUES.notice);
    if (draw.chance(0.2) && release > 0) order.release = release;
  }
  for (const plant of plants.filter(() => draw.chance(0.4))) {
    const from = Math.round(span * draw.real([0.1, 0.7]));
    plant.downtime = [{ from, to: from + draw.whole(VALUES.downtime) }];
  }
}
