import { quote } from '../faults.js';
import type { Complain } from '../shape.js';
import type { Center, Changeover, Customer, Order, Plant, Product } from './instance.js';
import { Names } from './names.js';
import { ANY } from './unlisted.js';

/** What each row of an instance says, as far as it could be read. */
export interface Mentions {
  plants: Partial<Pick<Plant, 'id' | 'transit' | 'setUpFor'>>[];
  centers: Partial<Pick<Center, 'id'>>[];
  customers: Partial<Customer>[];
  products: Partial<Product>[];
  changeovers: Partial<Changeover>[];
  orders: Partial<Pick<Order, 'id' | 'transit' | 'plants' | 'centers' | 'customer' | 'lines'>>[];
}

export function checkIds(tables: Mentions, complain: Complain): void {
  // Plants and centers share their ids, because a change names a site by id alone.
  for (const group of [['plants', 'centers'], ['customers'], ['products'], ['orders']] as const) {
    const owners = new Map<string, string>();
    for (const table of group) {
      tables[table].forEach(({ id }, index) => {
        if (id === undefined) return;
        const owner = owners.get(id);
        if (owner) complain([table, index, 'id'], `duplicate id: an earlier ${owner} is also called ${quote(id)}`);
        else owners.set(id, table.slice(0, -1));
        if (id === '__proto__' && table === 'centers') complain([table, index, 'id'], 'is a reserved word');
      });
    }
  }
}

/** Every site, customer, product and family that is mentioned exists. */
export function checkReferences(tables: Mentions, complain: Complain, options: { eachMention?: boolean }): void {
  const ids = (rows: { id?: string }[]): string[] => rows.flatMap(({ id }) => id ?? []);
  const listable = (kind: string, rows: { id?: string }[]): Names | undefined =>
    rows.some(({ id }) => id === ANY)
      ? undefined
      : new Names(kind, ids(rows), `add it to the ${kind}s, or add a ${kind} "${ANY}" for all that are not listed`);
  const plant = new Names('plant', ids(tables.plants));
  const center = new Names('center', ids(tables.centers));
  const site = new Names('site', ids([...tables.plants, ...tables.centers]));
  const customer = listable('customer', tables.customers);
  const product = listable('product', tables.products);
  const family = familiesOf(tables);

  for (const table of ['plants', 'customers', 'orders'] as const) {
    tables[table].forEach(({ transit = {} }, row) => {
      for (const id of Object.keys(transit)) center.need(id, [table, row, 'transit', id]);
    });
  }
  tables.plants.forEach(({ setUpFor }, row) => family?.need(setUpFor, ['plants', row, 'setUpFor']));
  tables.products.forEach(({ unitTime = {} }, row) => {
    for (const id of Object.keys(unitTime)) site.need(id, ['products', row, 'unitTime', id]);
  });
  tables.changeovers.forEach((changeover, row) => {
    plant.need(changeover.plant, ['changeovers', row, 'plant']);
    family?.need(changeover.from, ['changeovers', row, 'from']);
    family?.need(changeover.to, ['changeovers', row, 'to']);
  });
  tables.orders.forEach((order, row) => {
    for (const id of order.plants ?? []) plant.need(id, ['orders', row, 'plants']);
    for (const id of order.centers ?? []) center.need(id, ['orders', row, 'centers']);
    customer?.need(order.customer, ['orders', row, 'customer']);
    order.lines?.forEach((line, index) => product?.need(line.product, ['orders', row, 'lines', index, 'product']));
  });
  for (const names of [plant, center, site, family, customer, product]) names?.report(complain, options);
}

/** Undefined where any name will do, because each unlisted product is a family of its own. */
function familiesOf({ products, plants, changeovers }: Mentions): Names | undefined {
  if (products.some(({ id, family }) => id === ANY && family === undefined)) return undefined;
  // A plant may be set up for a family that is no longer made, as long as a changeover row leads away from it.
  const setUpFor = new Set(plants.map((plant) => plant.setUpFor));
  const former = changeovers.flatMap(({ from }) => (from !== undefined && setUpFor.has(from) ? from : []));
  return new Names('family', [...products.flatMap(({ id, family = id }) => family ?? []), ...former]);
}
