import type { Interval } from '../../model/instance/instance.js';
import type { Lot, PlannedOrder } from '../../model/plan/plan.js';
import { figure } from '../figures.js';

/** An order's way to its customer, in the sequence in which it passes them. */
export const LEG_KINDS = [
  'plantWait',
  'changeover',
  'making',
  'plantTruck',
  'inbound',
  'centerWait',
  'packing',
  'centerTruck',
  'outbound',
] as const;
export type LegKind = (typeof LEG_KINDS)[number];

export interface PathLot extends Omit<Lot, 'changeoverStart'> {
  family?: string;
  changeover?: Interval;
  /** When its truck leaves the plant. */
  leaves: number;
  /** When it reaches the center. */
  arrives: number;
  /** A report says that it is made. */
  isReported?: true;
}

/** What a late order's times do not show by themselves. */
export interface Delay {
  /** From when its time is counted, and what sets that. */
  ready: number;
  since: 'start' | 'release' | 'begun';
  /** For each leg, how much of it the site was closed or down. */
  closed: number[];
  /** For each leg, how much of that was downtime. Empty where there was none at all. */
  down: number[];
  /** While the last lot waited at its plant: the time that went to changeovers, and to the order's other lots. */
  changeovers: number;
  ownLots: number;
  /** The truck that it missed narrowly, if any, and by how much. */
  missed?: [site: string, by: number];
  /** Where it would be late even with no other order in the way: a time before which it cannot be delivered. */
  alone?: number;
}

/** All that the outputs tell of one order. */
export interface OrderPath extends PlannedOrder {
  customer?: string;
  due: number;
  weight: number;
  lots: PathLot[];
  /** When its truck leaves the center. */
  leaves: number;
  /** A report says that it has been shipped. */
  isReported?: true;
  /** Only if it is late. */
  delay?: Delay;
}

/** The lot that packing has to wait for. Of those that arrive together, it is the one that was made last. */
export function lastLot({ lots }: OrderPath): PathLot {
  return lots.reduce((last, lot) => ((lot.arrives - last.arrives || lot.end - last.end) > 0 ? lot : last));
}

/** When each leg begins along the last lot's way, and then the delivery. */
export function legTimes(path: OrderPath, ready: number): number[] {
  const { changeover, start, end, leaves, arrives } = lastLot(path);
  const waitEnds = Math.max(ready, changeover?.from ?? start);
  return [ready, waitEnds, start, end, leaves, arrives, path.packStart, path.packEnd, path.leaves, path.delivered];
}

/** The units of each product in some lots. */
export function unitsByProduct(lots: Lot[]): Map<string | undefined, number> {
  const lines = new Map<string | undefined, number>();
  for (const { product, units } of lots) lines.set(product, (lines.get(product) ?? 0) + units);
  return lines;
}

/** Such as `40 × chair, 6 × stool`. Empty for an order with no lines. */
export function describeLines({ lots }: OrderPath): string {
  return [...unitsByProduct(lots)]
    .flatMap(([product, units]) => (product === undefined ? [] : `${figure(units)} × ${product}`))
    .join(', ');
}

/** The late orders, those that add most to the objective first. */
export function worstFirst(paths: OrderPath[]): OrderPath[] {
  return paths
    .filter(({ tardiness }) => tardiness > 0)
    .sort((a, b) => b.weight * b.tardiness - a.weight * a.tardiness || b.tardiness - a.tardiness);
}

/** Whether the order is late because it is released only after it is due. */
export function isOnHold({ due, delay }: OrderPath): boolean {
  return delay?.since === 'release' && delay.ready >= due;
}
