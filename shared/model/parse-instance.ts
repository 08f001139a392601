import { z } from 'zod';
import { type Fault, InputError } from './faults.js';
import type { Center, Instance, Product, Site, Transit } from './instance.js';
import { checkPlannable, checkReferences, checkRouteFields, type Mentions } from './instance-checks.js';
import {
  centerSchema,
  changeoverSchema,
  customerSchema,
  type FactoryOrderInput,
  instanceSchema,
  orderSchema,
  plantSchema,
  productSchema,
} from './instance-schema.js';
import { TimeReader } from './instance-times.js';
import { LIMITS } from './limits.js';
import { sumOf } from './numbers.js';
import { checkProducts } from './product-checks.js';
import { settingsSchema } from './settings.js';
import { checkShape, type Complain, member, parseShape, type Path, placeOf, withoutUndefined } from './shape.js';

export interface ParseOptions {
  /** The file's name, for messages. */
  source?: string;
  /** The name of an instance that states none. */
  name?: string;
  /** Names a place in the user's own terms, such as a sheet, row and column. */
  locate?: (path: Path) => string;
  /** Work has begun, so routes and capacity cannot be judged without the plan. */
  underway?: boolean;
}

/** Far more than anyone reads. These two keep a file of nothing but faults from filling the memory. */
const MOST_FAULTS = 100_000;
const LONGEST_LIST = 100_000;

/** Rows are checked one by one, so that a bad row hides no fault in the others. */
const rows = z.array(z.unknown());
const outlineSchema = instanceSchema.extend({
  plants: rows.min(1).max(LIMITS.plants),
  centers: rows.min(1).max(LIMITS.centers),
  customers: rows.optional(),
  products: rows.max(LIMITS.products).optional(),
  changeovers: rows.max(LIMITS.changeovers).optional(),
  orders: rows.max(LIMITS.orders),
});

/** Checks an instance and turns its dates into times. Throws an InputError with every fault. */
export function parseInstance(data: unknown, options: ParseOptions = {}): Instance {
  const { source = '', locate = (path: Path) => placeOf(source, data, path) } = options;
  const faults: Fault[] = [];
  const complain: Complain = (path, cause) => {
    if (faults.push({ at: locate(path), cause }) >= MOST_FAULTS) throw new InputError(faults);
  };

  const outline = checkShape(outlineSchema, data, complain);
  const times = new TimeReader(data, complain);
  const mentions: Mentions = { plants: [], centers: [], customers: [], products: [], changeovers: [], orders: [] };
  const readTable = <Table extends keyof Mentions, Input extends Mentions[Table][number], Row>(
    table: Table,
    schema: z.ZodType<Input> & z.ZodObject,
    read: (row: Input, at: Path) => Row,
  ): (Row | undefined)[] =>
    rowsOf(data, table).map((row, index) => {
      const complainOfRow: Complain = (path, cause) => complain([table, index, ...path], cause);
      const endless = ['downtime', 'plants', 'centers', 'lines'].find(
        (list) => Array.isArray(member(row, list)) && Number(member(member(row, list), 'length')) > LONGEST_LIST,
      );
      if (endless) return void complainOfRow([endless], `has too many entries; the limit is ${LONGEST_LIST}`);
      const input = checkShape<Input>(schema, row, complainOfRow);
      const fields = input ?? (soundFields(schema, row) as Input);
      mentions[table][index] = fields;
      const result = read(fields, [table, index]);
      return input && result;
    });
  const tables = {
    plants: readTable('plants', plantSchema, (plant, at) => ({ ...times.site(plant, at), transit: plant.transit })),
    centers: readTable('centers', centerSchema, (center, at): Center => times.site(center, at)),
    customers: readTable('customers', customerSchema, (customer) => customer),
    products: readTable('products', productSchema, (product) => product),
    changeovers: readTable('changeovers', changeoverSchema, (changeover) => changeover),
    orders: readTable('orders', orderSchema, (order, at) => {
      const { id, ...fields } = order;
      const demand = demandOf(order, member(member(data, 'orders'), at[1]), at, complain);
      return times.order(Object.assign({ id, demand }, fields, { demand }), at);
    }),
  };
  checkReferences(mentions, (table) => rowsOf(data, table).map((row) => member(row, 'id')), complain);
  checkProducts(mentions, complain);
  checkRouteFields(tables.orders, complain);
  if (!options.underway) checkPlannable(tables, complain);
  if (!outline || faults.length > 0) throw new InputError(faults);

  const { name = options.name ?? 'instance', start, timeUnit, timeZone, settings } = outline;
  const centers = tables.centers.filter((row) => row !== undefined);
  const products = tables.products.filter((row) => row !== undefined).map(siteSorter(tables.plants, centers));
  const changeovers = tables.changeovers.filter((row) => row !== undefined);
  const sortLanes = laneSorter(centers);
  return withoutUndefined<Instance>({
    version: 1,
    name,
    start: start?.trim().replace(' ', 'T'),
    timeUnit,
    timeZone,
    settings: settings && Object.keys(settings).length > 0 ? parseShape(settingsSchema, settings, source) : undefined,
    plants: tables.plants.filter((row) => row !== undefined).map(sortLanes),
    centers,
    customers: outline.customers?.length
      ? tables.customers.filter((row) => row !== undefined).map(sortLanes)
      : undefined,
    products: products.length > 0 ? products : undefined,
    changeovers: changeovers.length > 0 ? changeovers : undefined,
    orders: tables.orders.filter((row) => row !== undefined).map(sortLanes),
  });
}

