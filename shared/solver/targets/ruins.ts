import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';
import type { Scale } from '../scale.js';
import type { Agenda } from './agenda.js';
import type { Board } from './board.js';
import { Picks } from './picks.js';
import { SoreSpots } from './sore-spots.js';

/** What a move takes off the board. */
export type Kind = 'lines' | 'orders' | 'packings';

/** A ruin looks at so many stretches at most. */
const TRIES = 8;
/** Less overtime than this share of a natural step is not worth a ruin. */
const LEAST_SORE = 1e-4;

/** Chooses the work that a move takes off the board: pieces that compete for the same time at the same sites. */
export class Ruins {
  readonly lines: Picks;
  readonly orders: Picks;
  private readonly spots: SoreSpots;
  /** The order around which orders are picked, and the handover for which it needs room. */
  private anchor = 0;
  private handover = 0.5;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
    scale: Scale,
  ) {
    this.lines = new Picks(board.problem.lineCount);
    this.orders = new Picks(board.problem.orderCount);
    this.spots = new SoreSpots(board.sites, random, LEAST_SORE * scale.step);
  }

  /** Looks for overtime at the sites that rebuilds of this kind can change. */
  beginBatch(kind: Kind): void {
    const { plants, sites } = this.board;
    this.spots.find(kind === 'packings' ? plants.length : 0, kind === 'lines' ? plants.length : sites.length);
  }

  /** Picks about so many items, at some overtime or else `where` through the plan, from 0 to 1. */
  pick(kind: Kind, where: number, wanted: number): void {
    const { random } = this;
    const isSore = random.fraction() < TARGETS.sore.chance[kind] && this.spots.draw();
    if (kind === 'lines') return this.pickLines(isSore, where, wanted);

    this.pickAnchor(isSore, where);
    const withLines = kind === 'orders' && random.fraction() < TARGETS.inTheWay.chance;
    if (withLines) this.pickLinesInTheWay(TARGETS.inTheWay.linesPerOrder * wanted);
    const orders = withLines ? Math.min(wanted, 2) : wanted;
    if (kind === 'orders' && random.fraction() < TARGETS.rivals.chance) this.pickRivals(orders);
    else this.pickPackedBeside(orders);
  }

  /** Stretches of lots, or those of one family, that are made at one time by plants that can take each other's. */
  private pickLines(isSore: boolean, where: number, wanted: number): void {
    const { random, lines, spots } = this;
    const { plants, timetable, problem } = this.board;
    let plant = isSore ? spots.site : random.below(plants.length);
    if (plants[plant].length === 0) return;
    let place = isSore ? spots.place : 1 + Math.floor(where * plants[plant].length);
    const time = timetable.plants[plant].startOf(plants[plant].earliestEnd(place));
    const family = random.fraction() < TARGETS.ruin.family ? plants[plant].familyAt(place) : -1;
    for (let tries = TRIES; tries > 0 && lines.count < wanted; tries--) {
      const agenda = plants[plant];
      const length = family < 0 ? 1 + random.below(wanted - lines.count) : TARGETS.ruin.familySpan;
      const from = Math.max(1, place - random.below(length));
      for (let at = from; at < from + length && at <= agenda.length; at++)
        if (family < 0 || agenda.familyAt(at) === family) lines.add(agenda.itemAt(at));
      // The first stretch holds `place`, so a line has been picked by now.
      const makers = problem.makers(lines.items[random.below(lines.count)]);
      plant = makers[random.below(makers.length)];
      place = plants[plant].placeAfter(timetable.plants[plant].at(time)) + random.shortOffset(TARGETS.ruin.spread);
    }
  }

  /** An order as it stands, or a late one on its way to an earlier time. */
  private pickAnchor(isSore: boolean, where: number): void {
    const { board, random } = this;
    const { timetable, costOf, handover } = board;
    let order = isSore ? this.soreOrder() : this.orderAround(where);
    this.handover = handover[order];
    if (!isSore && random.fraction() < TARGETS.ruin.late) {
      for (let tries = TRIES; tries > 0 && costOf[order] === 0; tries--) order = this.orderAround(where);
      const center = board.center[order];
      const wished = timetable.centers[center].startOf(timetable.bestTarget(order, center));
      this.handover = handover[order] + (wished - handover[order]) * random.fraction();
    }
    this.orders.add((this.anchor = order));
  }

  private soreOrder(): number {
    const { site, place } = this.spots;
    const { sites, plants, problem } = this.board;
    const item = sites[site].itemAt(place);
    return site < plants.length ? problem.orderOf[item] : item;
  }

  private orderAround(where: number): number {
    const { random } = this;
    const { centers, center } = this.board;
    // Going by an order draws a busy center more often, and an idle one never.
    const agenda = centers[center[random.below(center.length)]];
    const place = Math.floor(where * agenda.length) + random.below(2 * TRIES + 1) - TRIES;
    return agenda.itemAt(1 + ((place + TRIES * agenda.length) % agenda.length));
  }

  /** Orders that are packed when the anchor wants to be. */
  private pickPackedBeside(wanted: number): void {
    const { random, orders } = this;
    const { centers, timetable } = this.board;
    for (let tries = TRIES; tries > 0 && orders.count < wanted; tries--) {
      const center = random.below(centers.length);
      const agenda = centers[center];
      const beside = agenda.placeAfter(timetable.centers[center].at(this.handover));
      const from = beside + random.shortOffset(TARGETS.ruin.orderSpread);
      const to = Math.min(agenda.length, from + random.below(Math.min(2, wanted - orders.count)));
      for (let place = Math.max(1, from); place <= to; place++) orders.add(agenda.itemAt(place));
    }
  }

  /** Lines that hold the plant time which the anchor needs. They can move aside while their orders keep their times. */
  private pickLinesInTheWay(wanted: number): void {
    const { random, lines } = this;
    const { reach, longest } = TARGETS.inTheWay;
    for (let tries = TRIES; tries > 0 && lines.count < wanted; tries--) {
      const plant = this.plantForAnchor();
      if (plant < 0) continue;
      const top = this.lastPlaceInTheWay(plant);
      let place = top - random.below(Math.min(top, reach));
      for (let left = 1 + random.below(longest); left > 0 && place > 0; left--)
        lines.add(this.board.plants[plant].itemAt(place--));
    }
  }

  /** Orders that hold the plant time which the anchor needs. One that holds much of it for its weight is likelier. */
  private pickRivals(wanted: number): void {
    const { random, orders } = this;
    const { plants, problem } = this.board;
    const { reach, contestants } = TARGETS.rivals;
    for (let tries = TRIES; tries > 0 && orders.count < wanted; tries--) {
      const plant = this.plantForAnchor();
      if (plant < 0) continue;
      const top = this.lastPlaceInTheWay(plant);
      let rival = top - random.below(Math.min(top, reach));
      for (let others = contestants - 1; others > 0; others--) {
        const place = top - random.below(Math.min(top, reach));
        if (this.weightPerTime(plants[plant], place) < this.weightPerTime(plants[plant], rival)) rival = place;
      }
      orders.add(problem.orderOf[plants[plant].itemAt(rival)]);
    }
  }

  private weightPerTime(plant: Agenda, place: number): number {
    const { weight, orderOf } = this.board.problem;
    return weight[orderOf[plant.itemAt(place)]] / plant.durationAt(place);
  }

  /** Draws a plant that has work, and could make one of the anchor's lines for its center. -1 if the draw fails. */
  private plantForAnchor(): number {
    const { random, anchor } = this;
    const { problem, plants, center } = this.board;
    const line = problem.firstLine[anchor] + random.below(problem.firstLine[anchor + 1] - problem.firstLine[anchor]);
    if (!(problem.toMake[line] > 0)) return -1;
    const makers = problem.makers(line);
    const plant = makers[random.below(makers.length)];
    return problem.canSupply(plant, line, center[anchor]) && plants[plant].length > 0 ? plant : -1;
  }

  /** A little past the time by which the anchor's lots would have to end. */
  private lastPlaceInTheWay(plant: number): number {
    const { plants, timetable, center } = this.board;
    const deadline = timetable.lotDeadline(plant, center[this.anchor], this.handover);
    return Math.min(plants[plant].length, plants[plant].placeAfter(deadline) + 2);
  }
}
