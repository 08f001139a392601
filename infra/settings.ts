import { z } from 'zod';
import { readSettingsSchema } from '../shared/model/settings/read-settings.js';
import { replanSettingsSchema } from '../shared/model/settings/replan-settings.js';
import { searchSettingsSchema } from '../shared/model/settings/settings.js';
import { parseShape } from '../shared/model/shape.js';
import { isTimeZone } from '../shared/model/time/timeline.js';

/** Accounts that are new to Lambda can have no more than 3,008 MB. */
const memory = z.int().min(512).max(10_240);

const nightlySchema = z.strictObject({
  enabled: z.boolean().default(true),
  /** Not between 01:00 and 03:00 by default: a time that the spring clock change skips is skipped that night. */
  time: z
    .string()
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time of day such as "04:00"')
    .default('04:00'),
  timeZone: z.string().refine(isTimeZone, 'must be a time zone such as "Europe/Berlin"').default('UTC'),
  /** A nightly replan has this many times the usual budget. */
  effort: z.number().min(1).default(5),
  networksAtOnce: z.int().min(1).max(100).default(1),
});

const duelineSettingsSchema = z.strictObject({
  /** Defaults for every run. An instance's own `settings` override them. */
  search: searchSettingsSchema.default({}),
  replan: replanSettingsSchema.default({}),
  read: readSettingsSchema.default({}),
  /** Seconds of search in one run, summed over its attempts. A run that asks for more is shortened. */
  maxRunSeconds: z.number().positive().default(7200),
  /** The same for a study, which is refused if it asks for more. */
  maxStudySeconds: z.number().positive().default(86_400),
  /** Attempts of one run that search side by side. */
  attemptsAtOnce: z.int().min(1).max(40).default(6),
  /** How long a replan waits for further changes before it starts. */
  mergeSeconds: z.int().min(0).max(3600).default(5),
  /** The least time from the end of a network's replan to the start of its next. Changes gather meanwhile. */
  minReplanSeconds: z.int().min(0).max(3600).default(0),
  /** An event whose time sets `now` is refused if it is dated further than this beyond its arrival. */
  maxAheadSeconds: z.int().min(0).default(3600),
  /** Runs that ended longer ago are deleted, except a network's current one. By default all are kept. */
  keepRunsDays: z.number().positive().optional(),
  /** Who is told of refusals, failures, rows set aside and orders that are newly late. */
  notifyEmails: z.array(z.email()).default([]),
  /** 1,769 MB buys one whole processor, and an attempt uses no more. */
  attemptMemoryMb: memory.default(1769),
  /** For the functions that read instances and write reports. */
  stepMemoryMb: memory.default(3008),
  /** Some regions have no function URLs, and the stack would not deploy there with one. */
  uploadUrl: z.boolean().default(true),
  nightly: nightlySchema.prefault({}),
});

/** The plain settings of a stack. Each has a default. */
export type DuelineSettings = z.input<typeof duelineSettingsSchema>;
export type Settings = z.output<typeof duelineSettingsSchema>;

/** Throws an InputError, so that a slip stops the synthesis and not the first run. */
export function parseSettings(settings: unknown): Settings {
  return parseShape(duelineSettingsSchema, settings, 'dueline settings');
}
