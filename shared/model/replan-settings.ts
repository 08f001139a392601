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
  })
  .partial();
export type ReplanSettings = z.infer<typeof replanSettingsSchema>;
