import type { Instance } from '../../model/instance/instance.js';
import { isListed } from '../../model/instance/unlisted.js';
import { IdIndex } from '../cells/text.js';
import { idsOf } from '../tables/drafts.js';
import { KnownOrders } from './known-orders.js';

/** What a table of orders is read against. */
export interface Network {
  plants: IdIndex;
  centers: IdIndex;
  customers: IdIndex;
  products: IdIndex;
  known: KnownOrders;
}

export function networkOf(
  { plants, centers, customers = [], products, orders }: Instance,
  shipped?: readonly string[],
): Network {
  return {
    ...{ plants: idsOf(plants), centers: idsOf(centers), products: idsOf(products) },
    customers: idsOf(customers.filter(isListed)),
    known: new KnownOrders(orders, shipped),
  };
}

/** Also finds a product that is written with its code before its name, as in `[ST-140] Armchair`. */
export function findProduct(products: IdIndex, typed: string): string | undefined {
  const [, code, name] = /^\[([^\]]+)\] (.+)$/s.exec(typed) ?? [];
  return products.find(typed) ?? (code ? (products.find(code) ?? products.find(name)) : undefined);
}
