/**
 * What the plants do with a list of orders: when each order has arrived at its center.
 * It holds the plants' state before each position, for the current list and for one trial.
 */
export interface Production {
  /** The effort of making one order: 1 where its arrival is a mere look-up. */
  readonly effortPerOrder: number;
  /** By position, for the trial. */
  readonly trialArrival: Float64Array;
  /** Starts a trial that agrees with the current list before `position`. */
  begin(position: number): void;
  /** Makes the trial's next order. */
  make(position: number, order: number, center: number): void;
  /** Whether the trial leaves the plants before `position` as the current list does, so that nothing later changes. */
  hasRejoined(position: number): boolean;
  /** Whether the plants have, all in all, more time to spare before `position` in the trial. */
  isAhead(position: number): boolean;
  /** Makes the trial's positions from `from` up to, but not including, `end` the current ones. */
  commit(from: number, end: number): void;
}
