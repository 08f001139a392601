import { acceptedWorsening } from '../metropolis.js';
import type { Random } from '../random.js';
import type { Board } from './board.js';

/**
 * An order's handover parts its spare time between the plants and its center. A move sees only the part of the sites
 * that it changes, so the spare time is shared out anew before each batch of moves. That never adds overtime.
 */
export class Handovers {
  /** At `order * centerCount + center`: when an order's lots reach the center, as the plants stand. */
  readonly arrivals: Float64Array;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    this.arrivals = new Float64Array(board.problem.outbound.length);
  }

  /**
   * Gives the plants this share of each order's spare time, and makes its target as good as can be met.
   * A late order then buys a little time, for `looseness` on average, so that the work around it can still move.
   */
  share(plantsShare: number, looseness: number): void {
    for (const plant of this.board.plants) plant.retime();
    this.findArrivals(plantsShare === 0);
    this.board.centers.forEach((_, center) => this.shareAt(center, plantsShare, looseness));
    this.tellPlants();
    this.board.addUpTargetCosts();
  }

  /** Gives the lots the deadlines that their orders' centers and handovers call for. */
  tellPlants(): void {
    const { problem, timetable, plants, center, handover } = this.board;
    plants.forEach((agenda, plant) => {
      for (let place = 1; place <= agenda.length; place++) {
        const order = problem.orderOf[agenda.itemAt(place)];
        agenda.setDeadline(place, timetable.lotDeadline(plant, center[order], handover[order]));
      }
      agenda.retime();
    });
  }

  private findArrivals(atAllCenters: boolean): void {
    const { arrivals } = this;
    const { problem, timetable, plants, center: own } = this.board;
    const { orderCount, centerCount, plantCount, inbound } = problem;
    const count = atAllCenters ? centerCount : 1;
    for (let order = 0; order < orderCount; order++) {
      const first = atAllCenters ? 0 : own[order];
      for (let center = first; center < first + count; center++)
        arrivals[order * centerCount + center] = problem.keptArrival(order, center);
    }
    plants.forEach((agenda, plant) => {
      for (let place = 1; place <= agenda.length; place++) {
        const order = problem.orderOf[agenda.itemAt(place)];
        const first = atAllCenters ? 0 : own[order];
        const leaves = timetable.plants[plant].departureAfter(agenda.earliestEnd(place));
        for (let center = first; center < first + count; center++) {
          const arrival = leaves + inbound[center * plantCount + plant];
          if (arrival > arrivals[order * centerCount + center]) arrivals[order * centerCount + center] = arrival;
        }
      }
    });
  }

  private shareAt(center: number, plantsShare: number, looseness: number): void {
    const { board } = this;
    const { problem, timetable, handover } = board;
    const agenda = board.centers[center];
    const clock = timetable.centers[center];
    for (let place = 1; place <= agenda.length; place++) {
      const order = agenda.itemAt(place);
      handover[order] = Math.min(handover[order], this.arrivals[order * problem.centerCount + center]);
      agenda.setRelease(place, clock.at(handover[order]));
    }
    agenda.retime();
    for (let place = 1; place <= agenda.length; place++) {
      const order = agenda.itemAt(place);
      if (board.costOf[order] === 0) continue;
      let target = timetable.loosest(order, center, agenda.earliestEnd(place));
      const cost = timetable.cost(order, center, target);
      if (cost > 0 && looseness > 0 && problem.weight[order] > 0) {
        const bought = (looseness * acceptedWorsening(this.random)) / problem.weight[order];
        const later = timetable.targetFor(order, center, timetable.delivery(order, center, target) + bought);
        target = Math.max(target, later);
      }
      board.target[order] = target;
      board.costOf[order] = timetable.cost(order, center, target);
      agenda.setDeadline(place, target);
    }
    agenda.retime();
    for (let place = 1; place <= agenda.length; place++) {
      const order = agenda.itemAt(place);
      const earliest = clock.at(handover[order]);
      const release = earliest + plantsShare * (agenda.latestStart(place) - earliest);
      handover[order] = Math.max(handover[order], clock.startOf(release));
      agenda.setRelease(place, release);
    }
    agenda.retime();
  }
}
