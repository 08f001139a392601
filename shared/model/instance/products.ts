import { byId, type Instance, type Order, type Product, type Site } from './instance.js';

/** An order's lines. One that lists none counts as a single line with no product. */
export function linesOf(order: Pick<Order, 'demand' | 'lines'>): { product?: string; demand: number }[] {
  return order.lines ?? [{ demand: order.demand }];
}

/** What an instance says of its products. Each look-up also takes undefined, for an order with no lines. */
export class Catalogue {
  private readonly products: Map<string, Product>;
  private readonly plantIds: Set<string>;
  /** The products that name the plants which make them. */
  private readonly confined: Set<string>;
  private readonly defaultMinLot: number;

  constructor({ products = [], plants, settings }: Pick<Instance, 'products' | 'plants' | 'settings'>) {
    this.products = byId(products);
    this.plantIds = new Set(plants.map(({ id }) => id));
    const namesPlant = ({ unitTime = {} }: Product): boolean =>
      Object.keys(unitTime).some((id) => this.plantIds.has(id));
    this.confined = new Set(products.filter(namesPlant).map(({ id }) => id));
    this.defaultMinLot = settings?.minLot ?? 1;
  }

  familyOf(product: string | undefined): string | undefined {
    return this.find(product)?.family ?? product;
  }

  minLotOf(product: string | undefined): number {
    return this.find(product)?.minLot ?? this.defaultMinLot;
  }

  /** Whether so many planned units count as done, though some are lacking. */
  toleratesShortfall(product: string | undefined, lacking: number, planned: number, setting: number): boolean {
    // 0.07 × 100 is a hair above 7, and 0.29 × 100 a hair below 29.
    return lacking <= (this.find(product)?.shortTolerance ?? setting) * planned + 1e-9;
  }

  /** The time to make, or to pack, one unit. Undefined at a plant that does not make the product. */
  unitTimeAt(site: Pick<Site, 'id' | 'unitTime'>, product: string | undefined): number | undefined {
    const own = this.find(product)?.unitTime;
    if (own && Object.hasOwn(own, site.id)) return own[site.id];
    return product !== undefined && this.confined.has(product) && this.plantIds.has(site.id)
      ? undefined
      : site.unitTime;
  }

  private find(product: string | undefined): Product | undefined {
    return product === undefined ? undefined : this.products.get(product);
  }
}

/** No lot of the order starts earlier: its `release`, or as long before it is due as `makeAhead` allows. */
export function releaseOf({ release = 0, due }: Order, { settings }: Pick<Instance, 'settings'>): number {
  return Math.max(0, release, due - (settings?.makeAhead ?? Infinity));
}
