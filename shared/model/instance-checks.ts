import { quote } from './faults.js';
import {
  byId,
  type Center,
  type Changeover,
  type Customer,
  laneTime,
  type Order,
  outboundLanes,
  type Plant,
  type Product,
} from './instance.js';
import { sumOf } from './numbers.js';
import { Catalogue, linesOf } from './products.js';
import { type Complain, type Path, suggestion } from './shape.js';

/** An instance's rows, with a hole for each row that could not be read. */
interface Tables {
  plants: (Plant | undefined)[];
  centers: (Center | undefined)[];
  customers: (Customer | undefined)[];
  products: (Product | undefined)[];
  changeovers: (Changeover | undefined)[];
  orders: (Order | undefined)[];
}

/** The ids that each row mentions, as far as it could be read. */
export interface Mentions {
  plants: Partial<Pick<Plant, 'id' | 'transit' | 'setUpFor'>>[];
  centers: Partial<Pick<Center, 'id'>>[];
  customers: Partial<Customer>[];
  products: Partial<Product>[];
  changeovers: Partial<Changeover>[];
  orders: Partial<Pick<Order, 'transit' | 'plants' | 'centers' | 'customer' | 'lines'>>[];
}

/** Looking for the nearest name is slow, and only the first faults are shown. */
const MOST_SUGGESTIONS = 200;

/** Ids are unique, and every id that is mentioned exists. `idsIn` includes the ids of unreadable rows. */
export function checkReferences(tables: Mentions, idsIn: (table: keyof Tables) => unknown[], complain: Complain): void {
  // Plants and centers share their ids, because a change names a site by id alone.
  for (const group of [['plants', 'centers'], ['customers'], ['products'], ['orders']] as const) {
    const owners = new Map<unknown, string>();
    for (const table of group) {
      idsIn(table).forEach((id, index) => {
        if (typeof id !== 'string') return;
        const owner = owners.get(id);
        if (owner) complain([table, index, 'id'], `duplicate id: an earlier ${owner} is also called ${quote(id)}`);
        else owners.set(id, table.slice(0, -1));
        if (id === '__proto__' && table === 'centers') complain([table, index, 'id'], 'is a reserved word');
      });
    }
  }

  const [needPlant, needCenter, needCustomer] = (['plants', 'centers', 'customers'] as const).map((table) => {
    const ids = idsIn(table).filter((id) => typeof id === 'string');
    const known = new Set(ids);
    let unknown = 0;
    return (id: string, path: Path): void => {
      if (known.has(id)) return;
      const hint = unknown++ < MOST_SUGGESTIONS ? suggestion(id, ids) : '';
      complain(path, `unknown ${table.slice(0, -1)} ${quote(id)}${hint}`);
    };
  });
  for (const table of ['plants', 'customers', 'orders'] as const) {
    tables[table].forEach((row, index) => {
      for (const id of Object.keys(row.transit ?? {})) needCenter(id, [table, index, 'transit', id]);
    });
  }
  tables.orders.forEach((order, index) => {
    for (const id of order.plants ?? []) needPlant(id, ['orders', index, 'plants']);
    for (const id of order.centers ?? []) needCenter(id, ['orders', index, 'centers']);
    if (order.customer !== undefined) needCustomer(order.customer, ['orders', index, 'customer']);
  });
}

/** Each order has its own lanes or a customer's. */
export function checkRouteFields(orders: Tables['orders'], complain: Complain): void {
  orders.forEach((order, index) => {
    if (!order) return;
    if (order.customer !== undefined && order.transit) {
      complain(['orders', index, 'customer'], 'give either "customer" or "transit", not both');
    } else if (order.customer === undefined && !order.transit) {
      complain(['orders', index, 'transit'], 'no route: give the order "transit" times or a "customer"');
    }
  });
}

/** Each order has a route to a center that is large enough, and the centers together can take all orders. */
export function checkPlannable(tables: Tables, complain: Complain): void {
  const plants = tables.plants.filter((row) => row !== undefined);
  const centers = tables.centers.filter((row) => row !== undefined);
  if (centers.length === 0 || centers.length < tables.centers.length) return;
  const arePlantsKnown = plants.length > 0 && plants.length === tables.plants.length;
  const lanesOf = outboundLanes({ customers: tables.customers.filter((row) => row !== undefined) });
  const plantsById = byId(plants);
  const catalogue = new Catalogue({ plants, products: tables.products.filter((row) => row !== undefined) });
  const makersOf = (order: Order, product?: string): Plant[] =>
    plants.filter(
      (plant) => (order.plants?.includes(plant.id) ?? true) && catalogue.unitTimeAt(plant, product) !== undefined,
    );

  tables.orders.forEach((order, index) => {
    const lanes = order && lanesOf(order);
    if (!lanes) return;
    const makers = arePlantsKnown ? linesOf(order).map(({ product }) => makersOf(order, product)) : [];
    const unmade = makers.findIndex((some) => some.length === 0);
    if (order.lines && order.plants?.some((id) => plantsById.has(id)) && unmade >= 0) {
      const cause = `none of the order's plants (${order.plants.map(quote).join(', ')}) makes ${quote(order.lines[unmade].product)}`;
      return complain(['orders', index, 'lines', unmade, 'product'], cause);
    }
    const linked = centers.filter((center) => laneTime(lanes, center.id) !== undefined);
    const serving = linked.filter((center) => order.centers?.includes(center.id) ?? true);
    const reachable = serving.filter(({ id }) =>
      makers.every((some) => some.some((plant) => laneTime(plant.transit, id) !== undefined)),
    );
    const largest = Math.max(...reachable.map(capacityOf));
    if (linked.length === 0) {
      complain(['orders', index, order.transit ? 'transit' : 'customer'], 'no route: no center has a lane to it');
    } else if (serving.length === 0) {
      complain(['orders', index, 'centers'], 'no route: none of these centers has a lane to it');
    } else if (reachable.length === 0) {
      const names = serving.map((center) => quote(center.id)).join(', ');
      const cause =
        makers.length > 1
          ? 'plants that may make its lines have no common lane'
          : 'no plant that may make it has a lane';
      complain(['orders', index], `no route: ${cause} to its centers (${names})`);
    } else if (order.demand > largest) {
      complain(
        ['orders', index, 'demand'],
        `${order.demand} units are more than any center on its routes can take: the largest capacity is ${largest}`,
      );
    }
  });

  const demand = sumOf(tables.orders, (order) => order?.demand ?? 0);
  const capacity = sumOf(centers, capacityOf);
  if (demand > capacity) {
    complain(
      ['centers'],
      `total demand of ${demand} units exceeds total capacity of ${capacity}: ${demand - capacity} short`,
    );
  }
}

function capacityOf(center: Center): number {
  return Math.floor(center.capacity ?? Infinity);
}
