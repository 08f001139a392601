import type { Instance } from '../model/instance/instance.js';
import type { Plan } from '../model/plan/plan.js';

/** What a factory has beyond one product. The results show columns and legends only for these. */
export interface Features {
  products: boolean;
  /** Whether some family is more than one product under its own name. */
  families: boolean;
  changeovers: boolean;
  trucks: boolean;
}

/** It follows the instance where it can, so that a file has the same columns from one day to the next. */
export function featuresOf({ products = [], changeovers = [], plants, centers }: Instance, plan: Plan): Features {
  return {
    products: products.length > 0,
    families: products.some(({ family }) => family !== undefined),
    changeovers:
      changeovers.length > 0 ||
      plan.orders.some(({ lots }) => lots.some(({ changeoverStart }) => changeoverStart !== undefined)),
    trucks: [...plants, ...centers].some(({ departures }) => departures !== undefined),
  };
}
