import { z } from 'zod';

export const lotSchema = z.strictObject({
  plant: z.string(),
  /** Only where the order has lines. */
  product: z.string().optional(),
  units: z.number(),
  /** Only where a changeover comes before the lot. */
  changeoverStart: z.number().optional(),
  /** The start of making. */
  start: z.number(),
  end: z.number(),
  /** When it reaches the center. Only for a lot that had been made by the plan's `now`. */
  arrives: z.number().optional(),
});
