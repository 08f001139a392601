import { LOTS } from '../../parameters.js';
import { Splitter } from '../../splitter.js';
import type { Places } from './places.js';

/** Moves that take all of an order's lots, and its packing, to another time. */
export class OrderMoves {
  private readonly splitter: Splitter;
  /** These three go by plant. The state is a row as the splitter has them. */
  private readonly state: Float64Array;
  private readonly placeAt: Int32Array;
  private readonly unitsAt: Float64Array;

  constructor(private readonly places: Places) {
    this.splitter = new Splitter(places.problem);
    this.state = this.splitter.firstState();
    this.placeAt = new Int32Array(places.problem.plantCount);
    this.unitsAt = new Float64Array(places.problem.plantCount);
  }

  /** Keeps the lots as they are. */
  retime(order: number): boolean {
    const center = this.places.centerFor(order);
    return this.sendTo(order, center, this.drawArrival(order, center));
  }

  /** Has the order arrive at a center at about this time. */
  sendTo(order: number, center: number, arrival: number): boolean {
    this.moveLots(order, center, arrival);
    this.places.follow(order, center);
    return this.places.plan.offer();
  }

  /** Splits the lines anew, by levelling them over the plants as those are at the new time. */
  relevel(order: number): boolean {
    const { places } = this;
    const { firstLine, toMake, centerCount } = places.problem;
    // New lots can reach any center, so this is the way to one that the old plants have no lane to.
    const drawn = places.random.below(centerCount);
    const center = places.problem.hasRoute(order, drawn) ? drawn : places.plan.centers.centerOf[order];
    const arrival = this.drawArrival(order, center);
    for (let line = firstLine[order]; line < firstLine[order + 1]; line++)
      if (toMake[line] > 0) this.levelLine(line, center, arrival);
    places.follow(order, center);
    return places.plan.offer();
  }

  /** Gives two orders each other's time. */
  swapOrders(lot: number): boolean {
    const { places } = this;
    const { plants, sequences, plan } = places;
    const { centerOf, arrival } = plan.centers;
    const place = sequences.placeOf[lot] + places.drawOffset();
    if (!sequences.holds(plants.plantOf[lot], place)) return false;
    const order = plants.orderOf[lot];
    const other = plants.orderOf[sequences.at[place]];
    if (other === order || plan.centers.isHidden(other)) return false;
    this.moveLots(order, centerOf[order], arrival[other]);
    this.moveLots(other, centerOf[other], arrival[order]);
    places.follow(order, centerOf[order]);
    places.follow(other, centerOf[other]);
    return plan.offer();
  }

  /** Shortly before the order must be there to be on time, or some way from when it arrives now. */
  private drawArrival(order: number, center: number): number {
    const { random, problem, plan } = this.places;
    const { any, beforeDue, toDueChance } = LOTS.orderReach;
    if (random.fraction() < toDueChance)
      return problem.dueAtCenter(order, center) - random.logUniform(0.3, beforeDue) * plan.scale.step;
    return plan.centers.arrival[order] + random.sign() * random.logUniform(0.7, any) * plan.scale.step;
  }

  /** An order that is brought forward leaves alone the lots that are early enough. */
  private moveLots(order: number, center: number, arrival: number): void {
    const { places } = this;
    const { plants, problem } = places;
    const { firstLot, units, plantOf } = plants;
    const isPutOff = arrival > places.plan.centers.arrival[order];
    for (let lot = firstLot[problem.firstLine[order]], end = firstLot[problem.firstLine[order + 1]]; lot < end; lot++) {
      if (units[lot] === 0) continue;
      const plant = plantOf[lot];
      const deadline = arrival - problem.inbound[center * problem.plantCount + plant];
      const isTooLate = plants.freeAfter[lot] > deadline;
      if (!isTooLate && !isPutOff) continue;
      const near = plants.placeAt(plant, isTooLate ? deadline - plants.duration(lot) : deadline);
      const place = places.besideFamily(plant, near, problem.family[plants.lineOf[lot]], isTooLate ? 1 : 2);
      if (place !== places.sequences.placeOf[lot]) plants.set(lot, units[lot], place);
    }
  }

  private levelLine(line: number, center: number, arrival: number): void {
    const { places, state, placeAt, unitsAt } = this;
    const { plants, problem } = places;
    const { plantCount } = problem;
    const first = plants.firstLot[line];
    const end = plants.firstLot[line + 1];
    for (let lot = first; lot < end; lot++) {
      const plant = plants.plantOf[lot];
      const evenShare = (problem.toMake[line] * problem.unitTime(line, plant)) / (end - first);
      const near = plants.placeAt(plant, arrival - problem.inbound[center * plantCount + plant] - evenShare);
      const place = (placeAt[plant] = places.besideFamily(plant, near, problem.family[line], 1));
      const freed = plants.units[lot] > 0 && places.sequences.placeOf[lot] < place ? plants.duration(lot) : 0;
      state[plant] = Math.max(problem.plants.readyAt[plant], plants.freeBefore(plant, place) - freed);
      if (places.hasFamilies) state[plantCount + plant] = plants.setUpBefore(plant, place);
      unitsAt[plant] = 0;
    }
    const { suppliers, units, count } = this.splitter.level(line, center, state);
    for (let index = 0; index < count; index++) unitsAt[suppliers[index]] = units[suppliers[index]];
    for (let lot = first; lot < end; lot++) plants.set(lot, unitsAt[plants.plantOf[lot]], placeAt[plants.plantOf[lot]]);
    plants.work += 3 * (end - first);
  }
}
