import type { Order } from '../../model/instance/instance.js';
import type { InterruptedLot, KeptWork } from '../../solver/commitments.js';

/** What the solver plans as one order: a whole order or, where that cannot be packed as one, a part of it. */
export interface Portion {
  order: Order;
  /** The id under which the order was placed. */
  whole: string;
  kept: KeptWork;
  /** With the units that each was still to make. */
  interrupted: (InterruptedLot & { unitsLeft: number })[];
  /** Its shipment has been reported. */
  isReported?: boolean;
  /** It goes through a center that the order no longer allows, or on a lane that has closed. */
  takesClosedRoute?: boolean;
}
