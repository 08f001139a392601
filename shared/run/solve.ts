import type { Instance } from '../model/instance.js';
import type { FactoryInput } from '../model/instance-schema.js';
import { parseInstance } from '../model/parse-instance.js';
import type { SearchSettings } from '../model/settings.js';
import type { Result } from '../report/result-files.js';
import { listAttempts } from './attempt-settings.js';
import { prepareRun } from './prepare.js';
import { type LocalOptions, runLocally } from './run-locally.js';

export interface SolveOptions extends SearchSettings, LocalOptions {
  /** Remarks on the input, such as those of `loadInstance`, for the report to pass on. */
  warnings?: string[];
}

/** Plans an instance from scratch. Throws an InputError if it is bad, or has no feasible plan. */
export async function solve(input: Instance | FactoryInput, options: SolveOptions = {}): Promise<Result> {
  const { out, workers, signal, onProgress, warnings, ...settings } = options;
  const instance = parseInstance(input);
  const attempts = listAttempts(instance, settings);
  return runLocally((run) => prepareRun(run, { instance, attempts, warnings }), { out, workers, signal, onProgress });
}
