import type { AnyChange, Change, FactoryChange, ProgressSheet } from '../model/change/change.js';
import { InputError } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import type { FactoryInput, FactoryOrderInput, OrderInput } from '../model/instance/instance-schema.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { changesOfAnswers, type GivenAnswer, openQuestions } from '../model/ledger/question.js';
import { parsePlan, type PlanInput } from '../model/plan/plan.js';
import type { ReplanSettings } from '../model/settings/replan-settings.js';
import type { Batch } from '../replan/inputs/batch.js';
import type { Result } from '../report/result-files.js';
import { listAttempts } from './attempt-settings.js';
import { prepareReplan, type ReplanRequest } from './prepare-replan.js';
import { runLocally } from './run-locally.js';
import type { SolveOptions } from './solve.js';

/** What is new is applied in this order: `answers`, `network`, `orders`, `changes`, `sheets`. */
export interface FactoryReplanOptions extends SolveOptions, ReplanSettings {
  /** A time, or a date where the instance has a `start`. Work that starts earlier has begun. */
  now: number | string;
  /** New sites, lanes, products and settings. Its orders are not read. */
  network?: Instance | FactoryInput;
  /** A new order book, in place of the instance's orders, such as the `instance.orders` that `loadOrderBook` gives. */
  orders?: readonly FactoryOrderInput[];
  changes?: readonly FactoryChange[];
  /** Answers to the previous plan's questions, by name. */
  answers?: readonly GivenAnswer[];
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
  options: Omit<FactoryReplanOptions, 'changes'> & { changes?: readonly AnyChange[] },
): Promise<Result> {
  const { network, orders, changes, sheets, sources = {}, ...others } = options;
  const batches: Batch[] = [];
  if (network !== undefined) {
    const source = sources.network ?? 'network';
    batches.push({ source, network: parseInstance({ ...network, orders: [] }, { source, underway: true }) });
  }
  const book = orders?.find((order) => order.listing?.book)?.listing?.book;
  if (orders !== undefined) batches.push({ source: sources.orders ?? book?.summary?.file ?? 'orders', orders });
  if (changes !== undefined) batches.push({ source: sources.changes ?? 'changes', changes });
  if (sheets !== undefined) batches.push({ source: sources.sheets ?? 'sheets', sheets });
  const setAside = others.setAside ?? (book?.setAside && true);
  return replanWith(parseInstance(input, { underway: true }), previous, batches, { ...others, setAside });
}

/** The same for an instance as understood, and batches of any kind. */
export async function replanWith(
  instance: Instance,
  previous: PlanInput,
  batches: readonly Batch[],
  options: SolveOptions & ReplanSettings & Pick<FactoryReplanOptions, 'now' | 'answers'>,
): Promise<Result> {
  const { now, answers = [], freeze, changePenalty, keepDeliveredDays, progress, ...others } = options;
  const { allowMassCancel, allowOlderExport, postingLag, shortTolerance, ...solveOptions } = others;
  const { out, workers, signal, onProgress, warnings, setAside, orderBook, minLot, makeAhead, ...search } =
    solveOptions;
  const plan = parsePlan(previous, 'previous plan');
  // An answer is about the plan as it stands, so it comes before all that is new.
  const answered =
    answers.length > 0 ? [{ source: 'answers', changes: changesOfAnswers(openQuestions(plan.ledger), answers) }] : [];
  const request: ReplanRequest = {
    ...{ instance, now, warnings, orderBook, previous: plan, batches: [...answered, ...batches] },
    setAside: Array.isArray(setAside) ? setAside : undefined,
    settings: {
      ...{ freeze, changePenalty, keepDeliveredDays, progress, minLot, makeAhead },
      ...{ allowMassCancel, allowOlderExport, postingLag, shortTolerance },
      setAside: setAside && true,
    },
    chooseAttempts(changed, outcomes) {
      for (const outcome of outcomes) if (!outcome.accepted) throw new InputError(outcome.faults);
      return { attempts: listAttempts(changed, search) };
    },
  };
  return runLocally((run) => prepareReplan(run, request), { out, workers, signal, onProgress });
}
