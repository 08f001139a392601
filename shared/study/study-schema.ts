import { z } from 'zod';
import type { Instance } from '../model/instance/instance.js';
import { type FactoryInput, idSchema, type InstanceInput } from '../model/instance/instance-schema.js';
import { searchSettingsSchema } from '../model/settings/settings.js';
import { generateOptionsSchema } from './generate.js';
import { PRESET_NAMES } from './presets.js';

export const STUDY_LIMITS = {
  instances: 1000,
  attempts: 100_000,
  /** Orders × sites over all generated instances, which a few lines could otherwise make as large as they like. */
  generatedCells: 5e6,
} as const;

const entrySchema = z.strictObject({
  generate: generateOptionsSchema.optional(),
  /** Checked by `parseInstance`, which words its faults better. */
  instance: z.custom<Instance | InstanceInput>().optional(),
  /** An optimum or best known objective, from which RPD is then measured. */
  reference: z.number().min(0).optional(),
  /** Instances are averaged by group. The default is "balanced" or "unbalanced", where the name says so. */
  group: idSchema.optional(),
});
export type StudyEntry = z.infer<typeof entrySchema>;

const { paperSa, ...search } = searchSettingsSchema.shape;
const parameter = paperSa.unwrap().shape;
const levelsOf = <Level extends z.ZodType>(level: z.ZodOptional<Level>): z.ZodOptional<z.ZodArray<Level>> =>
  z.array(level.unwrap()).min(1).max(10).optional();

export const studySchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  name: idSchema.optional(),
  preset: z.enum(PRESET_NAMES).optional(),
  /** They come after the preset's. */
  instances: z.array(entrySchema).max(STUDY_LIMITS.instances).optional(),
  ...search,
  /** Each attempt gets this share of equation 25's seconds, in place of `timeLimit`. */
  timeScale: z.number().positive().optional(),
  paperSa,
  /** Enters `paper-sa` once for each combination of these levels. */
  paperSaLevels: z
    .strictObject({
      firstWorsening: levelsOf(parameter.firstWorsening),
      firstAcceptance: levelsOf(parameter.firstAcceptance),
      coolingRate: levelsOf(parameter.coolingRate),
      firstTemperature: levelsOf(parameter.firstTemperature),
      movesPerTemperature: levelsOf(parameter.movesPerTemperature),
    })
    .optional(),
});

/** A study as a user writes it. */
export type StudyInput = z.infer<typeof studySchema>;

/** The same where the orders of its instances may have lines in place of a `demand`. */
export type FactoryStudyInput = Omit<StudyInput, 'instances'> & {
  instances?: (Omit<StudyEntry, 'instance'> & { instance?: Instance | FactoryInput })[];
};
