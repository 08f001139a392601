import { positivePart } from '../../timing/branchless.js';
import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';
import { blankTask } from './agenda.js';
import type { Board } from './board.js';
import type { LinePlacer } from './line-placer.js';

const MOST_RUNGS = 8;

/** A way to pack an order. */
class Offer {
  center = -1;
  place = 0;
  /** When the packing may start, on the center's clock. */
  release = 0.5;
  target = 0.5;
  /** What the target costs, and that with the center's overtime. */
  targetCost = 0.5;
  cost = 0.5;

  copy(other: Offer): void {
    this.center = other.center;
    this.place = other.place;
    this.release = other.release;
    this.target = other.target;
    this.targetCost = other.targetCost;
    this.cost = other.cost;
  }
}

/** Finds a center, a target and a place there for an order whose packing is off the board. */
export class OrderPlacer {
  /** What it is worth to the plants if a handover is one unit of time later. */
  handoverPrice = 0.5;
  private readonly trial = new Offer();
  private readonly best = new Offer();
  private readonly packing = blankTask();

  constructor(
    private readonly board: Board,
    private readonly lines: LinePlacer,
    private readonly random: Random,
    private readonly step: number,
  ) {}

  /**
   * Places an order with all its lines, or says that it would cost more than `limit`. It climbs a ladder of targets,
   * from the best one to ever later ones, until the lateness alone costs more than the cheapest way so far.
   */
  placeWhole(order: number, limit: number): boolean {
    const { board, lines, random, trial, best } = this;
    const { problem, timetable } = board;
    const { centerCount, firstLine } = problem;
    const wasLate = board.costOf[order] > 0;
    const own = board.center[order];
    // A late order also tries about the delivery that it had, which may well be its best.
    const nudge = random.fraction() < TARGETS.ladder.nudge ? random.sign() * this.step * random.logUniform(0.05, 3) : 0;
    const usual = wasLate ? timetable.delivery(order, own, board.target[order] + nudge) : 0;
    const handoverPrice = this.handoverPrice * random.fraction();
    let making = 0;
    for (let line = firstLine[order]; line < firstLine[order + 1]; line++) making += lines.leastCost(line);

    best.center = -1;
    best.cost = limit;
    for (let rung = 0, delay = 0; rung < MOST_RUNGS; rung++) {
      const isUsual = wasLate && rung === 1;
      if (rung > 0 && !isUsual)
        delay = delay * TARGETS.ladder.growth || this.step * (0.1 + TARGETS.ladder.first * random.fraction());
      let isWorthClimbing = isUsual;
      for (let center = 0; center < centerCount; center++) {
        if (!this.mayUse(order, center) || (center !== own && random.below(centerCount - 1) >= TARGETS.otherCenters))
          continue;
        const first = timetable.bestTarget(order, center);
        const target = isUsual
          ? Math.max(first, timetable.targetFor(order, center, usual))
          : rung === 0
            ? first
            : timetable.loosest(order, center, first + delay);
        trial.targetCost = timetable.cost(order, center, target);
        if (trial.targetCost + making >= best.cost) continue;
        isWorthClimbing = true;
        this.packLate(order, center, target, handoverPrice);
        trial.cost += lines.noise * random.fraction();
        if (trial.cost + making < best.cost) this.consider(order, trial, making);
      }
      if (!isWorthClimbing) break;
    }
    if (best.center < 0) return false;
    this.take(order, timetable.centers[best.center].startOf(best.release));
    for (let line = firstLine[order]; line < firstLine[order + 1]; line++) lines.place(line);
    return true;
  }

  /** Adds what the order's lots would cost to an offer, and makes it the best if it still is. */
  private consider(order: number, offer: Offer, making: number): void {
    const { board, lines, best } = this;
    const { firstLine, toMake } = board.problem;
    const handover = board.timetable.centers[offer.center].startOf(offer.release);
    let cost = offer.cost + making;
    for (let line = firstLine[order]; line < firstLine[order + 1] && cost < best.cost; line++)
      if (toMake[line] > 0) cost += lines.choose(line, offer.center, handover) - lines.leastCost(line);
    if (cost >= best.cost) return;
    best.copy(offer);
    best.cost = cost;
  }

