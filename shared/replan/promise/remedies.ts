import type { Random } from '../../solver/random.js';
import type { Schedule } from '../../solver/schedule.js';
import { countWhile, type Enquiry, type Trial } from './enquiry.js';

/** A lot, by its plant and its place in that plant's sequence. */
interface Spot {
  plant: number;
  place: number;
}

/** Of each hundred remedies, how many are tried at a center, and how many of those at a plant split a lot. */
const SHARES = { atCenter: 30, split: 15 };

/**
 * Random changes to a schedule, each aimed at one order that is harmed. Most let something that is ahead of it, and
 * has time to spare, go behind it or elsewhere. Each returns a new schedule, or undefined where it does not apply.
 */
export class Remedies {
  constructor(
    private readonly enquiry: Enquiry,
    private readonly random: Random,
  ) {}

  draw(trial: Trial, toHelp = trial.harmed): Schedule | undefined {
    const { random } = this;
    const order = this.holdingUp(trial, this.oneOf(toHelp));
    if (random.below(100) < SHARES.atCenter) return this.atCenter(trial, order);

    const lot = this.lastLotOf(trial, order);
    if (!lot) return undefined;
    const first = this.enquiry.firstFreePlace(lot.plant);
    const lots = trial.schedule.plants[lot.plant];
    const ahead = this.mostAtEase(trial, first, lot.place, (place) => this.orderOf(lots[place]));
    const moved = { plant: lot.plant, place: ahead !== undefined && random.below(3) > 0 ? ahead : lot.place };
    if (moved.place < first) return undefined;
    const makers = this.enquiry.problem.makers(lots[moved.place][0]);
    const plant = random.below(2) === 0 ? lot.plant : makers[random.below(makers.length)];
    return this.moveLot(trial, moved, plant, trial.ends[lot.plant][lot.place], moved.place < lot.place);
  }

  /** The order itself, or one of those in the unbroken queue before it at its center. */
  private holdingUp({ schedule, timing }: Trial, order: number): number {
    const { problem } = this.enquiry;
    const center = timing.center[order];
    const queue = schedule.centers[center];
    const last = queue.indexOf(order);
    const waits = (place: number): boolean =>
      timing.packStart[queue[place]] <= problem.packStart(queue[place], center, timing.packEnd[queue[place - 1]]);
    let first = last;
    while (first > 0 && waits(first)) first--;
    return queue[this.oneOf([first, last, last, first + this.random.below(last - first + 1)])];
  }

  private atCenter(trial: Trial, order: number): Schedule | undefined {
    const { enquiry, random } = this;
    const { schedule, timing } = trial;
    const from = timing.center[order];
    const queue = schedule.centers[from];
    const place = queue.indexOf(order);
    const ahead = this.mostAtEase(trial, 0, place, (other) => queue[other]);
    const moved = ahead !== undefined && random.below(3) > 0 ? queue[ahead] : order;
    const center = random.below(3) > 0 ? from : random.below(schedule.centers.length);
    if (center === from) {
      const target = moved === order ? place - this.step(place) : place + this.step(queue.length - place) - 1;
      return { ...schedule, centers: repacked(schedule, moved, from, center, target) };
    }
    const { problem } = enquiry;
    const hasLanes = schedule.plants.every((lots, plant) =>
      lots.every((lot) => this.orderOf(lot) !== moved || problem.canSupply(plant, lot[0], center)),
    );
    if (!hasLanes || !enquiry.canTake(schedule, center, moved)) return undefined;
    const target = this.placeInQueue(trial, center, timing.packStart[moved]) + random.below(3) - 1;
    return { ...schedule, centers: repacked(schedule, moved, from, center, Math.max(0, target)) };
  }

