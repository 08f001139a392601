import { LOTS } from '../../parameters.js';
import type { Random } from '../../random.js';
import type { Places } from './places.js';

/** Has another plant make a block, at about the same time. */
export function transfer(places: Places, lot: number): boolean {
  const { plants } = places;
  const sibling = places.siblingOf(lot);
  if (sibling < 0) return false;
  places.drawBlock(lot);
  sendBlock(places, places.from, places.to, plants.plantOf[sibling], placeFor(places, lot, sibling, plants.units[lot]));
  return places.offerMoved(lot);
}

/** Has two plants take each other's blocks. */
export function exchange(places: Places, lot: number): boolean {
  const { plants, problem, random, sequences } = places;
  const sibling = places.siblingOf(lot);
  if (sibling < 0) return false;
  const own = plants.plantOf[lot];
  const plant = plants.plantOf[sibling];
  const direction = random.sign();
  let place = places.sameTimeAt(plant, lot, 0);
  for (let tries = LOTS.reach.family; ; tries--, place += direction) {
    if (tries < 0 || !sequences.holds(plant, place)) return false;
    if (problem.unitTime(plants.lineOf[sequences.at[place]], own) < Infinity) break;
  }
  places.drawBlock(lot);
  const { from, to } = places;
  places.drawBlock(sequences.at[place]);
  const family = places.familyAt(from);
  const itsFamily = places.familyAt(place);
  const seeksFamily = family !== itsFamily && random.below(2) === 0;
  sendBlock(places, from, to, plant, seeksFamily ? places.besideFamily(plant, places.from, family) : places.from);
  sendBlock(places, places.from, places.to, own, seeksFamily ? places.besideFamily(own, from, itsFamily) : from);
  return places.plan.offer();
}

/** Has another plant make some of a lot's units. This splits a line, evens its lots out, or merges them. */
export function split(places: Places, lot: number): boolean {
  const sibling = places.siblingOf(lot);
  if (sibling < 0) return false;
  give(places, lot, sibling, someOf(places.random, places.plants.units[lot]), -1);
  return places.plan.offer();
}

/** Moves units of one line one way, and of another line back, so that later work stays about where it is. */
export function trade(places: Places, lot: number): boolean {
  const { plants, problem, random, sequences } = places;
  const { units, lineOf, plantOf } = plants;
  const sibling = places.siblingOf(lot);
  if (sibling < 0) return false;
  const own = plantOf[lot];
  const place =
    units[sibling] > 0
      ? sequences.placeOf[sibling] + random.shortOffset(LOTS.reach.beside + 1)
      : places.sameTimeAt(plantOf[sibling], lot, 0);
  if (!sequences.holds(plantOf[sibling], place)) return false;
  const its = sequences.at[place];
  const back = plants.lotOf(lineOf[its], own);
  if (back < 0 || its === sibling) return false;

  const given = someOf(random, Math.min(units[lot], units[its]));
  const inSameTime = Math.round((given * problem.unitTime(lineOf[lot], own)) / problem.unitTime(lineOf[its], own));
  const returned = Math.min(units[its], inSameTime || given);
  give(places, lot, sibling, given, places.hasFamilies ? -1 : place);
  give(places, its, back, returned, places.hasFamilies ? -1 : sequences.placeOf[lot]);
  return places.plan.offer();
}

/** Gives units to a sibling, and more if a lot would be too small. A new lot goes to `place`, unless that is -1. */
function give(places: Places, lot: number, sibling: number, count: number, place: number): void {
  const { plants, problem } = places;
  const line = plants.lineOf[lot];
  const least = problem.mayResume(line) ? 1 : problem.minLot[line];
  const own = plants.units[lot];
  const held = plants.units[sibling];
  count = Math.max(count, least - held);
  if (own - count < least) count = own;
  if (held > 0) plants.resize(sibling, held + count);
  else plants.set(sibling, count, place >= 0 ? place : placeFor(places, lot, sibling, count));
  plants.resize(lot, own - count);
}

/** Sends each lot of a block that the plant may make. Where its line has a lot there already, the two become one. */
function sendBlock(
  { plants, sequences, random }: Places,
  from: number,
  to: number,
  plant: number,
  place: number,
): void {
  for (; from < to; from++) {
    const lot = sequences.at[from];
    const sibling = plants.lotOf(plants.lineOf[lot], plant);
    if (sibling < 0 || plants.isResized(lot) || plants.isResized(sibling)) continue;
    const held = plants.units[sibling];
    if (held > 0 && random.below(2) === 0) plants.resize(sibling, held + plants.units[lot]);
    else plants.set(sibling, held + plants.units[lot], place);
    plants.resize(lot, 0);
  }
}

function placeFor(places: Places, lot: number, sibling: number, units: number): number {
  const { plants, problem } = places;
  const line = plants.lineOf[lot];
  const plant = plants.plantOf[sibling];
  const place = places.sameTimeAt(plant, lot, units * problem.unitTime(line, plant));
  return places.besideFamily(plant, place, problem.family[line]);
}

/** Mostly a few, and sometimes all. */
function someOf(random: Random, units: number): number {
  const share = random.fraction() * 1.05;
  return Math.min(units, 1 + Math.floor(share * share * share * units));
}
