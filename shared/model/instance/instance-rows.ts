import type { z } from 'zod';
import { LIMITS } from '../limits.js';
import { sumOf } from '../numbers.js';
import { checkShape, type Complain, member, type Path } from '../shape.js';
import type { Center, Changeover, Customer, Order, Plant, Product } from './instance.js';
import type { Mentions } from './instance-checks.js';
import {
  centerSchema,
  changeoverSchema,
  customerSchema,
  type FactoryOrderInput,
  orderSchema,
  plantSchema,
  productSchema,
} from './instance-schema.js';
import type { TimeReader } from './instance-times.js';
import { ANY } from './unlisted.js';

/** An instance's rows, with a hole for each that could not be read. */
export interface Tables {
  plants: (Plant | undefined)[];
  centers: (Center | undefined)[];
  customers: (Customer | undefined)[];
  products: (Product | undefined)[];
  changeovers: (Changeover | undefined)[];
  orders: (Order | undefined)[];
}

/** Keeps a row of nothing but faults from filling the memory. */
const LONGEST_LIST = 100_000;
const LISTS = ['downtime', 'plants', 'centers', 'lines'];

/** Checks the rows one by one, so that a bad row hides no fault in the others. */
export function readRows(data: unknown, times: TimeReader, complain: Complain): { tables: Tables; mentions: Mentions } {
  const mentions: Mentions = { plants: [], centers: [], customers: [], products: [], changeovers: [], orders: [] };
  const readTable = <Table extends keyof Mentions, Input extends Mentions[Table][number], Row>(
    table: Table,
    schema: z.ZodType<Input> & z.ZodObject,
    read: (row: Input, at: Path, written: unknown) => Row,
  ): (Row | undefined)[] =>
    rowsOf(data, table).map((row, index) => {
      const complainOfRow: Complain = (path, cause) => complain([table, index, ...path], cause);
      mentions[table][index] = {};
      const endless = LISTS.find((list) => lengthOf(member(row, list)) > LONGEST_LIST);
      if (endless) return void complainOfRow([endless], `has too many entries; the limit is ${LONGEST_LIST}`);
      const input = checkShape<Input>(schema, row, complainOfRow);
      const fields = input ?? (soundFields(schema, row) as Input);
      mentions[table][index] = fields;
      const result = read(fields, [table, index], row);
      return input && result;
    });

  const tables = {
    plants: readTable('plants', plantSchema, (plant, at) => ({ ...times.site(plant, at), transit: plant.transit })),
    centers: readTable('centers', centerSchema, (center, at): Center => times.site(center, at)),
    customers: readTable('customers', customerSchema, (customer) => customer),
    products: readTable('products', productSchema, (product) => product),
    changeovers: readTable('changeovers', changeoverSchema, withoutWildcards),
    orders: readTable('orders', orderSchema, (order, at, written) => {
      const { id, demand, ...fields } = order;
      return times.order({ id, demand: demandOf(demand, order.lines, written, at, complain), ...fields }, at);
    }),
  };

  return { tables, mentions: { ...mentions, changeovers: mentions.changeovers.map(withoutWildcards) } };
}

/** In a changeover, `*` means the same as leaving the field out. */
function withoutWildcards<Row extends Partial<Changeover>>(changeover: Row): Row {
  return Object.fromEntries(Object.entries(changeover).filter(([, value]) => value !== ANY)) as Row;
}

/** An order's `demand`, or the sum of its lines. `written` is the row as it stands, faulty fields included. */
function demandOf(
  demand: number | undefined,
  lines: FactoryOrderInput['lines'],
  written: unknown,
  at: Path,
  complain: Complain,
): number {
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

function lengthOf(list: unknown): number {
  return Array.isArray(list) ? list.length : 0;
}

/** The fields of a faulty row that are sound, so that its dates and the ids that it mentions are checked all the same. */
function soundFields(schema: z.ZodObject, row: unknown): Record<string, unknown> {
  const fields = Object.entries<z.ZodType>(schema.shape).map(([key, field]) => [
    key,
    field.safeParse(member(row, key)).data,
  ]);
  const transit = member(row, 'transit');
  const hasLanes = 'transit' in schema.shape && typeof transit === 'object' && !Array.isArray(transit);
  return { ...(Object.fromEntries(fields) as object), transit: (hasLanes && transit) || undefined };
}
