import { LOTS } from '../../parameters.js';
import type { Places } from './places.js';

/** Moves a block to another place in its plant's sequence, where it seldom cuts a run in two. */
export function shift(places: Places, lot: number): boolean {
  const { first, end } = places.sequences;
  const plant = places.plants.plantOf[lot];
  places.drawBlock(lot);
  const { from, to } = places;
  const saved =
    places.changeoverAt(plant, from, from) + places.changeoverAt(plant, to, to) - places.changeoverAt(plant, from, to);
  for (let draws = LOTS.screen.draws; draws > 0; draws--) {
    const offset = places.drawOffset();
    let place = offset > 0 ? to + offset : from + offset;
    if (place < first[plant] || place > end[plant]) continue;
    const isInOwnFamily = place < end[plant] && places.familyAt(place) === places.familyAt(from);
    if (!isInOwnFamily && places.random.below(10) > 0) place = places.betweenRuns(plant, place, Math.sign(offset));
    const added =
      places.changeoverAt(plant, place, from) +
      places.changeoverAt(plant, to, place) -
      places.changeoverAt(plant, place, place);
    if (!places.mayAdd(added - saved)) continue;
    moveBlock(places, from, to, place);
    return places.offerMoved(lot);
  }
  return false;
}

/** Moves a block into the next or the previous run of its family, however far that is. */
export function join(places: Places, lot: number): boolean {
  const { random, problem, sequences } = places;
  const plant = places.plants.plantOf[lot];
  places.drawBlock(lot);
  const { from, to } = places;
  const family = places.familyAt(from);
  const direction = random.sign();
  let place = direction > 0 ? to : from - 1;
  while (sequences.holds(plant, place) && places.familyAt(place) === family) place += direction;
  while (sequences.holds(plant, place) && places.familyAt(place) !== family) place += direction;
  if (place < sequences.first[plant] && problem.setUpFor[plant] !== family) return false;
  while (sequences.holds(plant, place) && places.familyAt(place) === family && random.below(3) > 0) place += direction;
  if (direction < 0) place++;
  if (place >= from && place <= to) return false;
  moveBlock(places, from, to, place);
  return places.offerMoved(lot);
}

/** Swaps two blocks at one plant, with at least one lot between them. */
export function swap(places: Places, lot: number): boolean {
  const plant = places.plants.plantOf[lot];
  places.drawBlock(lot);
  const { from, to, sequences } = places;
  for (let draws = LOTS.screen.draws; draws > 0; draws--) {
    const offset = places.drawOffset();
    const place = offset > 0 ? to + offset : from + offset - 1;
    if (!sequences.holds(plant, place)) continue;
    places.drawBlock(sequences.at[place]);
    if (places.from <= to && from <= places.to) continue;
    const added =
      replacing(places, plant, from, to, places.from, places.to) +
      replacing(places, plant, places.from, places.to, from, to);
    if (!places.mayAdd(added)) continue;
    moveBlock(places, from, to, places.from);
    moveBlock(places, places.from, places.to, from);
    return places.offerMoved(lot);
  }
  return false;
}

/** The changeover time that is added where one block stood, if another takes its place. */
function replacing(places: Places, plant: number, from: number, to: number, itsFrom: number, itsTo: number): number {
  const before = places.changeoverAt(plant, from, from) + places.changeoverAt(plant, to, to);
  return places.changeoverAt(plant, from, itsFrom) + places.changeoverAt(plant, itsTo, to) - before;
}

function moveBlock({ plants, sequences }: Places, from: number, to: number, place: number): void {
  for (; from < to; from++) plants.set(sequences.at[from], plants.units[sequences.at[from]], place);
}
