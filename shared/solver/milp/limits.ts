import { InputError, quote } from '../../model/faults.js';
import { paperFieldsWith, unhonouredFields } from '../../model/instance/fields-in-use.js';
import type { Instance } from '../../model/instance/instance.js';

const HONOURED = paperFieldsWith({
  order: ['weight', 'release', 'plants'],
  plant: ['availableFrom'],
  center: ['availableFrom'],
});
/** Beyond this, the model takes seconds to build and HiGHS may run out of memory. */
const MOST_PAIR_CONSTRAINTS = 200_000;
/** Beyond these, a unit is lost in the tolerances of HiGHS, whose proofs are then wrong. */
const MOST_DEMAND = 1e7;
const LEAST_UNIT_TIME = 1e-7;
const IN_BATCHES = 'count in larger units, or use solve';
const INSTEAD = 'use solve, which also gives a lower bound';

/** Throws an InputError if the instance has a field that the model lacks, or is too large or fine for it. */
export function checkModelFits(instance: Instance): void {
  const { plants, centers, orders } = instance;
  const faults = unhonouredFields(instance, HONOURED, () => `exact cannot honour it: remove it, or ${INSTEAD}`);
  for (const [kind, sites] of Object.entries({ plant: plants, center: centers })) {
    for (const { id } of sites.filter(({ unitTime }) => unitTime > 0 && unitTime < LEAST_UNIT_TIME)) {
      const cause = `exact needs 0 or at least ${LEAST_UNIT_TIME}: ${IN_BATCHES}`;
      faults.push({ at: `${kind} ${quote(id)}, unitTime`, cause });
    }
  }
  for (const { id } of orders.filter(({ demand }) => demand > MOST_DEMAND))
    faults.push({ at: `order ${quote(id)}, demand`, cause: `exact takes at most ${MOST_DEMAND}: ${IN_BATCHES}` });

  // Each site keeps every two orders apart, in either sequence.
  const sites = plants.length + centers.length;
  const mostOrders = Math.floor(Math.sqrt(MOST_PAIR_CONSTRAINTS / sites));
  if (orders.length > mostOrders) {
    const cause = `${orders.length} are too many for exact, which takes ${mostOrders} with ${sites} sites: ${INSTEAD}`;
    faults.push({ at: 'orders', cause });
  }
  if (faults.length > 0) throw new InputError(faults);
}
