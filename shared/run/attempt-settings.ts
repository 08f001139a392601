import type { Instance } from '../model/instance/instance.js';
import { linesOf } from '../model/instance/products.js';
import { sumOf } from '../model/numbers.js';
import { type SearchSettings, searchSettingsSchema } from '../model/settings/settings.js';
import { parseShape } from '../model/shape.js';
import type { AttemptSettings } from '../solver/attempt.js';

/**
 * Seconds for each attempt, up to a minute. Changeovers, weekly hours and trucks make the search slower, so they
 * get a second for every 20 orders or 40 lines, and at least two. Any other instance gets one for every 50 lines.
 */
export function defaultTimeLimit({ orders, plants, centers, changeovers = [] }: Instance): number {
  const lines = sumOf(orders, (order) => linesOf(order).length);
  const isSlow = changeovers.length > 0 || [...plants, ...centers].some((site) => site.hours ?? site.departures);
  return Math.min(60, Math.round(isSlow ? Math.max(2, orders.length / 20, lines / 40) : Math.max(1, lines / 50)));
}

/**
 * The attempts of a run. `overrides` win over the instance's own settings, and those over `defaults`.
 * A budget is taken from one of them whole, so that `iterations` alone is never cut short by another's time limit.
 */
export function listAttempts(
  instance: Instance,
  overrides: SearchSettings = {},
  defaults: SearchSettings = {},
): AttemptSettings[] {
  const layers: SearchSettings[] = [
    parseShape(searchSettingsSchema, overrides, 'options'),
    instance.settings ?? {},
    defaults,
  ];
  const setting = <Key extends keyof SearchSettings>(key: Key): SearchSettings[Key] =>
    layers.find((layer) => layer[key] !== undefined)?.[key];
  const budget = layers.find((layer) => layer.timeLimit !== undefined || layer.iterations !== undefined);
  const { timeLimit, iterations }: SearchSettings = budget ?? { timeLimit: defaultTimeLimit(instance) };
  const algorithms = [...new Set(setting('algorithms') ?? (['vns', 'sa'] as const))];
  const given = layers.toReversed().flatMap((layer) => Object.entries(layer.paperSa ?? {}));
  const paperSa = given.length > 0 ? Object.fromEntries(given.filter(([, value]) => value !== undefined)) : undefined;

  // Round by round, so that a run that is cut short has tried each algorithm.
  return Array.from({ length: setting('runs') ?? 3 }, (_, round) => (setting('seed') ?? 1) + round).flatMap((seed) =>
    algorithms.map((algorithm) => ({ algorithm, seed, timeLimit, iterations, paperSa })),
  );
}
