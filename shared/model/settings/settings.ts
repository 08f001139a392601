import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { readSettingsSchema } from './read-settings.js';
import { replanSettingsSchema } from './replan-settings.js';

export const ALGORITHMS = ['vns', 'sa', 'paper-vns', 'paper-sa'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** The parameters of `paper-sa`. The defaults are those of the paper's Table 9. */
const paperSaSchema = z
  .strictObject({
    firstWorsening: z.number().positive(),
    firstAcceptance: z.number().gt(0).lt(1),
    coolingRate: z.number().gt(0).lt(1),
    firstTemperature: z.number().positive(),
    movesPerTemperature: z.int().min(1),
  })
  .partial();
export type PaperSaSettings = z.infer<typeof paperSaSchema>;

/** How hard a run searches. */
export const searchSettingsSchema = z
  .strictObject({
    algorithms: z.array(z.enum(ALGORITHMS)).min(1),
    /** Attempts with each algorithm. */
    runs: z.int().min(1).max(1000),
    /** Seconds for each attempt. */
    timeLimit: z.number().positive(),
    /** Moves for each attempt. Given without `timeLimit`, it makes the run repeatable. */
    iterations: z.int().min(0),
    /** The first attempt of each algorithm has this seed, the next one more, and so on. */
    seed: z.int().min(0),
    paperSa: paperSaSchema,
  })
  .partial();
export type SearchSettings = z.infer<typeof searchSettingsSchema>;

/** Rules that every plan of the instance follows. */
export const factorySettingsSchema = z
  .strictObject({
    /** A line is split only into lots of at least this size, unless its product has a `minLot` of its own. */
    minLot: z.int().min(1).max(LIMITS.demand),
    /** No lot starts longer than this before its order is due. In the instance's time unit. */
    makeAhead: z.number().min(0).max(LIMITS.time),
  })
  .partial();
export type FactorySettings = z.infer<typeof factorySettingsSchema>;

/** What an instance may store under `settings`. A flag or an option overrides it. */
export const settingsSchema = z.strictObject({
  ...factorySettingsSchema.shape,
  ...searchSettingsSchema.shape,
  ...replanSettingsSchema.shape,
  ...readSettingsSchema.shape,
});
export type Settings = z.infer<typeof settingsSchema>;
