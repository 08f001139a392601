import { z } from 'zod';
import { isSpan } from '../time/spans.js';

/** How much of the previous plan a replan keeps. */
export const replanSettingsSchema = z
  .strictObject({
    /** Work due to start within this span of `now` is kept. In the instance's time unit. */
    freeze: z.number().min(0),
    /** The cost, in tardiness, of each order that moves to another center or is delivered later. */
    changePenalty: z.number().min(0),
    /** Days for which a delivered order stays in the plan. */
    keepDeliveredDays: z.number().min(0),
    /** Whether work with no report counts as done when the plan says so, or only reports count. */
    progress: z.enum(['planned', 'reported']),
    /** Takes an order book that lists no orders, or that cancels most of them. */
    allowMassCancel: z.boolean(),
    /** Takes an export whose own date is before that of the last one. */
    allowOlderExport: z.boolean(),
    /** How long the ERP system may take to show a shipment: a number of time units, or a span such as `24h`. */
    postingLag: z.union([z.number().min(0), z.string().refine(isSpan, 'must be a span such as "24h" or "2d"')]),
    /** The share by which a lot may end short, and its line still be done, unless its product has its own. */
    shortTolerance: z.number().min(0).lt(1),
  })
  .partial();
export type ReplanSettings = z.infer<typeof replanSettingsSchema>;
