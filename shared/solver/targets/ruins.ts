import { TARGETS } from '../parameters.js';
import type { Random } from '../random.js';
import type { Board } from './board.js';

/** A ruin looks at so many stretches at most. */
const TRIES = 8;

/** Items that have been picked, as a list and as marks. */
export class Picks {
  readonly items: Int32Array;
  private readonly isPicked: Uint8Array;
  count = 0;

  constructor(itemCount: number) {
    this.items = new Int32Array(itemCount);
    this.isPicked = new Uint8Array(itemCount);
  }

  add(item: number): void {
    if (this.isPicked[item] === 1) return;
    this.isPicked[item] = 1;
    this.items[this.count++] = item;
  }

  clear(): void {
    while (this.count > 0) this.isPicked[this.items[--this.count]] = 0;
  }

  /** Puts the items in a random order or, now and then, the largest first. */
  arrange(random: Random, sizes: Float64Array): void {
    const { items } = this;
    const isBySize = random.fraction() < TARGETS.largestFirst;
    for (let next = 1; next < this.count; next++) {
      const item = items[next];
      const lowest = isBySize ? 0 : random.below(next + 1);
      let to = next;
      for (; to > lowest && (!isBySize || sizes[items[to - 1]] < sizes[item]); to--) items[to] = items[to - 1];
      items[to] = item;
    }
  }
}

/** Picks about so many lines: stretches of lots that several plants make at one time, or those of one family. */
export function pickLines(
  { plants, timetable }: Board,
  random: Random,
  where: number,
  wanted: number,
  picks: Picks,
): void {
  let plant = random.below(plants.length);
  if (plants[plant].length === 0) return;
  let place = 1 + Math.floor(where * plants[plant].length);
  const time = timetable.plants[plant].startOf(plants[plant].earliestEnd(place));
  const family = random.fraction() < TARGETS.ruin.family ? plants[plant].familyAt(place) : -1;
  for (let tries = TRIES; tries > 0 && picks.count < wanted; tries--) {
    const agenda = plants[plant];
    const length = family < 0 ? 1 + random.below(wanted - picks.count) : TARGETS.ruin.familySpan;
    const from = Math.max(1, place - random.below(length));
    for (let at = from; at < from + length && at <= agenda.length; at++)
      if (family < 0 || agenda.familyAt(at) === family) picks.add(agenda.itemAt(at));
    plant = random.below(plants.length);
    place = plants[plant].placeAfter(timetable.plants[plant].at(time)) + random.shortOffset(TARGETS.ruin.spread);
  }
}

/** Picks about so many orders that are packed at one time, or a late one and some that are packed in its way. */
export function pickOrders(board: Board, random: Random, where: number, wanted: number, picks: Picks): void {
  const { centers, timetable, costOf } = board;
  let order = orderAround(board, random, where);
  let time = board.handover[order];
  if (random.fraction() < TARGETS.ruin.late) {
    for (let tries = TRIES; tries > 0 && costOf[order] === 0; tries--) order = orderAround(board, random, where);
    const center = board.center[order];
    const wished = timetable.centers[center].startOf(timetable.bestTarget(order, center));
    time = board.handover[order] + (wished - board.handover[order]) * random.fraction();
  }
  picks.add(order);
  for (let tries = TRIES; tries > 0 && picks.count < wanted; tries--) {
    const center = random.below(centers.length);
    const agenda = centers[center];
    const from = agenda.placeAfter(timetable.centers[center].at(time)) + random.shortOffset(TARGETS.ruin.orderSpread);
    const to = Math.min(agenda.length, from + random.below(Math.min(2, wanted - picks.count)));
    for (let place = Math.max(1, from); place <= to; place++) picks.add(agenda.itemAt(place));
  }
}

function orderAround({ centers, center }: Board, random: Random, where: number): number {
  // Going by an order draws a busy center more often, and an idle one never.
  const agenda = centers[center[random.below(center.length)]];
  const place = Math.floor(where * agenda.length) + random.below(2 * TRIES + 1) - TRIES;
  return agenda.itemAt(1 + ((place + TRIES * agenda.length) % agenda.length));
}