  /** Places only the packing, for lots that reach each center at a known time, or says that it costs more than `limit`. */
  placePacking(order: number, arrivals: Float64Array, limit: number): boolean {
    const { board, best, lines, random } = this;
    const { problem, timetable } = board;
    best.center = -1;
    best.cost = limit;
    for (let center = 0; center < problem.centerCount; center++) {
      const arrival = arrivals[order * problem.centerCount + center];
      if (!this.mayUse(order, center) || arrival === Infinity) continue;
      const agenda = board.centers[center];
      const release = timetable.centers[center].at(arrival);
      const duration = timetable.packTime(order, center);
      const first = timetable.bestTarget(order, center);
      const firstCost = timetable.cost(order, center, first);
      const usual = center === board.center[order] ? board.target[order] : first;
      const noise = lines.noise * random.fraction();
      const bottom = Math.max(1, agenda.placeAfter(release) - 1);
      const top = Math.min(agenda.length + 1, bottom + 2 * TARGETS.reach.center);
      for (let place = bottom; place <= top; place++) {
        const end = Math.max(release, agenda.earliestEnd(place - 1)) + duration;
        const next = agenda.latestStart(place);
        const base = noise - agenda.price * agenda.squeezeAt(place);
        // The packing may keep its best target with overtime, be as late as it ends, or keep the target that it had.
        const overrun = end - Math.min(first, next);
        const cost = base + firstCost + agenda.price * positivePart(overrun) + lines.roomPrice * overrun;
        if (cost < best.cost) this.note(center, place, release, first, firstCost, cost);
        if (end <= first) continue;
        const rest = base + agenda.price * positivePart(end - next);
        if (rest >= best.cost) continue;
        const lateCost = timetable.cost(order, center, end);
        if (rest + lateCost < best.cost) this.note(center, place, release, end, lateCost, rest + lateCost);
        if (usual > first && usual < end) {
          const rushed = base + board.costOf[order] + agenda.price * (end - Math.min(usual, next));
          if (rushed < best.cost) this.note(center, place, release, usual, board.costOf[order], rushed);
        }
        if (lateCost >= best.cost && end > usual) break;
      }
      agenda.work += 2 * (top - bottom);
    }
    if (best.center < 0) return false;
    if (best.targetCost > 0) best.target = Math.max(best.target, timetable.loosest(order, best.center, best.target));
    this.take(order, arrivals[order * problem.centerCount + best.center]);
    return true;
  }

  private note(center: number, place: number, release: number, target: number, targetCost: number, cost: number): void {
    const { best } = this;
    best.center = center;
    best.place = place;
    best.release = release;
    best.target = target;
    best.targetCost = targetCost;
    best.cost = cost;
  }

  private mayUse(order: number, center: number): boolean {
    const { problem, room } = this.board;
    return problem.hasRoute(order, center) && room[center] >= problem.demand[order];
  }

  /** Makes the trial the place at a center that meets the target, and leaves the plants the most time for its cost. */
  private packLate(order: number, center: number, target: number, handoverPrice: number): void {
    const { trial, board } = this;
    const agenda = board.centers[center];
    const duration = board.timetable.packTime(order, center);
    const kept = board.timetable.centers[center].at(board.problem.keptArrival(order, center));
    const top = Math.min(agenda.length + 1, agenda.placeAfter(target) + 1);
    const bottom = Math.max(1, top - TARGETS.reach.center);
    let least = Infinity;
    for (let place = top; place >= bottom; place--) {
      const latest = Math.min(target, agenda.latestStart(place)) - duration;
      const short = positivePart(Math.max(kept, agenda.earliestEnd(place - 1)) - latest);
      const cost = agenda.price * (short - agenda.squeezeAt(place));
      const score = cost - handoverPrice * (latest + short);
      if (score < least) {
        least = score;
        trial.place = place;
        trial.release = latest + short;
        trial.cost = cost + trial.targetCost;
      }
      if (cost <= 0) break;
    }
    trial.center = center;
    trial.target = target;
    agenda.work += 10;
  }

  private take(order: number, handover: number): void {
    const { board, best, packing } = this;
    board.center[order] = best.center;
    board.room[best.center] -= board.problem.demand[order];
    board.handover[order] = handover;
    board.target[order] = best.target;
    board.targetsCost += board.costOf[order] = best.targetCost;
    packing.item = order;
    packing.duration = board.timetable.packTime(order, best.center);
    packing.release = best.release;
    packing.deadline = best.target;
    board.centers[best.center].insert(best.place, packing);
  }
}
