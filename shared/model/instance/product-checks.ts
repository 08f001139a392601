import { quote } from '../faults.js';
import { LIMITS } from '../limits.js';
import { sumOf } from '../numbers.js';
import type { Complain } from '../shape.js';
import type { Product } from './instance.js';
import type { Mentions } from './instance-checks.js';

/** No order has two lines of one product, and no two changeover rows are for one case. */
export function checkRepeats({ changeovers, orders }: Mentions, complain: Complain): void {
  const named = (name: string | undefined, any: string): string => (name === undefined ? any : quote(name));
  const cases = new Set<string>();
  changeovers.forEach(({ plant, from, to }, row) => {
    const key = JSON.stringify([plant, from, to]);
    if (cases.has(key)) {
      const which = `at ${named(plant, 'any plant')} from ${named(from, 'any family')} to ${named(to, 'any family')}`;
      complain(['changeovers', row, 'time'], `an earlier row also gives the time ${which}`);
    }
    cases.add(key);
  });
  orders.forEach(({ lines = [] }, row) => {
    const listed = new Set<string>();
    lines.forEach(({ product }, line) => {
      if (listed.has(product))
        complain(
          ['orders', row, 'lines', line, 'product'],
          `the order has two lines of ${quote(product)}: add them up`,
        );
      listed.add(product);
    });
  });
}

/** The limits that the length of no one list shows. `products` includes the unlisted ones. */
export function checkSize({ changeovers, orders }: Mentions, products: readonly Product[], complain: Complain): void {
  const lineCount = sumOf(orders, ({ lines }) => lines?.length ?? 1);
  if (lineCount > LIMITS.lines) complain(['orders'], `has ${lineCount} lines; the limit is ${LIMITS.lines}`);
  if (products.length > LIMITS.products)
    complain(['orders'], `bring the number of products to ${products.length}; the limit is ${LIMITS.products}`);
  const { size } = new Set(products.map(({ id, family = id }) => family));
  if (changeovers.length > 0 && size > LIMITS.families) {
    const remedy = 'give products that need no changeover between them the same "family"';
    complain(['products'], `has ${size} families; with changeovers the limit is ${LIMITS.families}: ${remedy}`);
  }
}
