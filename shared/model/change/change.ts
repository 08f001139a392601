import { z } from 'zod';
import { type Fault, InputError, quote } from '../faults.js';
import {
  centerSchema,
  customerSchema,
  idSchema,
  type OrderInput,
  orderSchema,
  plantSchema,
  productSchema,
  timeSchema,
} from '../instance/instance-schema.js';
import { LIMITS } from '../limits.js';
import { readingChangeSchema } from '../settings/read-settings.js';
import { checkShape, member, type Path, placeOf, suggestion } from '../shape.js';

const [order, plant, center, product] = [orderSchema.shape, plantSchema.shape, centerSchema.shape, productSchema.shape];

/** Each field that is given takes the place of the old one, whole. Null removes an optional field. */
const orderFields = z.strictObject({
  demand: order.demand,
  lines: order.lines,
  due: order.due.optional(),
  weight: order.weight.nullable(),
  release: order.release.nullable(),
  plants: order.plants.nullable(),
  centers: order.centers.nullable(),
  customer: order.customer,
  transit: order.transit,
});

const siteFields = z.strictObject({
  unitTime: center.unitTime.optional(),
  availableFrom: center.availableFrom.nullable(),
  downtime: center.downtime.nullable(),
  hours: center.hours.nullable(),
  departures: center.departures.nullable(),
  capacity: center.capacity.nullable(),
  setUpFor: plant.setUpFor.nullable(),
  transit: plant.transit.optional(),
});

const productFields = z.strictObject({
  family: product.family.nullable(),
  minLot: product.minLot.nullable(),
  shortTolerance: product.shortTolerance.nullable(),
  unitTime: product.unitTime.nullable(),
});

const total = z.int().min(0).max(LIMITS.demand);

const progressSchema = z
  .strictObject({
    type: z.literal('progress'),
    order: idSchema,
    /** Needed only if the order has several lines. */
    product: idSchema.optional(),
    /** Either narrows the report to some of the order's call-offs: by the export's line number, or the ledger's id. */
    line: idSchema.optional(),
    callOff: z.int().min(1).optional(),
    plant: idSchema.optional(),
    /** Good units of the line that `plant` has made so far. */
    made: total.optional(),
    /** Units of the line that have left a center so far. */
    shipped: total.optional(),
    /** No more will be made of the line in hand: it ships short. */
    complete: z.boolean().optional(),
    /** When the figures held. The default is the replan's `now`. */
    at: timeSchema.optional(),
  })
  .superRefine(({ plant, made, shipped }, context) => {
    const complain = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    if (made === undefined && shipped === undefined) complain('made', 'is missing: give "made" or "shipped"');
    if (made !== undefined && plant === undefined) complain('plant', 'is missing: say where the units were made');
  });

const factoryChangeSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('add-order'), order: orderSchema, promised: z.literal(true).optional() }),
  z.strictObject({ type: z.literal('update-order'), id: idSchema, set: orderFields }),
  z.strictObject({ type: z.literal('cancel-order'), id: idSchema }),
  z.strictObject({ type: z.literal('downtime'), site: idSchema, from: timeSchema, to: timeSchema }),
  z.strictObject({ type: z.literal('update-site'), id: idSchema, set: siteFields }),
  progressSchema,
  z.strictObject({ type: z.literal('add-plant'), plant: plantSchema }),
  z.strictObject({ type: z.literal('add-center'), center: centerSchema }),
  z.strictObject({ type: z.literal('add-customer'), customer: customerSchema }),
  z.strictObject({ type: z.literal('add-product'), product: productSchema }),
  z.strictObject({ type: z.literal('update-customer'), id: idSchema, set: customerSchema.omit({ id: true }) }),
  z.strictObject({ type: z.literal('update-product'), id: idSchema, set: productFields }),
]);
/** What the answers to questions need besides. */
const ledgerChangeSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('add-call-off'),
    order: idSchema,
    product: idSchema.optional(),
    line: idSchema.optional(),
    units: total.min(1),
    due: timeSchema,
  }),
  z.strictObject({
    type: z.literal('update-call-off'),
    order: idSchema,
    callOff: z.int().min(1),
    set: z.strictObject({ units: total.optional(), due: timeSchema.optional() }),
  }),
  z.strictObject({ type: z.literal('merge-order'), id: idSchema, into: idSchema }),
  z.strictObject({ type: z.literal('set-reading'), set: readingChangeSchema }),
  z.strictObject({ type: z.literal('not-begun') }),
  z.strictObject({ type: z.literal('close-question'), question: z.int().min(1) }),
]);

