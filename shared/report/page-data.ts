import type { Site } from '../model/instance/instance.js';
import type { Delay, OrderPath, PathLot } from './lateness/order-path.js';
import type { TimeFields } from './wall-clock.js';

export const PAGE_DATA_ID = 'plan-data';

const SHIPMENT = -1;

/** What report.html holds for its own script. Not a format: nothing else reads it. */
export interface PageData extends TimeFields {
  now: number;
  /** Where the chart ends until the reader moves it. */
  nearFutureEnd: number;
  /** Here a site's downtime includes the time before it is available. */
  plants: Site[];
  centers: Site[];
  /** Those in the plan. */
  products: [id: string, family: string][];
  orders: PackedOrder[];
}

/** Without field names, and with sites and products by index, an order takes a third of the room. */
type PackedOrder = [
  id: string,
  customer: string | null,
  center: number,
  figures: [due: number, weight: number, tardiness: number],
  times: [packStart: number, packEnd: number, leaves: number, delivered: number],
  lots: PackedLot[],
  delay: PackedDelay | null,
  /** The indexes of the lots that are reported, and `SHIPMENT` if that is. */
  ...reported: number[],
];

type PackedLot = [
  plant: number,
  /** -1 for none. */
  product: number,
  units: number,
  start: number,
  end: number,
  /** 0 where it leaves at once, which is short to write. */
  leaves: number,
  arrives: number,
  ...changeoverStart: number[],
];

type PackedDelay = [
  ready: number,
  since: Delay['since'],
  closed: number[],
  down: number[],
  changeovers: number,
  ownLots: number,
  missed: Delay['missed'] | null,
  alone: number | null,
];

type Names = Pick<PageData, 'plants' | 'centers' | 'products'>;

export function packOrders(paths: OrderPath[], names: Names): PackedOrder[] {
  const indexOf = (ids: string[]): Map<string | undefined, number> => new Map(ids.map((id, index) => [id, index]));
  const [plants, centers] = [names.plants, names.centers].map((sites) => indexOf(sites.map(({ id }) => id)));
  const products = indexOf(names.products.map(([id]) => id));
  const packLot = ({ plant, product, units, start, end, leaves, arrives, changeover }: PathLot): PackedLot => [
    plants.get(plant) ?? 0,
    products.get(product) ?? -1,
    units,
    start,
    end,
    leaves > end ? leaves : 0,
    arrives,
    ...(changeover ? [changeover.from] : []),
  ];
  function packDelay({ ready, since, closed, down, changeovers, ownLots, missed, alone }: Delay): PackedDelay {
    return [ready, since, closed, down, changeovers, ownLots, missed ?? null, alone ?? null];
  }
  return paths.map(({ delay, ...path }) => [
    path.id,
    path.customer ?? null,
    centers.get(path.center) ?? 0,
    [path.due, path.weight, path.tardiness],
    [path.packStart, path.packEnd, path.leaves, path.delivered],
    path.lots.map(packLot),
    delay ? packDelay(delay) : null,
    ...(path.isReported ? [SHIPMENT] : []),
    ...path.lots.flatMap(({ isReported }, index) => (isReported ? [index] : [])),
  ]);
}

export function unpackOrders({ orders, plants, centers, products }: PageData): OrderPath[] {
  function unpackLot([plant, productIndex, units, start, end, leaves, arrives, ...rest]: PackedLot): PathLot {
    const [product, family] = productIndex < 0 ? [] : products[productIndex];
    const changeover = rest.length > 0 ? { from: rest[0], to: start } : undefined;
    return { plant: plants[plant].id, product, family, units, start, end, leaves: leaves || end, arrives, changeover };
  }
  function unpackDelay([ready, since, closed, down, changeovers, ownLots, missed, alone]: PackedDelay): Delay {
    return { ready, since, closed, down, changeovers, ownLots, missed: missed ?? undefined, alone: alone ?? undefined };
  }
  return orders.map(([id, customer, center, [due, weight, tardiness], times, lots, delay, ...reported]) => {
    const mark = (index: number): Pick<OrderPath, 'isReported'> =>
      reported.includes(index) ? { isReported: true } : {};
    const [packStart, packEnd, leaves, delivered] = times;
    return {
      ...{ id, customer: customer ?? undefined, center: centers[center].id, due, weight, tardiness },
      ...{ packStart, packEnd, leaves, delivered, ...mark(SHIPMENT) },
      lots: lots.map((lot, index) => ({ ...unpackLot(lot), ...mark(index) })),
      delay: delay ? unpackDelay(delay) : undefined,
    };
  });
}
