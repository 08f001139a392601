import type { Interval } from '../model/instance/instance.js';
import type { Lot } from '../model/plan/plan.js';

/**
 * Work of an order that the search may not touch. Kept work that has not begun is frozen: new work may use the idle
 * time before it, and a frozen lot bars a new lot of its line at its plant.
 */
export interface KeptWork {
  id: string;
  /** Given where the order can no longer change its center. */
  center?: string;
  /** A lot with `arrives` has left for `center`. Any other takes the first truck from now on, on today's lane. */
  lots: Lot[];
  /** Given only with `center`, and when `lots` make up the whole demand. */
  packing?: Interval;
  /** Given where the packed order has left its center. */
  delivered?: number;
}

/**
 * A lot in progress that a change has touched. If its plant's first new lot is of the same line, it goes on as one
 * lot with that, which no least size binds. Otherwise it ends now.
 */
export interface InterruptedLot {
  /** The order's. */
  id: string;
  /** As it began, with the whole units made so far, which may be 0, and with now as its end. It is no kept lot. */
  lot: Lot;
  /** Working time that has gone into the next unit. */
  headStart: number;
  /** Working time that its changeover still needs; 0 once making has begun. */
  changeoverLeft: number;
}

/** What the previous plan said of an order. Another center or a later delivery costs the change penalty. */
export interface Pledge {
  id: string;
  center: string;
  delivered: number;
  /** A line that keeps these lots is not made leaner, since calm comes first. */
  lots: Lot[];
}

/** What a replan inherits. New work at a site starts after `now`, and after the kept work that has begun there. */
export interface Commitments {
  now: number;
  kept: KeptWork[];
  pledges: Pledge[];
  changePenalty: number;
  /**
   * Each plant's family after its begun work. A plant that is not listed is as the instance has it.
   * With `orFamily`, its first changeover is long enough from either.
   */
  setUpFor?: { plant: string; family?: string; orFamily?: string }[];
  /** At most one for each plant. */
  interrupted?: InterruptedLot[];
}

export const NO_COMMITMENTS: Commitments = { now: 0, kept: [], pledges: [], changePenalty: 0 };
