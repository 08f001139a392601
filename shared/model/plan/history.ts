import { z } from 'zod';
import { understoodOrderSchema } from '../instance/instance-schema.js';
import { lotSchema } from './lot.js';

const interval = { from: z.number(), to: z.number() };

/** A reported total of one account: the units made at `plant` or, without one, the units shipped. */
const figureSchema = z.strictObject({
  order: z.string(),
  product: z.string().optional(),
  plant: z.string().optional(),
  units: z.number(),
  at: z.number(),
  source: z.string().optional(),
  /** It was worked out from an export, or from a report on only some of the account. */
  isInferred: z.literal(true).optional(),
});

/** Units of an order that go through one center together. */
const consignmentSchema = z.strictObject({
  id: z.string(),
  center: z.string(),
  /** The time from there to the customer. */
  outbound: z.number(),
  lots: z.array(lotSchema),
  packing: z.strictObject({ ...interval, delivered: z.number() }).optional(),
});

/** What a replan has learnt, and the next one needs, beyond the times of the work. Empty lists are left out. */
export const historySchema = z
  .strictObject({
    /** Orders as they were placed, where the instance has them otherwise: in parts, or with more units. */
    orders: z.array(understoodOrderSchema),
    /** The orders of the instance, such as `SO1+1`, that are the rest of another. */
    rests: z.array(z.strictObject({ id: z.string(), of: z.string() })),
    /** The orders of the instance whose shipment was reported, and not just planned. */
    shipped: z.array(z.string()),
    /** The latest report on each piece of work. */
    reports: z.array(figureSchema),
    /** Only in a plan with no ledger: digests of the latest progress sheets. */
    sheets: z.array(z.string()),
    /** Only in a plan with no ledger: cancelled orders, with what had been made for them. */
    missing: z.array(
      z.strictObject({ order: understoodOrderSchema, since: z.number(), parts: z.array(consignmentSchema) }),
    ),
    /** The family of each plant once its begun work is done. */
    setUp: z.array(z.strictObject({ plant: z.string(), family: z.string() })),
    /** The rate at which each plant's lot in progress goes on. */
    inProgress: z.array(z.strictObject({ plant: z.string(), unitTime: z.number() })),
    /** Work with no report was taken as not done. */
    onlyReports: z.literal(true),
    /** The downtime that came as changes, which a new network does not call off. */
    downtime: z.array(z.strictObject({ site: z.string(), ...interval })),
    /** The sites whose calendar or lanes this replan changed, as the previous plan knew them. */
    formerSites: z.array(
      z.strictObject({
        id: z.string(),
        availableFrom: z.number().optional(),
        downtime: z.array(z.strictObject(interval)).optional(),
        hours: z.string().optional(),
        departures: z.string().optional(),
        transit: z.record(z.string(), z.number()).optional(),
      }),
    ),
  })
  .partial();

export type History = z.infer<typeof historySchema>;
export type Figure = z.infer<typeof figureSchema>;
export type Consignment = z.infer<typeof consignmentSchema>;

/** Looks up the id under which an order of the plan was placed: `SO1` for `SO1+1`. */
export function wholeIdOf({ history }: { history?: History }): (id: string) => string {
  const wholes = new Map(history?.rests?.map(({ id, of }) => [id, of]));
  return (id) => wholes.get(id) ?? id;
}

/** The same for all figures about one piece of work. */
export function workKey({ order, product, plant }: Pick<Figure, 'order' | 'product' | 'plant'>): string {
  return JSON.stringify([order, product, plant]);
}
