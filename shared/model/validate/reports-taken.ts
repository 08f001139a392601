import type { FactoryChange } from '../change/change.js';
import { quote } from '../faults.js';
import { type Figure, wholeIdOf, workKey } from '../plan/history.js';
import type { Plan } from '../plan/plan.js';
import type { Need } from './validate-sites.js';

/** The reports that a plan has, and the one before it did not. */
export function newsIn(plan: Plan, previous: Plan): Figure[] {
  const earlier = new Map(previous.history?.reports?.map((figure) => [workKey(figure), figure]));
  return (plan.history?.reports ?? []).filter((figure) => {
    const { at, units } = earlier.get(workKey(figure)) ?? {};
    return at !== figure.at || units !== figure.units;
  });
}

/** A plan's history must have each report among the changes, unless it has a later one, and no other new ones. */
export function checkReportsAreTaken(
  plan: Plan,
  previous: Plan,
  changes: readonly FactoryChange[],
  about: (kind: string, id?: string) => Need,
): void {
  const given = changes.flatMap((change) => {
    if (change.type !== 'progress') return [];
    const { order, product, plant, made, shipped } = change;
    return [
      ...(made === undefined ? [] : [{ order, product, plant, units: made }]),
      ...(shipped === undefined ? [] : [{ order, product, plant: undefined, units: shipped }]),
    ];
  });
  const placeOf = ({ order, plant }: Pick<Figure, 'order' | 'plant'>): string => workKey({ order, plant });
  const stated = new Set(given.map((figure) => `${figure.units} ${placeOf(figure)}`));
  for (const figure of newsIn(plan, previous)) {
    const cause = (): string => `the plan has a report ${describe(figure)} that is not among the changes`;
    about('order', figure.order)(stated.has(`${figure.units} ${placeOf(figure)}`), cause);
  }
  const recorded = new Set(plan.history?.reports?.map(placeOf));
  const planned = new Set(plan.orders.map(({ id }) => id).map(wholeIdOf(plan)));
  for (const figure of given.filter(({ order }) => planned.has(order)))
    about('order', figure.order)(
      recorded.has(placeOf(figure)),
      () => `the plan ignores the report ${describe(figure)}`,
    );
}

function describe({ plant, units }: Pick<Figure, 'plant' | 'units'>): string {
  return `of ${units} units ${plant === undefined ? 'shipped' : `made at ${quote(plant)}`}`;
}
