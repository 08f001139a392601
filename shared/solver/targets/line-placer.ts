import { positivePart } from '../../timing/branchless.js';
import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';
import { blankTask, type Task } from './agenda.js';
import type { Board } from './board.js';

/** A split must gain more than rounding. */
const LEAST_SPLIT_GAIN = 1e-9;

/** Finds lots for a line that is off the board: one at the cheapest place, and more where they spare overtime. */
export class LinePlacer {
  /** Up to this much is added to the cost of each plant, so that close choices go either way. */
  noise = 0.5;
  /** What a unit of room is worth among equal places. */
  roomPrice = 0.5;
  /** These go by plant. */
  private readonly lots: Task[];
  /** By line: the least time in which any plant makes it. */
  private readonly leastTime: Float64Array;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    const { problem } = board;
    this.lots = board.plants.map(blankTask);
    this.leastTime = problem.toMake.map((units, line) =>
      units > 0 ? units * Math.min(...Array.from(problem.makers(line), (plant) => problem.unitTime(line, plant))) : 0,
    );
  }

  /** No lots for the line cost less. */
  leastCost(line: number): number {
    return this.board.timePrice * this.leastTime[line];
  }

  /** Chooses lots that reach the center by the handover, and says what they cost. */
  choose(line: number, center: number, handover: number): number {
    const { board, lots } = this;
    const { problem, timetable } = board;
    const makers = problem.makers(line);
    const units = problem.toMake[line];
    const release = problem.release[problem.orderOf[line]];
    let least = Infinity;
    let cost = 0;
    let main = -1;
    for (let index = 0; index < makers.length; index++) {
      const plant = makers[index];
      const agenda = board.plants[plant];
      const lot = lots[plant];
      lot.units = 0;
      agenda.room = 0;
      if (problem.inbound[center * problem.plantCount + plant] === Infinity) continue;
      lot.family = timetable.family[line];
      lot.duration = units * problem.unitTime(line, plant);
      lot.release = timetable.plants[plant].at(release);
      lot.deadline = timetable.lotDeadline(plant, center, handover);
      agenda.seek(lot, board.timePrice, this.roomPrice, TARGETS.reach.plant);
      const whole = agenda.cost + board.timePrice * lot.duration;
      const score = whole + this.noise * this.random.fraction();
      if (score >= least) continue;
      least = score;
      cost = whole;
      main = plant;
    }
    lots[main].units = units;
    return lots[main].duration > board.plants[main].room ? cost - this.offload(line, main) : cost;
  }

  /** Puts the line on the board, for its order's center and handover. */
  place(line: number): void {
    const { problem, plants, center, handover } = this.board;
    if (problem.toMake[line] === 0) return;
    const order = problem.orderOf[line];
    const makers = problem.makers(line);
    this.choose(line, center[order], handover[order]);
    for (let index = 0; index < makers.length; index++) {
      const plant = makers[index];
      const lot = this.lots[plant];
      if (lot.units === 0) continue;
      lot.item = line;
      lot.duration = lot.units * problem.unitTime(line, plant);
      plants[plant].insert(plants[plant].place, lot);
    }
  }

  /** Gives units that need overtime at the main plant to others that have room, and says what that gains. */
  private offload(line: number, main: number): number {
    const { board, lots } = this;
    const { problem, timePrice } = board;
    const makers = problem.makers(line);
    const minLot = problem.minLot[line];
    const mainTime = problem.unitTime(line, main);
    const { room, price } = board.plants[main];
    let gained = 0;
    for (let left = lots[main].units; left >= 2 * minLot && left * mainTime > room; left = lots[main].units) {
      const excess = left * mainTime - room;
      let most = LEAST_SPLIT_GAIN;
      let helper = -1;
      let helped = 0;
      for (let index = 0; index < makers.length; index++) {
        const plant = makers[index];
        const agenda = board.plants[plant];
        if (lots[plant].units > 0 || agenda.room <= 0) continue;
        const time = problem.unitTime(line, plant);
        const units = Math.max(
          minLot,
          Math.min(Math.floor(agenda.room / time), Math.ceil(excess / mainTime), left - minLot),
        );
        const overtime = positivePart(units * time - agenda.room) - positivePart(lots[plant].duration - agenda.room);
        const saved = price * Math.min(excess, units * mainTime) + timePrice * units * (mainTime - time);
        const gain = saved - agenda.cost - agenda.price * overtime;
        if (!(gain > most)) continue;
        most = gain;
        helper = plant;
        helped = units;
      }
      if (helper < 0) break;
      lots[helper].units = helped;
      lots[main].units -= helped;
      gained += most;
    }
    return gained;
  }
}
