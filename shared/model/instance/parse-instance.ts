import { z } from 'zod';
import { type Fault, InputError } from '../faults.js';
import { LIMITS } from '../limits.js';
import { checkShape, type Complain, member, type Path, placeOf, unlessEmpty, withoutUndefined } from '../shape.js';
import type { Center, Instance, Product, Site, Transit } from './instance.js';
import { checkIds, checkReferences } from './instance-checks.js';
import { readRows } from './instance-rows.js';
import { instanceSchema } from './instance-schema.js';
import { TimeReader } from './instance-times.js';
import { checkRepeats, checkSize } from './product-checks.js';
import { checkRouteFields, checkRoutes, checkTotalCapacity } from './route-checks.js';
import { withUnlisted } from './unlisted.js';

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

/** Far more than anyone reads. It keeps a file of nothing but faults from filling the memory. */
const MOST_FAULTS = 100_000;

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
  const { source = '', locate = (path: Path) => placeOf(source, data, path), name, underway } = options;
  const faults: Fault[] = [];
  const instance = examineInstance(data, { name, underway }, (path, cause) => {
    if (faults.push({ at: locate(path), cause }) >= MOST_FAULTS) throw new InputError(faults);
  });
  if (!instance || faults.length > 0) throw new InputError(faults);
  return instance;
}

/**
 * Tells `complain` of every fault. The instance that it returns is sound only if there was none.
 * `byOrder` blames each order for its own faults, and none for those that only all of them have together.
 */
export function examineInstance(
  data: unknown,
  { name, underway, byOrder }: Pick<ParseOptions, 'name' | 'underway'> & { byOrder?: boolean },
  complain: Complain,
): Instance | undefined {
  const outline = checkShape(outlineSchema, data, complain);
  const times = new TimeReader(data, complain);
  const makeAhead = times.span(member(member(data, 'settings'), 'makeAhead'), ['settings', 'makeAhead']);
  const { tables, mentions } = readRows(data, times, complain);
  const [plants, centers, orders] = [sound(tables.plants), sound(tables.centers), sound(tables.orders)];
  const customers = withUnlisted(
    sound(tables.customers),
    orders.flatMap(({ customer }) => customer ?? []),
    member(member(data, 'settings'), 'customerAliases'),
  );
  const products = withUnlisted(
    sound(tables.products),
    orders.flatMap(({ lines = [] }) => lines.map(({ product }) => product)),
    member(member(data, 'settings'), 'productAliases'),
  );

  checkIds(mentions, complain);
  checkReferences(mentions, complain, { eachMention: byOrder });
  checkRepeats(mentions, complain);
  checkSize(mentions, products, complain);
  checkRouteFields(tables.orders, complain);
  // With a site unread, a missing route could be a false alarm.
  if (!underway && centers.length > 0 && centers.length === tables.centers.length) {
    const network = { plants: plants.length === tables.plants.length ? plants : [], centers, customers, products };
    checkRoutes(network, tables.orders, complain);
    if (!byOrder) checkTotalCapacity(centers, tables.orders, complain);
  }
  if (!outline) return undefined;

  const { start, timeUnit, timeZone } = outline;
  const settings = withoutUndefined({ ...outline.settings, makeAhead });
  const sortLanes = laneSorter(centers);
  return withoutUndefined<Instance>({
    version: 1,
    name: outline.name ?? name ?? 'instance',
    start: start?.trim().replace(' ', 'T'),
    timeUnit,
    timeZone,
    settings: Object.keys(settings).length > 0 ? settings : undefined,
    plants: plants.map(sortLanes),
    centers,
    customers: unlessEmpty(customers.map(sortLanes)),
    products: unlessEmpty(products.map(siteSorter([...plants, ...centers]))),
    changeovers: unlessEmpty(sound(tables.changeovers)),
    orders: orders.map(sortLanes),
  });
}

function sound<Row>(table: readonly (Row | undefined)[]): Row[] {
  return table.filter((row) => row !== undefined);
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
function siteSorter(sites: readonly Site[]): (product: Product) => Product {
  const rank = new Map(sites.map(({ id }, index) => [id, index]));
  return ({ unitTime = {}, ...product }) => {
    const times = Object.entries(unitTime).sort(([a], [b]) => Number(rank.get(a)) - Number(rank.get(b)));
    return times.length > 0 ? { ...product, unitTime: Object.fromEntries(times) } : product;
  };
}
