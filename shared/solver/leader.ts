import type { Leader, Priced, Setting } from './form.js';
import { ListSearch } from './list/list-search.js';
import type { CreateStrategy } from './list/strategy.js';
import { PlantLots } from './lots/plant-lots.js';
import type { LotStrategy } from './lots/strategies.js';
import { PHASES } from './parameters.js';
import type { Problem } from './problem.js';
import { isOneSequence } from './sequence/jobs.js';
import { SequenceSearch } from './sequence/sequence-search.js';
import type { SequenceStrategy } from './sequence/strategies.js';
import type { TargetStrategy } from './targets/strategies.js';
import { TargetSearch } from './targets/target-search.js';

/** How an algorithm moves through each form of a plan. */
export interface Strategies {
  list: CreateStrategy;
  targets: TargetStrategy;
  sequence: SequenceStrategy;
  lots: LotStrategy;
}

/** The search on the form that suits the problem. */
export function createLeader(setting: Setting, strategies: Strategies, start: Priced): Leader {
  const { problem } = setting;
  if (suitsList(problem)) return new ListSearch({ ...setting, createStrategy: strategies.list }, start.schedule);
  if (isOneSequence(problem)) return new SequenceSearch({ ...setting, strategy: strategies.sequence }, start);
  return new TargetSearch({ ...setting, strategy: strategies.targets }, start);
}

/**
 * Levelling rebalances all later work at no cost, so a list does best where all plants share all work, or the cost rises
 * evenly with a delay. Changeovers, trucks, pledges and closed hours turn it into steps, which only a short list can climb.
 * A list also needs the least memory.
 */
function suitsList(problem: Problem): boolean {
  const { changeovers, plants, centers, changePenalty, orderCount, lineCount, plantCount } = problem;
  if (!PlantLots.fitInMemory(problem)) return true;
  if (changeovers.exist || changePenalty > 0 || [...plants.trucks, ...centers.trucks].some(Boolean)) return false;
  const hasHours = [...plants.calendars, ...centers.calendars].some((calendar) => calendar?.isWeekly);
  if (!hasHours) return true;
  const isAllShared = problem.toMake.every((_, line) => problem.makers(line).length === plantCount);
  const { allShared, otherwise } = PHASES.longestListWithHours;
  return lineCount === orderCount && orderCount <= (isAllShared ? allShared : otherwise);
}
