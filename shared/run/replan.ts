import type { Change, FactoryChange, ProgressSheet } from '../model/change/change.js';
import { bookOf } from '../model/change/order-book.js';
import { InputError } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import type { FactoryInput, FactoryOrderInput, OrderInput } from '../model/instance/instance-schema.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { parsePlan, type PlanInput } from '../model/plan/plan.js';
import type { ReplanSettings } from '../model/settings/replan-settings.js';
import type { Batch } from '../replan/inputs/batch.js';
import type { Result } from '../report/result-files.js';
import { listAttempts } from './attempt-settings.js';
import { prepareReplan, type ReplanRequest } from './prepare-replan.js';
import { runLocally } from './run-locally.js';
import type { SolveOptions } from './solve.js';

/** What is new is applied in this order: `network`, `orders`, `changes`, `sheets`. */
export interface FactoryReplanOptions extends SolveOptions, ReplanSettings {
  /** A time, or a date where the instance has a `start`. Work that starts earlier has begun. */
  now: number | string;
  /** New sites, lanes, products and settings. Its orders are not read. */
  network?: Instance | FactoryInput;
  /** A new order book, in place of the instance's orders. Pass on the very list that `loadOrderBook` gives. */
  orders?: readonly FactoryOrderInput[];
  changes?: readonly FactoryChange[];
  /** Reported progress, as `loadProgress` gives it. */
  sheets?: readonly ProgressSheet[];
  /** What messages call these, such as their file names. */
  sources?: { network?: string; orders?: string; changes?: string; sheets?: string };
}

/** The same where every order states its `demand`, and changes are to orders and sites alone. */
export interface ReplanOptions extends FactoryReplanOptions {
  orders?: readonly OrderInput[];
  changes?: readonly Change[];
}

/**
 * Plans again from `now`, starting from `previous`, which was made for `input`. The result holds the changed
 * instance, which the next replan needs. Throws an InputError if a change is refused; none is applied then.
 */
export async function replan(
  input: Instance | FactoryInput,
  previous: PlanInput,
  options: FactoryReplanOptions,
): Promise<Result> {
  const { network, orders, changes, sheets, sources = {}, ...others } = options;
  const batches: Batch[] = [];
  if (network !== undefined) {
    const source = sources.network ?? 'network';
    batches.push({ source, network: parseInstance({ ...network, orders: [] }, { source, underway: true }) });
  }
  if (orders !== undefined) batches.push({ source: sources.orders ?? 'orders', ...bookOf(orders) });
  if (changes !== undefined) batches.push({ source: sources.changes ?? 'changes', changes });
  if (sheets !== undefined) batches.push({ source: sources.sheets ?? 'sheets', sheets });
  const setAside = others.setAside ?? (orders && bookOf(orders).setAside);
  return replanWith(parseInstance(input, { underway: true }), previous, batches, { ...others, setAside });
}

/** The same for an instance as understood, and batches of any kind. */
export async function replanWith(
  instance: Instance,
  previous: PlanInput,
  batches: readonly Batch[],
  options: SolveOptions & ReplanSettings & Pick<FactoryReplanOptions, 'now'>,
): Promise<Result> {
  const { now, freeze, changePenalty, keepDeliveredDays, progress, allowMassCancel, ...solveOptions } = options;
  const { out, workers, signal, onProgress, warnings, setAside, orderBook, minLot, makeAhead, ...search } =
    solveOptions;
  const request: ReplanRequest = {
    ...{ instance, now, batches, warnings, orderBook },
    previous: parsePlan(previous, 'previous plan'),
    setAside: Array.isArray(setAside) ? setAside : undefined,
    settings: {
      ...{ freeze, changePenalty, keepDeliveredDays, progress, allowMassCancel, minLot, makeAhead },
      setAside: setAside && true,
    },
    chooseAttempts(changed, outcomes) {
      for (const outcome of outcomes) if (!outcome.accepted) throw new InputError(outcome.faults);
      return { attempts: listAttempts(changed, search) };
    },
  };
  return runLocally((run) => prepareReplan(run, request), { out, workers, signal, onProgress });
}
