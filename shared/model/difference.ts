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
}
