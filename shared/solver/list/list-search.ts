import { better, type Leader, priced, type Priced, type Review, type Setting } from '../form.js';
import { listOf, type OrderList, scheduleOf } from '../order-list.js';
import type { Schedule } from '../schedule.js';
import { Checkpoint, type SavedCheckpoint } from './checkpoint.js';
import { EstimatedProduction } from './estimated-production.js';
import { hasOutgrownEstimate, startsEstimated } from './estimating.js';
import { Evaluator, type SavedList } from './evaluator.js';
import { LevelledProduction } from './levelled-production.js';
import type { CreateStrategy, Strategy } from './strategy.js';

/** Effort in one step: about a tenth of a millisecond. */
const STEP_EFFORT = 3000;
/** The effort of drawing a move and following it through the queues. */
const MOVE_EFFORT = 7;

interface Parts extends Setting {
  createStrategy: CreateStrategy;
}

interface Figures {
  moves: number;
  effort: number;
  isEstimated: boolean;
  /** The best list's true cost at the last review, and by how much its estimate fell short of that. */
  trueCost: number;
  error: number;
}

interface Saved {
  figures: Figures;
  list: SavedList;
  best: SavedCheckpoint;
  strategy: unknown;
}

/** A strategy at work on a list, whose arrivals are either estimated or found by levelling. */
export class ListSearch implements Leader<Saved> {
  readonly name = 'list';
  private figures: Figures;
  private list!: Evaluator;
  private record!: Checkpoint;
  private strategy!: Strategy;

  constructor(
    private readonly parts: Parts,
    start: Schedule,
  ) {
    this.figures = { moves: 0, effort: 0, isEstimated: startsEstimated(parts.problem), trueCost: 0, error: 0 };
    this.begin(listOf(parts.problem, start));
    this.figures.trueCost = this.figures.isEstimated ? this.best().cost : this.record.cost;
    this.figures.error = this.figures.trueCost - this.record.cost;
  }

  get moves(): number {
    return this.figures.moves;
  }

  get effort(): number {
    return this.figures.effort;
  }

  get bestCost(): number {
    return this.record.cost + this.figures.error;
  }

  advance(): boolean {
    const { list, strategy, figures } = this;
    const { offers, work } = list;
    const { effortPerOrder } = list.production;
    let isEpisodeOver = false;
    let moves = 0;
    let effort = 0;
    for (let calls = 1; !isEpisodeOver && effort < STEP_EFFORT; calls++) {
      isEpisodeOver = strategy.advance();
      moves = Math.max(calls, list.offers - offers);
      effort = (list.work - work) * effortPerOrder + moves * MOVE_EFFORT;
    }
    figures.moves += moves;
    figures.effort += effort;
    return isEpisodeOver;
  }

  best(): Priced {
    return this.levelled(this.record);
  }

  /** Levels the best list, says what it has gained since the last review, and drops an estimate that misleads. */
  review(champion: Priced): Review {
    const { figures, parts } = this;
    const found = this.best();
    const gain = Math.max(0, figures.trueCost - found.cost);
    figures.trueCost = found.cost;
    figures.error = found.cost - this.record.cost;
    if (figures.isEstimated && hasOutgrownEstimate(parts.problem, { cost: found.cost, error: figures.error, gain })) {
      // The estimate may have led the list astray, in which case the champion's is the better one to go on from.
      const championList = listOf(parts.problem, champion.schedule);
      const isAstray = better(found, this.levelled(championList)) !== found;
      figures.isEstimated = false;
      this.begin(isAstray ? championList : this.record);
      [figures.trueCost, figures.error] = [this.record.cost, 0];
    }
    return { found, gain };
  }

  save(): Saved {
    const { figures, list, record, strategy } = this;
    return { figures: { ...figures }, list: list.save(), best: record.save(), strategy: strategy.save() };
  }

  restore({ figures, list, best, strategy }: Saved): void {
    const isSameProduction = figures.isEstimated === this.figures.isEstimated;
    this.figures = { ...figures };
    if (!isSameProduction) this.begin(list);
    this.list.restore(list);
    this.record.restore(best);
    this.strategy.restore(strategy);
  }

  private begin(start: OrderList): void {
    const { problem, scale, random, createStrategy } = this.parts;
    const production = this.figures.isEstimated ? new EstimatedProduction(problem) : new LevelledProduction(problem);
    this.list = new Evaluator(problem, scale, production, start);
    this.record = new Checkpoint(this.list);
    this.strategy = createStrategy(this.list, this.record, random);
  }

  private levelled(list: OrderList): Priced {
    return priced(this.parts.problem, scheduleOf(this.parts.problem, list));
  }
}
