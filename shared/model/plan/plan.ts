import { z } from 'zod';
import { ledgerSchema } from '../ledger/ledger.js';
import { parseShape } from '../shape.js';
import { historySchema } from './history.js';
import { lotSchema } from './lot.js';

const plannedOrderSchema = z.strictObject({
  id: z.string(),
  center: z.string(),
  lots: z.array(lotSchema),
  packStart: z.number(),
  packEnd: z.number(),
  delivered: z.number(),
  tardiness: z.number(),
});

export const planSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  /** The instance's name. */
  instance: z.string(),
  /** The sum of weight × tardiness. */
  objective: z.number(),
  /** No valid plan that keeps the same begun and frozen work has a lower objective. */
  lowerBound: z.number().optional(),
  /** Work that starts before this time had begun when the plan was made. */
  now: z.number().min(0).default(0),
  algorithm: z.string().optional(),
  seed: z.int().optional(),
  iterations: z.int().optional(),
  orders: z.array(plannedOrderSchema),
  /** Shipped orders that have left the plan and are still in its ledger, so that they are not made again if an order book lists them. */
  fulfilled: z.array(z.string()).optional(),
  /** Only in a replan. */
  history: historySchema.optional(),
  /** A plan that was stored without one gets it at its next replan. */
  ledger: ledgerSchema.optional(),
});

export type Lot = z.infer<typeof lotSchema>;
export type PlannedOrder = z.infer<typeof plannedOrderSchema>;
export type Plan = z.infer<typeof planSchema>;
/** A plan as a file may state it: `now` may be left out. */
export type PlanInput = z.input<typeof planSchema>;

/** Two times closer than this are the same: a plan holds them to six decimals. */
export const TIME_TOLERANCE = 1e-5;

/** Whether work that starts at `start` had begun by `now`. */
export function hasBegun(start: number, now: number): boolean {
  return start < now - TIME_TOLERANCE;
}

/** When a lot takes up its plant: with its changeover, if it has one. */
export function beginOf({ changeoverStart, start }: Lot): number {
  return changeoverStart ?? start;
}

/** Checks a plan's shape only; `validatePlan` checks what it says. Throws an InputError with every fault. */
export function parsePlan(data: unknown, source = ''): Plan {
  return parseShape(planSchema, data, source);
}

/** By how many percent the plan is above optimal at most: 0 if it is optimal, null if the bound says nothing. */
export function optimalityGap({ objective, lowerBound = 0 }: Pick<Plan, 'objective' | 'lowerBound'>): number | null {
  if (objective <= lowerBound + TIME_TOLERANCE) return 0;
  return lowerBound > 0 ? ((objective - lowerBound) / lowerBound) * 100 : null;
}
