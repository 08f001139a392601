import { sumOf } from '../../model/numbers.js';
import { type CallOff, closedOf, inPlanOf } from '../ledger/call-offs.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Packing } from './packing-replay.js';
import { Stock } from './stock.js';

export interface MadeAt {
  product?: string;
  plant: string;
  units: number;
}

/** Units that were to go with a shipment and did not, and that only the plan says were made. */
export interface AssumedRest {
  callOff: CallOff;
  units: MadeAt[];
  isMadeAgain: boolean;
}

/** Where one order of the ledger stands now. */
export interface OrderFacts {
  /** The packings that have begun. One that the previous plan has no order for has no id yet. */
  packings: Packing[];
  stock: Stock;
  /** All that is in those two, and of that what only a shipment tells of. */
  made: MadeAt[];
  implied: MadeAt[];
  /** By call-off: the units that it has just given up, because its line is done. */
  short: Map<number, number>;
  rests: AssumedRest[];
  /** A report on a whole account has moved it off the plan. */
  isUpset?: boolean;
}

export function noFacts(now: number): OrderFacts {
  return { packings: [], stock: new Stock(now), made: [], implied: [], short: new Map(), rests: [] };
}

/** When a packing that has left did so. */
export function departureOf({ delivered = Infinity, outbound, to }: Packing): number {
  return Math.max(to, delivered - outbound);
}

/** A call-off's units that have left their center. */
export function leftOf(callOff: CallOff, { packings }: OrderFacts): number {
  return (
    closedOf(callOff) +
    sumOf(packings, ({ delivered, shares }) => (delivered === undefined ? 0 : (shares.get(callOff.id) ?? 0)))
  );
}

/** A call-off's units that are wanted and in no packing that has begun. */
export function unpackedOf(callOff: CallOff, { packings, short }: OrderFacts): number {
  const packed = sumOf(packings, ({ shares }) => shares.get(callOff.id) ?? 0);
  return Math.max(0, inPlanOf(callOff) - (short.get(callOff.id) ?? 0) - packed);
}

/** Whether all that a part asks for has left its centers. */
export function isShipped(part: string, ledger: Ledger, facts: { orders: ReadonlyMap<string, OrderFacts> }): boolean {
  const order = ledger.find(part);
  const own = order && facts.orders.get(order.number);
  if (!own) return false;
  return (
    own.packings.every((packing) => packing.part !== part || packing.delivered !== undefined) &&
    order.callOffs.every((callOff) => callOff.part !== part || unpackedOf(callOff, own) === 0)
  );
}
