import type { FactoryChange, ProgressSheet } from '../model/change.js';
import type { Fault } from '../model/faults.js';
import type { Instance } from '../model/instance.js';
import type { OrderBook } from '../model/order-book.js';
import type { Plan } from '../model/plan.js';

interface Heading {
  /** Names the batch in messages. */
  source: string;
  /** When its reports held, unless they say so themselves. The default is the replan's `now`. */
  at?: number;
  /** What reading it brought out. They reach the report if the batch is accepted. */
  warnings?: string[];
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
  );

export type BatchOutcome =
  { source: string; accepted: true } | { source: string; accepted: false; reason: string; faults: Fault[] };
