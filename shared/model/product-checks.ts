import { quote } from './faults.js';
import type { Changeover, Order, Product } from './instance.js';
import { LIMITS } from './limits.js';
import { sumOf } from './numbers.js';
import { type Complain, type Path, suggestion } from './shape.js';

/** What each row says of products and families, as far as it could be read. */
interface Mentions {
  plants: { id?: string; setUpFor?: string }[];
  centers: { id?: string }[];
  products: Partial<Product>[];
  changeovers: Partial<Changeover>[];
  orders: Partial<Pick<Order, 'lines'>>[];
}

/** Looking for the nearest name is slow, and only the first faults are shown. */
const MOST_SUGGESTIONS = 200;

/** Every product, family and site that products, lines and changeovers name exists, and no case is stated twice. */
export function checkProducts({ plants, centers, products, changeovers, orders }: Mentions, complain: Complain): void {
  const ids = (rows: { id?: string }[]): string[] => rows.flatMap(({ id }) => id ?? []);
  const families = new Set(products.flatMap(({ id, family = id }) => family ?? []));
  // A plant may be set up for a family that is no longer made, as long as a changeover row leads away from it.
  const setUpFor = new Set(plants.flatMap((plant) => plant.setUpFor ?? []));
  const former = changeovers.flatMap(({ from }) => (from !== undefined && setUpFor.has(from) ? from : []));
  const known = {
    site: new Names('site', ids([...plants, ...centers])),
    plant: new Names('plant', ids(plants)),
    product: new Names('product', ids(products), 'add it to the products, or add a product "*" for all unlisted ones'),
    family: new Names('family', [...families, ...former]),
  };

  products.forEach(({ unitTime = {} }, row) => {
    for (const id of Object.keys(unitTime)) known.site.need(id, ['products', row, 'unitTime', id]);
  });
  plants.forEach((plant, row) => known.family.need(plant.setUpFor, ['plants', row, 'setUpFor']));
  const cases = new Set<string>();
  changeovers.forEach(({ plant, from, to }, row) => {
    known.plant.need(plant, ['changeovers', row, 'plant']);
    known.family.need(from, ['changeovers', row, 'from']);
    known.family.need(to, ['changeovers', row, 'to']);
    const key = JSON.stringify([plant, from, to]);
    if (cases.has(key)) complain(['changeovers', row], `an earlier row also gives the time ${caseOf(plant, from, to)}`);
    cases.add(key);
  });
  orders.forEach(({ lines = [] }, row) => {
    const listed = new Set<string>();
    lines.forEach(({ product }, line) => {
      const path = ['orders', row, 'lines', line, 'product'];
      known.product.need(product, path);
      if (listed.has(product)) complain(path, `the order has two lines of ${quote(product)}: add them up`);
      listed.add(product);
    });
  });
  for (const names of Object.values(known)) names.report(complain);

  const lineCount = sumOf(orders, ({ lines }) => lines?.length ?? 1);
  if (lineCount > LIMITS.lines) complain(['orders'], `has ${lineCount} lines; the limit is ${LIMITS.lines}`);
  if (changeovers.length > 0 && families.size > LIMITS.families) {
    const remedy = 'give products that need no changeover between them the same "family"';
    complain(
      ['products'],
      `has ${families.size} families; with changeovers the limit is ${LIMITS.families}: ${remedy}`,
    );
  }
}

function caseOf(plant?: string, from?: string, to?: string): string {
  const named = (name: string | undefined, any: string): string => (name === undefined ? any : quote(name));
  return `at ${named(plant, 'any plant')} from ${named(from, 'any family')} to ${named(to, 'any family')}`;
}

/** Gathers the uses of unknown names, so that each gives one fault however many rows have it. */
class Names {
  private readonly known: Set<string>;
  private readonly unknown = new Map<string, { path: Path; uses: number }>();

  constructor(
    private readonly kind: string,
    names: string[],
    private readonly remedy?: string,
  ) {
    this.known = new Set(names);
  }

  need(name: string | undefined, path: Path): void {
    if (name === undefined || this.known.has(name)) return;
    const first = this.unknown.get(name);
    if (first) first.uses++;
    else this.unknown.set(name, { path, uses: 1 });
  }

  report(complain: Complain): void {
    const known = [...this.known];
    [...this.unknown].forEach(([name, { path, uses }], index) => {
      const others = uses > 1 ? ` (here and in ${uses - 1} more ${uses > 2 ? 'places' : 'place'})` : '';
      const hint = (index < MOST_SUGGESTIONS && suggestion(name, known)) || (this.remedy ? `; ${this.remedy}` : '');
      complain(path, `unknown ${this.kind} ${quote(name)}${others}${hint}`);
    });
  }
}
