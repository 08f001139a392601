import type { Instance } from '../model/instance/instance.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { Problem } from '../solver/problem.js';
import { assignCenters } from '../solver/start/assign-centers.js';

/** The instance as understood. Throws an InputError with every fault, or a NoPlanError if its orders do not fit. */
export function checkInstance(input: unknown): Instance {
  const instance = parseInstance(input);
  assignCenters(new Problem(instance));
  return instance;
}
