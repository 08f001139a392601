import type { OrderList } from '../order-list.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import type { Scale } from '../scale.js';
import { Checkpoint, type SavedCheckpoint } from './checkpoint.js';
import { Evaluator, type SavedList } from './evaluator.js';
import { LevelledProduction } from './levelled-production.js';
import { EstimatedProduction } from './estimated-production.js';
import type { CreateStrategy, Strategy } from './strategy.js';

export interface ListSearchParts {
  problem: Problem;
  scale: Scale;
  random: Random;
  createStrategy: CreateStrategy;
}

export interface SavedListSearch {
  isEstimated: boolean;
  list: SavedList;
  best: SavedCheckpoint;
  strategy: unknown;
}

/** A strategy at work on a list, which is priced either by the estimate or by levelling. */
export class ListSearch {
  readonly list: Evaluator;
  readonly best: Checkpoint;
  readonly strategy: Strategy;

  constructor(
    { problem, scale, random, createStrategy }: ListSearchParts,
    readonly isEstimated: boolean,
    start: OrderList,
  ) {
    const production = isEstimated ? new EstimatedProduction(problem) : new LevelledProduction(problem);
    this.list = new Evaluator(problem, scale, production, start);
    this.best = new Checkpoint(this.list);
    this.strategy = createStrategy(this.list, this.best, random);
  }

  save(): SavedListSearch {
    return {
      isEstimated: this.isEstimated,
      list: this.list.save(),
      best: this.best.save(),
      strategy: this.strategy.save(),
    };
  }

  restore({ list, best, strategy }: SavedListSearch): void {
    this.list.restore(list);
    this.best.restore(best);
    this.strategy.restore(strategy);
  }
}
