import type { Lot, PlannedOrder } from '../../model/plan.js';

/** An order's way to its customer, in the sequence in which it passes them. */
export const LEG_KINDS = ['plantWait', 'making', 'inbound', 'centerWait', 'packing', 'outbound'] as const;
export type LegKind = (typeof LEG_KINDS)[number];

export interface PathLot extends Lot {
  /** When it reaches the center. */
  arrives: number;
}

/** What a late order's times do not show by themselves. */
export interface Delay {
  /** When work on it could begin: its release, or the plan's `now`. */
  ready: number;
  /** For each leg, how much of it the site was closed or down. */
  closed: number[];
  /** Its earliest delivery with no other order in the way, where even that is late. */
  alone?: number;
}

/** All that the outputs tell of one order. */
export interface OrderPath extends PlannedOrder {
  customer?: string;
  due: number;
  weight: number;
  lots: PathLot[];
  /** Only if it is late. */
  delay?: Delay;
}

/** The lot that packing has to wait for. */
export function lastLot({ lots }: OrderPath): PathLot {
  return lots.reduce((last, lot) => (lot.arrives > last.arrives ? lot : last));
}

/** When each leg begins along the last lot's way, and then the delivery. */
export function legTimes(path: OrderPath, ready: number): number[] {
  const { start, end, arrives } = lastLot(path);
  return [ready, start, end, arrives, path.packStart, path.packEnd, path.delivered];
}

/** The late orders, those that add most to the objective first. */
export function worstFirst(paths: OrderPath[]): OrderPath[] {
  return paths
    .filter(({ tardiness }) => tardiness > 0)
    .sort((a, b) => b.weight * b.tardiness - a.weight * a.tardiness || b.tardiness - a.tardiness);
}
