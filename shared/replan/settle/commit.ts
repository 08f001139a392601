import { NoPlanError } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { byId, type Instance, type Order } from '../../model/instance/instance.js';
import { Catalogue } from '../../model/instance/products.js';
import { beginOf, hasBegun } from '../../model/plan/plan.js';
import { withoutUndefined } from '../../model/shape.js';
import type { Commitments, Pledge } from '../../solver/commitments.js';
import { Problem } from '../../solver/problem.js';
import { assignCenters } from '../../solver/start/assign-centers.js';
import { calmPenalty } from '../calm/calm.js';
import type { Facts } from '../facts/facts.js';
import type { Inputs } from '../inputs/inputs.js';
import type { Situation } from '../situation.js';
import { centersNear } from './centers-near.js';
import { misfitsOf } from './misfits.js';
import type { Division, Portion } from './portion.js';

/** What is left to decide, and a center for each of its orders that shows that it can be done. */
export interface Committed {
  problem: Problem;
  centerOf: Int32Array;
}

/** The inputs and the facts, and the portions that follow from them. */
export interface Known {
  /** Without the orders that leave the plan now. */
  inputs: Inputs;
  facts: Facts;
  divisions: Division[];
  /** Those of all the divisions, in the sequence of the instance's orders. */
  portions: Portion[];
  /** Looks up a part as it was last placed, also one that leaves the plan now. */
  termsOf: (part: string) => Order | undefined;
}

/** Keeps begun work alone, which is the test of whether there is a plan. If not, it says which orders do not fit. */
export function commitBegun(
  known: Known,
  situation: Situation,
): Committed | { error: NoPlanError; misfits: { id: string; cause: string }[] } {
  const { inputs, portions } = known;
  const { now, previous, rulesFor } = situation;
  const entries = byId(previous.orders);
  const { plants, setUpFor } = setUpPlants(known, now);
  const instance = { ...inputs.instance, plants, orders: portions.map(({ order }) => order) };
  const pledges = portions.flatMap(({ order: { id }, kept }): Pledge[] => {
    const entry = entries.get(id);
    return entry && !kept.packing ? [{ id, center: entry.center, delivered: entry.delivered, lots: entry.lots }] : [];
  });
  const problem = new Problem(instance, {
    now,
    kept: portions.map(({ kept }) => kept).filter(({ lots, center }) => lots.length > 0 || center !== undefined),
    interrupted: portions.flatMap(({ interrupted }) => interrupted),
    setUpFor,
    pledges,
    changePenalty: rulesFor(instance).changePenalty ?? calmPenalty(instance, pledges),
  });
  try {
    return { problem, centerOf: assignCenters(problem, centersNear(problem, entries)) };
  } catch (error) {
    if (!(error instanceof NoPlanError)) throw error;
    return { error, misfits: misfitsOf(problem, portions, situation) };
  }
}

/**
 * The family of each plant after its begun work. A plan must be checkable by itself, so where the lot that set a plant
 * up is no longer in it, the first changeover is also long enough from the last lot that is. Where no lot is left to
 * show the family, the instance does.
 */
function setUpPlants(
  { inputs, facts, portions }: Known,
  now: number,
): Pick<Instance, 'plants'> & Pick<Commitments, 'setUpFor'> {
  const { plants, products = [], changeovers } = inputs.instance;
  const catalogue = new Catalogue(inputs.instance);
  const families = new Set(products.map(({ id }) => catalogue.familyOf(id)));
  const interrupted = portions.flatMap((portion) => portion.interrupted.map(({ lot }) => lot));
  const shown = [...portions.flatMap(({ kept }) => kept.lots), ...interrupted.filter(({ units }) => units > 0)];
  const shownAt = groupBy(shown, ({ plant, product }) => (product === undefined ? undefined : plant));

  const setUpFor = plants.map(({ id: plant }) => {
    const last = shownAt
      .get(plant)
      ?.sort((a, b) => beginOf(a) - beginOf(b) || a.end - b.end)
      .at(-1);
    const orFamily = catalogue.familyOf(last?.product);
    const goesOn = last !== undefined && hasBegun(now, last.end);
    const stated = inputs.setUp.has(plant) ? inputs.setUp.get(plant) : facts.plants.get(plant)?.family;
    return { plant, family: goesOn ? orFamily : stated, orFamily };
  });
  const restated = plants.map((plant, index) => {
    const { family, orFamily } = setUpFor[index];
    if (!changeovers || orFamily !== undefined || family === plant.setUpFor) return plant;
    return withoutUndefined({ ...plant, setUpFor: families.has(family) ? family : undefined });
  });
  return { plants: restated, setUpFor };
}
