import { TIME_TOLERANCE } from '../../model/plan/plan.js';
import type { Schedule } from '../../solver/schedule.js';
import { Splitter } from '../../solver/splitter.js';
import { countWhile, type Enquiry, type Trial } from './enquiry.js';

/** The new order's lots, each plant's after so many of its old ones, and when they have reached the center. */
interface Production {
  places: number[];
  lots: Schedule['plants'];
  arrival: number;
}

/** Ways to put the new order into the schedule while all else keeps its sequence. */
export class Placements {
  private readonly splitter: Splitter;
  /** The times at which old lots end. At such a cut, every plant takes the order after the lots that it has finished. */
  private readonly cuts: number[];
  /** By plant, for each place in its sequence: when it is free and, if there are changeovers, its family. */
  private readonly states: number[][][];

  constructor(private readonly enquiry: Enquiry) {
    const { problem, before } = enquiry;
    const splitter = (this.splitter = new Splitter(problem));
    this.cuts = [-Infinity, ...new Set(before.ends.flat().sort((a, b) => a - b))];
    const state = splitter.firstState();
    this.states = before.schedule.plants.map((lots, plant) => {
      const ofPlant = (): number[] => [...state.filter((_, index) => index % problem.plantCount === plant)];
      const states = [ofPlant()];
      for (const [line, units] of lots) {
        splitter.make(line, plant, units, 0, state);
        states.push(ofPlant());
      }
      return states;
    });
  }

  /** Those that meet the date, the least harmful first. Of two that do equal harm, the leaner and calmer comes first. */
  meetingDate(): Trial[] {
    const { enquiry, cuts } = this;
    const trials = this.ways().flatMap(({ center, maySplit }) => {
      const productionAt = (cut: number): Production => this.produce(cuts[cut], center, maySplit);
      const inTime = countWhile(cuts.length, (cut) => this.isInTime(center, productionAt(cut).arrival));
      // The latest cut disturbs the plants least, but leaves no time to queue at the center.
      return backFrom(inTime - 1).flatMap((cut) => this.pack(productionAt(cut), center) ?? []);
    });
    const { delivered: planned } = enquiry.before;
    const ranked = trials.map((trial) => ({
      trial,
      lots: trial.ends.flat().length,
      delayed: trial.delivered.filter((time, order) => time > planned[order] + TIME_TOLERANCE).length,
    }));
    ranked.sort((a, b) => a.trial.harm - b.trial.harm || a.lots - b.lots || a.delayed - b.delayed);
    return ranked.map(({ trial }) => trial);
  }

  /** Those in which the order goes before, or after, all other work, the soonest delivered first. */
  atEnd(goes: 'first' | 'last'): Trial[] {
    const end = goes === 'first' ? -Infinity : Infinity;
    const trials = this.ways().map(({ center, maySplit }) =>
      this.time(this.produce(end, center, maySplit), center, end),
    );
    return trials.sort((a, b) => a.delivered[this.enquiry.order] - b.delivered[this.enquiry.order]);
  }

  private ways(): { center: number; maySplit: boolean }[] {
    const { enquiry } = this;
    return [...enquiry.before.schedule.centers.keys()]
      .filter((center) => enquiry.canTake(enquiry.before.schedule, center, enquiry.order))
      .flatMap((center) => [false, true].map((maySplit) => ({ center, maySplit })));
  }

  private produce(cut: number, center: number, maySplit: boolean): Production {
    const { enquiry, splitter } = this;
    const { problem, order, before } = enquiry;
    const places = before.ends.map((ends, plant) =>
      Math.max(
        enquiry.firstFreePlace(plant),
        countWhile(ends.length, (place) => ends[place] <= cut),
      ),
    );
    const state = new Float64Array(splitter.width);
    places.forEach((place, plant) => {
      this.states[plant][place].forEach((value, part) => (state[part * problem.plantCount + plant] = value));
    });
    const lots: Schedule['plants'] = places.map(() => []);
    const keep = (line: number, plant: number, units: number): unknown => lots[plant].push([line, units]);
    splitter.onLot = keep;
    if (maySplit) return { places, lots, arrival: splitter.split(order, center, state) };

    splitter.onLot = undefined;
    let arrival = problem.keptArrival(order, center);
    for (let line = problem.firstLine[order]; line < problem.firstLine[order + 1]; line++) {
      const units = problem.toMake[line];
      if (units === 0) continue;
      const makers = [...problem.makers(line)].filter((plant) => problem.canSupply(plant, line, center));
      const arrivals = makers.map((plant) => splitter.make(line, plant, units, center, state.slice()));
      const quickest = makers[arrivals.indexOf(Math.min(...arrivals))];
      arrival = Math.max(arrival, splitter.make(line, quickest, units, center, state));
      keep(line, quickest, units);
    }
    return { places, lots, arrival };
  }

  /** Queues the order as far back at the center as its date allows. */
  private pack(production: Production, center: number): Trial | undefined {
    const { schedule, timing } = this.enquiry.before;
    const queue = schedule.centers[center];
    const latest = countWhile(queue.length, (place) =>
      this.isInTime(center, Math.max(production.arrival, timing.packEnd[queue[place]])),
    );
    // The new lots may hold up the orders ahead in the queue, which the old times do not show.
    for (const place of backFrom(latest)) {
      const trial = this.time(production, center, place);
      if (this.enquiry.meetsDate(trial)) return trial;
    }
    return undefined;
  }

  private time({ places, lots }: Production, center: number, placeInQueue: number): Trial {
    const { plants, centers } = this.enquiry.before.schedule;
    return this.enquiry.time({
      plants: plants.map((old, plant) => old.toSpliced(places[plant], 0, ...lots[plant])),
      centers: centers.with(center, centers[center].toSpliced(placeInQueue, 0, this.enquiry.order)),
    });
  }

  /** Whether the order meets its date if its packing can start at this time. */
  private isInTime(center: number, time: number): boolean {
    const { problem, order } = this.enquiry;
    const start = problem.packStart(order, center, Math.max(time, problem.centers.readyAt[center]));
    return this.enquiry.isInTime(problem.delivery(order, center, problem.packEnd(order, center, start)));
  }
}

/** From an index down to 0, in steps that double. None if the index is negative. */
function backFrom(last: number): number[] {
  const indices: number[] = [];
  for (let back = 0; back < last; back = 2 * back + 1) indices.push(last - back);
  return last < 0 ? [] : [...indices, 0];
}
