import fc from 'fast-check';
import { parseChanges } from '../../shared/model/change/change.js';
import { applyChanges } from '../../shared/model/change/change-instance.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import type { Json } from '../e2e/harness/template.js';

/** Draws whole numbers below a bound, the same for the same seed. */
function dice(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  return (bound: number) => numbers.pop()! % bound;
}

/** What a careful sender might send: lists of changes to a few orders, sites and customers, each sound after those before it. */
export function randomRequests(instance: Instance, { count, seed }: { count: number; seed: number }) {
  const roll = dice(seed);
  const pick = <T>(choices: T[]) => choices[roll(choices.length)];
  let expected = instance;
  const customerIds = () => expected.customers?.map(({ id }) => id) ?? [];

  function randomChange(): Json {
    const [id, site, from] = [pick(['C1', 'C2', 'N1', 'N2']), pick(['P1', 'DC1']), 1 + roll(50)];
    const downtime = { from, to: from + 1 };
    if (roll(4) === 0)
      return pick<Json>([
        { type: 'downtime', site, ...downtime },
        { type: 'update-site', id: site, set: { unitTime: (1 + roll(9)) / 10 } },
        { type: 'update-site', id: site, set: { downtime: [downtime] } },
      ]);
    const [customer, transit] = [pick(['North', 'South']), { DC1: 1 + roll(5) }];
    const isKnown = customerIds().includes(customer);
    if (roll(6) === 0)
      return isKnown
        ? { type: 'update-customer', id: customer, set: { transit } }
        : { type: 'add-customer', customer: { id: customer, transit } };
    const route = isKnown && roll(2) === 0 ? { customer } : { transit };
    if (!expected.orders.some((order) => order.id === id))
      return { type: 'add-order', order: { id, demand: 1 + roll(9), due: roll(50), ...route } };
    const set = pick<Json>([{ due: roll(50) }, { weight: 1 + roll(5) }, { demand: 1 + roll(9), due: roll(50) }, route]);
    return roll(3) === 0 ? { type: 'cancel-order', id } : { type: 'update-order', id, set };
  }

  const requests = Array.from({ length: count }, () =>
    Array.from({ length: roll(4) === 0 ? 2 : 1 }, () => {
      const change = randomChange();
      expected = applyChanges(expected, parseChanges([change]));
      return change;
    }),
  );
  return { requests, expected };
}

/** The events shuffled, a quarter of them twice, in groups that arrive side by side. */
export function disorder<T>(events: T[], { seed, mostAtOnce }: { seed: number; mostAtOnce: number }) {
  const roll = dice(seed + 1);
  const left = [...events, ...events.filter(() => roll(4) === 0)];
  const groups: T[][] = [];
  while (left.length > 0) {
    const size = Math.min(left.length, 1 + roll(mostAtOnce));
    groups.push(Array.from({ length: size }, () => left.splice(roll(left.length), 1)[0]));
  }
  return groups;
}

/** An instance without the order of its rows and downtimes, which says nothing. */
export function standingOf({ plants, centers, orders, customers = [] }: Instance) {
  const withSortedDowntime = (row: Json) => ({
    ...row,
    downtime: [...new Set(row.downtime?.map(({ from, to }: Json) => `${from} to ${to}`))].sort(),
  });
  return [plants, centers, orders, customers].map((rows) =>
    Object.fromEntries(rows.map((row) => [row.id, withSortedDowntime(row)])),
  );
}
