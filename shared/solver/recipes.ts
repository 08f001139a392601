import type { Plant } from '../model/instance/instance.js';
import type { Catalogue } from '../model/instance/products.js';

/** Which plants may make a line, and how fast. Lines of one product mostly agree on that, and share a recipe. */
export class Recipes {
  /** By recipe: the plants that may make it. */
  readonly makers: Int32Array[] = [];
  private readonly unitTimes: number[] = [];
  private readonly known = new Map<string, number>();

  constructor(
    private readonly plants: Plant[],
    private readonly catalogue: Catalogue,
  ) {}

  /** The number of the recipe for a product that is made only at `allowed` plants, and at none that is `barred`. */
  find(product: string | undefined, allowed: string[] | undefined, barred: string[]): number {
    const key = allowed || barred.length > 0 ? JSON.stringify([product, allowed, barred]) : `=${product ?? ''}`;
    let recipe = this.known.get(key);
    if (recipe !== undefined) return recipe;
    const times = this.plants.map((plant) => {
      const isAllowed = (allowed?.includes(plant.id) ?? true) && !barred.includes(plant.id);
      return (isAllowed ? this.catalogue.unitTimeAt(plant, product) : undefined) ?? Infinity;
    });
    recipe = this.makers.push(Int32Array.from([...times.keys()].filter((plant) => times[plant] < Infinity))) - 1;
    this.unitTimes.push(...times);
    this.known.set(key, recipe);
    return recipe;
  }

  /** At `recipe * plantCount + plant`; Infinity where the plant may not make it. */
  table(): Float64Array {
    return Float64Array.from(this.unitTimes);
  }
}
