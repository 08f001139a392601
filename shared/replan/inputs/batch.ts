import type { AnyChange, ProgressSheet } from '../../model/change/change.js';
import type { Fault } from '../../model/faults.js';
import type { Instance, Order } from '../../model/instance/instance.js';
import type { FactoryOrderInput } from '../../model/instance/instance-schema.js';
import type { InputNotes } from '../../model/plan/input-notes.js';
import type { Plan } from '../../model/plan/plan.js';

interface Heading {
  /** Names the batch in messages. */
  source: string;
  /** When its reports held, unless they say so themselves. The default is the replan's `now`. */
  at?: number;
  /** What reading it brought out. They reach the report if the batch is accepted. */
  warnings?: string[];
}

/** A new order book, with what reading it brought out. */
export interface OrderBook extends InputNotes {
  orders: readonly FactoryOrderInput[];
  /** Edits the parts that it leaves, where it is taken after changes that were sent later. */
  amend?: (parts: Order[]) => Order[];
}

/** The network as the batches before one have left it. */
export interface Standing {
  /** With each part as it was placed. */
  instance: Instance;
  /** The other ids that the ledger knows. */
  offPlan: string[];
}

/** What is applied whole or refused whole. */
export type Batch = Heading &
  (
    | { changes: readonly AnyChange[] }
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
