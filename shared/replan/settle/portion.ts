import type { Order } from '../../model/instance/instance.js';
import type { InterruptedLot, KeptWork } from '../../solver/commitments.js';
import type { OrderFacts } from '../facts/order-facts.js';
import type { Packing } from '../facts/packing-replay.js';
import type { TracedLot } from '../facts/stock.js';
import type { LedgerOrder } from '../ledger/call-offs.js';

/** What the solver plans as one order: a part or, where that cannot be packed as one, a piece of it. */
export interface Portion {
  order: Order;
  /** The part that it is, or is a rest of. */
  whole: string;
  /** Its units by call-off. */
  shares: ReadonlyMap<number, number>;
  kept: KeptWork;
  /** With the units that each was still to make. */
  interrupted: (InterruptedLot & { unitsLeft: number })[];
  /** Its shipment has been reported. */
  isReported?: boolean;
  /** It goes through a center that the order no longer allows, or on a lane that has closed. */
  takesClosedRoute?: boolean;
}

/** Where all the units of one order of the ledger are. */
export interface Division {
  order: LedgerOrder;
  facts: OrderFacts;
  portions: Portion[];
  /** The shipments that leave the plan now, each with the due date that it had. */
  leaving: (Packing & { due?: number })[];
  /** Made units that no call-off wants. */
  surplus: TracedLot[];
  /** The products of which units have passed from one part to another. */
  pooled: Set<string | undefined>;
  /** Nothing has happened to it that the previous plan did not reckon with. */
  staysAsPlanned: boolean;
}
