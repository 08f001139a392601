import type { Instance } from '../model/instance/instance.js';
import type { OrderBookSummary, SetAside } from '../model/plan/input-notes.js';
import type { FactoryOptions } from '../model/settings/factory-settings.js';
import type { ReadSettings } from '../model/settings/read-settings.js';
import type { InputFile } from './input-file.js';

export interface ReadOptions extends ReadSettings, FactoryOptions {
  /** An order book that takes the place of the instance's orders. */
  orders?: InputFile;
  /** Settings that hold where neither an option nor the instance gives them. */
  defaults?: ReadSettings;
  /** Reads the network alone, and passes over its orders. */
  withoutOrders?: boolean;
  /** Work has begun, so routes and capacity cannot be judged without the plan. */
  underway?: boolean;
  /** For a table of enquiries, which need no due dates: the time at which those without one are due. */
  dueIfAbsent?: number;
  /** The ids of the orders that have left the plan, whose rows need no route. */
  shipped?: readonly string[];
}

export interface LoadedInstance {
  instance: Instance;
  /** Such as the columns that were ignored. */
  warnings: string[];
  /** What was left out because it cannot be planned. It is there, if only empty, whenever `setAside` is on. */
  setAside?: SetAside[];
  /** How the order book was understood, where a table was given as one. */
  orderBook?: OrderBookSummary;
  /** For a replan: the ids of the orders whose quantities are what is still to be shipped, and not their total. */
  openQuantities?: string[];
}