const changeSchema = z.discriminatedUnion('type', [...factoryChangeSchema.options, ...ledgerChangeSchema.options]);

export const changesSchema = z.array(changeSchema);

/** Something that has happened since the plan was made. Points in time may be dates. */
export type AnyChange = z.infer<typeof changeSchema>;
/** The twelve types of change to orders, sites, customers and products. Unlike `AnyChange`, it never gains another. */
export type FactoryChange = z.infer<typeof factoryChangeSchema>;
export type LedgerChange = z.infer<typeof ledgerChangeSchema>;
export type Progress = z.infer<typeof progressSchema>;
export type OrderFields = z.infer<typeof orderFields>;

/** The changes to orders and sites alone, where a new order states its `demand`. */
export type Change =
  | { type: 'add-order'; order: OrderInput }
  | Extract<FactoryChange, { type: 'update-order' | 'cancel-order' | 'downtime' | 'update-site' }>;

/** The reports of one table, or of one work list that a site has filled in. */
export interface ProgressSheet {
  /** Such as `plan.xlsx, sheet "Alder"`. */
  source: string;
  /** A short digest of what the sheet says. It shows when the same sheet comes again. */
  fingerprint: string;
  reports: Progress[];
  /** For each report, where it stands in the sheet, such as `row 7`. */
  places?: string[];
  /** Its order ids are the plan's, as on a work list, also where one of them is the whole order's number too. */
  namesParts?: boolean;
  /** The rows that have no figure. */
  blanks?: Pick<Progress, 'order' | 'product' | 'plant'>[];
  /** Where the rows of a line could be totals so far or each day's output: what `reports` took, and the other reading. */
  doubts?: { taken: Progress; other: Progress; isAddedUp: boolean }[];
}

const SCHEMAS = new Map<unknown, z.ZodType<AnyChange>>(
  changeSchema.options.map((schema) => [schema.shape.type.value, schema]),
);

const LEDGER_TYPES = new Set<string>(ledgerChangeSchema.options.map((schema) => schema.shape.type.value));

export function isLedgerChange(change: AnyChange): change is LedgerChange {
  return LEDGER_TYPES.has(change.type);
}

/** Checks the shape of a list of changes; `applyChanges` checks what they say. Throws an InputError with every fault. */
export function parseChanges(data: unknown, source = ''): AnyChange[] {
  if (!Array.isArray(data))
    throw new InputError([{ at: source, cause: `must be a list of changes, not ${quote(data)}` }]);
  const faults: Fault[] = [];
  const changes = Array.from(data, (row: unknown, index) => {
    const complain = (path: Path, cause: string): void =>
      void faults.push({ at: placeOfChange(source, data, index, path), cause });
    const type = member(row, 'type');
    const schema = SCHEMAS.get(type);
    if (schema) return checkShape(schema, row, complain);
    if (typeof row !== 'object' || row === null) complain([], `must be an object, not ${quote(row)}`);
    else complain(['type'], describeUnknownType(type));
    return undefined;
  });
  if (faults.length > 0) throw new InputError(faults);
  return changes.filter((change) => change !== undefined);
}

/** Names a place in a list of changes, such as `outage.json, change 2 ("P1"), to`. */
export function placeOfChange(source: string, changes: readonly unknown[], index: number, path: Path): string {
  const change = changes[index];
  const subject = ['id', 'site', 'order', 'plant', 'center', 'customer', 'product']
    .map((key) => member(change, key))
    .find((value) => value !== undefined);
  const id = member(subject, 'id') ?? subject;
  const name = `change ${index + 1}${typeof id === 'string' ? ` (${quote(id)})` : ''}`;
  return placeOf([source, name].filter(Boolean).join(', '), undefined, path);
}

function describeUnknownType(type: unknown): string {
  const known = [...SCHEMAS.keys()].map(String);
  const choices = `; expected one of ${known.map(quote).join(', ')}`;
  if (type === undefined) return `is missing${choices}`;
  return `unknown type ${quote(type)}${(typeof type === 'string' && suggestion(type, known)) || choices}`;
}
