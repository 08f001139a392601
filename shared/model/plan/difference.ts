/** How a replan differs from the plan before it. */
export interface Difference {
  now: number;
  added: string[];
  /** An order that had left its center counts as delivered, even if it is still on its way. */
  gone: { id: string; reason: 'cancelled' | 'delivered' }[];
  /** Orders at another center, or delivered later than last planned. */
  moved: { id: string; centerBefore: string; center: string; deliveredBefore: number; delivered: number }[];
  newlyLate: string[];
  recovered: string[];
  /** Total weighted tardiness: before the change, after it with the old sequence kept, and after replanning. */
  tardiness: { before: number; oldSequence: number; replanned: number };
  /** The change penalty for all moved orders. It is no part of the objective. */
  penalty: number;

  // Each of these is left out where it would be empty.

  /** Lots in progress that end with fewer units than planned. */
  cutShort?: { id: string; product?: string; plant: string; unitsBefore: number; units: number }[];
  /** Lines of which `units` are taken from the plants `from` and given to the plants `to`. */
  movedPlant?: { id: string; product?: string; units: number; from: string[]; to: string[] }[];
  /** Reports below what the previous plan expected by then: of units made at `plant`, or else of units shipped. */
  behind?: { id: string; product?: string; plant?: string; expected: number; reported: number }[];
  /** Orders whose `release` has been put off beyond the time at which their work was to go on. */
  onHold?: { id: string; until: number }[];
  /** Plants and centers whose work from `now` on differs in what, how much or in which sequence. */
  changedSites?: string[];
}
