import { InputError } from '../model/faults.js';
import type { Instance } from '../model/instance.js';
import { timeSchema } from '../model/instance-schema.js';
import { rounded } from '../model/numbers.js';
import type { Plan } from '../model/plan.js';
import { type ReplanSettings, replanSettingsSchema } from '../model/replan-settings.js';
import { parseShape } from '../model/shape.js';
import { resolveTime, timelineOf } from '../model/timeline.js';
import { validatePlan } from '../model/validate-plan.js';

/** What a replan starts from, whatever the changes are. */
export interface Situation extends Required<Omit<ReplanSettings, 'progress' | 'allowMassCancel'>> {
  /** The instance for which `previous` was made. */
  before: Instance;
  previous: Plan;
  now: number;
}

export interface SituationRequest {
  /** The instance for which `previous` was made. */
  instance: Instance;
  previous: Plan;
  /** A time or a date. The default is the previous plan's. */
  now?: number | string;
  /** They win over the instance's own. */
  settings?: ReplanSettings & { setAside?: boolean };
  /** They yield to the instance's own. */
  defaults?: ReplanSettings;
}

const DEFAULTS = { freeze: 0, changePenalty: 0, keepDeliveredDays: 7 };

/** Throws an InputError if the plan is not one for the instance, or if `now` or a setting is bad. */
export function situationOf({ instance, previous, now = previous.now, settings = {} }: SituationRequest): Situation {
  const overrides = parseShape(replanSettingsSchema, settings, 'options');
  const setting = (key: keyof typeof DEFAULTS): number => overrides[key] ?? instance.settings?.[key] ?? DEFAULTS[key];
  const fulfilled = new Set(previous.fulfilled);
  const before = { ...instance, orders: instance.orders.filter(({ id }) => !fulfilled.has(id)) };

  // With an older instance, the orders that earlier replans added would be taken as cancelled.
  const faults = validatePlan(before, previous);
  if (faults.length > 0) {
    const cause =
      'is not a valid plan for this instance. Give the instance.json that was written with it, and what is new as changes or an order book';
    const details = faults.map((fault) => ({ ...fault, at: `previous plan, ${fault.at}` }));
    throw new InputError([{ at: 'previous plan', cause }, ...details]);
  }
  return {
    before,
    previous,
    now: readNow(now, instance, previous.now),
    freeze: setting('freeze'),
    changePenalty: setting('changePenalty'),
    keepDeliveredDays: setting('keepDeliveredDays'),
  };
}

function readNow(value: number | string, instance: Instance, earliest: number): number {
  const timeline = timelineOf(instance);
  try {
    const now = rounded(resolveTime(parseShape(timeSchema, value, 'now'), timeline));
    if (now >= rounded(earliest)) return Math.max(now, earliest);
    const date = timeline ? ` (${timeline.dateOf(earliest).toFormat('yyyy-MM-dd HH:mm:ss')})` : '';
    throw new RangeError(`${value} is before the time of the previous plan, ${earliest}${date}`);
  } catch (error) {
    throw error instanceof RangeError ? new InputError([{ at: 'now', cause: error.message }]) : error;
  }
}