/** An order's `demand`, or the sum of its lines. `written` is the row as it stands, faulty fields included. */
function demandOf({ demand, lines }: FactoryOrderInput, written: unknown, at: Path, complain: Complain): number {
  if (!lines) {
    const isRow = typeof written === 'object' && written !== null && !Array.isArray(written);
    if (isRow && member(written, 'demand') === undefined && member(written, 'lines') === undefined)
      complain([...at, 'demand'], 'is missing');
    return demand ?? 0;
  }
  const sum = sumOf(lines, (line) => line.demand);
  if (demand !== undefined && demand !== sum)
    complain([...at, 'demand'], `is ${demand}, but the lines add up to ${sum}: leave it out where there are lines`);
  if (sum > LIMITS.demand) complain([...at, 'lines'], `add up to ${sum} units; the limit is ${LIMITS.demand}`);
  return sum;
}

/** A table past its limit is refused whole, and not read. */
function rowsOf(data: unknown, table: string): unknown[] {
  const found = member(data, table);
  return Array.isArray(found) && found.length <= Number(member(LIMITS, table) ?? Infinity) ? found : [];
}

/** The fields of a faulty row that are sound, so that its dates and the ids that it mentions are checked all the same. */
function soundFields(schema: z.ZodObject, row: unknown): Record<string, unknown> {
  const fields = Object.entries<z.ZodType>(schema.shape).map(([key, field]) => [
    key,
    field.safeParse(member(row, key)).data,
  ]);
  const transit = member(row, 'transit');
  const hasLanes = 'transit' in schema.shape && typeof transit === 'object' && !Array.isArray(transit);
  return { ...(Object.fromEntries(fields) as object), transit: hasLanes ? transit : undefined };
}

/** Lists lanes in the order of the centers, so that an instance has one form whatever it was read from. */
function laneSorter(centers: readonly Center[]): <Row extends { transit?: Transit }>(row: Row) => Row {
  const rank = new Map(centers.map(({ id }, index) => [id, index]));
  const byRank = (a: string, b: string): number => Number(rank.get(a)) - Number(rank.get(b));
  return (row) => {
    const ids = Object.keys(row.transit ?? {});
    if (ids.every((id, index) => index === 0 || byRank(ids[index - 1], id) < 0)) return row;
    return { ...row, transit: Object.fromEntries(ids.sort(byRank).map((id) => [id, row.transit?.[id]])) };
  };
}

/** Lists a product's unit times in the order of the sites, for the same reason. */
function siteSorter(...stages: readonly (Site | undefined)[][]): (product: Product) => Product {
  const rank = new Map(stages.flat().map((site, index) => [site?.id, index]));
  return ({ unitTime = {}, ...product }) => {
    const times = Object.entries(unitTime).sort(([a], [b]) => Number(rank.get(a)) - Number(rank.get(b)));
    return times.length > 0 ? { ...product, unitTime: Object.fromEntries(times) } : product;
  };
}
