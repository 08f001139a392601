import { z } from 'zod';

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
  })
  .partial();
export type ReplanSettings = z.infer<typeof replanSettingsSchema>;
