import type { Instance } from '../instance/instance.js';
import { parseShape, withoutUndefined } from '../shape.js';
import { isSpan, parseSpan } from '../time/spans.js';
import { factorySettingsSchema } from './settings.js';

export interface FactoryOptions {
  /** A line is split only into lots of at least this size, unless its product has a `minLot` of its own. */
  minLot?: number;
  /** No lot starts longer than this before its order is due: a number of time units, or a span such as `30d`. */
  makeAhead?: number | string;
}

/** Stores the options in the instance, because a plan can only be checked with the rules that it followed. */
export function withFactorySettings(instance: Instance, { minLot, makeAhead }: FactoryOptions): Instance {
  if (minLot === undefined && makeAhead === undefined) return instance;
  const span = typeof makeAhead === 'string' && isSpan(makeAhead) ? parseSpan(makeAhead, instance.timeUnit) : makeAhead;
  const given = parseShape(factorySettingsSchema, withoutUndefined({ minLot, makeAhead: span }), 'options');
  return { ...instance, settings: { ...instance.settings, ...given } };
}
