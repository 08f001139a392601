import type { Instance } from '../model/instance.js';
import type { ReadSettings } from '../model/read-settings.js';
import type { InputFile } from './input-file.js';

export interface ReadOptions extends ReadSettings {
  /** An order book that takes the place of the instance's orders. */
  orders?: InputFile;
  /** Work has begun, so routes and capacity cannot be judged without the plan. */
  underway?: boolean;
}

export interface LoadedInstance {
  instance: Instance;
  /** Such as the columns that were ignored. */
  warnings: string[];
}
