import type { Interval } from '../../model/instance/instance.js';
import { positivePart } from '../../timing/branchless.js';
import { NO_FAMILY } from '../../timing/changeovers.js';
import { WorkClock } from '../../timing/work-clock.js';
import { Alone } from '../bound/alone.js';
import type { Problem } from '../problem.js';
import type { Site } from './agenda.js';

/** A packing that takes no time must still wait for its center to open. */
const MOMENT = 1e-5;

/** The problem as the sites' work clocks see it. A target is the reading at a center by which a packing is to end. */
export class Timetable {
  readonly plants: WorkClock[];
  readonly centers: WorkClock[];
  /** By line. The last family needs no changeover, and stands for none. */
  readonly family: Int32Array;
  readonly noFamily: number;
  /** At `order * centerCount + center`, and NaN until it is asked for. */
  private readonly bestTargets: Float64Array;
  private readonly alone: Alone;

  /** The clocks know the shifts and trucks of this stretch. */
  constructor(
    private readonly problem: Problem,
    known: Interval,
  ) {
    const { plants, centers } = problem.instance;
    this.plants = plants.map((_, plant) => new WorkClock(problem.plants, plant, known));
    this.centers = centers.map((_, center) => new WorkClock(problem.centers, center, known));
    this.noFamily = problem.changeovers.familyCount;
    this.family = problem.family.map((family) => (family === NO_FAMILY ? this.noFamily : family));
    this.bestTargets = new Float64Array(problem.outbound.length).fill(NaN);
    this.alone = new Alone(problem, 0);
  }

  /** New work is planned after all frozen work. The true timing may find a gap before that, which does no harm. */
  plant(plant: number): Site {
    const { noFamily } = this;
    const { plants, reservations, setUpFor, changeovers } = this.problem;
    const frozen = reservations.atPlants[plant];
    const family = frozen.findLast((lot) => lot.family !== NO_FAMILY)?.family ?? setUpFor[plant];
    return {
      ready: this.plants[plant].at(Math.max(plants.readyAt[plant], frozen.at(-1)?.to ?? 0)),
      family: family === NO_FAMILY ? noFamily : family,
      noFamily,
      changeoversFrom: (from) => (from === noFamily ? new Float64Array(from + 1) : changeovers.timesFrom(plant, from)),
    };
  }

  center(center: number): Site {
    const { centers, reservations } = this.problem;
    const frozenUntil = reservations.atCenters[center].at(-1)?.to ?? 0;
    const ready = this.centers[center].at(Math.max(centers.readyAt[center], frozenUntil));
    return { ready, family: 0, noFamily: 0, changeoversFrom: () => new Float64Array(1) };
  }

  packTime(order: number, center: number): number {
    return this.problem.packTime(order, center) || MOMENT;
  }

  /** The reading by which a lot must end, to reach a center at this time. */
  lotDeadline(plant: number, center: number, handover: number): number {
    return this.plants[plant].deadlineFor(handover - this.problem.inbound[center * this.problem.plantCount + plant]);
  }

  delivery(order: number, center: number, target: number): number {
    const { outbound, centerCount } = this.problem;
    return this.centers[center].departureAfter(target) + outbound[order * centerCount + center];
  }

  /** The last target that delivers the order by this time. */
  targetFor(order: number, center: number, delivery: number): number {
    const { outbound, centerCount } = this.problem;
    return this.centers[center].deadlineFor(delivery - outbound[order * centerCount + center]);
  }

  /** The last target that costs no more than this one. */
  loosest(order: number, center: number, target: number): number {
    const { due, pledgedCenter, pledgedDelivery, changePenalty } = this.problem;
    const delivery = this.delivery(order, center, target);
    const isPledgeKept = changePenalty > 0 && pledgedCenter[order] === center && delivery <= pledgedDelivery[order];
    const latest = delivery + positivePart(due[order] - delivery);
    return this.targetFor(
      order,
      center,
      isPledgeKept ? Math.min(latest, pledgedDelivery[order] - MOMENT / 100) : latest,
    );
  }

  cost(order: number, center: number, target: number): number {
    return this.problem.costOfDelivery(order, center, this.delivery(order, center, target));
  }

  /** The last target with the least cost that the order could have at a center, if it had all sites to itself. */
  bestTarget(order: number, center: number): number {
    const index = order * this.problem.centerCount + center;
    if (Number.isNaN(this.bestTargets[index])) {
      const start = this.centers[center].at(this.alone.packStart(order, center));
      this.bestTargets[index] = this.loosest(order, center, start + this.packTime(order, center));
    }
    return this.bestTargets[index];
  }
}
