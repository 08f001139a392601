import type { FactoryChange, ProgressSheet } from '../../model/change/change.js';
import type { OrderBook } from '../../model/change/order-book.js';
import type { Fault } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import type { Plan } from '../../model/plan/plan.js';

interface Heading {
  /** Names the batch in messages. */
  source: string;
  /** When its reports held, unless they say so themselves. The default is the replan's `now`. */
  at?: number;
  /** What reading it brought out. They reach the report if the batch is accepted. */
  warnings?: string[];
}

/** The network as the batches before one have left it. */
export interface Standing {
  /** With each order as it was placed. */
  instance: Instance;
  previous: Plan;
  /** The orders that have been shipped, whether or not they are still in the plan. */
  shipped: string[];
}

/** What is applied whole or refused whole. */
export type Batch = Heading &
  (
    | { changes: readonly FactoryChange[] }
    | OrderBook
    | { sheets: readonly ProgressSheet[] }
    /** New sites, lanes, products and settings. Its orders are not read. */
    | { network: Instance }
    /** Goes back to the orders and the network of an earlier run. The facts stay. */
    | { restore: { instance: Instance; plan: Plan } }
    /** A file that can be read only when its turn has come. An InputError refuses it. */
    | { read: (standing: Standing) => Promise<Batch> }
  );

export type BatchOutcome =
  { source: string; accepted: true } | { source: string; accepted: false; reason: string; faults: Fault[] };
