import type { Settings } from '../settings/settings.js';
import type { TimeUnit } from '../time/time-unit.js';
import type { Listing } from './listing.js';

/** Transit time by center id. A center that is missing has no lane. */
export type Transit = Record<string, number>;

export interface Interval {
  from: number;
  to: number;
}

export interface Site {
  id: string;
  /** Time to make, or to pack, one unit. */
  unitTime: number;
  availableFrom?: number;
  /** Sorted, and never overlapping. */
  downtime?: Interval[];
  /** Weekly opening hours, such as `Mon-Fri 06:00-22:00`. */
  hours?: string;
  /** Weekly times at which trucks leave, such as `Mon-Fri 14:00, 22:00`. Without them, goods leave at once. */
  departures?: string;
}

export interface Plant extends Site {
  /** Its family at time 0. */
  setUpFor?: string;
  transit: Transit;
}

export interface Center extends Site {
  capacity?: number;
}

export interface Customer {
  id: string;
  transit: Transit;
  /** A copy of the row `*`, made because an order names it. It follows later changes to `*`. */
  unlisted?: true;
}

export interface Product {
  id: string;
  /** There is no changeover within a family. The default is the product's id. */
  family?: string;
  minLot?: number;
  /** The share by which a lot may end short, and its line still be done. */
  shortTolerance?: number;
  /** By site id. If it names any plant, only those plants make the product. */
  unitTime?: Record<string, number>;
  /** A copy of the row `*`, made because an order names it. It follows later changes to `*`. */
  unlisted?: true;
}

/** The time at a plant between lots of two families. A field that is left out stands for any. */
export interface Changeover {
  plant?: string;
  from?: string;
  to?: string;
  time: number;
}

export interface Line {
  product: string;
  demand: number;
}

/** Has either its own `transit` or a `customer`. */
export interface Order {
  id: string;
  /** With `lines`, their sum. */
  demand: number;
  lines?: Line[];
  due: number;
  weight?: number;
  release?: number;
  plants?: string[];
  centers?: string[];
  customer?: string;
  transit?: Transit;
  /** Only on an order that has just been read from an order book. */
  listing?: Listing;
}

/** An instance as understood: checked, and with every point in time a number. */
export interface Instance {
  version: 1;
  name: string;
  start?: string;
  timeUnit?: TimeUnit;
  timeZone?: string;
  settings?: Settings;
  plants: Plant[];
  centers: Center[];
  customers?: Customer[];
  products?: Product[];
  changeovers?: Changeover[];
  orders: Order[];
}

export function byId<T extends { id: string }>(rows: readonly T[] = []): Map<string, T> {
  return new Map(rows.map((row) => [row.id, row]));
}

/** The time on a lane, or undefined where it is closed. Safe for ids such as "constructor". */
export function laneTime(transit: Transit | undefined, centerId: string): number | undefined {
  return transit && Object.hasOwn(transit, centerId) ? transit[centerId] : undefined;
}

/** Looks up an order's lanes from the centers: its own, or its customer's. */
export function outboundLanes(instance: Pick<Instance, 'customers'>): (order: Order) => Transit | undefined {
  const customers = byId(instance.customers);
  return (order) =>
    order.transit ?? (order.customer === undefined ? undefined : customers.get(order.customer)?.transit);
}
