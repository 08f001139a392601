import type { Production } from '../list/production.js';
import type { OrderList } from '../order-list.js';
import type { Problem } from '../problem.js';
import type { Schedule } from '../schedule.js';

/** A lot that ends this close to its old time, as a share of it, has not moved. */
const SAME_SHARE_OF_TIME = 1e-12;

export interface SavedLots {
  units: ArrayLike<number>;
  sequence: ArrayLike<number>;
}

/**
 * Production with any lots and a sequence of its own at each plant, whatever the list says.
 * Every order has a place at every plant, most with no units, so that a new lot needs no new place.
 */
export class ExplicitLots implements Production {
  readonly isQuick = false;
  readonly trialArrival: Float64Array;
  /** These three go by `order * plantCount + plant`. */
  readonly units: Float64Array;
  readonly placeOf: Int32Array;
  private readonly end: Float64Array;
  /** These two go by `plant * orderCount + place`. */
  readonly sequence: Int32Array;
  private readonly freeAfter: Float64Array;
  /** Each order's position in the list. */
  readonly positionOf: Int32Array;
  private readonly trialOrder: Int32Array;
  /** The first and last positions in the list of the orders whose lots have changed. */
  firstChanged = 0;
  lastChanged = 0;

  constructor(private readonly problem: Problem) {
    const { orderCount, plantCount } = problem;
    this.trialArrival = new Float64Array(orderCount);
    this.units = new Float64Array(orderCount * plantCount);
    this.placeOf = new Int32Array(orderCount * plantCount);
    this.end = new Float64Array(orderCount * plantCount);
    this.sequence = new Int32Array(orderCount * plantCount);
    this.freeAfter = new Float64Array(orderCount * plantCount);
    this.positionOf = new Int32Array(orderCount);
    this.trialOrder = new Int32Array(orderCount);
  }

  load({ units, sequence }: SavedLots): void {
    const { orderCount, plantCount } = this.problem;
    this.units.set(units);
    this.sequence.set(sequence);
    this.end.fill(0);
    for (let plant = 0; plant < plantCount; plant++) this.retime(plant, 0, orderCount - 1);
  }

  save(): SavedLots {
    return { units: [...this.units], sequence: [...this.sequence] };
  }

  schedule({ orderAt, centerAt }: OrderList): Schedule {
    const { instance, orderCount, plantCount } = this.problem;
    const centers = instance.centers.map((): number[] => []);
    for (let position = 0; position < orderCount; position++) centers[centerAt[position]].push(orderAt[position]);
    const plants = instance.plants.map((_, plant) =>
      Array.from(this.sequence.subarray(plant * orderCount, (plant + 1) * orderCount))
        .map((order): [number, number] => [order, this.units[order * plantCount + plant]])
        .filter(([, units]) => units > 0),
    );
    return { plants, centers };
  }

  forgetChanges(): void {
    this.firstChanged = this.problem.orderCount;
    this.lastChanged = -1;
  }

  /** Times a plant's lots anew after its places `from` to `to` have changed, as far as that has an effect. */
  retime(plant: number, from: number, to: number): void {
    const { plants, orderCount, plantCount, release } = this.problem;
    const { sequence, freeAfter, units, end, positionOf } = this;
    const row = plant * orderCount;
    let free = from === 0 ? plants.readyAt[plant] : freeAfter[row + from - 1];
    for (let place = from; place < orderCount; place++) {
      const order = sequence[row + place];
      const lot = order * plantCount + plant;
      const lotEnd =
        units[lot] > 0
          ? plants.finish(plant, Math.max(free, release[order]), units[lot] * plants.unitTime[plant])
          : -Infinity;
      if (units[lot] > 0 && !plants.isInstant(plant)) free = lotEnd;
      if (Math.abs(lotEnd - end[lot]) > SAME_SHARE_OF_TIME * free) {
        this.firstChanged = Math.min(this.firstChanged, positionOf[order]);
        this.lastChanged = Math.max(this.lastChanged, positionOf[order]);
      }
      end[lot] = lotEnd;
      this.placeOf[lot] = place;
      if (place >= to && Math.abs(free - freeAfter[row + place]) <= SAME_SHARE_OF_TIME * free) return;
      freeAfter[row + place] = free;
    }
  }

  begin(): void {}

  make(position: number, order: number, center: number): void {
    const { plantCount, inbound } = this.problem;
    let arrival = this.problem.keptArrival(order, center);
    for (let plant = 0; plant < plantCount; plant++) {
      // A lot of no units ends at -Infinity, so it never counts, even on a closed lane.
      const lotArrival = this.end[order * plantCount + plant] + inbound[center * plantCount + plant];
      if (lotArrival > arrival) arrival = lotArrival;
    }
    this.trialArrival[position] = arrival;
    this.trialOrder[position] = order;
  }

  hasRejoined(): boolean {
    return true;
  }

  isAhead(): boolean {
    return false;
  }

  commit(from: number, end: number): void {
    for (let position = from; position < end; position++) this.positionOf[this.trialOrder[position]] = position;
  }
}
