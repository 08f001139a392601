import type { ReadSettings } from '../../model/settings/read-settings.js';
import type { Grid } from '../formats/sheet.js';

export interface OrderSource {
  at: string;
  grid: Grid;
  given: ReadSettings;
  stored: ReadSettings;
  /** The table is part of an instance, and no order book. */
  isOwn?: boolean;
  dueIfAbsent?: number;
  /** The path of the network, for a command that a refusal suggests. */
  network?: string;
}
