import { DateTime } from 'luxon';
import type { Instance } from '../model/instance/instance.js';
import type { FactoryInput } from '../model/instance/instance-schema.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { parseSettingAside, refuseIfNothingIsLeft } from '../model/instance/set-aside.js';
import type { InputNotes, OrderBookSummary, SetAside } from '../model/plan/input-notes.js';
import { type FactoryOptions, withFactorySettings } from '../model/settings/factory-settings.js';
import type { SearchSettings } from '../model/settings/settings.js';
import { readNow } from '../replan/situation.js';
import type { Result } from '../report/result-files.js';
import { listAttempts } from './attempt-settings.js';
import { prepareRun } from './prepare.js';
import { type LocalOptions, runLocally } from './run-locally.js';
import { fitToPlan } from './set-aside.js';

export interface SolveOptions extends SearchSettings, FactoryOptions, LocalOptions {
  /** A time, or a date where the instance has a `start`. No work starts before it. The default is time 0. */
  now?: number | string;
  /** Remarks on the input, such as those of `loadInstance`, for the report to pass on. */
  warnings?: string[];
  /**
   * Plans what can be planned, and lists the other orders in the report. The list that `loadInstance` gives counts as
   * true, and is passed on.
   */
  setAside?: boolean | SetAside[];
  /** How the order book was understood, as `loadInstance` gives it, for the report to pass on. */
  orderBook?: OrderBookSummary;
}

/** Plans an instance from scratch. Throws an InputError if it is bad, or has no feasible plan. */
export async function solve(input: Instance | FactoryInput, options: SolveOptions = {}): Promise<Result> {
  const { out, workers, signal, onProgress, warnings, setAside, orderBook, minLot, makeAhead, now, ...settings } =
    options;
  const plannable = fitToPlan(understand(input, setAside ?? input?.settings?.setAside));
  const instance = withFactorySettings(plannable.instance, { minLot, makeAhead });
  const request = {
    ...plannable,
    instance,
    warnings,
    orderBook,
    attempts: listAttempts(instance, settings),
    now: now === undefined ? undefined : readNow(now, instance, 0, 'start'),
    present: DateTime.now(),
  };
  return runLocally((run) => prepareRun(run, request), { out, workers, signal, onProgress });
}

function understand(input: unknown, earlier: SolveOptions['setAside']): InputNotes & { instance: Instance } {
  if (!earlier) return { instance: parseInstance(input) };
  const { instance, setAside } = parseSettingAside(input);
  refuseIfNothingIsLeft(instance, setAside);
  return { instance, setAside: earlier === true ? setAside : [...earlier, ...setAside] };
}
