import { Evaluator, type SavedList } from '../list/evaluator.js';
import { randomMove, shortDistance } from '../moves/random-move.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import { acceptedWorsening } from '../sa/metropolis.js';
import type { Scale } from '../scale.js';
import type { Schedule } from '../schedule.js';
import { explicitForm } from './explicit-form.js';
import { ExplicitLots, type SavedLots } from './explicit-lots.js';
import { LotMoves } from './lot-moves.js';

const MOVES_PER_TEMPERATURE = 16;
/** Over the order count, in natural costs: a few orders can be melted and refrozen, many must stay almost solid. */
const HOTTEST = 12;
/** The last part of a round takes only gains. */
const QUENCH_SHARE = 0.2;
/** How many places apart two lots may be, to trade units or places. */
const REACH = 5;

interface Cooling {
  temperature: number;
  cooling: number;
  movesLeft: number;
}

export interface SavedPolish {
  list: SavedList;
  lots: SavedLots;
  round: Cooling;
}

/**
 * A short, cool annealing of a good schedule over explicit lots and a sequence for each site.
 * It reaches the plans that no list can express, such as one that gives an order with time to spare the far plant.
 */
export class Polish {
  readonly list: Evaluator;
  private readonly lots: ExplicitLots;
  private readonly moves: LotMoves;
  private round: Cooling = { temperature: 0, cooling: 0, movesLeft: 0 };

  constructor(
    private readonly problem: Problem,
    scale: Scale,
    start: Schedule,
    private readonly random: Random,
  ) {
    const { list, lots } = explicitForm(problem, start);
    this.lots = new ExplicitLots(problem);
    this.lots.load(lots);
    this.list = new Evaluator(problem, scale, this.lots, list);
    this.moves = new LotMoves(this.list, this.lots);
  }

  get isDone(): boolean {
    return this.round.movesLeft <= 0;
  }

  begin(schedule: Schedule, moves: number): void {
    const { list, lots } = explicitForm(this.problem, schedule);
    this.lots.load(lots);
    this.list.load(list);
    const temperature = (this.random.logUniform(1 / 30, 1) * HOTTEST * this.list.scale.cost) / this.problem.orderCount;
    const cooling = (temperature * MOVES_PER_TEMPERATURE) / (moves * (1 - QUENCH_SHARE));
    this.round = { temperature, cooling, movesLeft: moves };
  }

  /** Makes a few moves, and returns how many. */
  advance(): number {
    const { list, random, round } = this;
    for (let move = 0; move < MOVES_PER_TEMPERATURE; move++) {
      list.tolerance = round.temperature * acceptedWorsening(random) + list.scale.leastGain;
      const place = random.below(this.problem.orderCount);
      if (random.below(4) === 0) randomMove(list, random, place);
      else this.changeLot(random.below(this.problem.plantCount), place);
    }
    round.temperature = Math.max(0, round.temperature - round.cooling);
    round.movesLeft -= MOVES_PER_TEMPERATURE;
    if (this.isDone) list.adjustOverloadPrice();
    return MOVES_PER_TEMPERATURE;
  }

  schedule(): Schedule {
    return this.lots.schedule(this.list);
  }

  save(): SavedPolish {
    return { list: this.list.save(), lots: this.lots.save(), round: { ...this.round } };
  }

  restore({ list, lots, round }: SavedPolish): void {
    this.lots.load(lots);
    this.list.restore(list);
    this.round = { ...round };
  }

  private changeLot(plant: number, place: number): boolean {
    const { list, lots, moves, random } = this;
    const { orderCount, plantCount, centerCount } = this.problem;
    const order = lots.sequence[plant * orderCount + place];
    const held = lots.units[order * plantCount + plant];
    const otherPlant = (plant + 1 + random.below(plantCount - 1)) % plantCount;

    // A shift moves all later work at both plants, so it is slow, and seldom pays, in a long list.
    if (random.below(orderCount + 4) < 2) {
      if (held === 0 || otherPlant === plant) return false;
      const center = random.below(2) === 0 ? list.centerAt[lots.positionOf[order]] : random.below(centerCount);
      return moves.shift(order, plant, otherPlant, this.someOf(held), center);
    }
    const otherPlace = place + (random.below(2) * 2 - 1) * shortDistance(random, REACH);
    if (otherPlace < 0 || otherPlace >= orderCount) return false;
    if (random.below(4) === 0) return moves.resequence(plant, place, otherPlace);
    const other = lots.sequence[plant * orderCount + otherPlace];
    const most = Math.min(held, lots.units[other * plantCount + otherPlant]);
    return most > 0 && otherPlant !== plant && moves.trade(order, other, plant, otherPlant, this.someOf(most));
  }

  /** Mostly a few, sometimes all. */
  private someOf(units: number): number {
    const share = this.random.fraction() * 1.05;
    return Math.min(units, 1 + Math.floor(share * share * share * units));
  }
}
