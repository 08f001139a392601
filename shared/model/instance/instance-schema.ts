import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { replanSettingsSchema } from '../settings/replan-settings.js';
import { settingsSchema } from '../settings/settings.js';
import { listingSchema } from './listing.js';

export const idSchema = z.string().min(1).max(LIMITS.idLength);

const span = z.number().min(0).max(LIMITS.time);
const units = z.int().min(1).max(LIMITS.demand);
const transit = z.record(z.string(), span);

/** A number of time units after time 0, or an ISO 8601 date where the instance has a `start`. */
export const timeSchema = z.union([z.number().min(-LIMITS.time).max(LIMITS.time), z.string()], {
  error: (issue) => (issue.input === undefined ? 'is missing' : 'must be a number, or a date as text'),
});

const site = {
  id: idSchema,
  unitTime: span,
  availableFrom: timeSchema.optional(),
  downtime: z.array(z.strictObject({ from: timeSchema, to: timeSchema })).optional(),
  hours: z.string().max(500).optional(),
  departures: z.string().max(500).optional(),
};

export const plantSchema = z.strictObject({ ...site, setUpFor: idSchema.optional(), transit });
export const centerSchema = z.strictObject({ ...site, capacity: z.number().min(0).optional() });
export const customerSchema = z.strictObject({ id: idSchema, transit, unlisted: z.literal(true).optional() });

export const productSchema = z.strictObject({
  id: idSchema,
  family: idSchema.optional(),
  minLot: units.optional(),
  shortTolerance: replanSettingsSchema.shape.shortTolerance,
  unitTime: z.record(z.string(), span).optional(),
  unlisted: z.literal(true).optional(),
});

export const changeoverSchema = z.strictObject({
  plant: idSchema.optional(),
  from: idSchema.optional(),
  to: idSchema.optional(),
  time: span,
});

export const orderSchema = z.strictObject({
  id: idSchema,
  demand: units.optional(),
  lines: z
    .array(z.strictObject({ product: idSchema, demand: units }))
    .min(1)
    .optional(),
  due: timeSchema,
  weight: z.number().min(0).max(1e9).optional(),
  release: timeSchema.optional(),
  plants: z.array(idSchema).min(1).optional(),
  centers: z.array(idSchema).min(1).optional(),
  customer: idSchema.optional(),
  transit: transit.optional(),
  listing: listingSchema.optional(),
});

/** An order whose points in time are numbers, as a plan stores it. */
export const understoodOrderSchema = orderSchema
  .omit({ listing: true })
  .extend({ demand: z.number(), due: z.number(), release: z.number().optional() });

export const instanceSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  name: idSchema.optional(),
  start: z.string().optional(),
  timeUnit: z.enum(['minutes', 'hours', 'days']).optional(),
  timeZone: z.string().optional(),
  settings: settingsSchema.extend({ makeAhead: z.union([span, z.string()]).optional() }).optional(),
  plants: z.array(plantSchema).min(1).max(LIMITS.plants),
  centers: z.array(centerSchema).min(1).max(LIMITS.centers),
  customers: z.array(customerSchema).optional(),
  products: z.array(productSchema).max(LIMITS.products).optional(),
  changeovers: z.array(changeoverSchema).max(LIMITS.changeovers).optional(),
  orders: z.array(orderSchema).max(LIMITS.orders),
});

/** An instance as a user writes it: points in time may still be dates. */
export type FactoryInput = z.infer<typeof instanceSchema>;
export type FactoryOrderInput = z.infer<typeof orderSchema>;

/** The same where every order states its `demand`, so that a program can read it without a check. */
export type InstanceInput = Omit<FactoryInput, 'orders'> & { orders: OrderInput[] };
export type OrderInput = FactoryOrderInput & { demand: number };
