import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DateTime } from 'luxon';
import { loadInstance, type LoadOptions, loadPlan } from '../../shared/files/load.js';
import { InputError } from '../../shared/model/faults.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { timelineOf } from '../../shared/model/time/timeline.js';

/** The plan that is being followed, and the instance for which it was made. */
export interface FollowedRun {
  instance: Instance;
  plan: Plan;
  warnings: string[];
}

/** Reads the folder of a run or, given `planFile`, an instance and a plan. */
export async function loadRun(path: string, planFile?: string, options: LoadOptions = {}): Promise<FollowedRun> {
  if (
    planFile === undefined &&
    !(existsSync(path) && statSync(path).isDirectory() && existsSync(join(path, 'plan.json')))
  ) {
    const cause = 'is not the folder of a run, with a plan.json in it. Give such a folder, or an instance and its plan';
    throw new InputError([{ at: path, cause }]);
  }
  const instanceFile = planFile === undefined ? join(path, 'instance.json') : path;
  const { instance, warnings } = await loadInstance(instanceFile, { ...options, setAside: false, underway: true });
  return { instance, plan: await loadPlan(planFile ?? join(path, 'plan.json')), warnings };
}

/** The time for a command that was given none: this minute, unless the plan's own time is later. */
export function presentOf({ instance, plan }: FollowedRun): number {
  const timeline = timelineOf(instance);
  if (timeline) return Math.max(plan.now, timeline.timeAt(DateTime.now().startOf('minute')));
  throw new InputError([{ at: '', cause: `required option '--now <time>' is missing: the instance has no dates` }]);
}

/** Reads the value of --now. */
export function timeOrDate(text: string): number | string {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}
