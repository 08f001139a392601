import type { Leader, Priced, Setting } from './form.js';
import { ListSearch } from './list/list-search.js';
import type { CreateStrategy } from './list/strategy.js';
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
  if (PHASES.force ? PHASES.force === 1 : suitsList(problem)) return new ListSearch({ ...setting, createStrategy: strategies.list }, start.schedule);
  if (isOneSequence(problem)) return new SequenceSearch({ ...setting, strategy: strategies.sequence }, start);
  return new TargetSearch({ ...setting, strategy: strategies.targets }, start);
}

/**
 * Levelling rebalances all later work at no cost, so a list does best where the cost rises evenly with a delay.
 * Changeovers, trucks, pledges and closed hours turn it into steps, which a list can climb only if it is short.
 */
function suitsList({ changeovers, plants, centers, changePenalty, orderCount, lineCount }: Problem): boolean {
  if (changeovers.exist || changePenalty > 0 || [...plants.trucks, ...centers.trucks].some(Boolean)) return false;
  const hasHours = [...plants.calendars, ...centers.calendars].some((calendar) => calendar?.isWeekly);
  return !hasHours || (lineCount === orderCount && orderCount <= PHASES.longestListWithHours);
}
