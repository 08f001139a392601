import type { Random } from '../random.js';
import type { Checkpoint } from './checkpoint.js';
import type { Evaluator } from './evaluator.js';

/** How a search moves through lists. Each of its episodes starts from the best list. */
export interface Strategy<State = unknown> {
  /** Makes a few moves, and says whether the episode is over. */
  advance(): boolean;
  save(): State;
  restore(saved: State): void;
}

export type CreateStrategy = (list: Evaluator, best: Checkpoint, random: Random) => Strategy;
