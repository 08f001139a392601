import { InputError } from '../model/faults.js';
import { byId, type Instance } from '../model/instance/instance.js';
import { timeSchema } from '../model/instance/instance-schema.js';
import { withoutListing } from '../model/instance/listing.js';
import { rounded } from '../model/numbers.js';
import { type Consignment, wholeIdOf } from '../model/plan/history.js';
import { hasBegun, type Plan } from '../model/plan/plan.js';
import type { FactoryOptions } from '../model/settings/factory-settings.js';
import { type ReplanSettings, replanSettingsSchema } from '../model/settings/replan-settings.js';
import { parseShape, withoutUndefined } from '../model/shape.js';
import { MILLISECONDS } from '../model/time/time-unit.js';
import { resolveTime, timelineOf } from '../model/time/timeline.js';
import { validatePlan } from '../model/validate/validate-plan.js';
import { consignmentsOf } from './facts/evidence.js';
import type { Ledger } from './ledger/ledger.js';
import { openLedger } from './ledger/open-ledger.js';

type Choices = ReplanSettings & { setAside?: boolean };

/** The settings of one replan. Without a `changePenalty`, the replan is calm by its own measure. */
export type Rules = Required<Omit<Choices, 'changePenalty'>> & Pick<Choices, 'changePenalty'>;

/** What a replan starts from, whatever the changes are. */
export interface Situation {
  /** The instance for which `previous` was made. */
  before: Instance;
  /** The same, with each order as it was placed. */
  placed: Instance;
  previous: Plan;
  ledger: Ledger;
  /** The work of each order of the previous plan, by its id. */
  consignments: Map<string, Consignment>;
  /** Looks up the part that an order of the previous plan is, or is the rest of. */
  wholeId: (id: string) => string;
  now: number;
  /** Rules for all plans of the instance, which this replan sets. */
  factory: FactoryOptions;
  /** A batch may bring new settings, so the rules depend on the changed instance. */
  rulesFor: (instance: Instance) => Rules;
}

export interface SituationRequest {
  /** The instance for which `previous` was made. */
  instance: Instance;
  previous: Plan;
  /** A time or a date. The default is the previous plan's. */
  now?: number | string;
  /** They win over the instance's own. */
  settings?: Choices & FactoryOptions;
  /** They yield to the instance's own. */
  defaults?: Choices;
}

const DEFAULTS: Rules = {
  freeze: 0,
  keepDeliveredDays: 7,
  progress: 'planned',
  allowMassCancel: false,
  allowOlderExport: false,
  postingLag: '24h',
  shortTolerance: 0,
  setAside: false,
};

/** Throws an InputError if the plan is not one for the instance, or if `now` or a setting is bad. */
export function situationOf(request: SituationRequest): Situation {
  const { instance, previous, now = previous.now, defaults = {} } = request;
  const { setAside, minLot, makeAhead, ...settings } = request.settings ?? {};
  const overrides: Choices = withoutUndefined({ ...parseShape(replanSettingsSchema, settings, 'options'), setAside });
  const fulfilled = new Set(previous.fulfilled);
  const before = { ...instance, orders: instance.orders.filter(({ id }) => !fulfilled.has(id)).map(withoutListing) };

  // With an older instance, the orders that earlier replans added would be taken as cancelled.
  const faults = validatePlan(before, { ...previous, ledger: undefined });
  if (faults.length > 0) {
    const cause =
      'is not a valid plan for this instance. Give the instance.json that was written with it, and what is new as changes or an order book';
    const details = faults.map((fault) => ({ ...fault, at: `previous plan, ${fault.at}` }));
    throw new InputError([{ at: 'previous plan', cause }, ...details]);
  }
  const placed = asPlaced(before, previous);
  return {
    ...{ before, placed, previous },
    ledger: openLedger(placed, previous),
    consignments: consignmentsOf(before, previous),
    wholeId: wholeIdOf(previous),
    now: readNow(now, instance, previous.now),
    factory: { minLot, makeAhead },
    rulesFor: (changed) => ({ ...DEFAULTS, ...withoutUndefined(defaults), ...changed.settings, ...overrides }),
  };
}

/** The instance of a plan with its orders as changes and order books name them: whole, and as they were asked for. */
export function asPlaced(instance: Instance, plan: Plan): Instance {
  const [placed, wholeId] = [byId(plan.history?.orders), wholeIdOf(plan)];
  if (placed.size === 0) return instance;
  return { ...instance, orders: [...new Set(instance.orders.map((order) => placed.get(wholeId(order.id)) ?? order))] };
}

/** So many days in the instance's time unit. */
export function daysIn({ timeUnit = 'hours' }: Instance, days: number): number {
  return (days * MILLISECONDS.days) / MILLISECONDS[timeUnit];
}

/** What comes again within the hour has been sent twice, and is no news. */
export function isRepeatedRequest(instance: Instance, first: number, again: number): boolean {
  return hasBegun(again, first + daysIn(instance, 1 / 24));
}

export function readNow(
  value: number | string,
  instance: Instance,
  earliest: number,
  what = 'time of the previous plan',
): number {
  const timeline = timelineOf(instance);
  try {
    const now = rounded(resolveTime(parseShape(timeSchema, value, 'now'), timeline));
    if (now >= rounded(earliest)) return Math.max(now, earliest);
    const date = timeline ? ` (${timeline.dateOf(earliest).toFormat('yyyy-MM-dd HH:mm:ss')})` : '';
    throw new RangeError(`${value} is before the ${what}, ${earliest}${date}`);
  } catch (error) {
    throw error instanceof RangeError ? new InputError([{ at: 'now', cause: error.message }]) : error;
  }
}
