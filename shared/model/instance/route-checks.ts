import { quote } from '../faults.js';
import { sumOf } from '../numbers.js';
import type { Complain, Path } from '../shape.js';
import { type Center, type Instance, laneTime, type Order, outboundLanes, type Transit } from './instance.js';
import { Catalogue, linesOf } from './products.js';

type Network = Pick<Instance, 'plants' | 'centers' | 'customers' | 'products'>;

/** An instance's orders, with a hole for each that could not be read. */
type Orders = readonly (Order | undefined)[];

/** Each order has its own lanes or a customer's. */
export function checkRouteFields(orders: Orders, complain: Complain): void {
  orders.forEach((order, index) => {
    if (!order) return;
    if (order.customer !== undefined && order.transit) {
      complain(['orders', index, 'customer'], 'give either "customer" or "transit", not both');
    } else if (order.customer === undefined && !order.transit) {
      complain(['orders', index, 'transit'], 'no route: give the order "transit" times or a "customer"');
    }
  });
}

/** Each order has a route to a center that is large enough. With no plants, only the lanes from the centers are judged. */
export function checkRoutes(network: Network, orders: Orders, complain: Complain): void {
  const [lanesOf, supply] = [outboundLanes(network), new Supply(network)];
  orders.forEach((order, index) => {
    const lanes = order && lanesOf(order);
    if (lanes) checkRoute(order, lanes, supply, (path, cause) => complain(['orders', index, ...path], cause));
  });
}

export function checkTotalCapacity(centers: readonly Center[], orders: Orders, complain: Complain): void {
  const [demand, capacity] = [sumOf(orders, (order) => order?.demand ?? 0), sumOf(centers, capacityOf)];
  if (demand <= capacity) return;
  const cause = `total demand of ${demand} units exceeds total capacity of ${capacity}: ${demand - capacity} short`;
  complain(['centers'], cause);
}

function checkRoute(order: Order, lanes: Transit, supply: Supply, complain: Complain): void {
  const sources = linesOf(order).map(({ product }) => supply.centersFor(product, order.plants));
  sources.forEach((centers, line) => {
    if (centers) return;
    const [path, product]: [Path, unknown] = [['lines', line, 'product'], order.lines?.[line].product];
    complain(path, `none of the order's plants (${order.plants?.map(quote).join(', ')}) makes ${quote(product)}`);
  });
  if (sources.includes(undefined)) return;

  const linked = supply.centers.filter(({ id }) => laneTime(lanes, id) !== undefined);
  if (linked.length === 0)
    return complain([order.transit ? 'transit' : 'customer'], 'no route: no center has a lane to it');
  const serving = linked.filter(({ id }) => order.centers?.includes(id) ?? true);
  if (serving.length === 0) return complain(['centers'], 'no route: none of these centers has a lane to it');
  const reachable = serving.filter((center) => sources.every((centers) => centers?.has(center)));
  if (reachable.length === 0) {
    const names = `its centers (${serving.map(({ id }) => quote(id)).join(', ')})`;
    const line = sources.findIndex((centers) => !serving.some((center) => centers?.has(center)));
    if (line < 0) return complain([], `no route: none of ${names} can be supplied with all of its products`);
    const path = order.lines ? ['lines', line, 'product'] : [];
    return complain(path, `no route: no plant that may make it has a lane to ${names}`);
  }
  const largest = Math.max(...reachable.map(capacityOf));
  if (order.demand > largest) {
    const cause = `${order.demand} units are more than any center on its routes can take`;
    complain(['demand'], `${cause}: the largest capacity is ${largest}`);
  }
}

/** Knows which centers each product can get to. Orders share their products, so each is worked out once. */
class Supply {
  readonly centers: readonly Center[];
  private readonly catalogue: Catalogue;
  private readonly byProduct = new Map<string | undefined, Set<Center> | undefined>();
  private readonly byMakers = new Map<string, Set<Center>>();

  constructor(private readonly network: Network) {
    this.centers = network.centers;
    this.catalogue = new Catalogue(network);
  }

  /** Undefined where none of the allowed plants makes the product. */
  centersFor(product: string | undefined, allowed?: readonly string[]): Set<Center> | undefined {
    if (!allowed && this.byProduct.has(product)) return this.byProduct.get(product);
    const plants = this.network.plants.filter(({ id }) => allowed?.includes(id) ?? true);
    // The plants are at fault themselves, or unknown, and that has been reported.
    if (plants.length === 0) return new Set(this.centers);
    const makers = plants.filter((plant) => this.catalogue.unitTimeAt(plant, product) !== undefined);
    if (makers.length === 0) return undefined;

    const key = JSON.stringify(makers.map(({ id }) => id));
    const centers =
      this.byMakers.get(key) ??
      new Set(this.centers.filter(({ id }) => makers.some(({ transit }) => laneTime(transit, id) !== undefined)));
    this.byMakers.set(key, centers);
    if (!allowed) this.byProduct.set(product, centers);
    return centers;
  }
}

function capacityOf(center: Center): number {
  return Math.floor(center.capacity ?? Infinity);
}
