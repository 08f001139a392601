import type { Change } from '../model/change.js';
import { InputError } from '../model/faults.js';
import type { Instance } from '../model/instance.js';
import type { FactoryInput, FactoryOrderInput } from '../model/instance-schema.js';
import { parseInstance } from '../model/parse-instance.js';
import { parsePlan, type PlanInput } from '../model/plan.js';
import type { ReplanSettings } from '../model/replan-settings.js';
import type { Result } from '../report/result-files.js';
import { listAttempts } from './attempt-settings.js';
import { prepareReplan, type ReplanRequest } from './prepare-replan.js';
import type { Batch } from '../replan/revise.js';
import { runLocally } from './run-locally.js';
import type { SolveOptions } from './solve.js';

export interface ReplanOptions extends SolveOptions, ReplanSettings {
  /** A time, or a date where the instance has a `start`. Work that starts earlier has begun. */
  now: number | string;
  /** A new order book, in place of the instance's orders. */
  orders?: readonly FactoryOrderInput[];
  /** Applied in turn, after the order book. */
  changes?: readonly Change[];
  /** What messages call the order book and the changes, such as their file names. */
  sources?: { orders?: string; changes?: string };
}

/**
 * Plans again from `now`, starting from `previous`, which was made for `input`. The result holds the changed
 * instance, which the next replan needs. Throws an InputError if a change is refused; none is applied then.
 */
export async function replan(
  input: Instance | FactoryInput,
  previous: PlanInput,
  options: ReplanOptions,
): Promise<Result> {
  const { now, orders, changes, sources, freeze, changePenalty, keepDeliveredDays, ...solveOptions } = options;
  const { out, workers, signal, onProgress, warnings, ...settings } = solveOptions;
  const batches: Batch[] = [];
  if (orders !== undefined) batches.push({ source: sources?.orders ?? 'orders', orders });
  if (changes !== undefined) batches.push({ source: sources?.changes ?? 'changes', changes });

  const request: ReplanRequest = {
    instance: parseInstance(input, { underway: true }),
    previous: parsePlan(previous, 'previous plan'),
    now,
    settings: { freeze, changePenalty, keepDeliveredDays },
    batches,
    warnings,
    chooseAttempts(instance, outcomes) {
      for (const outcome of outcomes) if (!outcome.accepted) throw new InputError(outcome.faults);
      return { attempts: listAttempts(instance, settings) };
    },
  };
  return runLocally((run) => prepareReplan(run, request), { out, workers, signal, onProgress });
}
