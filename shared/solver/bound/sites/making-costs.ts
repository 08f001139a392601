import type { Problem } from '../../problem.js';
import type { FirstLots } from '../first-lots.js';
import type { Booking } from './booking.js';
import type { PriceList } from './price-list.js';
import type { Resources } from './resources.js';

/** So small a part of a line is left over only by rounding. */
const CRUMB = 1e-9;

/**
 * The least that a line's units cost if they must arrive in time. The line may be split and paused at will, but has each
 * plant only once: going back from the last useful moment, it buys the cheapest stretch at any plant, then the next.
 */
export class MakingCosts {
  /** How many stretches have been compared. */
  operations = 0;
  /** The plants that may make a line are its sources, from `firstSource[line]` up to `firstSource[line + 1]`. */
  private readonly firstSource: Int32Array;
  /** By source: the plant, how many cells the whole line would take there, and the first place that it may use. */
  private readonly plant: Int32Array;
  private readonly length: Float64Array;
  private readonly earliest: Float64Array;
  /** By line: the part of it that is still to be made. An interrupted lot has made a part of its next unit. */
  private readonly wanted: Float64Array;
  /** By plant, for the line in hand: the place before which nothing is bought yet, and that stretch's resource. */
  private readonly unbought: Float64Array;
  private readonly offer: Int32Array;

  constructor(
    private readonly problem: Problem,
    firstLots: FirstLots,
    private readonly resources: Resources,
    private readonly priceList: PriceList,
  ) {
    const { lineCount, plantCount, toMake } = problem;
    const [plants, lengths, places]: number[][] = [[], [], []];
    this.firstSource = new Int32Array(lineCount + 1);
    this.wanted = toMake.map((units) => Math.min(1, units));
    for (let line = 0; line < lineCount; line++) {
      for (const plant of toMake[line] > 0 ? problem.makers(line) : []) {
        const duration = toMake[line] * problem.unitTime(line, plant);
        plants.push(plant);
        lengths.push(duration / resources.cellLength);
        places.push(resources.placeOf(problem.plants, plant, firstLots.start(line, plant)));
        if (duration > 0) this.wanted[line] -= firstLots.headStart(line, plant) / duration;
      }
      this.firstSource[line + 1] = plants.length;
    }
    [this.plant, this.length] = [Int32Array.from(plants), Float64Array.from(lengths)];
    this.earliest = Float64Array.from(places);
    [this.unbought, this.offer] = [new Float64Array(plantCount), new Int32Array(plantCount)];
  }

  /**
   * The cost of all of an order's lines, or Infinity if they cannot be made in time. Each plant's last useful place
   * is in `reach`, from index `row` on. What is bought is added to `booking`.
   */
  ofOrder(order: number, reach: Float64Array, row: number, booking?: Booking): number {
    const { firstLine } = this.problem;
    let cost = 0;
    for (let line = firstLine[order]; line < firstLine[order + 1] && cost < Infinity; line++)
      cost += this.ofLine(line, reach, row, booking);
    return cost;
  }

  private ofLine(line: number, reach: Float64Array, row: number, booking?: Booking): number {
    const { plant, length, earliest, unbought, offer } = this;
    const { prices } = this.priceList;
    const first = this.firstSource[line];
    const end = this.firstSource[line + 1];
    for (let source = first; source < end; source++) {
      const place = reach[row + plant[source]];
      if (length[source] === 0 && place >= earliest[source]) return 0;
      this.openStretch(source, place);
    }

    let cost = 0;
    for (let left = this.wanted[line]; left > CRUMB;) {
      let best = -1;
      let bestPrice = Infinity;
      for (let source = first; source < end; source++) {
        const resource = offer[plant[source]];
        if (resource < 0 || prices[resource] * length[source] >= bestPrice) continue;
        best = source;
        bestPrice = prices[resource] * length[source];
      }
      this.operations += end - first + 2;
      if (best < 0) return Infinity;

      const cells = this.resources.plantCells[plant[best]];
      const to = unbought[plant[best]];
      const from = Math.max(earliest[best], Math.min(Math.ceil(to) - 1, cells.last - cells.first));
      const part = Math.min(left, (to - from) / length[best]);
      booking?.add(offer[plant[best]], part * length[best]);
      cost += part * bestPrice;
      left -= part;
      if (left > CRUMB) this.openStretch(best, from);
    }
    return cost;
  }

  /**
   * Offers the stretch that ends at `place`. It is sold at the lowest price of any cell that the line may use up to
   * there, so that going back never gets cheaper and the greedy choice is the best.
   */
  private openStretch(source: number, place: number): void {
    const plant = this.plant[source];
    const { first, last } = this.resources.plantCells[plant];
    this.unbought[plant] = place;
    if (place <= this.earliest[source]) this.offer[plant] = -1;
    else if (place > last - first) this.offer[plant] = last;
    else {
      const from = first + (this.earliest[source] | 0);
      this.offer[plant] = this.priceList.cheapest.between(from, (first + Math.ceil(place) - 1) | 0);
    }
  }
}