  /** Moves a lot, or a part of it, to a place in a plant's sequence that is before or after the time `near`. */
  private moveLot(trial: Trial, from: Spot, plant: number, near: number, goesLater: boolean): Schedule | undefined {
    const { enquiry, random } = this;
    const { problem } = enquiry;
    const { schedule, timing, ends } = trial;
    const [line, units] = schedule.plants[from.plant][from.place];
    const order = problem.orderOf[line];
    const center = timing.center[order];
    if (!problem.canSupply(plant, line, center)) return undefined;

    const spare = units - 2 * problem.minLot[line];
    const splits = plant !== from.plant && spare >= 0 && random.below(100) < 2 * SHARES.split;
    const part = splits ? problem.minLot[line] + Math.floor(random.fraction() * (spare + 1)) : units;
    const plants = schedule.plants.with(
      from.plant,
      schedule.plants[from.plant].toSpliced(
        from.place,
        1,
        ...(splits ? [[line, units - part] as [number, number]] : []),
      ),
    );
    const lots = plants[plant];
    const first = enquiry.firstFreePlace(plant);
    // A line has one new lot at a plant at most.
    const twin = lots.findIndex(([other]) => other === line);
    if (twin >= 0) return { ...schedule, plants: plants.with(plant, lots.with(twin, [line, lots[twin][1] + part])) };

    const level =
      countWhile(ends[plant].length, (place) => ends[plant][place] <= near) - (plant === from.plant ? 1 : 0);
    const forwards = goesLater && (plant === from.plant || random.below(2) === 0);
    const aim = forwards
      ? level + this.step(lots.length + 1 - level) - 1
      : level - this.step(level + 1) + (plant === from.plant ? 0 : 1);
    const place = this.besideFamily(lots, line, Math.max(first, Math.min(lots.length, aim)), forwards ? 1 : -1, first);
    plants[plant] = lots.toSpliced(place, 0, [line, part]);

    // An order that is made later must not hold up those behind it at its center.
    const made =
      (ends[plant][plant === from.plant && place > from.place ? place : place - 1] ?? 0) +
      part * problem.unitTime(line, plant);
    const arrival = problem.arrival(plant, center, made);
    if (arrival <= timing.packStart[order] || random.below(4) === 0) return { ...schedule, plants };
    return {
      plants,
      centers: repacked(schedule, order, center, center, this.placeInQueue(trial, center, arrival) - 1),
    };
  }

  /** Mostly the nearest place in that direction that is beside a lot of the line's family, which saves a changeover. */
  private besideFamily(
    lots: Schedule['plants'][0],
    line: number,
    place: number,
    direction: number,
    first: number,
  ): number {
    const { family, changeovers } = this.enquiry.problem;
    if (!changeovers.exist || this.random.below(4) === 0) return place;
    const isKin = (index: number): boolean => index in lots && family[lots[index][0]] === family[line];
    for (let other = place; other >= first && other <= lots.length; other += direction)
      if (isKin(other - 1) || isKin(other)) return other;
    return place;
  }

  /** Of a few places from `first` up to `end`, the one whose order has the most time to spare. The new order is favoured. */
  private mostAtEase(trial: Trial, first: number, end: number, orderAt: (place: number) => number): number | undefined {
    const { limits, order } = this.enquiry;
    if (end <= first) return undefined;
    const spare = (place: number): number =>
      orderAt(place) === order ? Infinity : limits[orderAt(place)] - trial.delivered[orderAt(place)];
    const places = Array.from({ length: 1 + this.random.below(8) }, () => end - this.step(end - first));
    return places.reduce((best, place) => (spare(place) > spare(best) ? place : best));
  }

  /** The lot that reaches the center last or, now and then, any other of the order's. */
  private lastLotOf({ schedule, ends, timing }: Trial, order: number): Spot | undefined {
    const spots: Spot[] = [];
    schedule.plants.forEach((lots, plant) => {
      lots.forEach((lot, place) => this.orderOf(lot) === order && spots.push({ plant, place }));
    });
    if (spots.length === 0 || this.random.below(4) === 0) return spots.at(this.random.below(spots.length));
    const arrival = ({ plant, place }: Spot): number =>
      this.enquiry.problem.arrival(plant, timing.center[order], ends[plant][place]);
    return spots.reduce((last, spot) => (arrival(spot) > arrival(last) ? spot : last));
  }

  private placeInQueue({ schedule, timing }: Trial, center: number, time: number): number {
    const queue = schedule.centers[center];
    return countWhile(queue.length, (place) => timing.packStart[queue[place]] < time);
  }

  /** From 1 to `most`, and mostly short. */
  private step(most: number): number {
    return most < 1 ? 0 : Math.floor(this.random.logUniform(1, most + 1));
  }

  private orderOf([line]: [number, number]): number {
    return this.enquiry.problem.orderOf[line];
  }

  private oneOf(items: number[]): number {
    return items[this.random.below(items.length)];
  }
}

/** The centers' sequences with the order taken out at one center, and put in at a place of the same or another. */
function repacked({ centers }: Schedule, order: number, from: number, to: number, place: number): Schedule['centers'] {
  const without = centers.with(
    from,
    centers[from].filter((other) => other !== order),
  );
  return without.with(to, without[to].toSpliced(Math.max(0, place), 0, order));
}
