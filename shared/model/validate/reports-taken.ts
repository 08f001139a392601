import type { AnyChange } from '../change/change.js';
import { quote } from '../faults.js';
import { orderNumberIn } from '../ledger/ledger.js';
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
  changes: readonly AnyChange[],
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
  for (const figure of newsIn(plan, previous).filter(({ isInferred }) => !isInferred)) {
    const cause = (): string => `the plan has a report ${describe(figure)} that is not among the changes`;
    about('order', figure.order)(stated.has(`${figure.units} ${placeOf(figure)}`), cause);
  }
  const numberOf = orderNumberIn(plan.ledger);
  const wholeId = wholeIdOf(plan);
  const recorded = new Set(plan.history?.reports?.map(placeOf));
  // A figure of far more shipped than ordered is asked about, and not taken.
  const isSlip = ({ order, plant }: Pick<Figure, 'order' | 'plant'>): boolean =>
    plant === undefined &&
    !!plan.ledger?.questions?.some(({ code, orders }) => code === 'more-shipped' && orders.includes(numberOf(order)));
  const planned = new Set(plan.orders.flatMap(({ id }) => [wholeId(id), numberOf(id)]));
  for (const figure of given.filter(({ order }) => planned.has(order) || planned.has(numberOf(order))))
    about('order', figure.order)(
      recorded.has(placeOf({ ...figure, order: numberOf(figure.order) })) || isSlip(figure),
      () => `the plan ignores the report ${describe(figure)}`,
    );
}

function describe({ plant, units }: Pick<Figure, 'plant' | 'units'>): string {
  return `of ${units} units ${plant === undefined ? 'shipped' : `made at ${quote(plant)}`}`;
}
