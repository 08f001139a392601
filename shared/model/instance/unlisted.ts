import { member, withoutUndefined } from '../shape.js';
import { byId, type Customer, type Instance, type Product } from './instance.js';

/** The id of the customer, or the product, that stands for all those that the network does not list. */
export const ANY = '*';

/**
 * The rows, and a copy of `*` for each of the names that has none. An instance as understood thus lists all that its
 * orders name, and nothing that works with it needs to know of `*`. Earlier copies are made afresh, in case `*` has changed.
 * A name for which `aliases` gives a listed row is a copy of that one, and a product then has its family too.
 */
export function withUnlisted<Row extends Customer | Product>(
  rows: readonly Row[],
  names: Iterable<string>,
  aliases?: unknown,
): Row[] {
  const pattern = rows.find(({ id }) => id === ANY);
  if (!pattern)
    return [...byId(rows).values()].map((row) =>
      row.unlisted ? withoutUndefined({ ...row, unlisted: undefined }) : row,
    );
  const all = byId(rows.filter(isListed));
  for (const id of names) {
    if (all.has(id)) continue;
    const meant = all.get(member(aliases, id) as string);
    const like = meant && isListed(meant) ? meant : pattern;
    all.set(id, { ...(like !== pattern && !('transit' in like) && { family: like.id }), ...like, id, unlisted: true });
  }
  return [...all.values()];
}

export function isListed({ id, unlisted }: Customer | Product): boolean {
  return !unlisted || id === ANY;
}

/** The instance with a copy of `*` for each customer and product that its orders, or `products`, have come to name. */
export function withUnlistedNames(instance: Instance, products: Iterable<string> = []): Instance {
  const { orders } = instance;
  const lines = orders.flatMap(({ lines = [] }) => lines.map(({ product }) => product));
  return {
    ...instance,
    ...(instance.customers && {
      customers: withUnlisted(
        instance.customers,
        orders.flatMap(({ customer }) => customer ?? []),
        instance.settings?.customerAliases,
      ),
    }),
    ...(instance.products && {
      products: withUnlisted(instance.products, [...lines, ...products], instance.settings?.productAliases),
    }),
  };
}
